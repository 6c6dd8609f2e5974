//! Parses element declarations and their content models.

use xml_types_runtime::Bounds;

use super::Parser;
use crate::dtd::entities::MAX_DEPTH;
use crate::dtd::syntax::{Content, Element, Origin, Particle};
use crate::report::Result;

impl Parser<'_> {
    /// `[45] elementdecl`
    pub(super) fn element(&mut self, origin: Origin) -> Result<()> {
        let name = self.input.name("the name of an element")?;
        if let Some(first) = self.dtd.indices.insert(name.clone(), self.dtd.elements.len()) {
            let first = &self.dtd.elements[first].origin.place;
            return Err(self.input.error(format!("`<{name}>` is already declared, at {first}")));
        }
        let content = if self.input.keyword("EMPTY")? {
            Content::Empty
        } else if self.input.keyword("ANY")? {
            Content::Any
        } else if self.input.rest().starts_with('(') {
            Content::Model(self.model()?)
        } else {
            return Err(self.input.expected("`EMPTY`, `ANY` or a content model in parentheses"));
        };
        let origin = self.close(origin)?;
        self.dtd.elements.push(Element { name, content, origin });
        Ok(())
    }

    /// `[47] children` or `[51] Mixed`
    fn model(&mut self) -> Result<Particle> {
        let model = self.particle(0)?;
        let is_mixed = match &model {
            Particle::Repeat(item, Bounds::ANY) => match &**item {
                Particle::Choice(all) => {
                    all[0] == Particle::Text && all[1..].iter().all(|it| it.name().is_some())
                }
                only => *only == Particle::Text,
            },
            only => *only == Particle::Text,
        };
        if !is_mixed && model.atoms().contains(&&Particle::Text) {
            return Err(self
                .input
                .error("text is declared as `(#PCDATA)` or `(#PCDATA | a | b)*`"));
        }
        Ok(model)
    }

    /// `[48] cp`, with any tokens for names, so that it reads an enumeration too.
    pub(super) fn particle(&mut self, depth: usize) -> Result<Particle> {
        let particle = if self.input.next_is("#PCDATA")? {
            Particle::Text
        } else if !self.input.eat("(") {
            Particle::Name(self.input.token("a name or `(`")?)
        } else if depth == MAX_DEPTH {
            return Err(self.input.error(format!("parentheses nest more than {MAX_DEPTH} deep")));
        } else {
            self.group(depth + 1)?
        };
        self.input.skip()?;
        let marks = [("?", Bounds::OPTIONAL), ("*", Bounds::ANY), ("+", Bounds::SOME)];
        Ok(match marks.into_iter().find(|(mark, _)| self.input.eat(mark)) {
            Some((_, bounds)) => Particle::Repeat(Box::new(particle), bounds),
            None => particle,
        })
    }

    /// `[49] choice` or `[50] seq`, after its `(`.
    pub(super) fn group(&mut self, depth: usize) -> Result<Particle> {
        let first = self.particle(depth)?;
        if self.input.next_is(")")? {
            return Ok(first);
        }
        let Some(joint) = ["|", ","].into_iter().find(|joint| self.input.eat(joint)) else {
            return Err(self.input.expected("`,`, `|` or `)`"));
        };
        let mut parts = vec![first, self.particle(depth)?];
        while !self.input.next_is(")")? {
            if !self.input.eat(joint) {
                return Err(self.input.expected(&format!("`{joint}` or `)`")));
            }
            parts.push(self.particle(depth)?);
        }
        Ok(if joint == "|" { Particle::Choice(parts) } else { Particle::Sequence(parts) })
    }
}

//! Parses declarations. Each function is headed by its production in XML 1.0.

mod attributes;
mod elements;

use std::mem::take;
use std::rc::Rc;

use rustc_hash::FxHashSet;
use xml_types_runtime::CollectVec;

use super::comments::{self, Subject};
use super::entities::Entity;
use super::input::{External, Input, Parameter, Value};
use super::syntax::{Dtd, Fragment, Origin};
use crate::files::Files;
use crate::files::source::Source;
use crate::report::{Place, Result};

pub(super) fn dtd(source: &Rc<Source>, files: &mut Files) -> Result<Dtd> {
    let (dtd, comment, declared) = Default::default();
    let mut parser = Parser { input: Input::new(source, files), dtd, comment, declared };
    parser.declarations()?;
    if parser.dtd.elements.is_empty() && parser.input.eat("<!DOCTYPE") {
        parser.doctype()?;
    } else {
        parser.end()?;
    }
    parser.dtd.fragments =
        (0..parser.input.parameters.len()).map(|it| parser.fragment(it)).collect_vec();
    Ok(parser.dtd)
}

struct Parser<'a> {
    input: Input<'a>,
    dtd: Dtd,
    /// What is known about the next declaration.
    comment: String,
    /// Each attribute, as the name of its element, a space and its own name.
    declared: FxHashSet<String>,
}

impl Parser<'_> {
    /// `[28] doctypedecl`. The internal subset comes first, so that it wins.
    fn doctype(&mut self) -> Result<()> {
        let place = self.input.place();
        self.dtd.root = Some((self.input.name("the name of the root element")?, place.clone()));
        let external = self.external_id()?;
        if self.input.next_is("[")? {
            self.declarations()?;
            if !self.input.eat("]") {
                return Err(self.input.expected("a declaration, or the `]` of the DOCTYPE"));
            }
        }
        self.input.expect(">")?;
        let Some(external) = external else { return Ok(()) };
        self.input.restart_in(&external, &place)?;
        self.declarations()?;
        self.end()
    }

    fn end(&self) -> Result<()> {
        match self.input.rest() {
            "" => Ok(()),
            _ => Err(self.input.expected("a declaration such as `<!ELEMENT` or `<!ATTLIST`")),
        }
    }

    /// `[31] extSubsetDecl`, up to what is none.
    fn declarations(&mut self) -> Result<()> {
        let mut sections = Vec::new();
        loop {
            self.input.skip()?;
            if self.input.rest().starts_with("<!--") {
                self.comment()?;
                continue;
            }
            self.input.uses.clear();
            let (place, documentation) = (self.input.place(), take(&mut self.comment));
            let origin = Origin { place, documentation, uses: Vec::new() };
            if self.input.eat("<!ELEMENT") {
                self.element(origin)?;
            } else if self.input.eat("<!ATTLIST") {
                self.attribute_list(origin)?;
            } else if self.input.eat("<!ENTITY") {
                self.entity(origin)?;
            } else if self.input.eat("<!NOTATION") {
                self.notation()?;
            } else if self.input.eat("<![") {
                sections.extend(self.section(&origin.place)?.then_some(origin.place));
            } else if self.input.rest().starts_with("<?") {
                let length = self.length_through("?>", "processing instruction")?;
                self.input.advance(length);
            } else if !sections.is_empty() && self.input.eat("]]>") {
                sections.pop();
            } else {
                let Some(open) = sections.pop() else { return Ok(()) };
                return self.end().and(Err(open.error("this section has no `]]>`")));
            }
        }
    }

    fn length_through(&self, end: &str, what: &str) -> Result<usize> {
        let start = if end == "-->" { 4 } else { 2 };
        let length = self.input.rest()[start..].find(end).map(|index| start + index + end.len());
        length.ok_or_else(|| self.input.error(format!("this {what} has no `{end}`")))
    }

    /// `[15] Comment`
    fn comment(&mut self) -> Result<()> {
        let length = self.length_through("-->", "comment")?;
        let (before, after) = self.input.surroundings(length);
        let text = &self.input.rest()[4..length - 3];
        if !comments::continues(before) {
            self.comment.clear();
        }
        match comments::subject(before, text, after) {
            Subject::Next => {
                self.comment += &format!("{}\n", text.trim().trim_start_matches("doc:"))
            }
            Subject::File if self.input.is_outermost() => self.dtd.documentation = text.to_owned(),
            Subject::File | Subject::Nothing => self.comment.clear(),
        }
        self.input.advance(length);
        Ok(())
    }

    /// `[61] conditionalSect`. Tells whether it is included, or else skips it.
    fn section(&mut self, place: &Place) -> Result<bool> {
        let is_included = self.input.keyword("INCLUDE")?;
        if !is_included && !self.input.keyword("IGNORE")? {
            return Err(self.input.expected("`INCLUDE` or `IGNORE`"));
        }
        self.input.expect("[")?;
        let mut depth = usize::from(!is_included);
        while depth > 0 {
            let next = self.input.rest().find(['<', ']']);
            self.input.advance(next.ok_or_else(|| place.error("this section has no `]]>`"))?);
            if self.input.eat("<![") {
                depth += 1;
            } else if self.input.eat("]]>") {
                depth -= 1;
            } else {
                self.input.advance(1);
            }
        }
        Ok(is_included)
    }

    /// The end of a declaration, which completes its `origin`.
    fn close(&mut self, origin: Origin) -> Result<Origin> {
        self.input.expect(">")?;
        Ok(Origin { uses: take(&mut self.input.uses), ..origin })
    }

    /// `[70] EntityDecl`
    fn entity(&mut self, origin: Origin) -> Result<()> {
        let is_parameter = self.input.next_is("%")?;
        let name = self.input.name("the name of an entity")?;
        let value = match self.external_id()? {
            Some(external) => Value::External(external),
            None => Value::Internal(self.input.entity_value()?.into()),
        };
        let is_unparsed = !is_parameter && self.input.keyword("NDATA")?;
        if is_unparsed {
            self.input.name("the name of a notation")?;
        }
        let origin = self.close(origin)?;
        if is_parameter {
            self.input.declare(Parameter { name, value, origin });
        } else if is_unparsed {
            self.dtd.unparsed.push((name, origin.place));
        } else {
            let text =
                if let Value::Internal(text) = value { Some(text.to_string()) } else { None };
            self.dtd.general.declare(Entity { name, text, place: origin.place });
        }
        Ok(())
    }

    /// `[82] NotationDecl`
    fn notation(&mut self) -> Result<()> {
        self.input.name("the name of a notation")?;
        if self.external_id()?.is_none() {
            return Err(self.input.expected("`SYSTEM` or `PUBLIC`"));
        }
        self.input.expect(">")
    }

    /// `[75] ExternalID` or `[83] PublicID`, if one is next.
    fn external_id(&mut self) -> Result<Option<External>> {
        let public = match self.input.keyword("PUBLIC")? {
            true => Some(self.input.quoted("a public identifier in quotes")?),
            false if self.input.keyword("SYSTEM")? => None,
            false => return Ok(None),
        };
        self.input.skip()?;
        let has_system = public.is_none() || self.input.rest().starts_with(['"', '\'']);
        let system = has_system.then(|| self.input.quoted("a file name in quotes")).transpose()?;
        Ok(Some(External { public, system }))
    }

    /// Reads the text of a parameter entity as a group, and as attributes.
    fn fragment(&mut self, index: usize) -> Fragment {
        let Parameter { name, value, origin } = &self.input.parameters[index];
        let (name, origin) = (name.clone(), origin.clone());
        let text = if let Value::Internal(text) = value { text.clone() } else { "".into() };
        self.input.restart(&format!("({text})"));
        let group = self.particle(0).ok().filter(|_| self.input.rest().is_empty());
        self.input.restart(&format!("{text}>"));
        let attributes = self.attributes().ok().filter(|_| self.input.rest() == ">");
        let group = group.filter(|group| group.atoms().len() > 1);
        Fragment { name, origin, group, attributes: attributes.unwrap_or_default() }
    }
}

//! Parses attribute lists.

use xml_types_runtime::chars;

use super::Parser;
use crate::dtd::entities::Context;
use crate::dtd::syntax::{Attribute, Kind, Origin, Particle, Presence, Token};
use crate::report::Result;

impl Parser<'_> {
    /// `[52] AttlistDecl`
    pub(super) fn attribute_list(&mut self, origin: Origin) -> Result<()> {
        let element = self.input.name("the name of an element")?;
        let mut attributes = self.attributes()?;
        attributes.retain(|it| self.declared.insert(format!("{element} {}", it.name)));
        let origin = self.close(origin)?;
        let list = self.dtd.attribute_lists.entry(element).or_default();
        list.attributes.extend(attributes);
        list.origins.push(origin);
        Ok(())
    }

    /// `[53] AttDef`, up to a `>`.
    pub(super) fn attributes(&mut self) -> Result<Vec<Attribute>> {
        let mut attributes = Vec::new();
        self.input.skip()?;
        while !self.input.rest().starts_with('>') {
            let name = self.input.name("the name of an attribute, or `>`")?;
            let kind = self.kind()?;
            attributes.push(Attribute { name, presence: self.presence(&kind)?, kind });
            self.input.skip()?;
        }
        Ok(attributes)
    }

    /// `[54] AttType`
    fn kind(&mut self) -> Result<Kind> {
        let kinds = [
            ("CDATA", Kind::CData),
            ("ID", Kind::One(Token::Id)),
            ("IDREF", Kind::One(Token::IdRef)),
            ("IDREFS", Kind::Several(Token::IdRef)),
            ("ENTITY", Kind::One(Token::Entity)),
            ("ENTITIES", Kind::Several(Token::Entity)),
            ("NMTOKEN", Kind::One(Token::Word)),
            ("NMTOKENS", Kind::Several(Token::Word)),
        ];
        for (keyword, kind) in kinds {
            if self.input.keyword(keyword)? {
                return Ok(kind);
            }
        }
        self.input.keyword("NOTATION")?;
        if !self.input.next_is("(")? {
            return Err(self.input.expected("a type such as `CDATA`, `ID` or `(yes | no)`"));
        }
        match self.group(1)? {
            Particle::Choice(all) if all.iter().all(|it| it.name().is_some()) => {
                Ok(Kind::Enumeration(Particle::Choice(all)))
            }
            only @ Particle::Name(_) => Ok(Kind::Enumeration(only)),
            _ => Err(self.input.error("an enumeration is words with `|` between them")),
        }
    }

    /// `[60] DefaultDecl`
    fn presence(&mut self, kind: &Kind) -> Result<Presence> {
        if self.input.next_is("#REQUIRED")? {
            return Ok(Presence::Required);
        } else if self.input.eat("#IMPLIED") {
            return Ok(Presence::Implied);
        }
        let presence = if self.input.eat("#FIXED") { Presence::Fixed } else { Presence::Default };
        let text = self.input.quoted("`#REQUIRED`, `#IMPLIED` or a default in quotes")?;
        let text = self.dtd.general.expand(&text, Context::Attribute, &mut self.input.budget);
        let text =
            text.map_err(|why| self.input.error(format!("this default is no text: {why}")))?;
        Ok(presence(if *kind == Kind::CData { text } else { chars::collapse(&text).into_owned() }))
    }
}

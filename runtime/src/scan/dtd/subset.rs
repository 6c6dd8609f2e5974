//! The DOCTYPE, its internal subset, and the declarations of entities and notations.

use std::sync::Arc;

use crate::scan::Scanner;
use crate::scan::cursor::{Cursor, Reference};
use crate::scan::declarations::{Entity, Replacement};
use crate::scan::entity::Boundary;
use crate::scan::expansions::Inclusion;
use crate::scan::fault::{Brief, Fault, Result, describe};

impl Scanner<'_> {
    /// `[28] doctypedecl`, after its keyword.
    pub(in crate::scan) fn doctype_decl(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        cursor.space()?;
        cursor.qname("the name of the root element")?;
        if cursor.skip_space() && cursor.sees_name() {
            cursor.external_id()?;
            cursor.skip_space();
            self.dtd.has_external_subset = true;
        }
        if cursor.eat("[") {
            self.at = cursor.at;
            self.through_entities(Self::int_subset)?;
            cursor.at = self.at;
            cursor.skip_space();
        }
        cursor.expect(">", "to end the DOCTYPE")
    }

    /// `[28b] intSubset` and its `]`
    fn int_subset(&mut self, cursor: &mut Cursor<'_>) -> Result<Boundary> {
        loop {
            cursor.skip_space();
            match cursor.peek() {
                None if cursor.in_entity => return Ok(Boundary::EndOfEntity),
                Some(b'%') => return self.pe_reference(cursor).map(Boundary::Entity),
                _ if !cursor.in_entity && cursor.eat("]") => return Ok(Boundary::End),
                _ => self.markup_decl(cursor)?,
            }
        }
    }

    /// `[69] PEReference`
    fn pe_reference(&mut self, cursor: &mut Cursor<'_>) -> Result<Inclusion> {
        let start = cursor.at;
        cursor.at += 1;
        let name = cursor.ncname("the name of a parameter entity")?;
        cursor.expect(";", "to end the reference")?;
        let undeclared =
            || Fault::syntax(start, format!("the entity %{}; is not declared", Brief(name)));
        self.dtd.parameter_entities.get(name).ok_or_else(undeclared)?.include('%', name, start)
    }

    /// `[29] markupdecl`
    fn markup_decl(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        if cursor.skip_comment_or_pi()? {
            return Ok(());
        } else if cursor.eat("<!ELEMENT") {
            cursor.element_decl()?;
        } else if cursor.eat("<!ATTLIST") {
            self.attlist_decl(cursor)?;
        } else if cursor.eat("<!ENTITY") {
            self.entity_decl(cursor)?;
        } else if cursor.eat("<!NOTATION") {
            cursor.notation_decl()?;
        } else if cursor.sees("<![") {
            return Err(cursor.fault("a conditional section is allowed only in an external DTD"));
        } else {
            return Err(
                cursor.expected("`<!ELEMENT`, `<!ATTLIST`, `<!ENTITY`, `<!NOTATION` or `]`")
            );
        }
        cursor.skip_space();
        cursor.expect(">", "to end the declaration")
    }

    /// `[70] EntityDecl`. The first declaration of a name is binding.
    fn entity_decl(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        cursor.space()?;
        let is_parameter = cursor.eat("%");
        if is_parameter {
            cursor.space()?;
        }
        let name = cursor.ncname("the name of an entity")?;
        cursor.space()?;
        let entity = if cursor.sees_name() {
            cursor.external_id()?;
            if !is_parameter && cursor.ndata_decl()? { Entity::Unparsed } else { Entity::External }
        } else {
            Entity::Internal(Arc::new(Replacement {
                id: self.dtd.general_entities.len() + self.dtd.parameter_entities.len(),
                reference: format!("{}{name};", if is_parameter { '%' } else { '&' }),
                text: self.entity_value(cursor)?,
            }))
        };
        let dtd = &mut self.dtd;
        let table =
            if is_parameter { &mut dtd.parameter_entities } else { &mut dtd.general_entities };
        if !table.contains_key(name) {
            table.insert(name.into(), entity);
        }
        Ok(())
    }

    /// `[9] EntityValue`. Character references are expanded now, and entities where it is used.
    fn entity_value(&mut self, cursor: &mut Cursor<'_>) -> Result<String> {
        let opening = cursor.at;
        let quote = cursor.quote("the entity's text")?;
        while !cursor.eat(quote) {
            let start = cursor.at;
            match cursor.peek() {
                None => return Err(Fault::syntax(opening, "this quote is never closed")),
                Some(b'%') => {
                    return Err(cursor.fault(
                        "a parameter entity cannot be used inside a declaration in the DOCTYPE; \
                         a percent sign is written `&#37;`",
                    ));
                }
                Some(b'&') => match cursor.reference()? {
                    Reference::Char(c) => self.run.push_char(c),
                    Reference::Entity(_) => self.run.push(&cursor.text[start..cursor.at]),
                },
                Some(b'\r') if !cursor.in_entity => {
                    cursor.at += if cursor.sees("\r\n") { 2 } else { 1 };
                    self.run.push_char('\n');
                }
                _ => self.run.push(cursor.char()?),
            }
        }
        Ok(self.run.take().into_owned())
    }
}

impl Cursor<'_> {
    /// `[75] ExternalID`
    fn external_id(&mut self) -> Result<()> {
        if !self.public_id()? && !self.eat("SYSTEM") {
            return Err(self.expected("`SYSTEM` or `PUBLIC`"));
        }
        if !self.skip_space() {
            return Err(self.expected("a space and a system identifier"));
        }
        self.literal("a system identifier").map(drop)
    }

    /// `[83] PublicID`, and whether there was one.
    fn public_id(&mut self) -> Result<bool> {
        if !self.eat("PUBLIC") {
            return Ok(false);
        }
        self.space()?;
        let start = self.at + 1;
        let id = self.literal("a public identifier")?;
        let Some((at, c)) = id.char_indices().find(|&(_, c)| !is_pubid_char(c)) else {
            return Ok(true);
        };
        let message = format!("{} is not allowed in a public identifier", describe(c));
        Err(Fault::syntax(start + at, message))
    }

    /// `[76] NDataDecl`, and whether there was one.
    fn ndata_decl(&mut self) -> Result<bool> {
        if !(self.skip_space() && self.eat("NDATA")) {
            return Ok(false);
        }
        self.space()?;
        self.ncname("the name of a notation").map(|_| true)
    }

    /// `[82] NotationDecl`
    fn notation_decl(&mut self) -> Result<()> {
        self.space()?;
        self.ncname("the name of a notation")?;
        self.space()?;
        if !self.public_id()? {
            self.external_id()?;
        } else if self.skip_space() && !self.sees(">") {
            self.literal("a system identifier")?;
        }
        Ok(())
    }
}

/// `[13] PubidChar`
fn is_pubid_char(c: char) -> bool {
    c.is_ascii_alphanumeric() || " \r\n-'()+,./:=?;!*#@$_%".contains(c)
}

//! Attribute-list declarations.

use crate::scan::cursor::Cursor;
use crate::scan::declarations::{AttributeList, DefaultValue};
use crate::scan::fault::Result;
use crate::scan::{Scanner, value};

/// `[56] TokenizedType`, each before its own prefixes.
const TOKENIZED_TYPES: [&str; 7] =
    ["IDREFS", "IDREF", "ID", "ENTITIES", "ENTITY", "NMTOKENS", "NMTOKEN"];

impl Scanner<'_> {
    /// `[52] AttlistDecl`
    pub(super) fn attlist_decl(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        cursor.space()?;
        let (element, _) = cursor.qname("the name of an element")?;
        let mut list = self.dtd.attribute_lists.remove(element).unwrap_or_default();
        while cursor.skip_space() && !cursor.sees(">") {
            self.att_def(cursor, &mut list)?;
        }
        self.dtd.attribute_lists.insert(element.into(), list);
        Ok(())
    }

    /// `[53] AttDef` and `[60] DefaultDecl`. The first declaration of a name is binding.
    fn att_def(&mut self, cursor: &mut Cursor<'_>, list: &mut AttributeList) -> Result<()> {
        let (name, local_start) = cursor.qname("the name of an attribute")?;
        cursor.space()?;
        let is_tokenized = cursor.att_type()?;
        cursor.space()?;
        let default = if cursor.eat("#REQUIRED") || cursor.eat("#IMPLIED") {
            None
        } else {
            if cursor.eat("#FIXED") {
                cursor.space()?;
            }
            Some(self.att_value(cursor)?)
        };
        if !list.declared.insert(name.into()) {
            return Ok(());
        }
        if is_tokenized {
            list.tokenized.insert(name.into());
        }
        if let Some(mut value) = default {
            if is_tokenized {
                value::tokenize(&mut value);
            }
            self.dtd.has_defaults = true;
            list.defaults.push(DefaultValue {
                name: name.into(),
                local_start,
                value: value.into(),
            });
        }
        Ok(())
    }
}

impl Cursor<'_> {
    /// `[54] AttType`, and whether its values are tokenized.
    fn att_type(&mut self) -> Result<bool> {
        if self.eat("CDATA") {
            return Ok(false);
        } else if self.eat("NOTATION") {
            self.space()?;
            self.alternatives(|cursor| cursor.ncname("the name of a notation").map(drop))?;
        } else if self.sees("(") {
            self.alternatives(Self::nmtoken)?;
        } else if !TOKENIZED_TYPES.iter().any(|keyword| self.eat(keyword)) {
            return Err(self.expected("an attribute type such as `CDATA`"));
        }
        Ok(true)
    }

    /// The list of `[58] NotationType` or `[59] Enumeration`.
    fn alternatives(&mut self, item: fn(&mut Self) -> Result<()>) -> Result<()> {
        self.expect("(", "to begin the alternatives")?;
        loop {
            self.skip_space();
            item(self)?;
            self.skip_space();
            if !self.eat("|") {
                return self.expect(")", "or `|`");
            }
        }
    }

    /// `[7] Nmtoken`
    fn nmtoken(&mut self) -> Result<()> {
        let start = self.at;
        self.skip_name_chars();
        while self.eat(":") {
            self.skip_name_chars();
        }
        if self.at > start { Ok(()) } else { Err(self.expected("a name token")) }
    }
}

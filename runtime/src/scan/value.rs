//! Attribute values and their normalisation (section 3.3.3).

use std::borrow::Cow;

use super::cursor::Cursor;
use super::expansions::Inclusion;
use super::fault::{Fault, Result};
use super::{Scanner, search};

impl<'a> Scanner<'a> {
    /// `[10] AttValue`
    pub(super) fn att_value(&mut self, cursor: &mut Cursor<'_>) -> Result<Cow<'a, str>> {
        let start = cursor.at;
        let quote = cursor.quote("a value")?;
        while let Some(inclusion) = self.value_text(cursor, Some(quote.as_bytes()[0]))? {
            self.include_in_value(inclusion)?;
        }
        if !cursor.eat(quote) {
            return Err(Fault::syntax(start, "this quote is never closed"));
        }
        Ok(self.run.take())
    }

    /// Adds an entity to the run, and all that it refers to.
    fn include_in_value(&mut self, inclusion: Inclusion) -> Result<()> {
        let level = self.expansions.level();
        self.enter_entity(inclusion)?;
        while self.expansions.level() > level {
            match self.with_cursor(|this, cursor| this.value_text(cursor, None))? {
                Some(inclusion) => self.enter_entity(inclusion)?,
                None => self.leave_entity(),
            }
        }
        Ok(())
    }

    /// Adds to the run up to `quote`, the end of the input, or an entity.
    fn value_text(
        &mut self,
        cursor: &mut Cursor<'_>,
        quote: Option<u8>,
    ) -> Result<Option<Inclusion>> {
        loop {
            self.run.push(cursor.take(search::plain_value(cursor.bytes(), quote.unwrap_or(b'<'))));
            match cursor.peek() {
                next if next.is_none() || next == quote => return Ok(None),
                Some(b'<') => {
                    return Err(cursor.fault(
                        "`<` in an attribute value must be written `&lt;`; is a quote missing?",
                    ));
                }
                Some(b'&') => {
                    if let Some(inclusion) = self.reference(cursor)? {
                        return Ok(Some(inclusion));
                    }
                }
                Some(b'\t' | b'\n' | b'\r') => {
                    cursor.at += if !cursor.in_entity && cursor.sees("\r\n") { 2 } else { 1 };
                    self.run.push_char(' ');
                }
                _ => self.run.push(cursor.char()?),
            }
        }
    }
}

/// The further normalisation of a value that is not declared `CDATA`. It touches only spaces, so
/// a tab or a line feed from a character reference stays.
pub(super) fn tokenize(value: &mut Cow<'_, str>) {
    if value.starts_with(' ') || value.ends_with(' ') || value.contains("  ") {
        let tokens: Vec<_> = value.split(' ').filter(|token| !token.is_empty()).collect();
        *value = Cow::Owned(tokens.join(" "));
    }
}

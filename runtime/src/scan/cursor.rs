//! The productions that need nothing but the text.

use super::fault::{Brief, Fault, Result, describe};
use super::search;
use crate::chars;

pub(crate) const BYTE_ORDER_MARK: &str = "\u{FEFF}";

/// A place in the document or in the replacement text of an entity.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'t> {
    pub(super) text: &'t str,
    pub(super) at: usize,
    /// Line ends in an entity are already normalised: a carriage return there is data.
    pub(super) in_entity: bool,
    /// Whether more than white space comes before `text`, as it may in a stream.
    pub(super) follows_markup: bool,
}

/// `[67] Reference`
pub(super) enum Reference<'t> {
    Char(char),
    Entity(&'t str),
}

/// The ASCII bytes that are a `[4a] NameChar` other than the colon.
pub(crate) const ASCII_NAME_CHARS: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0u8;
    while byte.is_ascii() {
        table[byte as usize] = chars::is_name_char(byte as char);
        byte += 1;
    }
    table
};

impl<'t> Cursor<'t> {
    /// A place in a whole document.
    #[inline]
    pub(super) fn new(text: &'t str, at: usize) -> Self {
        Self { text, at, in_entity: false, follows_markup: false }
    }

    /// Whether the document has only white space before `at`.
    pub(super) fn is_blank_before(&self, at: usize) -> bool {
        let before = self.text[..at].trim_start_matches(BYTE_ORDER_MARK);
        !self.in_entity && !self.follows_markup && chars::is_blank(before)
    }

    #[inline]
    pub(super) fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    #[inline]
    pub(super) fn bytes(&self) -> &'t [u8] {
        &self.text.as_bytes()[self.at..]
    }

    #[inline]
    pub(super) fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    #[inline]
    pub(super) fn sees(&self, literal: &str) -> bool {
        self.bytes().starts_with(literal.as_bytes())
    }

    #[inline]
    pub(super) fn eat(&mut self, literal: &str) -> bool {
        let seen = self.sees(literal);
        if seen {
            self.at += literal.len();
        }
        seen
    }

    #[inline]
    pub(super) fn take(&mut self, length: usize) -> &'t str {
        self.at += length;
        &self.text[self.at - length..self.at]
    }

    /// Consumes `literal`, which is needed for `purpose`, as in "to end the tag".
    #[inline]
    pub(super) fn expect(&mut self, literal: &str, purpose: &str) -> Result<()> {
        if self.eat(literal) { Ok(()) } else { Err(self.missing(literal, purpose)) }
    }

    #[cold]
    fn missing(&self, literal: &str, purpose: &str) -> Fault {
        self.expected(&format!("`{literal}` {purpose}"))
    }

    #[cold]
    pub(super) fn expected(&self, what: &str) -> Fault {
        let found = match self.rest().chars().next() {
            Some(c) => describe(c),
            None => format!("the end of the {}", self.input()),
        };
        self.fault(format!("expected {what}, found {found}"))
    }

    #[cold]
    pub(super) fn fault(&self, message: impl Into<String>) -> Fault {
        Fault::syntax(self.at, message)
    }

    /// What is being read, for messages.
    pub(super) fn input(&self) -> &'static str {
        if self.in_entity { "entity" } else { "document" }
    }

    /// `[2] Char`
    pub(super) fn char(&mut self) -> Result<&'t str> {
        match self.rest().chars().next() {
            Some(c) if chars::is_char(c) => Ok(self.take(c.len_utf8())),
            _ => Err(self.illegal_char()),
        }
    }

    #[cold]
    fn illegal_char(&self) -> Fault {
        let code = self.rest().chars().next().map_or(0, u32::from);
        self.fault(format!("the character U+{code:04X} is not allowed in XML"))
    }

    /// `Char*`, of this many bytes.
    pub(super) fn chars(&mut self, length: usize) -> Result<&'t str> {
        if let Some(legal) = search::illegal_char(&self.rest()[..length]) {
            self.at += legal;
            return Err(self.illegal_char());
        }
        Ok(self.take(length))
    }

    /// `Char*` up to `end`, which is consumed too, unless the input ends first.
    pub(super) fn until(&mut self, end: &str) -> Result<Option<&'t str>> {
        let length = search::find(self.rest(), end);
        let text = self.chars(length.unwrap_or(self.rest().len()))?;
        Ok(self.eat(end).then_some(text))
    }

    /// `[3] S?`, and whether there was any.
    #[inline]
    pub(super) fn skip_space(&mut self) -> bool {
        let length = self.bytes().iter().take_while(|&&byte| chars::is_space(byte)).count();
        self.at += length;
        length > 0
    }

    /// `[3] S`
    pub(super) fn space(&mut self) -> Result<()> {
        if self.skip_space() { Ok(()) } else { Err(self.expected("a space")) }
    }

    /// `[25] Eq`
    #[inline]
    pub(super) fn equals(&mut self) -> bool {
        self.skip_space();
        let seen = self.eat("=");
        self.skip_space();
        seen
    }

    /// The quote that opens a literal.
    #[inline]
    pub(super) fn quote(&mut self, what: &str) -> Result<&'static str> {
        let quote = ["\"", "'"].into_iter().find(|quote| self.eat(quote));
        quote.ok_or_else(|| self.expected(&format!("{what} in quotes")))
    }

    /// `[11] SystemLiteral`, and any other literal in which references mean nothing.
    pub(super) fn literal(&mut self, what: &str) -> Result<&'t str> {
        let start = self.at;
        let quote = self.quote(what)?;
        self.until(quote)?.ok_or_else(|| Fault::syntax(start, "this quote is never closed"))
    }

    /// `[4a] NameChar*`, up to a colon.
    #[inline]
    pub(super) fn skip_name_chars(&mut self) {
        self.at += self.bytes().iter().take_while(|&&b| ASCII_NAME_CHARS[usize::from(b)]).count();
        if self.peek().is_some_and(|byte| !byte.is_ascii()) {
            let rest = self.rest();
            self.at += rest.find(|c| !chars::is_name_char(c)).unwrap_or(rest.len());
        }
    }

    #[inline]
    pub(super) fn sees_name(&self) -> bool {
        self.rest().starts_with(chars::is_name_start)
    }

    /// `[NS 4] NCName`
    #[inline]
    fn name_part(&mut self, what: &str) -> Result<&'t str> {
        let start = self.at;
        if !self.sees_name() {
            return Err(self.expected(what));
        }
        self.skip_name_chars();
        Ok(&self.text[start..self.at])
    }

    /// `[5] Name`, where namespaces allow no colon.
    pub(super) fn ncname(&mut self, what: &str) -> Result<&'t str> {
        let name = self.name_part(what)?;
        if self.sees(":") {
            return Err(self.fault(format!("{what} cannot contain `:`")));
        }
        Ok(name)
    }

    /// `[NS 7] QName`, and where its local part begins in it.
    #[inline]
    pub(super) fn qname(&mut self, what: &str) -> Result<(&'t str, usize)> {
        let start = self.at;
        let first = self.name_part(what)?;
        if !self.eat(":") {
            return Ok((first, 0));
        }
        self.name_part("a name after the prefix")?;
        if self.sees(":") {
            return Err(self.fault("a name cannot contain more than one `:`"));
        }
        Ok((&self.text[start..self.at], first.len() + 1))
    }

    /// `[67] Reference`
    pub(super) fn reference(&mut self) -> Result<Reference<'t>> {
        let start = self.at;
        self.at += 1;
        if self.eat("#") {
            return self.char_ref(start).map(Reference::Char);
        }
        if !self.sees_name() {
            return Err(Fault::syntax(start, "a bare `&` must be written `&amp;`"));
        }
        let name = self.ncname("the name of an entity")?;
        if self.eat(";") {
            return Ok(Reference::Entity(name));
        }
        let name = Brief(name);
        let message = format!("`&{name}` has no closing `;`; a bare `&` must be written `&amp;`");
        Err(Fault::syntax(start, message))
    }

    /// `[66] CharRef`
    fn char_ref(&mut self, start: usize) -> Result<char> {
        let radix = if self.eat("x") { 16 } else { 10 };
        let length = self.bytes().iter().take_while(|&&b| char::from(b).is_digit(radix)).count();
        let digits = self.take(length);
        if digits.is_empty() || !self.eat(";") {
            let message = "a character reference is written like `&#233;` or `&#xE9;`";
            return Err(Fault::syntax(start, message));
        }
        let code = u32::from_str_radix(digits, radix).ok();
        code.and_then(char::from_u32).filter(|&c| chars::is_char(c)).ok_or_else(|| {
            let reference = Brief(&self.text[start..self.at]);
            Fault::syntax(start, format!("`{reference}` is a character that XML does not allow"))
        })
    }
}

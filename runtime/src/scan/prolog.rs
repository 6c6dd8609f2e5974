//! What stands before and after the root element.

use super::cursor::{BYTE_ORDER_MARK, Cursor};
use super::fault::{Brief, Fault, Result};
use super::{Root, Scanner};
use crate::chars;

/// Reading this piece by piece would be a fifth of the work on a short message.
pub(crate) const USUAL_DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;

impl Scanner<'_> {
    /// `[22] prolog`
    pub(super) fn prolog(&mut self) -> Result<()> {
        let mut cursor = Cursor::new(self.document, 0);
        cursor.eat(BYTE_ORDER_MARK);
        let start = cursor.at;
        let mut has_prolog = cursor.xml_decl()?;
        let mut after_markup = cursor.misc()?;
        if cursor.eat("<!DOCTYPE") {
            has_prolog = true;
            self.doctype_decl(&mut cursor)?;
            after_markup = cursor.misc()?;
        }
        self.at = match self.root {
            Root::Element => cursor.root_start()?,
            Root::Fragment if !has_prolog => start,
            Root::Fragment if cursor.sees("<") => cursor.at,
            Root::Fragment => after_markup,
        };
        Ok(())
    }
}

impl Cursor<'_> {
    pub(super) fn sees_xml_decl(&self) -> bool {
        let ends_target = |&byte: &u8| chars::is_space(byte) || byte == b'?';
        self.sees("<?xml") && self.bytes().get(5).is_none_or(ends_target)
    }

    /// `[23] XMLDecl`, and whether there was one.
    pub(super) fn xml_decl(&mut self) -> Result<bool> {
        if self.eat(USUAL_DECLARATION) {
            return Ok(true);
        }
        if !(self.sees_xml_decl() && self.eat("<?xml")) {
            return Ok(false);
        }
        if !self.pseudo_attribute("version", "`1.0`", is_version_num)? {
            self.skip_space();
            return Err(self.expected("`version=\"1.0\"` first in the XML declaration"));
        }
        self.pseudo_attribute("encoding", "a name such as `UTF-8`", is_enc_name)?;
        self.pseudo_attribute("standalone", "`yes` or `no`", |text| matches!(text, "yes" | "no"))?;
        self.skip_space();
        if self.sees_name() {
            return Err(self.fault(
                "the XML declaration takes only `version`, `encoding` and `standalone`, \
                 in that order, each after a space",
            ));
        }
        self.expect("?>", "to end the XML declaration")?;
        Ok(true)
    }

    /// `[24] VersionInfo`, `[80] EncodingDecl` or `[32] SDDecl`, and whether it was there.
    fn pseudo_attribute(
        &mut self,
        name: &str,
        allowed: &str,
        is_allowed: fn(&str) -> bool,
    ) -> Result<bool> {
        let mut ahead = *self;
        if !(ahead.skip_space() && ahead.eat(name)) {
            return Ok(false);
        }
        *self = ahead;
        if !self.equals() {
            return Err(self.expected(&format!("`=` after `{name}`")));
        }
        let start = self.at;
        let value = self.literal("a value")?;
        if !is_allowed(value) {
            let message = format!("`{name}` must be {allowed}, not `{}`", Brief(value));
            return Err(Fault::syntax(start, message));
        }
        Ok(true)
    }

    /// `[27] Misc*`, and where the white space at its end begins.
    fn misc(&mut self) -> Result<usize> {
        loop {
            let after_markup = self.at;
            self.skip_space();
            if !self.skip_comment_or_pi()? {
                return Ok(after_markup);
            }
        }
    }

    /// This place, if the root element can begin here.
    pub(super) fn root_start(&self) -> Result<usize> {
        match self.bytes() {
            [] if self.is_blank_before(self.at) => Err(self.fault("the document is empty")),
            [] => Err(self.fault("the document has no root element")),
            [b'<', b'!', b'[', ..] => {
                Err(self.fault("text is not allowed before the root element"))
            }
            [b'<', b'!', ..] => Err(self.stray_declaration()),
            [b'<', ..] => Ok(self.at),
            _ => Err(self.expected("`<` to begin the root element")),
        }
    }

    /// `[27] Misc*` after the root element, to the end of the document.
    pub(super) fn epilog(&mut self) -> Result<()> {
        self.misc()?;
        match self.bytes() {
            [] => Ok(()),
            [b'<', b'/', ..] => Err(self.fault("this end tag comes after the root element ended")),
            [b'<', b'!', b'D', ..] => Err(self.stray_declaration()),
            [b'<', next, ..] if *next != b'!' => {
                Err(self.fault("a document has only one root element, and this is a second"))
            }
            _ => {
                let start = self.at;
                self.char()?;
                Err(Fault::syntax(start, "text is not allowed after the root element"))
            }
        }
    }

    /// The fault of a `<!` that begins nothing that is allowed here.
    #[cold]
    pub(super) fn stray_declaration(&self) -> Fault {
        let keyword = self.bytes().get(..9).unwrap_or_default();
        self.fault(if keyword == b"<!DOCTYPE" {
            "a document has at most one DOCTYPE, which comes before the root element"
        } else if keyword.eq_ignore_ascii_case(b"<!DOCTYPE") {
            "`<!DOCTYPE` is written in upper case in XML; is this HTML?"
        } else {
            "`<!` must begin a comment, `<!--`, or a CDATA section, `<![CDATA[`"
        })
    }
}

/// `[26] VersionNum`
fn is_version_num(text: &str) -> bool {
    text.strip_prefix("1.")
        .is_some_and(|minor| !minor.is_empty() && minor.bytes().all(|byte| byte.is_ascii_digit()))
}

/// `[81] EncName`
pub(crate) fn is_enc_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"._-".contains(&byte))
}

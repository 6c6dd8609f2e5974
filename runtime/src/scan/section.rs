//! Comments, processing instructions and CDATA sections: the markup that runs on to a fixed end.

use super::cursor::Cursor;
use super::fault::{Fault, Result};
use super::search;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Section {
    /// `[15] Comment`
    Comment,
    /// `[16] PI`
    Pi,
    /// `[18] CDSect`
    CData,
}

impl Section {
    /// What its text cannot hold. In a comment, `>` must follow.
    pub(super) fn end(self) -> &'static str {
        match self {
            Self::Comment => "--",
            Self::Pi => "?>",
            Self::CData => "]]>",
        }
    }

    /// Whether `text` is enough to finish it.
    pub(super) fn ends_in(self, text: &str) -> bool {
        search::find(text, self.end())
            .is_some_and(|at| self != Self::Comment || at + 2 < text.len())
    }

    pub(super) fn unclosed(self) -> &'static str {
        match self {
            Self::Comment => "this comment is never closed",
            Self::Pi => "this processing instruction is never closed",
            Self::CData => "this CDATA section is never closed",
        }
    }
}

impl<'t> Cursor<'t> {
    /// A comment or a processing instruction, and whether there was one.
    pub(super) fn skip_comment_or_pi(&mut self) -> Result<bool> {
        let start = self.at;
        if self.sees("<!--") || self.sees("<?") {
            let section = self.open_section()?;
            self.section(section, start)?;
        }
        Ok(self.at > start)
    }

    /// The opening that begins with the `<!` or `<?` here.
    pub(super) fn open_section(&mut self) -> Result<Section> {
        let start = self.at;
        if self.eat("<!--") {
            return Ok(Section::Comment);
        } else if self.eat("<![CDATA[") {
            return Ok(Section::CData);
        } else if !self.eat("<?") {
            return Err(self.stray_declaration());
        }
        let target = self.ncname("the name of a processing instruction")?;
        if target.eq_ignore_ascii_case("xml") {
            return Err(Fault::syntax(start, self.misplaced_declaration(target, start)));
        }
        if !self.sees("?>") && !self.skip_space() {
            return Err(self.expected("a space or `?>`"));
        }
        Ok(Section::Pi)
    }

    /// The text and the end of `section`, which began at `start`.
    pub(super) fn section(&mut self, section: Section, start: usize) -> Result<&'t str> {
        let text = self.until(section.end())?;
        let text = text.ok_or_else(|| Fault::syntax(start, section.unclosed()))?;
        if section == Section::Comment && !self.eat(">") {
            return Err(Fault::syntax(self.at - 2, "`--` is not allowed inside a comment"));
        }
        Ok(text)
    }

    /// The text of a section that does not end here, but for what may be the start of its end.
    pub(super) fn part_of_section(&mut self) -> Result<()> {
        let rest = self.rest();
        self.chars(rest.floor_char_boundary(rest.len().saturating_sub(2))).map(drop)
    }

    fn misplaced_declaration(&self, target: &str, start: usize) -> &'static str {
        if target != "xml" {
            "the XML declaration is written `<?xml`, in lower case"
        } else if self.is_blank_before(start) {
            "the XML declaration must come first: remove the blank lines or spaces before it"
        } else {
            "an XML declaration is allowed only at the very start of the document"
        }
    }
}

//! `[43] content`: turns what stands between tags into events.

use super::cursor::Cursor;
use super::entity::Boundary;
use super::fault::{Brief, Fault, Result};
use super::section::Section;
use super::spelling::Began;
use super::{Event, Root, Scanner, State, search};

impl<'a> Scanner<'a> {
    pub(super) fn event(&mut self) -> Result<Event<'a>> {
        match self.state {
            State::Content => self.content(),
            State::EmptyElement => Ok(self.close()),
            State::Epilog => {
                self.with_cursor(|_, cursor| cursor.epilog())?;
                self.offset = self.at;
                Ok(Event::Eof)
            }
        }
    }

    /// `[43] content`
    fn content(&mut self) -> Result<Event<'a>> {
        self.text()?;
        if !self.run.is_empty() {
            return Ok(Event::Text(self.run.take()));
        }
        self.with_cursor(|this, cursor| match cursor.bytes() {
            [] if this.open.is_empty() => Ok(Event::Eof),
            [] => Err(this.unclosed(cursor.at, cursor.input())),
            [b'<', b'/', ..] => this.end_tag(cursor).map(|()| this.close()),
            _ => this.start_tag(cursor).map(|()| Event::Start),
        })
    }

    /// Ends the innermost element.
    pub(super) fn close(&mut self) -> Event<'a> {
        if let Some(element) = self.open.pop() {
            self.namespaces.truncate(element.outer_bindings);
        }
        let is_last = self.open.is_empty() && self.root == Root::Element;
        self.state = if is_last { State::Epilog } else { State::Content };
        Event::End
    }

    /// Adds to the run up to the next tag, or the end of the document.
    pub(super) fn text(&mut self) -> Result<()> {
        self.through_entities(Self::char_data)
    }

    /// `[14] CharData`, and all else that does not end a text.
    fn char_data(&mut self, cursor: &mut Cursor<'_>) -> Result<Boundary> {
        loop {
            if self.run.is_empty() {
                self.offset = self.expansions.place(cursor.at);
            }
            if cursor.peek() != Some(b'<') {
                self.run.push(cursor.take(search::plain_text(cursor.bytes())));
            }
            match cursor.bytes() {
                [] if cursor.in_entity => return Ok(Boundary::EndOfEntity),
                [b'<', b'!' | b'?', ..] => self.markup_in_text(cursor)?,
                [] | [b'<', ..] => return Ok(Boundary::End),
                [b'&', ..] => {
                    if let Some(inclusion) = self.reference(cursor)? {
                        return Ok(Boundary::Entity(inclusion));
                    }
                }
                [b']', b']', b'>', ..] => return Err(stray_section_end(cursor)),
                // The line feed is read next, and may begin a borrowed text.
                [b'\r', b'\n', ..] if !cursor.in_entity => cursor.at += 1,
                [b'\r', ..] if !cursor.in_entity => self.run.push_lines(cursor.take(1)),
                _ => self.run.push(cursor.char()?),
            }
        }
    }

    /// `[18] CDSect`, a comment or a processing instruction.
    fn markup_in_text(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        let start = cursor.at;
        let section = cursor.open_section()?;
        let text = cursor.section(section, start)?;
        match section {
            Section::CData if cursor.in_entity => self.run.push(text),
            Section::CData => self.run.push_lines(text),
            Section::Comment | Section::Pi => {}
        }
        Ok(())
    }

    #[cold]
    pub(super) fn unclosed(&self, at: usize, input: &str) -> Fault {
        let element = self.describe_open_element();
        Fault::syntax(at, format!("the {input} ends before {element} is closed"))
    }

    /// The innermost open element, as in "`<a>` from line 3".
    pub(super) fn describe_open_element(&self) -> String {
        self.open.last().map_or_else(String::new, |open| {
            let line = match open.began {
                Began::Offset(offset) => self.position(offset).line,
                Began::Line(line) => line,
            };
            format!("<{}> from line {line}", Brief(&open.name.text))
        })
    }
}

#[cold]
pub(super) fn stray_section_end(cursor: &Cursor<'_>) -> Fault {
    cursor.fault("`]]>` in text must be written `]]&gt;`")
}

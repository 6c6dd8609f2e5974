//! Passes over a document that arrives in windows, and keeps nothing but its tags.
//!
//! Text, comments, CDATA sections and processing instructions are checked piece by piece, so they
//! may be of any length. All other markup goes to the scanner whole.

use super::content::stray_section_end;
use super::cursor::Cursor;
use super::expansions::Inclusion;
use super::extent::{Extent, Markup};
use super::fault::{Fault, Result};
use super::section::Section;
use super::{BYTE_ORDER_MARK, Scanner, State, search};
use crate::{Error, ErrorKind, Position};

/// What a [`Skim`] stops at.
pub(crate) enum Skimmed {
    /// A start tag comes next.
    StartTag,
    /// An element has ended.
    End,
    Want(Want),
    /// The stream has ended, and was well-formed.
    Eof,
}

/// What the window lacks.
pub(crate) enum Want {
    Text,
    /// The rest of the markup that comes next.
    Markup(Extent),
}

/// What a parked [`Scanner`] does not know of its place.
pub(crate) struct Skim {
    /// Whether the window reaches the end of the stream.
    pub(crate) is_last: bool,
    /// The length of the longest markup that is waited for.
    limit: usize,
    phase: Phase,
    /// The section that the last window ended in, and where it began.
    section: Option<(Section, Position)>,
}

#[derive(Clone, Copy)]
enum Phase {
    Declaration,
    Doctype,
    BeforeRoot,
    /// The root element has been found at this offset of the stream.
    Root(u64),
}

enum Step {
    Onward,
    Stop(Skimmed),
    EndTag,
    Entity(Inclusion),
    EndOfEntity,
}

const WANT_TEXT: Step = Step::Stop(Skimmed::Want(Want::Text));

impl Skim {
    pub(crate) fn new(limit: usize) -> Self {
        Self { is_last: false, limit, phase: Phase::Declaration, section: None }
    }

    #[inline]
    pub(crate) fn next(&mut self, scanner: &mut Scanner<'_>) -> Result<Skimmed, Error> {
        if let Some((section, began)) = self.section
            && !self.finish_section(scanner, section, began)?
        {
            return Ok(Skimmed::Want(Want::Text));
        }
        if scanner.state == State::EmptyElement {
            scanner.close();
            return Ok(Skimmed::End);
        }
        self.steps(scanner).map_err(|fault| scanner.report(fault))
    }

    /// Reads the start tag that comes next, or says what is lacking.
    pub(crate) fn start_tag(&self, scanner: &mut Scanner<'_>) -> Result<Option<Want>, Error> {
        scanner.offset = scanner.expansions.place(scanner.at);
        let want = scanner.with_cursor(|scanner, cursor| {
            let want = self.want(Markup::Tag, cursor)?;
            if want.is_none() {
                scanner.start_tag(cursor)?;
            }
            Ok(want)
        });
        want.map_err(|fault| scanner.report(fault))
    }

    /// Whether a tag of this length would have been waited for.
    #[inline]
    pub(crate) fn allows(&self, length: usize) -> bool {
        length <= self.limit
    }

    #[inline]
    fn steps(&mut self, scanner: &mut Scanner<'_>) -> Result<Skimmed> {
        loop {
            match scanner.with_cursor(|scanner, cursor| self.step(scanner, cursor))? {
                Step::Onward => {}
                Step::Stop(skimmed) => return Ok(skimmed),
                Step::EndTag => {
                    scanner.close();
                    return Ok(Skimmed::End);
                }
                Step::Entity(inclusion) => scanner.enter_entity(inclusion)?,
                Step::EndOfEntity => scanner.finish_entity()?,
            }
        }
    }

    #[inline]
    fn step(&mut self, scanner: &mut Scanner<'_>, cursor: &mut Cursor<'_>) -> Result<Step> {
        if scanner.open.is_empty() {
            return self.outside_root(scanner, cursor);
        }
        cursor.at += search::plain_text(cursor.bytes());
        Ok(match cursor.bytes() {
            _ if self.is_cut(cursor) => WANT_TEXT,
            [] if cursor.in_entity => Step::EndOfEntity,
            [] => return Err(scanner.unclosed(cursor.at, cursor.input())),
            [b'<', b'/', ..] => self.end_tag(scanner, cursor)?,
            [b'<', b'!' | b'?', ..] => self.section(scanner, cursor)?,
            [b'<', ..] => Step::Stop(Skimmed::StartTag),
            [b'&', ..] => self.whole(Markup::Word, cursor, |cursor| {
                let inclusion = scanner.reference(cursor)?;
                scanner.run.clear();
                Ok(inclusion.map_or(Step::Onward, Step::Entity))
            })?,
            [b']', b']', b'>', ..] => return Err(stray_section_end(cursor)),
            _ => cursor.char().map(|_| Step::Onward)?,
        })
    }

    /// `[22] prolog`, and `[27] Misc*` after the root element.
    fn outside_root(&mut self, scanner: &mut Scanner<'_>, cursor: &mut Cursor<'_>) -> Result<Step> {
        if matches!(self.phase, Phase::Declaration) {
            return self.declaration(scanner, cursor);
        }
        cursor.skip_space();
        let offset = scanner.base + cursor.at as u64;
        match self.phase {
            _ if self.is_cut(cursor) => Ok(WANT_TEXT),
            _ if cursor.sees("<!--") || cursor.sees("<?") => self.section(scanner, cursor),
            Phase::Root(root) if offset > root => {
                cursor.epilog().map(|()| Step::Stop(Skimmed::Eof))
            }
            Phase::Doctype if cursor.sees("<!DOCTYPE") => {
                let step = self.whole(Markup::Declaration, cursor, |cursor| {
                    cursor.eat("<!DOCTYPE");
                    scanner.doctype_decl(cursor).map(|()| Step::Onward)
                })?;
                if matches!(step, Step::Onward) {
                    self.phase = Phase::BeforeRoot;
                }
                Ok(step)
            }
            _ if cursor.sees("</") => self.end_tag(scanner, cursor),
            _ => {
                self.phase = Phase::Root(offset);
                cursor.root_start().map(|_| Step::Stop(Skimmed::StartTag))
            }
        }
    }

    fn declaration(&mut self, scanner: &Scanner<'_>, cursor: &mut Cursor<'_>) -> Result<Step> {
        if scanner.base == 0 {
            cursor.eat(BYTE_ORDER_MARK);
        }
        if !self.is_last && "<?xml".starts_with(cursor.rest()) {
            return Ok(WANT_TEXT);
        }
        if cursor.sees_xml_decl() {
            if let Some(want) = self.want(Markup::Declaration, cursor)? {
                return Ok(Step::Stop(Skimmed::Want(want)));
            }
            cursor.xml_decl()?;
        }
        self.phase = Phase::Doctype;
        Ok(Step::Onward)
    }

    #[inline]
    fn end_tag(&self, scanner: &Scanner<'_>, cursor: &mut Cursor<'_>) -> Result<Step> {
        let mut ahead = *cursor;
        if scanner.end_tag(&mut ahead).is_ok() && self.allows(ahead.at - cursor.at) {
            *cursor = ahead;
            return Ok(Step::EndTag);
        }
        self.whole(Markup::Tag, cursor, |cursor| scanner.end_tag(cursor).map(|()| Step::EndTag))
    }

    /// A comment, a processing instruction or a CDATA section, or as much of it as there is.
    fn section(&mut self, scanner: &Scanner<'_>, cursor: &mut Cursor<'_>) -> Result<Step> {
        if cursor.sees("<?")
            && let Some(want) = self.want(Markup::Word, cursor)?
        {
            return Ok(Step::Stop(Skimmed::Want(want)));
        }
        let start = cursor.at;
        let section = cursor.open_section()?;
        if self.is_complete(cursor) || section.ends_in(cursor.rest()) {
            return cursor.section(section, start).map(|_| Step::Onward);
        }
        self.section = Some((section, scanner.position(start)));
        cursor.part_of_section().map(|()| WANT_TEXT)
    }

    /// Goes on in the section that the last window ended in, and says whether it has ended.
    fn finish_section(
        &mut self,
        scanner: &mut Scanner<'_>,
        section: Section,
        began: Position,
    ) -> Result<bool, Error> {
        let has_ended = scanner.with_cursor(|_, cursor| match cursor.rest() {
            rest if section.ends_in(rest) || self.is_last && rest.contains(section.end()) => {
                cursor.section(section, cursor.at).map(|_| true)
            }
            rest if self.is_last => cursor.chars(rest.len()).map(|_| false),
            _ => cursor.part_of_section().map(|()| false),
        });
        let has_ended = has_ended.map_err(|fault| scanner.report(fault))?;
        if has_ended {
            self.section = None;
        } else if self.is_last {
            return Err(Error::new(ErrorKind::Syntax, section.unclosed()).at(began));
        }
        Ok(has_ended)
    }

    /// Whether no more is to come of the input of `cursor`.
    #[inline]
    fn is_complete(&self, cursor: &Cursor<'_>) -> bool {
        self.is_last || cursor.in_entity
    }

    /// Whether the window ends too soon to tell what comes next.
    #[inline]
    fn is_cut(&self, cursor: &Cursor<'_>) -> bool {
        let may_be_cut = match cursor.bytes() {
            [b'<', b'!', b'-', b'-', ..] => false,
            bytes @ [b'<', b'!', ..] => bytes.len() < "<![CDATA[".len(),
            bytes => matches!(bytes, b"" | b"<" | b"]" | b"]]"),
        };
        may_be_cut && !self.is_complete(cursor)
    }

    /// Runs `read`, if the markup that comes next is all there.
    fn whole<'t>(
        &self,
        markup: Markup,
        cursor: &mut Cursor<'t>,
        read: impl FnOnce(&mut Cursor<'t>) -> Result<Step>,
    ) -> Result<Step> {
        match self.want(markup, cursor)? {
            Some(want) => Ok(Step::Stop(Skimmed::Want(want))),
            None => read(cursor),
        }
    }

    /// What is lacking of the markup that comes next.
    fn want(&self, markup: Markup, cursor: &Cursor<'_>) -> Result<Option<Want>> {
        let (bytes, mut extent) = (cursor.bytes(), Extent::new(markup));
        if cursor.in_entity || extent.ends_in(&bytes[..bytes.len().min(self.limit)]) {
            return Ok(None);
        }
        if self.allows(bytes.len()) {
            return Ok((!self.is_last).then_some(Want::Markup(extent)));
        }
        Err(Fault::limit(cursor.at, long_markup(self.limit)))
    }
}

/// The message for markup that a stream will not hold.
pub(crate) fn long_markup(limit: usize) -> String {
    format!(
        "this markup does not end within {limit} bytes; \
         if the document is trusted, raise `max_record_size`"
    )
}

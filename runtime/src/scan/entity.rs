//! References to entities.

use super::Scanner;
use super::cursor::{Cursor, Reference};
use super::declarations::Entity;
use super::expansions::{Budget, Frame, Inclusion};
use super::fault::{Brief, Fault, Result};

/// The least that an entity inside another counts for. Tiny ones cost more time than their bytes
/// say, and a bomb of them is to be refused quickly.
const NESTED_COST: usize = 64;

/// What interrupts character data, or declarations.
pub(super) enum Boundary {
    Entity(Inclusion),
    EndOfEntity,
    End,
}

impl Scanner<'_> {
    /// Counts `bytes` that `cause` adds to the document at `at`.
    pub(super) fn spend(&mut self, bytes: usize, cause: &str, at: usize) -> Result<()> {
        let mebibyte = (self.base + self.expansions.place(at) as u64) >> 20;
        let (budget, limit) = (&mut self.expansions.budget, self.settings.max_entity_expansion);
        if mebibyte > budget.mebibyte {
            *budget = Budget { mebibyte, spent: 0 };
        }
        budget.spent = budget.spent.saturating_add(bytes);
        if budget.spent <= limit {
            return Ok(());
        }
        let message = format!(
            "{cause} expand the document by more than {limit} bytes; \
             if the document is trusted, raise `max_entity_expansion`"
        );
        Err(Fault::limit(at, message))
    }

    /// Runs `read` at the current place of the current input.
    #[inline]
    pub(super) fn with_cursor<T>(
        &mut self,
        read: impl FnOnce(&mut Self, &mut Cursor<'_>) -> Result<T>,
    ) -> Result<T> {
        let entity = self.expansions.innermost().cloned();
        let text = entity.as_ref().map_or(self.document, |entity| &entity.text);
        let (in_entity, follows_markup) = (entity.is_some(), self.follows_markup);
        let mut cursor = Cursor { text, at: self.at, in_entity, follows_markup };
        let result = read(self, &mut cursor)?;
        self.at = cursor.at;
        Ok(result)
    }

    /// Runs `read` in each input that it leads to, until it comes to its end.
    #[inline]
    pub(super) fn through_entities(
        &mut self,
        read: impl Fn(&mut Self, &mut Cursor<'_>) -> Result<Boundary>,
    ) -> Result<()> {
        loop {
            match self.with_cursor(&read)? {
                Boundary::Entity(inclusion) => self.enter_entity(inclusion)?,
                Boundary::EndOfEntity => self.finish_entity()?,
                Boundary::End => return Ok(()),
            }
        }
    }

    /// Makes an entity the current input.
    pub(super) fn enter_entity(&mut self, inclusion: Inclusion) -> Result<()> {
        let Inclusion { entity, start } = &inclusion;
        let least = if self.expansions.level() == 0 { 0 } else { NESTED_COST };
        self.spend(entity.text.len().max(least), "entities", *start)?;
        let expansions = &mut self.expansions;
        if expansions.active.len() <= entity.id {
            expansions.active.resize(entity.id + 1, false);
        }
        if std::mem::replace(&mut expansions.active[entity.id], true) {
            let message = format!("{} refers to itself", Brief(&entity.reference));
            return Err(Fault::syntax(*start, message));
        }
        expansions.stack.push(Frame { inclusion, resume: self.at, depth: self.open.len() });
        self.at = 0;
        Ok(())
    }

    /// Leaves an entity, whose elements must all have ended.
    pub(super) fn finish_entity(&mut self) -> Result<()> {
        if self.open.len() > self.expansions.outer_depth() {
            return Err(self.unclosed(self.at, "entity"));
        }
        self.leave_entity();
        Ok(())
    }

    /// Goes back to the input that refers to the current one.
    pub(super) fn leave_entity(&mut self) {
        if let Some(frame) = self.expansions.stack.pop() {
            self.expansions.active[frame.inclusion.entity.id] = false;
            self.at = frame.resume;
        }
    }

    /// `[67] Reference`: adds what it stands for to the run, unless that has yet to be read.
    pub(super) fn reference(&mut self, cursor: &mut Cursor<'_>) -> Result<Option<Inclusion>> {
        let start = cursor.at;
        self.run.push_char(match cursor.reference()? {
            Reference::Char(c) => c,
            Reference::Entity("amp") => '&',
            Reference::Entity("lt") => '<',
            Reference::Entity("gt") => '>',
            Reference::Entity("quot") => '"',
            Reference::Entity("apos") => '\'',
            Reference::Entity(name) => return self.entity_ref(name, start),
        });
        Ok(None)
    }

    /// `[68] EntityRef`
    fn entity_ref(&mut self, name: &str, start: usize) -> Result<Option<Inclusion>> {
        if let Some(entity) = self.dtd.general_entities.get(name) {
            return entity.include('&', name, start).map(Some);
        }
        let Some(text) = self.settings.entity(name) else {
            return Err(Fault::syntax(start, self.undeclared(name)));
        };
        self.run.push(text);
        Ok(None)
    }

    #[cold]
    fn undeclared(&self, name: &str) -> String {
        let problem = format!("the entity &{}; is not declared", Brief(name));
        let unread =
            if self.dtd.has_external_subset { " (an external DTD is never read)" } else { "" };
        let remedy = "give it to the reader as an `entity`";
        match HTML_ENTITIES.iter().find(|(known, _)| *known == name) {
            Some((_, code)) => format!(
                "{problem}{unread}: it belongs to HTML, not XML; write `&#{code};`, or {remedy}"
            ),
            None => format!("{problem}{unread}: declare it in the DOCTYPE, or {remedy}"),
        }
    }
}

impl Entity {
    /// What a reference at `start` includes. Its `sigil` is `&` or `%`.
    pub(super) fn include(&self, sigil: char, name: &str, start: usize) -> Result<Inclusion> {
        let problem = match self {
            Self::Internal(entity) => return Ok(Inclusion { entity: entity.clone(), start }),
            Self::External => "an external entity, and those are never opened",
            Self::Unparsed => "an unparsed external entity, which only an attribute can name",
        };
        Err(Fault::syntax(start, format!("{sigil}{}; is {problem}", Brief(name))))
    }
}

/// The entities of HTML that most often stray into XML.
#[rustfmt::skip]
const HTML_ENTITIES: &[(&str, u32)] = &[
    ("nbsp", 160), ("pound", 163), ("sect", 167), ("copy", 169), ("laquo", 171), ("shy", 173),
    ("reg", 174), ("deg", 176), ("middot", 183), ("raquo", 187), ("times", 215), ("szlig", 223),
    ("agrave", 224), ("aacute", 225), ("auml", 228), ("ccedil", 231), ("egrave", 232),
    ("eacute", 233), ("ntilde", 241), ("ouml", 246), ("uuml", 252), ("ndash", 8211),
    ("mdash", 8212), ("lsquo", 8216), ("rsquo", 8217), ("ldquo", 8220), ("rdquo", 8221),
    ("bull", 8226), ("hellip", 8230), ("euro", 8364), ("trade", 8482), ("rarr", 8594),
];

//! Lets a scanner outlive its text, and go back in it.
//!
//! A stream shows the scanner one window after another. Between two, the scanner is parked: it
//! borrows nothing, and its text is an empty one that begins where the next window must.

use std::borrow::Cow;

use super::expansions::Budget;
use super::resume::StartTag;
use super::run::Run;
use super::spelling::{Began, OpenElement, Spelling};
use super::{BYTE_ORDER_MARK, Root, Scanner, Settings, State};
use crate::{Position, chars};

static NO_SETTINGS: Settings = Settings::DEFAULT;

/// A place between tags and outside entities.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    /// Where the text began then, in bytes of the whole stream.
    pub(crate) base: u64,
    origin: Position,
    at: usize,
    pub(crate) depth: usize,
    bindings: usize,
    budget: Budget,
}

impl Mark {
    /// The place in bytes of the whole stream.
    pub(crate) fn offset(&self) -> u64 {
        self.base + self.at as u64
    }
}

impl Scanner<'static> {
    /// A parked scanner at the start of a stream.
    pub(crate) fn parked() -> Self {
        Self::before_prolog("", &NO_SETTINGS, Root::Fragment)
    }

    /// Goes on in `text`, which begins at [`base`](Self::base).
    pub(crate) fn unpark<'a>(self, text: &'a str, settings: &'a Settings) -> Scanner<'a> {
        Scanner { document: text, settings, room: settings.max_depth, run: Run::new(text), ..self }
    }
}

impl<'a> Scanner<'a> {
    /// Lets go of the text that has been read.
    pub(crate) fn park(mut self) -> Scanner<'static> {
        let mut read = &self.document[..self.expansions.place(self.at)];
        // A line feed may follow, and the two are one line end.
        if !self.document[read.len()..].starts_with(|c| c != '\n') {
            read = read.strip_suffix('\r').unwrap_or(read);
        }
        let (mut origin, mut counted) = (self.origin, self.mark_length());
        let mut advance = |offset: usize| {
            let offset = offset.max(counted);
            origin = origin.after(&self.document[counted..offset]);
            counted = offset;
            origin
        };
        let open = self.open.into_iter().map(|OpenElement { name, began, outer_bindings }| {
            let began = match began {
                Began::Offset(offset) => Began::Line(advance(offset).line),
                line => line,
            };
            let name = Spelling { text: Cow::Owned(name.text.into_owned()), ..name };
            OpenElement { name, began, outer_bindings }
        });
        let open = open.collect();
        let at = if self.expansions.level() == 0 { self.at - read.len() } else { self.at };
        self.expansions.shift(read.len());
        Scanner {
            document: "",
            origin: advance(read.len()),
            base: self.base + read.len() as u64,
            follows_markup: self.follows_markup
                || !chars::is_blank(read.trim_start_matches(BYTE_ORDER_MARK)),
            settings: &NO_SETTINGS,
            at,
            offset: 0,
            open,
            attributes: Vec::new(),
            run: Run::new(""),
            ..self
        }
    }

    /// Where the text begins, in bytes of the whole stream.
    pub(crate) fn base(&self) -> u64 {
        self.base
    }

    /// How far the stream has been read. Inside an entity, that is up to the reference to it.
    #[inline]
    pub(crate) fn progress(&self) -> u64 {
        self.base + self.expansions.place(self.at) as u64
    }

    #[inline]
    pub(crate) fn is_in_entity(&self) -> bool {
        self.expansions.level() > 0
    }

    #[inline]
    pub(crate) fn mark(&self) -> Mark {
        Mark {
            base: self.base,
            origin: self.origin,
            at: self.at,
            depth: self.open.len(),
            bindings: self.namespaces.len(),
            budget: self.expansions.budget,
        }
    }

    /// Goes back to `mark`, even after a fault. Only a parked scanner can go back past its text.
    pub(crate) fn rewind(&mut self, mark: Mark) {
        while self.is_in_entity() {
            self.leave_entity();
        }
        self.run.clear();
        self.open.truncate(mark.depth);
        self.namespaces.truncate(mark.bindings);
        self.expansions.budget = mark.budget;
        (self.base, self.origin, self.at) = (mark.base, mark.origin, mark.at);
        (self.room, self.state) = (self.settings.max_depth, State::Content);
    }

    /// Passes over `tag`, which the direct reader has read at this place, after `outer_bindings`
    /// declarations.
    #[inline]
    pub(crate) fn pass(&mut self, tag: StartTag<'a>, outer_bindings: usize) {
        let local_start = tag.name.len() - tag.local.len();
        let name = Spelling { text: tag.name.into(), local_start, namespace: tag.namespace };
        self.open.push(OpenElement { name, began: Began::Offset(self.at), outer_bindings });
        self.at = tag.end;
        self.state = if tag.empty { State::EmptyElement } else { State::Content };
    }
}

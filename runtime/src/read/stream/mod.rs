//! Reads records from a stream, in flat memory.
//!
//! The text passes through a window. The scanner skims it for start tags, and each record goes to
//! the fast path in the hope that it fits and ends within the window. Where that stops, the record
//! is surveyed: skimmed to its end while the window keeps it, which also finds any fault of syntax.
//! Then it is read again, whole. Finding the end of every record first would read each byte twice.
//!
//! A scanner borrows its text, so it is parked whenever the iterator returns. Records are read in
//! small batches to spread that cost.

mod records;
mod walk;
mod window;

use std::{io, mem};

pub use records::Records;
use walk::{Pause, Sink, Stage, Walk};
use window::Window;

use super::ReadOptions;
use super::direct::Reader;
use crate::scan::park::Mark;
use crate::scan::skim::Want;
use crate::scan::{Scanner, Settings};
use crate::source::TypeInfo;
use crate::{Error, ErrorKind};

/// All of an iterator that does not depend on the types of its records and of its input.
struct Stream {
    window: Window,
    scanner: Scanner<'static>,
    settings: Settings,
    walk: Walk,
    /// What must be read before the next batch.
    want: Option<Want>,
}

impl Stream {
    fn new(info: TypeInfo, options: ReadOptions) -> Self {
        let settings = options.settings.clone();
        let (window, walk) = (Window::new(settings.max_markup_size()), Walk::new(info, options));
        Self { window, scanner: Scanner::parked(), settings, walk, want: None }
    }

    /// Reads one batch, which may be empty, and says whether the stream goes on.
    fn advance(&mut self, input: &mut dyn io::Read, sink: &mut dyn Sink) -> Result<bool, Error> {
        if let Some(want) = self.want.take() {
            self.supply(want, input)?;
        }
        let pause = self.batch(sink).map_err(|error| error.within(self.walk.path.render()))?;
        match (pause, self.walk.survey()) {
            (Pause::Want(_), Some(record)) if self.window.end() > self.bound(record) => {
                return Err(self.oversize(record));
            }
            (Pause::Want(want), _) => self.want = Some(want),
            (Pause::Survey, _) => self.walk.stage = Stage::Surveying(self.scanner.mark()),
            (Pause::Surveyed, Some(record)) => {
                self.window.expect_records_of(self.scanner.progress() - record.offset());
                self.scanner.rewind(record);
                self.walk.path.retract();
                self.walk.stage = Stage::Surveyed;
            }
            (Pause::Eof, _) => return Ok(false),
            _ => {}
        }
        Ok(true)
    }

    fn batch(&mut self, sink: &mut dyn Sink) -> Result<Pause, Error> {
        let bound = self.walk.survey().map_or(u64::MAX, |record| self.bound(record));
        let (text, is_last) = self.window.view(self.scanner.base(), bound);
        let scanner =
            mem::replace(&mut self.scanner, Scanner::parked()).unpark(text, &self.settings);
        let mut reader = Reader::new(scanner, self.walk.info, self.walk.options.unknown);
        let pause = self.walk.run(&mut reader, is_last, sink)?;
        self.scanner = reader.scanner.park();
        Ok(pause)
    }

    /// Reads until another batch can get further, be it only to an error.
    fn supply(&mut self, mut want: Want, input: &mut dyn io::Read) -> Result<(), Error> {
        let (survey, start) = (self.walk.survey(), self.scanner.progress());
        self.window.release(survey.map_or(self.scanner.base(), |record| record.base));
        let bound = start.saturating_add(self.settings.max_markup_size() as u64);
        let bound = survey.map_or(bound, |record| self.bound(record));
        loop {
            self.window.fill(input).map_err(|error| self.at_end_of_window(error))?;
            let (text, is_last) = self.window.view(start, u64::MAX);
            let Want::Markup(extent) = &mut want else { return Ok(()) };
            if is_last || self.window.end() > bound || extent.ends_in(text.as_bytes()) {
                return Ok(());
            }
        }
    }

    /// Where a record that begins at `record` must have ended.
    fn bound(&self, record: Mark) -> u64 {
        record.offset().saturating_add(self.settings.max_record_size as u64)
    }

    #[cold]
    fn at_end_of_window(&mut self, error: Error) -> Error {
        if error.line().is_some() {
            return error;
        }
        self.locate(error, self.window.end())
    }

    #[cold]
    fn oversize(&mut self, record: Mark) -> Error {
        let message = format!(
            "this record is longer than {} bytes; if the document is trusted, raise `max_record_size`",
            self.settings.max_record_size
        );
        self.scanner.rewind(record);
        self.walk.path.truncate(record.depth + 1);
        self.locate(Error::new(ErrorKind::Limit, message), record.offset())
    }

    /// Gives a last error its place.
    fn locate(&mut self, error: Error, offset: u64) -> Error {
        let scanner = mem::replace(&mut self.scanner, Scanner::parked());
        let (text, _) = self.window.view(scanner.base(), offset);
        let position = scanner.unpark(text, &self.settings).position(text.len());
        error.at(position).within(self.walk.path.render())
    }
}

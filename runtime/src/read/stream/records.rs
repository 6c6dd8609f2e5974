//! The iterator.

use std::collections::VecDeque;
use std::iter::FusedIterator;
use std::{any, fmt, io};

use super::Stream;
use super::walk::Sink;
use crate::base::{Step, Stop};
use crate::constraints::dimensions;
use crate::read::ReadOptions;
use crate::read::direct::Reader;
use crate::read::general::build;
use crate::source::Replay;
use crate::{Error, ErrorKind, Position, Xml};

/// The iterator that [`records`](crate::read::records) returns.
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Records<T, R> {
    input: R,
    ready: VecDeque<Result<T, Error>>,
    /// Gone once the stream has ended, well or badly.
    stream: Option<Box<Stream>>,
}

impl<T: Xml, R> Records<T, R> {
    pub(in crate::read) fn new(input: R, options: ReadOptions) -> Self {
        if T::__INFO.single {
            let stream = Stream::new(T::__INFO, options);
            return Self { input, ready: VecDeque::new(), stream: Some(Box::new(stream)) };
        }
        let message = format!(
            "`{}` cannot be a record, since it is not always one element: \
             ask for the type of the element that repeats",
            any::type_name::<T>()
        );
        Self { input, ready: [Err(Error::new(ErrorKind::Invalid, message))].into(), stream: None }
    }
}

impl<T: Xml, R: io::Read> Iterator for Records<T, R> {
    type Item = Result<T, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() {
            let goes_on = self.stream.as_mut()?.advance(&mut self.input, &mut self.ready);
            if !matches!(goes_on, Ok(true)) {
                self.stream = None;
                self.ready.extend(goes_on.err().map(Err));
            }
        }
        self.ready.pop_front()
    }
}

impl<T: Xml, R: io::Read> FusedIterator for Records<T, R> {}

impl<T, R> fmt::Debug for Records<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Records").finish_non_exhaustive()
    }
}

impl<T: Xml> Sink for VecDeque<Result<T, Error>> {
    fn read(&mut self, reader: &mut Reader<'_>, bound: usize) -> Step<()> {
        let record = T::__read(reader)?;
        if reader.at > bound || dimensions::check(&record).is_err() {
            return Err(Stop);
        }
        self.push_back(Ok(record));
        Ok(())
    }

    fn replay(
        &mut self,
        matched: Result<Replay<'_>, Error>,
        place: &dyn Fn() -> (String, Position),
    ) {
        self.push_back(matched.and_then(build).and_then(|record| {
            let Err(unequal) = dimensions::check(&record) else { return Ok(record) };
            let (path, position) = place();
            Err(unequal.error_below(Some(&path)).at(position))
        }));
    }

    fn len(&self) -> usize {
        self.len()
    }
}

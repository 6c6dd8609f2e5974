//! Finds the records in one window.

use crate::base::{Step, Stop};
use crate::error::Path;
use crate::grammar::{Element, Grammar, Label, Node, NodeId, Symbol, SymbolSet};
use crate::read::direct::Reader;
use crate::read::{ReadOptions, general};
use crate::scan::Scanner;
use crate::scan::park::Mark;
use crate::scan::skim::{Skim, Skimmed, Want};
use crate::source::{Replay, TypeInfo};
use crate::{Error, Position};

/// The most records that are read ahead of the caller.
const BATCH: usize = 64;

/// Builds records, and keeps them in order.
pub(super) trait Sink {
    /// Takes the record that comes next, if it fits and ends by the offset `bound`.
    fn read(&mut self, reader: &mut Reader<'_>, bound: usize) -> Step<()>;

    /// Takes what the matcher has made of a record, whose path and start `place` gives.
    fn replay(
        &mut self,
        matched: Result<Replay<'_>, Error>,
        place: &dyn Fn() -> (String, Position),
    );

    fn len(&self) -> usize;
}

/// Why a batch ends.
pub(super) enum Pause {
    Enough,
    Want(Want),
    /// The record that comes next is to be surveyed.
    Survey,
    /// That record has ended.
    Surveyed,
    Eof,
}

#[derive(Clone, Copy)]
pub(super) enum Stage {
    Seeking,
    Surveying(Mark),
    /// The record that comes next is well-formed, and all in the window.
    Surveyed,
}

pub(super) struct Walk {
    pub info: TypeInfo,
    pub options: ReadOptions,
    /// The labels of records: below the root, and as the root.
    labels: &'static SymbolSet,
    root_labels: SymbolSet,
    skim: Skim,
    pub path: Path,
    pub stage: Stage,
}

impl Walk {
    pub(super) fn new(info: TypeInfo, options: ReadOptions) -> Self {
        let grammar = info.site.grammar();
        Self {
            info,
            labels: &grammar.first(info.site.node).labels,
            root_labels: named_labels(grammar, info.site.node),
            skim: Skim::new(options.settings.max_markup_size()),
            options,
            path: Path::default(),
            stage: Stage::Seeking,
        }
    }

    /// Where the record that is being surveyed begins.
    pub(super) fn survey(&self) -> Option<Mark> {
        if let Stage::Surveying(record) = self.stage { Some(record) } else { None }
    }

    pub(super) fn run(
        &mut self,
        reader: &mut Reader<'_>,
        is_last: bool,
        sink: &mut dyn Sink,
    ) -> Result<Pause, Error> {
        self.skim.is_last = is_last;
        loop {
            let pause = match self.skim.next(&mut reader.scanner)? {
                Skimmed::StartTag => self.element(reader, sink)?,
                Skimmed::End => {
                    self.path.pop();
                    let depth = reader.scanner.depth();
                    self.survey().filter(|record| record.depth == depth).map(|_| Pause::Surveyed)
                }
                Skimmed::Want(want) => Some(Pause::Want(want)),
                Skimmed::Eof => Some(Pause::Eof),
            };
            if let Some(pause) = pause {
                return Ok(pause);
            }
        }
    }

    /// Takes the start tag that comes next, and its whole element if that is a record.
    #[inline]
    fn element(
        &mut self,
        reader: &mut Reader<'_>,
        sink: &mut dyn Sink,
    ) -> Result<Option<Pause>, Error> {
        let mark = reader.scanner.mark();
        let needs_check = mark.depth == 0 && self.options.root.is_some();
        if !reader.scanner.is_in_entity() && !needs_check {
            match self.directly(reader, sink) {
                Ok(()) => return Ok((sink.len() >= BATCH).then_some(Pause::Enough)),
                Err(Stop) => reader.scanner.rewind(mark),
            }
        }
        self.carefully(&mut reader.scanner, mark, sink)
    }

    #[inline]
    fn directly(&mut self, reader: &mut Reader<'_>, sink: &mut dyn Sink) -> Step<()> {
        let (start, depth) = (reader.scanner.place(), reader.scanner.depth());
        let (tag, label) = reader.peek(self.info.site.grammar())?;
        if !self.is_record(label, depth) && self.skim.allows(tag.end - start) {
            reader.pass_tag();
            self.path.push_spelled(tag.name);
            return Ok(());
        } else if !self.info.direct || !self.is_record(label, depth) {
            return Err(Stop);
        }
        sink.read(reader, start.saturating_add(self.options.settings.max_record_size))?;
        reader.hand_back();
        self.path.push_spelled(tag.name);
        self.path.pop();
        self.stage = Stage::Seeking;
        Ok(())
    }

    /// The way of the scanner and the matcher. `mark` means nothing inside an entity.
    #[inline(never)]
    fn carefully(
        &mut self,
        scanner: &mut Scanner<'_>,
        mark: Mark,
        sink: &mut dyn Sink,
    ) -> Result<Option<Pause>, Error> {
        let is_whole = scanner.is_in_entity() || matches!(self.stage, Stage::Surveyed);
        if let Some(want) = self.skim.start_tag(scanner)? {
            return Ok(Some(Pause::Want(want)));
        }
        let start = scanner.offset();
        self.path.push(scanner.name());
        if scanner.depth() == 1 {
            let place = |error: Error| error.at(scanner.position(start));
            self.options.check_root(scanner.name()).map_err(place)?;
        }
        let label = self.info.site.grammar().alphabet().symbol(scanner.name());
        if !self.is_record(label, mark.depth) {
            return Ok(None);
        }
        let (unknown, limit) = (self.options.unknown, self.options.settings.max_record_size);
        // Where the fast path has stopped, the record is most often cut.
        let matched = (is_whole || !self.info.direct)
            .then(|| general::record(scanner, self.info.site, unknown, &mut self.path));
        let fits_limit = || scanner.progress() - mark.offset() <= limit as u64;
        match matched {
            Some(Ok(matched)) if is_whole || fits_limit() => {
                // An error is placed by counting lines, which the end of a batch keeps few.
                let is_enough = matched.is_err() || sink.len() + 1 >= BATCH;
                sink.replay(matched, &|| (self.path.render(), scanner.position(start)));
                self.path.pop();
                self.stage = Stage::Seeking;
                Ok(is_enough.then_some(Pause::Enough))
            }
            Some(Err(error)) if is_whole => Err(error),
            _ => {
                scanner.rewind(mark);
                self.path.truncate(mark.depth);
                self.path.retract();
                Ok(Some(Pause::Survey))
            }
        }
    }

    /// Whether an element with this label, inside `depth` others, is to be read as a record.
    #[inline]
    fn is_record(&self, label: Symbol, depth: usize) -> bool {
        let labels = if depth == 0 { &self.root_labels } else { self.labels };
        labels.contains(label) && !matches!(self.stage, Stage::Surveying(_))
    }
}

/// The labels that `node` gives by name. A wildcard does not take the root, since the whole
/// document would then be the only record.
fn named_labels(grammar: &Grammar, node: NodeId) -> SymbolSet {
    match &grammar[node] {
        Node::Element(Element { label: Label::Recorded(set), .. }) if !set.is_finite() => {
            SymbolSet::default()
        }
        Node::Element(_) => grammar.first(node).labels.clone(),
        other => {
            let mut labels = SymbolSet::default();
            other.operands().iter().for_each(|&it| labels.include(&named_labels(grammar, it)));
            labels
        }
    }
}

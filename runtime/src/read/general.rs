//! Gives the scanner's events to the matcher.

use crate::base::{Step, Stop};
use crate::constraints::dimensions::Unequal;
use crate::constraints::ids::Violation;
use crate::error::Path;
use crate::grammar::{Grammar, NodeId, Site};
use crate::leaf::Role;
use crate::matcher::{Fidelity, Matcher, Mismatch, Probe, Unknown};
use crate::names::LONG_NAMESPACE;
use crate::scan::{Event, Root, Scanner, Settings, plain, search};
use crate::source::Replay;
use crate::tape::{Atom, AtomId, Tape};
use crate::{Error, ErrorKind, Name, Xml};

/// How many bytes are read between two reports of progress.
const STRIDE: usize = 1 << 20;

/// Why a text is not of a type.
#[derive(Debug)]
pub enum Fault {
    /// It is not well-formed.
    Scanner(Error),
    /// It does not fit, at this offset.
    Matcher(Mismatch, usize),
}

/// Matches the element that comes next against `site`.
pub(crate) fn element<'a>(
    scanner: &mut Scanner<'a>,
    site: Site,
    unknown: Unknown,
) -> Step<Replay<'a>> {
    let mut tape = Tape::default();
    let mut matcher = Matcher::new(site.grammar(), site.node, Fidelity::Read, unknown, &mut tape);
    matcher.begin(&[]).map_err(|_| Stop)?;
    let depth = scanner.depth();
    while feed(scanner, &mut matcher).map_err(|_| Stop)? && scanner.depth() > depth {
        // These need no events.
        let matcher = &mut matcher;
        while indentation(scanner, matcher).is_some() && leaf_element(scanner, matcher).is_some() {}
    }
    matcher.finish().map(|()| tape.replay()).map_err(|_| Stop)
}

/// Matches the element that has just begun, and that `path` ends with. The scanner goes on to its
/// end even if it does not fit, so the outer error is one of syntax, where `path` then leads.
pub(super) fn record<'a>(
    scanner: &mut Scanner<'a>,
    site: Site,
    unknown: Unknown,
    path: &mut Path,
) -> Result<Result<Replay<'a>, Error>, Error> {
    let (mut tape, depth) = (Tape::default(), scanner.depth());
    let matcher = Matcher::new(site.grammar(), site.node, Fidelity::Read, unknown, &mut tape);
    let mut matcher = matcher.tracking_path();
    let begun = matcher.begin(&[]).map_err(|mismatch| locate(mismatch, scanner));
    let mut outcome = begun.and_then(|()| give(Event::Start, scanner, &mut matcher));
    while scanner.depth() >= depth {
        let event = scanner.next()?;
        match event {
            Event::Start => path.push(scanner.name()),
            _ => path.truncate(scanner.depth().max(depth)),
        }
        outcome = outcome.and_then(|()| give(event, scanner, &mut matcher));
    }
    let outcome = outcome.and_then(|()| matcher.finish().map_err(|it| locate(it, scanner)));
    Ok(outcome.map(|()| tape.replay()).map_err(|fault| {
        let error = fault.into_error(scanner);
        // The matcher's path begins at the record, as the first of its name.
        let inner = error.path().and_then(|own| own[1..].find('/').map(|at| &own[1 + at..]));
        let path = path.render() + inner.unwrap_or_default();
        error.within(path)
    }))
}

/// Matches a whole document or fragment against `node`.
pub(super) fn document<'a>(
    text: &'a str,
    settings: &'a Settings,
    grammar: &Grammar,
    node: NodeId,
    unknown: Unknown,
    stop: Option<AtomId>,
) -> Result<Tape<'a>, Error> {
    let mut scanner = Scanner::new(text, settings, root(grammar, node))?;
    let tape = run(&mut scanner, grammar, node, Fidelity::Read, unknown, stop);
    tape.map_err(|fault| fault.into_error(&scanner))
}

/// Checks the private names of the document that `tape` matches, up to the atom that it is given.
pub(super) fn check_ids<'a>(
    tape: &dyn Fn(Option<AtomId>) -> Result<Tape<'a>, Error>,
) -> Result<(), Error> {
    let whole = tape(None)?;
    let Some((atom, violation)) = Violation::first_on(&whole) else { return Ok(()) };
    let error = violation.error();
    drop(whole);
    Err(if let Err(place) = tape(Some(atom)) { error.placed_as(place) } else { error })
}

/// Whether `text` is a document of `node`, for a caller that has no Rust type for it.
pub fn check(text: &str, grammar: &Grammar, node: NodeId, fidelity: Fidelity) -> Result<(), Fault> {
    let settings = Settings { max_depth: usize::MAX, ..Settings::default() };
    let mut scanner = Scanner::new(text, &settings, Root::Fragment).map_err(Fault::Scanner)?;
    run(&mut scanner, grammar, node, fidelity, Unknown::Refuse, None).map(drop)
}

/// Reads `text` as a document or fragment of `node`, and builds no value. Now and then `progress`
/// is told how many bytes have been read.
pub fn validate(
    text: &str,
    settings: &Settings,
    grammar: &Grammar,
    node: NodeId,
    progress: &dyn Fn(usize),
) -> Result<(), Error> {
    let mut scanner = Scanner::new(text, settings, root(grammar, node))?;
    let mut scratch = Tape::default();
    let matcher = Matcher::new(grammar, node, Fidelity::Read, Unknown::Refuse, &mut scratch);
    if probe(&mut scanner, matcher, progress).is_ok_and(|names| !Violation::is_among(&names)) {
        return Ok(());
    }
    check_ids(&|stop| document(text, settings, grammar, node, Unknown::Refuse, stop))
}

/// The private names. It succeeds only on a document that fits, and on most of those.
fn probe<'a>(
    scanner: &mut Scanner<'a>,
    matcher: Matcher<'_, 'a>,
    progress: &dyn Fn(usize),
) -> Step<Vec<(Role, String)>> {
    let (mut probe, mut due) = (Probe::new(matcher)?, STRIDE);
    loop {
        let event = scanner.next().map_err(|_| Stop)?;
        let is_last = matches!(event, Event::Eof);
        probe.take(event, scanner)?;
        if is_last {
            return Ok(probe.finish());
        } else if scanner.offset() >= due {
            progress(scanner.offset());
            due = scanner.offset() + STRIDE;
        }
    }
}

pub(super) fn root(grammar: &Grammar, node: NodeId) -> Root {
    if grammar.facts(node).single { Root::Element } else { Root::Fragment }
}

fn run<'a>(
    scanner: &mut Scanner<'a>,
    grammar: &Grammar,
    node: NodeId,
    fidelity: Fidelity,
    unknown: Unknown,
    stop: Option<AtomId>,
) -> Result<Tape<'a>, Fault> {
    let mut tape = Tape::default();
    let matcher = Matcher::new(grammar, node, fidelity, unknown, &mut tape);
    let mut matcher = matcher.tracking_path().stopping_at(stop);
    matcher.begin(&[]).map_err(|mismatch| Fault::Matcher(mismatch, scanner.offset()))?;
    while feed(scanner, &mut matcher)? {}
    matcher.finish().map(|()| tape).map_err(|mismatch| Fault::Matcher(mismatch, scanner.offset()))
}

/// Passes one event on, unless the input has ended.
#[inline]
fn feed<'a>(scanner: &mut Scanner<'a>, matcher: &mut Matcher<'_, 'a>) -> Result<bool, Fault> {
    match scanner.next() {
        Ok(Event::Eof) => Ok(false),
        Ok(event) => give(event, scanner, matcher).map(|()| true),
        Err(error) => Err(Fault::Scanner(error.within(matcher.path()))),
    }
}

#[inline]
fn give<'a>(
    event: Event<'a>,
    scanner: &Scanner<'a>,
    matcher: &mut Matcher<'_, 'a>,
) -> Result<(), Fault> {
    let outcome = match event {
        Event::Start => {
            let given = matcher.attributes_of(scanner);
            matcher.start(scanner.name(), &given)
        }
        Event::Text(text) => {
            let text = matcher.atoms.add(Atom::Text(text));
            matcher.text(text, scanner)
        }
        Event::End => matcher.end(),
        Event::Eof => Ok(()),
    };
    outcome.map_err(|mismatch| locate(mismatch, scanner))
}

/// Points at the attribute at fault, or past the indentation before a text.
#[cold]
fn locate(mismatch: Mismatch, scanner: &Scanner<'_>) -> Fault {
    let attribute = mismatch.attribute.and_then(|index| scanner.attributes().nth(index));
    let offset = attribute.map_or(scanner.offset(), |attribute| attribute.offset);
    let rest = scanner.document().get(offset..).unwrap_or_default();
    Fault::Matcher(mismatch, offset + rest.len() - rest.trim_ascii_start().len())
}

impl Fault {
    fn into_error(self, scanner: &Scanner<'_>) -> Error {
        match self {
            Self::Scanner(error) => error,
            Self::Matcher(mismatch, offset) => mismatch.into_error().at(scanner.position(offset)),
        }
    }
}

/// The error of `unequal`, with its place in the text that `scanner` is at the start of.
pub(super) fn place_in_text(unequal: &Unequal, mut scanner: Scanner<'_>) -> Error {
    let mut offset = 0;
    for (depth, (name, earlier)) in (1..).zip(unequal.route()) {
        let mut seen = 0;
        while seen <= *earlier {
            match scanner.next() {
                Ok(Event::Eof) | Err(_) => return unequal.error(),
                Ok(Event::Start) if scanner.depth() == depth => {
                    seen += usize::from(scanner.name() == name.as_name());
                }
                Ok(_) => {}
            }
        }
        offset = scanner.offset();
    }
    unequal.error().at(scanner.position(offset))
}

pub(super) fn build<T: Xml>(mut replay: Replay<'_>) -> Result<T, Error> {
    T::__read(&mut replay).map_err(|Stop| {
        Error::new(ErrorKind::Invalid, "the type gives a custom leaf a default that it cannot read")
    })
}

/// Gives indentation to the matcher straight from the text. Succeeds if a tag comes next then.
#[inline]
fn indentation(scanner: &mut Scanner<'_>, matcher: &mut Matcher<'_, '_>) -> Option<()> {
    let content = scanner.plain_content()?.as_bytes();
    let rest = plain::after_space(content);
    let is_tag = matches!(rest, [b'<', next, ..] if !matches!(next, b'!' | b'?'));
    (is_tag && (rest.len() == content.len() || matcher.skip_blank())).then(|| scanner.skip_to(rest))
}

/// Likewise an element that is one plain leaf.
#[inline]
fn leaf_element<'a>(scanner: &mut Scanner<'a>, matcher: &mut Matcher<'_, 'a>) -> Option<()> {
    let (spelling, local_start, rest) = plain::qname(scanner.plain_content()?.get(1..)?)?;
    let content = rest.strip_prefix('>')?;
    let (text, rest) = content.split_at_checked(search::plain_text(content.as_bytes()))?;
    let rest = plain::after_end_tag(rest.as_bytes(), spelling.as_bytes())?;
    let (prefix, namespaces) = (&spelling[..local_start.saturating_sub(1)], scanner.namespaces());
    let name =
        Name::new(namespaces.uri(namespaces.resolve(prefix)?), prefix, &spelling[local_start..]);
    // The scanner counts these against its limits.
    (scanner.room() > 0 && name.namespace.len() <= LONG_NAMESPACE).then_some(())?;
    let text = matcher.atoms.add(Atom::Text(text.into()));
    matcher.leaf_element(name, text, scanner).then(|| scanner.skip_to(rest))
}

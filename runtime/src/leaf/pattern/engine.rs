//! Matches with regex-automata, and asks regex-syntax for Unicode's categories.
//!
//! That engine works on bytes, where `\p{L}` takes hundreds of states and `\p{L}{1,255}` as many
//! times more. So each character beyond ASCII is first replaced by one that stands for its class.

use std::sync::OnceLock;

use regex_automata::meta;
use regex_automata::nfa::thompson::{self, NFA, State};
use regex_automata::util::primitives::StateID;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look, Repetition};
use rustc_hash::FxHashSet;

use super::{CharSet, Partition, Regex};
use crate::sort_by;

const CATEGORIES: &str = "L Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po \
    Z Zs Zl Zp S Sm Sc Sk So C Cc Cf Co Cn";

pub(super) struct Engine {
    partition: Partition,
    automaton: meta::Regex,
    /// For going through a text a byte at a time, which few patterns are asked to.
    stepwise: OnceLock<NFA>,
}

/// Where a pattern may be after some text: states that take a byte or match, in order.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(in crate::leaf) struct Progress(Vec<StateID>);

/// Goes through ASCII text a byte at a time.
#[derive(Clone, Copy)]
pub(in crate::leaf) struct Stepper<'p>(&'p NFA);

impl Stepper<'_> {
    pub(in crate::leaf) fn start(self) -> Progress {
        self.closure(vec![self.0.start_anchored()])
    }

    /// The progress after `byte`, unless no text that goes on so can match.
    pub(in crate::leaf) fn step(self, from: &Progress, byte: u8) -> Option<Progress> {
        let next = |&state: &StateID| match self.0.state(state) {
            State::ByteRange { trans } => trans.matches_byte(byte).then_some(trans.next),
            State::Sparse(ranges) => ranges.matches_byte(byte),
            State::Dense(table) => table.matches_byte(byte),
            _ => None,
        };
        Some(self.closure(from.0.iter().filter_map(next).collect())).filter(|it| !it.0.is_empty())
    }

    pub(in crate::leaf) fn matches(self, progress: &Progress) -> bool {
        progress.0.iter().any(|&state| matches!(self.0.state(state), State::Match { .. }))
    }

    fn closure(self, mut pending: Vec<StateID>) -> Progress {
        let (mut seen, mut states) = (FxHashSet::default(), Vec::new());
        while let Some(id) = pending.pop() {
            match self.0.state(id) {
                _ if !seen.insert(id) => {}
                State::Union { alternates } => pending.extend(alternates),
                &State::BinaryUnion { alt1, alt2 } => pending.extend([alt1, alt2]),
                &State::Capture { next, .. } => pending.push(next),
                _ => states.push(id),
            }
        }
        sort_by(&mut states, Ord::cmp);
        Progress(states)
    }
}

impl Engine {
    pub(super) fn new(regex: &Regex) -> Self {
        let (mut sets, mut pending) = (FxHashSet::default(), vec![regex]);
        while let Some(regex) = pending.pop() {
            match regex {
                Regex::Char(set) => drop(sets.insert(set)),
                Regex::Sequence(parts) | Regex::Choice(parts) => pending.extend(parts),
                Regex::Repeat(item, _) => pending.push(item),
            }
        }
        let partition = Partition::new(&Vec::from_iter(sets));
        let whole = vec![Hir::look(Look::Start), hir(regex, &partition), Hir::look(Look::End)];
        let automaton = meta::Builder::new()
            .configure(meta::Config::new().nfa_size_limit(None))
            .build_from_hir(&Hir::concat(whole))
            .expect("the size of a pattern has been checked");
        Self { partition, automaton, stepwise: OnceLock::new() }
    }

    /// `regex` is the one that the engine was made of.
    pub(super) fn stepper(&self, regex: &Regex) -> Stepper<'_> {
        Stepper(self.stepwise.get_or_init(|| {
            let nfa = thompson::Compiler::new().build_from_hir(&hir(regex, &self.partition));
            nfa.expect("the size of a pattern has been checked")
        }))
    }

    pub(super) fn matches(&self, text: &str) -> bool {
        if text.is_ascii() {
            return self.automaton.is_match(text);
        }
        let replace = |c: char| if c.is_ascii() { c } else { deputy(self.partition.class(c)) };
        self.automaton.is_match(&text.chars().map(replace).collect::<String>())
    }
}

/// The character that stands for a class.
fn deputy(class: usize) -> char {
    char::from_u32(0xE000 + class as u32).unwrap_or(char::MAX)
}

fn hir(regex: &Regex, partition: &Partition) -> Hir {
    let all = |parts: &[Regex]| parts.iter().map(|part| hir(part, partition)).collect();
    match regex {
        Regex::Char(set) => {
            let mut ranges = Vec::new();
            for range in set.ranges().iter().take_while(|range| range.start < 128) {
                let (first, last) = (range.start as u8, range.end.min(128) as u8 - 1);
                ranges.push(ClassUnicodeRange::new(first.into(), last.into()));
            }
            for (class, &member) in partition.members().iter().enumerate() {
                if set.contains(member) {
                    ranges.push(ClassUnicodeRange::new(deputy(class), deputy(class)));
                }
            }
            Hir::class(Class::Unicode(ClassUnicode::new(ranges)))
        }
        Regex::Sequence(items) => Hir::concat(all(items)),
        Regex::Choice(alternatives) => Hir::alternation(all(alternatives)),
        Regex::Repeat(item, bounds) => {
            let sub = Box::new(hir(item, partition));
            Hir::repetition(Repetition { min: bounds.min, max: bounds.max, greedy: true, sub })
        }
    }
}

/// The characters of a general category.
pub(super) fn category(name: &str) -> Option<CharSet> {
    let name = CATEGORIES.split(' ').find(|known| *known == name)?;
    Some(match regex_syntax::parse(&format!(r"\p{{gc={name}}}")).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => {
            CharSet::of(class.iter().map(|range| (range.start(), range.end())))
        }
        HirKind::Literal(only) => str::from_utf8(&only.0).ok()?.chars().next()?.into(),
        _ => return None,
    })
}

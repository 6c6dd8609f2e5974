//! Runs a writer and its keepers side by side on every text, shortest first.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use xml_types_runtime::leaf::pattern::Partition;
use xml_types_runtime::{CollectVec, chars};

use super::language;
use super::reading::Sides;
use super::regex::{Re, Regexes};
use super::texts::{Leaf, Semantics};
use crate::subtype::budget::{Budget, Limited};

/// The characters that a witness is best made of, the best first.
const PLAINEST: &str = "xabcdefghijklmnopqrstuvwyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ\
    -._:+/=,;!?#$%()*@[]^`{|}~'\"\\<>& \t\n\ré";

pub(super) struct Product {
    regexes: Regexes,
    /// Some members of each class of characters that XML allows, the plainest class first.
    classes: Vec<Vec<char>>,
    longest: usize,
    visits: Vec<Visit>,
    numbers: FxHashMap<Rc<State>, usize>,
    /// How many of `visits` have been handed out.
    seen: usize,
    dice: u64,
}

#[derive(PartialEq, Eq, Hash)]
struct State {
    writer: Re,
    /// Those that may yet keep the text, by their indices.
    keepers: Vec<(usize, Re)>,
    is_blank: bool,
}

struct Visit {
    state: Rc<State>,
    length: usize,
    /// The visits and the classes of characters that lead here. The first is on a shortest way.
    ways: Vec<(usize, usize)>,
}

/// A state in which the writer may stop.
#[derive(Clone, Copy)]
pub(super) struct Ending(usize);

impl Product {
    pub(super) fn new(semantics: Semantics, writer: &Leaf, keepers: &[(usize, &Leaf)]) -> Self {
        let mut regexes = Regexes::new();
        let Sides { writer, longest, keepers } = match semantics {
            Semantics::Values => Sides {
                keepers: keepers
                    .iter()
                    .map(|&(at, it)| (at, regexes.kept(it, writer)))
                    .collect_vec(),
                writer: regexes.written(writer),
                longest: language::longest(writer),
            },
            Semantics::Documents => regexes.read_sides(writer, keepers),
        };
        let state = Rc::new(State { keepers, writer, is_blank: true });
        regexes.parse("\\s[ -\u{FFFD}\u{10000}-\u{10FFFF}]");
        let classes = classes(&Partition::new(&regexes.sets()));
        regexes.space = classes.iter().position(|class| class.contains(&' ')).unwrap_or_default();
        Self {
            classes,
            regexes,
            longest: longest.unwrap_or(usize::MAX),
            visits: vec![Visit { state, length: 0, ways: Vec::new() }],
            numbers: FxHashMap::default(),
            seen: 0,
            dice: 0,
        }
    }

    /// The next ending, other than that of the empty text, and who keeps the texts that lead to it.
    pub(super) fn next(&mut self, budget: &mut Budget) -> Limited<Option<(Ending, Vec<usize>)>> {
        while let Some(visit) = self.visits.get(self.seen) {
            let (number, state) = (self.seen, visit.state.clone());
            self.seen += 1;
            if visit.length < self.longest {
                for class in 0..self.classes.len() {
                    self.step(number, &state, class);
                    budget.spend(1 + std::mem::take(&mut self.regexes.work))?;
                }
            }
            if number > 0 && self.regexes.is_nullable(state.writer) {
                let keepers = state.keepers.iter().filter(|(_, re)| self.regexes.is_nullable(*re));
                return Ok(Some((Ending(number), keepers.map(|&(index, _)| index).collect_vec())));
            }
        }
        Ok(None)
    }

    fn step(&mut self, number: usize, from: &State, class: usize) {
        let (regexes, c) = (&mut self.regexes, self.classes[class][0]);
        let writer = regexes.derive(from.writer, class, c);
        if writer == Re::NEVER {
            return;
        }
        regexes.work += 4 + from.keepers.len();
        let keepers = from.keepers.iter().map(|&(index, re)| (index, regexes.derive(re, class, c)));
        let keepers = keepers.filter(|&(_, re)| re != Re::NEVER).collect_vec();
        let is_blank = from.is_blank && c.is_ascii_whitespace();
        let length = self.visits[number].length + 1;
        for writer in regexes.ways(writer) {
            let settled = |&(index, re): &(usize, Re)| {
                (index, if regexes.plainly_includes(re, writer) { Re::ALL } else { re })
            };
            let state = Rc::new(State {
                writer,
                keepers: keepers.iter().map(settled).collect_vec(),
                is_blank,
            });
            let target = *self.numbers.entry(state.clone()).or_insert_with(|| {
                self.visits.push(Visit { state, length, ways: Vec::new() });
                self.visits.len() - 1
            });
            self.visits[target].ways.push((number, class));
        }
    }

    /// A shortest text that leads to `ending`.
    pub(super) fn plainest(&self, ending: Ending) -> String {
        let back = |&(from, _): &(usize, usize)| self.visits[from].ways.first().copied();
        let steps = std::iter::successors(self.visits[ending.0].ways.first().copied(), back);
        let backwards = steps.map(|(_, class)| self.classes[class][0]).collect_vec();
        backwards.into_iter().rev().collect()
    }

    /// Some text that leads to one of `endings`. The same calls always give the same texts.
    pub(super) fn random(&mut self, endings: &[Ending]) -> String {
        let (Ending(mut at), mut detours) = (endings[self.roll(endings.len())], self.roll(8));
        let mut backwards = Vec::new();
        while at > 0 {
            let mut way = self.roll(self.visits[at].ways.len());
            if self.visits[at].ways[way].0 >= at {
                (way, detours) = detours.checked_sub(1).map_or((0, 0), |left| (way, left));
            }
            let (from, class) = self.visits[at].ways[way];
            let member = self.roll(self.classes[class].len());
            backwards.push(self.classes[class][member]);
            at = from;
        }
        backwards.into_iter().rev().collect()
    }

    /// A number below `sides`, from Knuth's linear congruential generator.
    fn roll(&mut self, sides: usize) -> usize {
        self.dice = self.dice.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.dice >> 33) as usize % sides
    }
}

fn classes(partition: &Partition) -> Vec<Vec<char>> {
    let (mut classes, mut numbers) = (Vec::<Vec<char>>::new(), FxHashMap::default());
    let others = partition.members().iter().copied().filter(|&c| chars::is_char(c));
    for c in PLAINEST.chars().chain(others) {
        let number = *numbers.entry(partition.class(c)).or_insert(classes.len());
        classes.resize(classes.len().max(number + 1), Vec::new());
        classes[number].push(c);
    }
    classes
}

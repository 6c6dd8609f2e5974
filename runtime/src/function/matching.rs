//! Runs the automata of patterns on items.
//!
//! All the ways in which an automaton could match advance together, as threads in order of
//! preference. A thread that comes to a [`Move::Rest`] has matched without seeing the rest. The
//! matcher cannot do that, so it would take quadratic time to recurse on `first, rest`.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::item::{Attribute, Element};
use super::pattern::{Form, Move, Nfa, Patterns, Test, TextTest, Vars};
use super::{Item, Seq, Text};
use crate::chars;

/// Tries cases. It keeps its memory from one to the next.
pub struct Cases<'a> {
    patterns: &'static Patterns,
    /// What the variables get, in order.
    captures: Vec<(Vars, Seq<'a>)>,
    /// One for each depth of the pattern.
    spare: Vec<Run<'a>>,
    /// How many elements are around the items that are being matched.
    depth: usize,
    /// Whether elements fit content that binds nothing. Else rival types could take exponential time.
    verdicts: FxHashMap<([usize; 2], u32), bool>,
}

/// The state of one automaton.
#[derive(Default)]
struct Run<'a> {
    /// The state and the history of each thread.
    threads: Vec<(u32, History)>,
    next: Vec<(u32, History)>,
    steps: Vec<Taken<'a>>,
    /// What each test has said of the current item.
    outcomes: Vec<(u32, Option<Outcome<'a>>)>,
}

/// The latest step of a thread, as an index into [`Run::steps`].
type History = Option<usize>;

/// One step that binds something.
struct Taken<'a> {
    before: History,
    vars: Vars,
    items: Range<usize>,
    outcome: Outcome<'a>,
}

/// What a test that passes has found.
#[derive(Clone)]
enum Outcome<'a> {
    Nothing,
    /// The value that it has read from a text.
    Leaf(Text<'a>),
    /// What the variables inside an element get.
    Inside(Rc<[(Vars, Seq<'a>)]>),
}

impl<'a> Cases<'a> {
    /// For these patterns.
    pub fn new(patterns: &'static Patterns) -> Self {
        let (captures, spare, verdicts) = Default::default();
        Self { patterns, captures, spare, depth: 0, verdicts }
    }

    /// The `N` variables of `pattern`, if `subject` matches it.
    pub fn attempt<const N: usize>(
        &mut self,
        subject: &Seq<'a>,
        pattern: u32,
    ) -> Option<[Seq<'a>; N]> {
        let matches = self.content(subject.clone(), pattern);
        let variable = |place: usize| {
            let own = self.captures.iter().filter(|(vars, _)| vars.overlaps(Vars(1 << place)));
            Seq::concat(own.map(|(_, items)| items))
        };
        let variables = matches.then(|| std::array::from_fn(variable));
        self.captures.clear();
        if !self.verdicts.is_empty() {
            self.verdicts = FxHashMap::default();
        }
        variables
    }

    /// Adds no capture unless it matches.
    fn content(&mut self, items: Seq<'a>, content: u32) -> bool {
        let ((attributes, children), before) = (items.split(), self.captures.len());
        self.patterns.contents[content as usize].iter().any(|form| {
            let matches = self.attributes(&attributes, form)
                && form.nfas.iter().all(|automaton| self.sequence(&children, automaton));
            if !matches {
                self.captures.truncate(before);
            }
            matches
        })
    }

    fn attributes(&mut self, attributes: &[Rc<Attribute<'a>>], form: &'static Form) -> bool {
        let mut required = form.attributes.iter().filter(|test| test.is_required);
        required
            .all(|test| attributes.iter().any(|attribute| attribute.name() == test.name.as_name()))
            && attributes.iter().all(|attribute| self.attribute(attribute, form))
    }

    fn attribute(&mut self, attribute: &Rc<Attribute<'a>>, form: &'static Form) -> bool {
        let name = attribute.name();
        let test = form.attributes.iter().find(|test| test.name.as_name() == name);
        let other =
            || form.others.iter().find(|(names, _)| names.contains(name)).map(|(_, vars)| *vars);
        let Some(vars) = test.map(|test| test.vars).or_else(other) else {
            return name.is_schema_location();
        };
        self.capture(vars, || Item::Attribute(attribute.clone()).into());
        let value = || Item::Text(attribute.value.clone()).into();
        test.is_none_or(|test| self.sequence(&value(), &test.value))
    }

    fn capture(&mut self, vars: Vars, items: impl FnOnce() -> Seq<'a>) {
        if vars != Vars::default() {
            self.captures.push((vars, items()));
        }
    }

    /// Whether `automaton` matches. If so, the captures of its preferred thread are added.
    fn sequence(&mut self, children: &Seq<'a>, automaton: &'static Nfa) -> bool {
        let mut run = self.spare.pop().unwrap_or_default();
        let winner = self.run(children, automaton, &mut run);
        let (first, mut history) = (self.captures.len(), winner.flatten());
        while let Some(Taken { before, vars, items, outcome }) = history.map(|at| &run.steps[at]) {
            match outcome {
                Outcome::Leaf(value) => self.capture(*vars, || Item::Text(value.clone()).into()),
                Outcome::Inside(captures) => self.captures.extend(captures.iter().rev().cloned()),
                Outcome::Nothing => {}
            }
            if !matches!(outcome, Outcome::Leaf(_)) {
                self.capture(*vars, || children.slice(items.clone()));
            }
            history = *before;
        }
        self.captures[first..].reverse();
        run.steps.clear();
        run.outcomes.clear();
        self.spare.push(run);
        winner.is_some()
    }

    /// The history of the preferred thread, if any matches.
    fn run(
        &mut self,
        children: &[Item<'a>],
        automaton: &Nfa,
        run: &mut Run<'a>,
    ) -> Option<History> {
        let Run { threads, next, steps, outcomes } = run;
        threads.clear();
        threads.push((0, None));
        let (mut at, mut winner) = (0, None);
        while !threads.is_empty() {
            let unit = self.next_unit(children, at, automaton);
            outcomes.clear();
            next.clear();
            'threads: for &(state, before) in threads.iter() {
                for step in &automaton.states[state as usize] {
                    let mut take = |vars, items, outcome| {
                        if vars == Vars::default() && !matches!(outcome, Outcome::Inside(_)) {
                            return before;
                        }
                        steps.push(Taken { before, vars, items, outcome });
                        Some(steps.len() - 1)
                    };
                    match (*step, &unit) {
                        (Move::Take(test, vars, to), Some(unit))
                            if next.iter().all(|it| it.0 != to) =>
                        {
                            let known = outcomes.iter().position(|(own, _)| *own == test);
                            let known = known.unwrap_or_else(|| {
                                outcomes.push((test, self.test(&children[unit.clone()], test)));
                                outcomes.len() - 1
                            });
                            let outcome = outcomes[known].1.clone();
                            next.extend(outcome.map(|it| (to, take(vars, unit.clone(), it))));
                            continue;
                        }
                        (Move::Rest(vars), _) => {
                            winner = Some(take(vars, at..children.len(), Outcome::Nothing));
                        }
                        (Move::Accept, None) => winner = Some(before),
                        _ => continue,
                    }
                    break 'threads;
                }
            }
            std::mem::swap(threads, next);
            at = unit.map_or(at, |unit| unit.end);
        }
        winner
    }

    /// The first element or run of text from `at` on that `automaton` sees.
    #[inline]
    fn next_unit(
        &self,
        items: &[Item<'a>],
        mut at: usize,
        automaton: &Nfa,
    ) -> Option<Range<usize>> {
        let filter = automaton.filter.as_ref();
        let is_data = |text: &Text<'_>| {
            !(text.is_empty() || self.skips_space(automaton) && chars::is_blank(&text.string()))
        };
        loop {
            let (length, is_seen) = if let Item::Element(element) = items.get(at)? {
                (1, filter.is_none_or(|filter| filter.labels.contains(element.name())))
            } else {
                let mut texts = items[at..].iter().map_while(Item::as_text);
                (texts.clone().count(), filter.is_none_or(|it| it.text) && texts.any(is_data))
            };
            if is_seen {
                return Some(at..at + length);
            }
            at += length;
        }
    }

    /// As in reading, white space alone is no data inside an element that takes no text.
    fn skips_space(&self, automaton: &Nfa) -> bool {
        let takes_text = |step: &Move| match *step {
            Move::Take(test, ..) => matches!(self.patterns.tests[test as usize], Test::Text(_)),
            Move::Rest(_) => true,
            Move::Accept => false,
        };
        self.depth > 0 && !automaton.states.iter().any(|moves| moves.iter().any(takes_text))
    }

    fn test(&mut self, unit: &[Item<'a>], test: u32) -> Option<Outcome<'a>> {
        match (&self.patterns.tests[test as usize], unit) {
            (Test::Element(labels, content), [Item::Element(element)])
                if labels.contains(element.name()) =>
            {
                content.map_or(Some(Outcome::Nothing), |content| self.inside(element, content))
            }
            (Test::Element(..), _) | (_, [Item::Element(_)]) => None,
            (Test::Text(TextTest::Leaf(leaf)), _) if leaf.is_text() => Some(Outcome::Nothing),
            (Test::Text(test), _) => read(&Text::joined(unit), test).map(Outcome::Leaf),
        }
    }

    fn inside(&mut self, element: &Element<'a>, content: u32) -> Option<Outcome<'a>> {
        let key = Some((element.identity(), content)).filter(|_| self.depth > 1);
        if let Some(&matches) = key.and_then(|key| self.verdicts.get(&key)) {
            return matches.then_some(Outcome::Nothing);
        }
        let before = self.captures.len();
        self.depth += 1;
        let matches = self.content(element.content(), content);
        self.depth -= 1;
        if self.captures.len() > before {
            return Some(Outcome::Inside(self.captures.drain(before..).collect()));
        }
        self.verdicts.extend(key.map(|key| (key, matches)));
        matches.then_some(Outcome::Nothing)
    }
}

/// What `test` reads from `text`.
fn read<'a>(text: &Text<'a>, test: &'static TextTest) -> Option<Text<'a>> {
    match test {
        TextTest::Leaf(leaf) => match text.value() {
            Some(value) if leaf.holds(&value) => Some(text.clone()),
            _ => leaf.parse(&text.string(), &()).map(Text::owning),
        },
        TextTest::Literal(literal) => {
            (chars::collapse(&text.string()) == *literal).then_some(Text::Str(literal))
        }
        TextTest::List(tests, bounds) => {
            let mut items = Vec::new();
            for word in text.words().iter() {
                items.push(tests.iter().find_map(|test| read(word, test))?);
            }
            bounds.contains(items.len()).then(|| Text::List(items.into()))
        }
    }
}

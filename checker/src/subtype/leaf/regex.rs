//! Shared regular expressions over characters, with intersection and complement.
//!
//! Their derivatives are the states of a deterministic automaton, which is built only as far as it
//! is explored. Building it whole would unroll every counter, and compile `and` and "not below"
//! to products that nobody visits.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use xml_types_runtime::leaf::pattern::{CharSet, Regex};
use xml_types_runtime::{Bounds, CollectVec};

/// An index into [`Regexes`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Re(u32);

impl Re {
    pub(super) const NEVER: Self = Self(0);
    pub(super) const EMPTY: Self = Self(1);
    /// Every text.
    pub(super) const ALL: Self = Self(2);
}

#[derive(PartialEq, Eq, Hash)]
enum ReKind {
    Empty,
    Char(CharSet),
    Then(Re, Re),
    /// Sorted, with no repeats and no `Or` in it. `And` is too.
    Or(Vec<Re>),
    And(Vec<Re>),
    Not(Re),
    Repeat(Re, Bounds),
    /// The texts that match once their white space has been changed.
    Spaced(Re, Space),
}

/// What becomes of white space that comes next.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Space {
    /// It is a space.
    Replaced,
    /// It is dropped, as it stands before all words.
    Leading,
    /// It ends a word, and is one space if another follows.
    AfterWord,
    /// It is dropped, and one space is due before another word.
    Pending,
}

/// A set of so many ways may be one of exponentially many.
const MANY_WAYS: usize = 6;

struct Entry {
    node: Rc<ReKind>,
    is_nullable: bool,
    /// Whether some of its texts may have white space.
    has_space: bool,
    /// By the number of the class of characters.
    derivatives: Vec<Option<Re>>,
}

pub(super) struct Regexes {
    entries: Vec<Entry>,
    ids: FxHashMap<Rc<ReKind>, Re>,
    /// The steps taken since they were last counted.
    pub work: usize,
    /// The number of the class of characters that a space is in.
    pub space: usize,
}

impl Regexes {
    pub(super) fn new() -> Self {
        let mut this = Self { entries: Vec::new(), ids: FxHashMap::default(), work: 0, space: 0 };
        for node in [ReKind::Or(Vec::new()), ReKind::Empty, ReKind::And(Vec::new())] {
            this.intern(node);
        }
        this
    }

    fn intern(&mut self, node: ReKind) -> Re {
        self.work += 3;
        if let Some(&known) = self.ids.get(&node) {
            return known;
        }
        let (nullable, space) =
            (|re: &Re| self.is_nullable(*re), |re: &Re| self.entries[re.0 as usize].has_space);
        let (is_nullable, has_space) = match &node {
            ReKind::Empty => (true, false),
            ReKind::Char(set) => (false, " \t\n\r".chars().any(|c| set.contains(c))),
            ReKind::Then(a, b) => (nullable(a) && nullable(b), space(a) || space(b)),
            ReKind::Or(parts) => (parts.iter().any(nullable), parts.iter().any(space)),
            ReKind::And(parts) => (parts.iter().all(nullable), parts.iter().all(space)),
            ReKind::Not(inner) => (!nullable(inner), true),
            ReKind::Spaced(inner, _) => (nullable(inner), true),
            ReKind::Repeat(item, bounds) => (bounds.min == 0 || nullable(item), space(item)),
        };
        let (id, node) = (Re(self.entries.len() as u32), Rc::new(node));
        self.ids.insert(node.clone(), id);
        self.entries.push(Entry { node, is_nullable, has_space, derivatives: Vec::new() });
        id
    }

    fn node(&self, re: Re) -> Rc<ReKind> {
        self.entries[re.0 as usize].node.clone()
    }

    pub(super) fn is_nullable(&self, re: Re) -> bool {
        self.entries[re.0 as usize].is_nullable
    }

    /// Whether the two show by their form alone that `outer` has every text of `inner`.
    pub(super) fn plainly_includes(&self, outer: Re, inner: Re) -> bool {
        let entry = |re: Re| &self.entries[re.0 as usize];
        match (&*entry(outer).node, &*entry(inner).node) {
            _ if outer == inner => true,
            (&ReKind::Spaced(outer, ours), &ReKind::Spaced(inner, theirs)) => {
                ours == theirs && self.plainly_includes(outer, inner)
            }
            (&ReKind::Spaced(outer, space), _) => {
                space != Space::Pending
                    && !entry(inner).has_space
                    && self.plainly_includes(outer, inner)
            }
            (ReKind::And(parts), _) => parts.iter().all(|&part| self.plainly_includes(part, inner)),
            (_, ReKind::And(parts)) => parts.iter().any(|&part| self.plainly_includes(outer, part)),
            (ReKind::Or(ours), ReKind::Or(theirs)) => {
                theirs.iter().all(|it| ours.binary_search(it).is_ok())
            }
            (ReKind::Or(ours), _) => ours.binary_search(&inner).is_ok(),
            _ => false,
        }
    }

    /// The sets of characters that the expressions mention.
    pub(super) fn sets(&self) -> Vec<&CharSet> {
        (0..self.entries.len() as u32).filter_map(|index| self.set(Re(index))).collect_vec()
    }

    fn set(&self, re: Re) -> Option<&CharSet> {
        if let ReKind::Char(set) = &*self.entries[re.0 as usize].node { Some(set) } else { None }
    }

    pub(super) fn char(&mut self, set: impl Into<CharSet>) -> Re {
        self.intern(ReKind::Char(set.into()))
    }

    pub(super) fn then(&mut self, first: Re, second: Re) -> Re {
        match (first, second) {
            (Re::NEVER, _) | (_, Re::NEVER) => Re::NEVER,
            (Re::EMPTY, only) | (only, Re::EMPTY) => only,
            _ => self.intern(ReKind::Then(first, second)),
        }
    }

    pub(super) fn sequence(&mut self, items: &[Re]) -> Re {
        items.iter().rfold(Re::EMPTY, |rest, &item| self.then(item, rest))
    }

    pub(super) fn or(&mut self, parts: &[Re]) -> Re {
        self.connect(parts, Re::ALL, ReKind::Or)
    }

    pub(super) fn and(&mut self, parts: &[Re]) -> Re {
        self.connect(parts, Re::NEVER, ReKind::And)
    }

    /// `parts` under a connective that one `decisive` part settles.
    fn connect(&mut self, parts: &[Re], decisive: Re, connective: fn(Vec<Re>) -> ReKind) -> Re {
        let mut flat = Vec::with_capacity(parts.len());
        for &part in parts {
            match (&*self.entries[part.0 as usize].node, decisive) {
                _ if part == decisive => return decisive,
                (ReKind::Or(inner), Re::ALL) | (ReKind::And(inner), Re::NEVER) => {
                    flat.extend(inner)
                }
                _ => flat.push(part),
            }
        }
        self.work += 1 + flat.len();
        flat.sort_unstable();
        flat.dedup();
        if let [only] = flat[..] { only } else { self.intern(connective(flat)) }
    }

    pub(super) fn not(&mut self, re: Re) -> Re {
        match re {
            Re::NEVER => Re::ALL,
            Re::ALL => Re::NEVER,
            _ => self.intern(ReKind::Not(re)),
        }
    }

    pub(super) fn repeat(&mut self, item: Re, bounds: Bounds) -> Re {
        match (item, bounds) {
            (_, Bounds { max: Some(0), .. }) | (Re::NEVER, Bounds { min: 0, .. }) => Re::EMPTY,
            (Re::NEVER | Re::EMPTY, _) | (_, Bounds::ONCE) => item,
            _ => self.intern(ReKind::Repeat(item, bounds)),
        }
    }

    pub(super) fn spaced(&mut self, re: Re, space: Space) -> Re {
        if matches!(re, Re::NEVER | Re::ALL) { re } else { self.intern(ReKind::Spaced(re, space)) }
    }

    /// Expressions whose union is `re`. A search that only needs some text can follow each alone.
    pub(super) fn ways(&mut self, re: Re) -> Vec<Re> {
        match &*self.node(re) {
            ReKind::Or(ways) if ways.len() >= MANY_WAYS => ways.clone(),
            &ReKind::Spaced(inner, space) => {
                self.ways(inner).into_iter().map(|it| self.spaced(it, space)).collect_vec()
            }
            ReKind::And(parts) => {
                let mut split = parts.iter().enumerate().map(|(at, &part)| (at, self.ways(part)));
                let Some((at, ways)) = split.find(|(_, ways)| ways.len() > 1) else {
                    return vec![re];
                };
                let with = |way| self.and(&[&parts[..at], &[way], &parts[at + 1..]].concat());
                ways.into_iter().map(with).collect_vec()
            }
            _ => vec![re],
        }
    }

    pub(super) fn text(&mut self, text: &str) -> Re {
        let chars = text.chars().map(|c| self.char(c)).collect_vec();
        self.sequence(&chars)
    }

    /// One of the checker's own expressions, in the syntax of patterns.
    pub(super) fn parse(&mut self, source: &str) -> Re {
        self.add(&Regex::parse(source).expect("the checker's patterns are well-formed"))
    }

    pub(super) fn add(&mut self, regex: &Regex) -> Re {
        let mut all = |parts: &[Regex]| parts.iter().map(|it| self.add(it)).collect_vec();
        match regex {
            Regex::Char(set) => self.char(set.clone()),
            Regex::Sequence(items) => {
                let items = all(items);
                self.sequence(&items)
            }

            Regex::Choice(alternatives) => {
                let alternatives = all(alternatives);
                // So that `(a|b)` is seen to be `[ab]`.
                let set = |&re: &Re| self.set(re).cloned();
                match alternatives.iter().map(set).collect::<Option<Vec<_>>>() {
                    Some(sets) => self.char(CharSet::union(&sets)),
                    None => self.or(&alternatives),
                }
            }
            Regex::Repeat(item, bounds) => {
                let item = self.add(item);
                self.repeat(item, *bounds)
            }
        }
    }

    /// What may follow `c`, which is in the class of characters with this number.
    pub(super) fn derive(&mut self, re: Re, class: usize, c: char) -> Re {
        if let Some(&Some(known)) = self.entries[re.0 as usize].derivatives.get(class) {
            return known;
        }
        self.work += 1;
        let derivative = match &*self.node(re) {
            ReKind::Empty => Re::NEVER,
            ReKind::Char(set) if set.contains(c) => Re::EMPTY,
            ReKind::Char(_) => Re::NEVER,
            ReKind::Then(..) => self.derive_sequence(re, class, c),
            ReKind::Or(parts) => {
                let parts = parts.iter().map(|&it| self.derive(it, class, c)).collect_vec();
                self.or(&parts)
            }
            ReKind::And(parts) => {
                let alive =
                    |&it: &Re| Some(self.derive(it, class, c)).filter(|&it| it != Re::NEVER);
                let parts: Option<Vec<_>> = parts.iter().map(alive).collect();
                parts.map_or(Re::NEVER, |parts| self.and(&parts))
            }
            &ReKind::Not(inner) => {
                let inner = self.derive(inner, class, c);
                self.not(inner)
            }
            &ReKind::Spaced(inner, space) => self.derive_spaced(inner, space, class, c),
            &ReKind::Repeat(item, bounds) => {
                let (head, rest) =
                    (self.derive(item, class, c), self.repeat(item, bounds.after(1)));
                self.each_then(head, rest)
            }
        };
        let known = &mut self.entries[re.0 as usize].derivatives;
        known.resize(known.len().max(class + 1), None);
        *known[class].insert(derivative)
    }

    fn derive_spaced(&mut self, re: Re, space: Space, class: usize, c: char) -> Re {
        let (rest, space) = match (space, c.is_ascii_whitespace()) {
            (Space::Replaced, true) => (self.derive(re, self.space, ' '), space),
            (Space::Replaced, false) => (self.derive(re, class, c), space),
            (Space::Leading, true) => (re, space),
            (Space::AfterWord | Space::Pending, true) => (re, Space::Pending),
            (Space::Leading | Space::AfterWord, false) => {
                (self.derive(re, class, c), Space::AfterWord)
            }
            (Space::Pending, false) => {
                let re = self.derive(re, self.space, ' ');
                (self.derive(re, class, c), Space::AfterWord)
            }
        };
        self.spaced(rest, space)
    }

    /// A loop, since a sequence may be long.
    fn derive_sequence(&mut self, mut re: Re, class: usize, c: char) -> Re {
        let mut ways = Vec::new();
        while let ReKind::Then(first, rest) = *self.node(re) {
            let head = self.derive(first, class, c);
            ways.push(self.each_then(head, rest));
            re = if self.is_nullable(first) { rest } else { Re::NEVER };
        }
        ways.push(self.derive(re, class, c));
        self.or(&ways)
    }

    /// Keeps `Or` outermost, where equal sets of ways are seen to be equal.
    fn each_then(&mut self, head: Re, rest: Re) -> Re {
        let ReKind::Or(ways) = &*self.node(head) else { return self.then(head, rest) };
        let ways = ways.iter().map(|&way| self.then(way, rest)).collect_vec();
        self.or(&ways)
    }
}

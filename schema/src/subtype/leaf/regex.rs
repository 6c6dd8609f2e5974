//! Shared regular expressions over characters, with intersection and complement.
//!
//! Their derivatives are the states of a deterministic automaton, which is built only as far as it
//! is explored. Building it whole would unroll every counter, and compile `and` and "not below"
//! to products that nobody visits.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use xml_types_runtime::Bounds;
use xml_types_runtime::leaf::pattern::{CharSet, Regex};

/// An index into [`Regexes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Re(u32);

impl Re {
    pub(super) const NEVER: Self = Self(0);
    pub(super) const EMPTY: Self = Self(1);
    /// Every text.
    pub(super) const ALL: Self = Self(2);
}

#[derive(PartialEq, Eq, Hash)]
enum Node {
    Empty,
    Char(CharSet),
    Then(Re, Re),
    /// Sorted, with no repeats and no `Or` in it. `And` is too.
    Or(Vec<Re>),
    And(Vec<Re>),
    Not(Re),
    Repeat(Re, Bounds),
}

struct Entry {
    node: Rc<Node>,
    is_nullable: bool,
    /// By the number of the class of characters.
    derivatives: Vec<Option<Re>>,
}

pub(super) struct Regexes {
    entries: Vec<Entry>,
    ids: FxHashMap<Rc<Node>, Re>,
    /// The steps taken since they were last counted.
    pub work: usize,
}

impl Regexes {
    pub(super) fn new() -> Self {
        let mut this = Self { entries: Vec::new(), ids: FxHashMap::default(), work: 0 };
        for node in [Node::Or(Vec::new()), Node::Empty, Node::And(Vec::new())] {
            this.intern(node);
        }
        this
    }

    fn intern(&mut self, node: Node) -> Re {
        self.work += 3;
        if let Some(&known) = self.ids.get(&node) {
            return known;
        }
        let is_nullable = match &node {
            Node::Empty => true,
            Node::Char(_) => false,
            Node::Then(first, second) => self.is_nullable(*first) && self.is_nullable(*second),
            Node::Or(parts) => parts.iter().any(|&part| self.is_nullable(part)),
            Node::And(parts) => parts.iter().all(|&part| self.is_nullable(part)),
            Node::Not(inner) => !self.is_nullable(*inner),
            Node::Repeat(item, bounds) => bounds.min == 0 || self.is_nullable(*item),
        };
        let (id, node) = (Re(self.entries.len() as u32), Rc::new(node));
        self.ids.insert(node.clone(), id);
        self.entries.push(Entry { node, is_nullable, derivatives: Vec::new() });
        id
    }

    fn node(&self, re: Re) -> Rc<Node> {
        self.entries[re.0 as usize].node.clone()
    }

    pub(super) fn is_nullable(&self, re: Re) -> bool {
        self.entries[re.0 as usize].is_nullable
    }

    /// The sets of characters that the expressions mention.
    pub(super) fn sets(&self) -> Vec<&CharSet> {
        let nodes = self.entries.iter().map(|entry| &*entry.node);
        nodes.filter_map(|node| if let Node::Char(set) = node { Some(set) } else { None }).collect()
    }

    pub(super) fn char(&mut self, set: impl Into<CharSet>) -> Re {
        self.intern(Node::Char(set.into()))
    }

    pub(super) fn then(&mut self, first: Re, second: Re) -> Re {
        match (first, second) {
            (Re::NEVER, _) | (_, Re::NEVER) => Re::NEVER,
            (Re::EMPTY, only) | (only, Re::EMPTY) => only,
            _ => self.intern(Node::Then(first, second)),
        }
    }

    pub(super) fn sequence(&mut self, items: &[Re]) -> Re {
        items.iter().rfold(Re::EMPTY, |rest, &item| self.then(item, rest))
    }

    pub(super) fn or(&mut self, parts: &[Re]) -> Re {
        self.connect(parts, Re::ALL, Node::Or)
    }

    pub(super) fn and(&mut self, parts: &[Re]) -> Re {
        self.connect(parts, Re::NEVER, Node::And)
    }

    /// `parts` under a connective that one `decisive` part settles.
    fn connect(&mut self, parts: &[Re], decisive: Re, connective: fn(Vec<Re>) -> Node) -> Re {
        let mut flat = Vec::with_capacity(parts.len());
        for &part in parts {
            match (&*self.entries[part.0 as usize].node, decisive) {
                _ if part == decisive => return decisive,
                (Node::Or(inner), Re::ALL) | (Node::And(inner), Re::NEVER) => flat.extend(inner),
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
            _ => self.intern(Node::Not(re)),
        }
    }

    pub(super) fn repeat(&mut self, item: Re, bounds: Bounds) -> Re {
        match (item, bounds) {
            (_, Bounds { max: Some(0), .. }) | (Re::NEVER, Bounds { min: 0, .. }) => Re::EMPTY,
            (Re::NEVER | Re::EMPTY, _) | (_, Bounds::ONCE) => item,
            _ => self.intern(Node::Repeat(item, bounds)),
        }
    }

    pub(super) fn text(&mut self, text: &str) -> Re {
        let chars: Vec<_> = text.chars().map(|c| self.char(c)).collect();
        self.sequence(&chars)
    }

    /// One of the checker's own expressions, in the syntax of patterns.
    pub(super) fn parse(&mut self, source: &str) -> Re {
        self.add(&Regex::parse(source).expect("the checker's patterns are well-formed"))
    }

    pub(super) fn add(&mut self, regex: &Regex) -> Re {
        let mut all = |parts: &[Regex]| parts.iter().map(|it| self.add(it)).collect::<Vec<_>>();
        match regex {
            Regex::Char(set) => self.char(set.clone()),
            Regex::Sequence(items) => {
                let items = all(items);
                self.sequence(&items)
            }
            Regex::Choice(alternatives) => {
                let alternatives = all(alternatives);
                self.or(&alternatives)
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
            Node::Empty => Re::NEVER,
            Node::Char(set) if set.contains(c) => Re::EMPTY,
            Node::Char(_) => Re::NEVER,
            Node::Then(..) => self.derive_sequence(re, class, c),
            Node::Or(parts) => {
                let parts: Vec<_> = parts.iter().map(|&it| self.derive(it, class, c)).collect();
                self.or(&parts)
            }
            Node::And(parts) => {
                let alive =
                    |&it: &Re| Some(self.derive(it, class, c)).filter(|&it| it != Re::NEVER);
                let parts: Option<Vec<_>> = parts.iter().map(alive).collect();
                parts.map_or(Re::NEVER, |parts| self.and(&parts))
            }
            &Node::Not(inner) => {
                let inner = self.derive(inner, class, c);
                self.not(inner)
            }
            &Node::Repeat(item, bounds) => {
                let (head, rest) =
                    (self.derive(item, class, c), self.repeat(item, bounds.after(1)));
                self.each_then(head, rest)
            }
        };
        let known = &mut self.entries[re.0 as usize].derivatives;
        known.resize(known.len().max(class + 1), None);
        *known[class].insert(derivative)
    }

    /// A loop, since a sequence may be long.
    fn derive_sequence(&mut self, mut re: Re, class: usize, c: char) -> Re {
        let mut ways = Vec::new();
        while let Node::Then(first, rest) = *self.node(re) {
            let head = self.derive(first, class, c);
            ways.push(self.each_then(head, rest));
            re = if self.is_nullable(first) { rest } else { Re::NEVER };
        }
        ways.push(self.derive(re, class, c));
        self.or(&ways)
    }

    /// Keeps `Or` outermost, where equal sets of ways are seen to be equal.
    fn each_then(&mut self, head: Re, rest: Re) -> Re {
        let Node::Or(ways) = &*self.node(head) else { return self.then(head, rest) };
        let ways: Vec<_> = ways.iter().map(|&way| self.then(way, rest)).collect();
        self.or(&ways)
    }
}

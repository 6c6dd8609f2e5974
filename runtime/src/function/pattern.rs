//! The patterns of `match`, as the tables that the macro makes of them.

use crate::leaf::{LeafType, Parsers};
use crate::wire::{self, Wire};
use crate::{Bounds, NameSet, QName, wire_product, wire_sum};

/// All the patterns of one invocation.
#[derive(Default)]
pub struct Patterns {
    /// Each is a pattern, or the content of an element in one, as alternatives in order.
    pub contents: Vec<Vec<Form>>,
    /// What the [`Move`]s ask of items.
    pub tests: Vec<Test>,
}

/// A set of the variables of one case, by their places in it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Vars(pub u64);

impl Vars {
    /// Whether the sets share a variable.
    pub fn overlaps(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

/// A pattern in which the attributes do not depend on each other, or on the children.
pub struct Form {
    /// The attributes that it names.
    pub attributes: Vec<AttributeTest>,
    /// The other attributes that it takes.
    pub others: Vec<(NameSet, Vars)>,
    /// Each must match. There are several for `&`.
    pub nfas: Vec<Nfa>,
}

/// `@name[L]`
pub struct AttributeTest {
    /// The name.
    pub name: QName,
    /// Whether it must be there.
    pub is_required: bool,
    /// The variables that get the attribute.
    pub vars: Vars,
    /// For its text.
    pub value: Nfa,
}

/// An automaton over some of the children.
#[derive(Clone)]
pub struct Nfa {
    /// The children that it sees, unless it sees all.
    pub filter: Option<Filter>,
    /// The moves of each state, the preferred first. It starts in the first.
    pub states: Vec<Vec<Move>>,
}

/// Some kinds of children.
#[derive(Clone, Default)]
pub struct Filter {
    /// The elements.
    pub labels: NameSet,
    /// Whether text is among them.
    pub text: bool,
}

/// What an [`Nfa`] can do in a state.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Move {
    /// Give an item that passes this test to the variables, and go to this state.
    Take(u32, Vars, u32),
    /// Give all that is left to the variables. Its type says that it fits, so it is not looked at.
    Rest(Vars),
    /// Match, if nothing is left.
    Accept,
}

/// What an item must be.
pub enum Test {
    /// A run of text.
    Text(TextTest),
    /// An element with one of these labels, and unless its type settles that, this content.
    Element(NameSet, Option<u32>),
}

/// What a run of text must be.
#[derive(Clone)]
pub enum TextTest {
    /// A value of this leaf.
    Leaf(LeafType),
    /// This token.
    Literal(String),
    /// Words that each pass one of these tests.
    List(Vec<TextTest>, Bounds),
}

impl Patterns {
    /// The text that [`decode`](Self::decode) takes.
    pub fn encode(&self) -> String {
        wire::encode(self)
    }

    /// The patterns that the macro has encoded. `list` gives the parsers of their custom leaves.
    pub fn decode(text: &str, list: fn(&mut Parsers)) -> Self {
        let (mut patterns, mut parsers) = (wire::decode::<Self>(text), Vec::new());
        list(&mut parsers);
        for test in &mut patterns.tests {
            if let Test::Text(test) = test {
                test.link(&parsers);
            }
        }
        patterns
    }
}

impl TextTest {
    fn link(&mut self, parsers: &Parsers) {
        match self {
            Self::Leaf(leaf) => leaf.link(parsers),
            Self::List(items, _) => items.iter_mut().for_each(|item| item.link(parsers)),
            Self::Literal(_) => {}
        }
    }
}

wire_product!(Patterns { contents, tests });
wire_product!(Vars(bits));
wire_product!(Form { attributes, others, nfas });
wire_product!(AttributeTest { name, is_required, vars, value });
wire_product!(Nfa { filter, states });
wire_product!(Filter { labels, text });
wire_sum!(Move { 't' Take(test, vars, next), 'r' Rest(vars), 'a' Accept, });
wire_sum!(Test { 't' Text(test), 'e' Element(labels, content), });
wire_sum!(TextTest { 'v' Leaf(leaf), 't' Literal(text), 'l' List(items, bounds), });

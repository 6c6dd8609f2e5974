//! Works out the edges of a state: its partial derivatives, in the order that Perl would try them.
//!
//! White space alone is taken as text by a way that reaches a leaf, and skipped by one that reaches
//! an element or the end. Only mixed content, a repetition or an interleave that mentions `String`,
//! changes the order: there it is skipped as a last resort, as it may be the space between two words.
//! And it is never skipped to leave a string with facets empty.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::Automaton;
use super::edge::{Edge, Input, Via, Ways};
use super::script::{Script, ScriptId, Scripts};
use super::states::{Entry, SignatureId, State, Term};
use crate::Bounds;
use crate::base::sort_by;
use crate::grammar::{Grammar, Node, NodeId};

/// After so many optional items, it is worth asking whether any of the rest can take the input.
const MANY_OPTIONS: usize = 16;

pub(super) struct Deriver<'d> {
    pub grammar: &'d Grammar,
    pub automaton: &'d mut Automaton,
    pub input: Input,
}

impl Automaton {
    /// The indices of the edges on `input`, the preferred first.
    #[inline]
    pub(crate) fn edges(&mut self, grammar: &Grammar, state: State, input: Input) -> Range<usize> {
        match self.transitions.get(&(state, input)) {
            Some(edges) => edges.clone(),
            None => self.add_edges(grammar, state, input),
        }
    }

    #[cold]
    fn add_edges(&mut self, grammar: &Grammar, state: State, input: Input) -> Range<usize> {
        let edges = Deriver { grammar, automaton: self, input }.edges(state);
        let (start, mut seen) = (self.edges.len(), FxHashSet::default());
        self.edges.extend(edges.into_iter().filter(|edge| seen.insert((edge.via, edge.next))));
        self.transitions.insert((state, input), start..self.edges.len());
        start..self.edges.len()
    }

    /// The decisions that remain if the content ends in `state`, if it can.
    #[inline]
    pub(crate) fn ending(&mut self, grammar: &Grammar, state: State) -> Option<ScriptId> {
        self.states.get(state).ending.unwrap_or_else(|| {
            let mut deriver = Deriver { grammar, automaton: self, input: Input::End };
            let ending = deriver.list(state, State::DONE).empty;
            *self.states.get_mut(state).ending.insert(ending)
        })
    }
}

impl Deriver<'_> {
    pub(super) fn edges(&mut self, state: State) -> Vec<Edge> {
        if self.input == Input::Blank && !self.automaton.states.get(state).has_text {
            return Ways::edge(Via::Skip, state).eager;
        }
        let Ways { eager: mut edges, empty, lazy } = self.list(state, State::DONE);
        if self.input != Input::Blank {
            edges.extend(lazy);
            return edges;
        }
        edges.extend(empty.map(|script| Edge { via: Via::Skip, script, next: State::DONE }));
        edges.extend(lazy);
        if edges.iter().all(Edge::skips) {
            // Nothing hangs on this white space, so nothing is decided yet.
            return Ways::edge(Via::Skip, state).eager;
        }
        if self.is_in_mixed_repetition(state) {
            sort_by(&mut edges, |a, b| a.skips().cmp(&b.skips()));
        }
        edges
    }

    fn is_in_mixed_repetition(&self, mut state: State) -> bool {
        while state != State::DONE {
            let Entry { term, rest, .. } = self.automaton.states.get(state);
            if matches!(term, Term::Loop(body, _) if self.grammar.facts(body).text) {
                return true;
            }
            state = rest;
        }
        false
    }

    pub(super) fn scripts(&mut self) -> &mut Scripts {
        &mut self.automaton.scripts
    }

    fn is_text(&self) -> bool {
        matches!(self.input, Input::Text | Input::Blank | Input::Anything)
    }

    /// The terms of `state` that come before its tail `then`.
    pub(super) fn list(&mut self, mut state: State, then: State) -> Ways {
        let (mut ways, mut passed) = (Ways::empty(ScriptId::NOTHING), 0);
        while state != then && ways.empty.is_some() {
            if let (Input::Element(label), MANY_OPTIONS..) = (self.input, passed)
                && !self.automaton.states.may_take(self.grammar, state, label)
            {
                return ways.consuming();
            }
            let Entry { term, rest, .. } = self.automaton.states.get(state);
            let next = match term {
                Term::Node(node, signature) => self.node(node, signature, rest),
                Term::Loop(body, bounds) => self.repetition(body, bounds, rest),
                Term::Members(node, tree, need) => self.members(node, tree, need, rest),
                Term::Due => return self.list(rest, then).consuming(),
                Term::Half(_) => unreachable!("a tree of members is no list"),
                Term::Text if self.is_text() => Ways::edge(Via::MoreText, state),
                Term::Text => Ways::empty(ScriptId::NOTHING),
            };
            ways = ways.followed_by(next, self.scripts());
            (state, passed) = (rest, passed + 1);
        }
        ways
    }

    pub(super) fn state(&mut self, term: Term, then: State) -> State {
        self.automaton.states.prepend(self.grammar, term, then)
    }

    pub(super) fn prepend(&mut self, node: NodeId, signature: SignatureId, then: State) -> State {
        // Elements with different attributes share their states once those are behind them.
        let matters = self.grammar.facts(node).attributes;
        let signature = if matters { signature } else { SignatureId::BARE };
        self.state(Term::Node(node, signature), then)
    }

    /// The attributes are known to fit `node`.
    fn node(&mut self, node: NodeId, signature: SignatureId, then: State) -> Ways {
        let (facts, ways) = (self.grammar.facts(node), self.ways(node, signature, then));
        // An option, or another alternative, may still do without text.
        let needs_text = ways.empty.is_none() || matches!(self.grammar[node], Node::Leaf(_));
        if !(self.input == Input::Blank && facts.is_simple() && facts.measures_space && needs_text)
        {
            return ways;
        }
        let mut ways = ways.consuming();
        for edge in ways.eager.iter_mut().filter(|edge| edge.skips()) {
            *edge = Edge { via: Via::Postpone, next: self.state(Term::Due, edge.next), ..*edge };
        }
        ways
    }

    fn ways(&mut self, node: NodeId, signature: SignatureId, then: State) -> Ways {
        let (grammar, facts) = (self.grammar, self.grammar.facts(node));
        // One edge will do for an enumeration, however long, unless it can be empty.
        if facts.is_value() && (!facts.nullable || grammar[node].operands().is_empty()) {
            return self.value(node, then);
        }
        let first = grammar.first(node);
        let begins = match self.input {
            Input::Element(label) => first.labels.contains(label),
            Input::Text | Input::Blank => first.text,
            Input::End => false,
            Input::Anything => true,
        };
        if !begins && !facts.nullable {
            return self.waiting(node, signature, then);
        }
        match &grammar[node] {
            Node::Empty | Node::Nil => Ways::empty(ScriptId::NOTHING),
            Node::Never | Node::Discarded(_) | Node::Literal(_) | Node::List(..) => Ways::default(),
            Node::Attribute(..) | Node::OtherAttributes(_) => {
                Ways::empty(self.scripts().add(Script::Attribute(node)))
            }
            Node::Element(_) => Ways::edge(Via::Element(node), then),
            // Whatever text comes, a `String` might as well take it.
            Node::Leaf(_) if self.input == Input::Anything => {
                Ways::edge(Via::Text, then).or(Ways::empty(ScriptId::EMPTY_TEXT))
            }
            Node::Leaf(_) if begins => Ways::edge(Via::Text, self.state(Term::Text, then)),
            Node::Leaf(_) => Ways::empty(ScriptId::EMPTY_TEXT),
            Node::Sequence(items) => {
                let list =
                    items.iter().rfold(then, |rest, &item| self.prepend(item, signature, rest));
                self.list(list, then)
            }
            Node::Interleave(_) => self.interleave(node, signature, then),
            Node::Choice(alternatives) => self.choice(node, alternatives, signature, then),
            &Node::Optional(inner) => self.option(inner, signature, then),
            &Node::Repeat(body, bounds) => self.repetition(body, bounds, then),
        }
    }

    /// A node that cannot take the input. White space before it is skipped.
    fn waiting(&mut self, node: NodeId, signature: SignatureId, then: State) -> Ways {
        if self.input != Input::Blank {
            return Ways::default();
        }
        Ways::edge(Via::Skip, self.prepend(node, signature, then))
    }

    /// A node that takes one whole run of text.
    fn value(&mut self, node: NodeId, then: State) -> Ways {
        let taken =
            if self.is_text() { Ways::edge(Via::Value(node), then) } else { Ways::default() };
        let ways = taken.or(self.waiting(node, SignatureId::BARE, then));
        match self.grammar[node] {
            _ if !self.grammar.facts(node).nullable => ways,
            Node::Leaf(_) => ways.or(Ways::empty(ScriptId::EMPTY_TEXT)),
            Node::List(..) => ways.or(Ways::empty(self.scripts().add(Script::Decision(0)))),
            _ => ways.or(Ways::empty(ScriptId::NOTHING)),
        }
    }

    fn choice(
        &mut self,
        choice: NodeId,
        alternatives: &[NodeId],
        signature: SignatureId,
        then: State,
    ) -> Ways {
        let mut ways = Ways::default();
        for (index, &alternative) in (0..).zip(alternatives) {
            if self.automaton.signature(signature).allows(self.grammar, choice, alternative) {
                let more = self.node(alternative, signature, then);
                ways = ways.or(more.deciding(index, self.scripts()));
            }
        }
        ways
    }

    fn option(&mut self, inner: NodeId, signature: SignatureId, then: State) -> Ways {
        let attributes = self.automaton.signature(signature);
        if attributes.touches(self.grammar, inner) {
            return self.node(inner, signature, then).deciding(1, self.scripts());
        }
        let some = if attributes.fits(self.grammar, inner) {
            self.node(inner, signature, then).consuming().deciding(1, self.scripts())
        } else {
            Ways::default()
        };
        some.or(Ways::empty(self.scripts().add(Script::Decision(0))))
    }

    fn repetition(&mut self, body: NodeId, bounds: Bounds, then: State) -> Ways {
        let stop = self.scripts().add(Script::Decision(0));
        if bounds.max == Some(0) {
            return Ways::empty(stop);
        }
        let again = self.state(Term::Loop(body, bounds.after(1)), then);
        let mut more = self.node(body, SignatureId::BARE, again).consuming();
        if self.grammar.facts(body).text {
            sort_by(&mut more.eager, |a, b| a.skips().cmp(&b.skips()));
        }
        let enough =
            if bounds.min == 0 { Ways::empty(stop) } else { self.padding(body, bounds.min, stop) };
        more.deciding(1, self.scripts()).or(enough)
    }

    /// Empty items that make up the least count, if there can be such.
    fn padding(&mut self, body: NodeId, count: u32, stop: ScriptId) -> Ways {
        let item = self.prepend(body, SignatureId::BARE, State::DONE);
        let Some(empty) = self.automaton.ending(self.grammar, item) else { return Ways::default() };
        let scripts = self.scripts();
        let go_on = scripts.add(Script::Decision(1));
        let item = scripts.pair(go_on, empty);
        let items = scripts.add(Script::Times(count, item));
        Ways::empty(scripts.pair(items, stop))
    }
}

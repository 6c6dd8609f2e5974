//! Works out the edges of a state: its partial derivatives, in the order that Perl would try them.
//!
//! White space alone is taken as text by a way that reaches a leaf, and skipped by one that reaches
//! an element or the end. Only mixed content, a repetition or an interleave that mentions `String`,
//! changes the order: there it is skipped as a last resort, as it may be the space between two words.

use super::automaton::{Automaton, Edge, Input, Item, Need, SignatureId, State, Via};
use super::script::{Script, ScriptId, Scripts};
use super::ways::Ways;
use crate::Bounds;
use crate::grammar::{Grammar, Node, NodeId};

pub(super) struct Deriver<'d> {
    pub grammar: &'d Grammar,
    pub automaton: &'d mut Automaton,
    pub input: Input,
}

impl Deriver<'_> {
    pub(super) fn edges(&mut self, state: State) -> Vec<Edge> {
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
            edges.sort_by_key(Edge::skips);
        }
        edges
    }

    fn is_in_mixed_repetition(&self, mut state: State) -> bool {
        while state != State::DONE {
            match self.automaton.split(state) {
                (Item::Loop(body, _), _) if self.grammar.facts(body).text => return true,
                (_, rest) => state = rest,
            }
        }
        false
    }

    pub(super) fn ending(&mut self, state: State) -> Option<ScriptId> {
        self.list(state, State::DONE).empty
    }

    fn scripts(&mut self) -> &mut Scripts {
        &mut self.automaton.scripts
    }

    fn is_text(&self) -> bool {
        matches!(self.input, Input::Text | Input::Blank | Input::Anything)
    }

    /// The items of `state` that come before its tail `then`.
    fn list(&mut self, mut state: State, then: State) -> Ways {
        let mut ways = Ways::empty(ScriptId::NOTHING);
        while state != then && ways.empty.is_some() {
            let (item, rest) = self.automaton.split(state);
            let next = match item {
                Item::Node(node, signature) => self.node(node, signature, rest),
                Item::Loop(body, bounds) => self.repetition(body, bounds, rest),
                Item::Members(members, need) => self.interleave(&members, need, rest),
                Item::Text if self.is_text() => Ways::edge(Via::MoreText, state),
                Item::Text => Ways::empty(ScriptId::NOTHING),
            };
            ways = ways.followed_by(next, self.scripts());
            state = rest;
        }
        ways
    }

    fn prepend(&mut self, node: NodeId, signature: SignatureId, then: State) -> State {
        // Elements with different attributes share their states once those are behind them.
        let matters = self.grammar.facts(node).attributes;
        let signature = if matters { signature } else { SignatureId::BARE };
        self.automaton.prepend(Item::Node(node, signature), then)
    }

    /// The attributes are known to fit `node`.
    fn node(&mut self, node: NodeId, signature: SignatureId, then: State) -> Ways {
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
            Node::Leaf(_) if begins => {
                Ways::edge(Via::Text, self.automaton.prepend(Item::Text, then))
            }
            Node::Leaf(_) => Ways::empty(ScriptId::EMPTY_TEXT),
            Node::Sequence(items) => {
                let list =
                    items.iter().rfold(then, |rest, &item| self.prepend(item, signature, rest));
                self.list(list, then)
            }
            Node::Interleave(members) => {
                let begun = members.iter().map(|&node| self.prepend(node, signature, State::DONE));
                let members: Vec<_> = begun.collect();
                self.interleave(&members, Need::Nothing, then)
            }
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
        let again = self.automaton.prepend(Item::Loop(body, bounds.after(1)), then);
        let mut more = self.node(body, SignatureId::BARE, again).consuming();
        if self.grammar.facts(body).text {
            more.eager.sort_by_key(Edge::skips);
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

    fn interleave(&mut self, members: &[State], need: Need, then: State) -> Ways {
        let mut ways = Ways::default();
        for (index, &member) in (0..).zip(members) {
            let Ways { eager, lazy, .. } = self.list(member, State::DONE);
            for (edges, list) in [(eager, &mut ways.eager), (lazy, &mut ways.lazy)] {
                for edge in edges.into_iter().filter(|edge| !edge.skips()) {
                    let mut members: Box<[State]> = members.into();
                    members[index as usize] = edge.next;
                    let next = self.automaton.prepend(Item::Members(members, Need::Nothing), then);
                    let script = self.scripts().add(Script::Member(index, edge.script));
                    list.push(Edge { script, next, ..edge });
                }
            }
        }
        if self.input == Input::Blank {
            // One edge for all the members that wait, or each subset of them would be a thread.
            let waiting = self.automaton.prepend(Item::Members(members.into(), Need::Child), then);
            // A member that can take the white space has it before it is skipped.
            ways.eager.append(&mut ways.lazy);
            ways.eager.extend(Ways::edge(Via::Skip, waiting).eager);
        }
        ways.empty = if need == Need::Nothing { self.merging(members) } else { None };
        if ways.empty.is_some() { ways } else { ways.consuming() }
    }

    /// Ends each member, if all can end, and puts them in the order of their declaration.
    fn merging(&mut self, members: &[State]) -> Option<ScriptId> {
        let mut all = ScriptId::NOTHING;
        for (index, &member) in (0..).zip(members) {
            let ending = self.automaton.ending(self.grammar, member)?;
            let own = self.scripts().add(Script::Member(index, ending));
            all = self.scripts().pair(all, own);
        }
        Some(self.scripts().pair(all, ScriptId::MERGE))
    }
}

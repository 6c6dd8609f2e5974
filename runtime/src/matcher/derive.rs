//! Works out the edges of a state: its partial derivatives, in the order that Perl would try them.

use super::Fidelity;
use super::automaton::{Automaton, Edge, Input, Item, SignatureId, State, Via};
use super::script::{Script, ScriptId, Scripts};
use super::value::Reading;
use crate::Bounds;
use crate::grammar::{Grammar, Node, NodeId};
use crate::tape::{AtomId, Atoms, Op};

pub(super) struct Deriver<'d> {
    pub grammar: &'d Grammar,
    pub automaton: &'d mut Automaton,
    pub input: Input,
}

/// The ways in which part of a type can meet the input, in order of preference.
#[derive(Default)]
struct Ways {
    eager: Vec<Edge>,
    /// It takes nothing, and leaves the input to what follows.
    empty: Option<ScriptId>,
    /// Edges that come after `empty`, so none if there is none.
    lazy: Vec<Edge>,
}

impl Ways {
    fn empty(script: ScriptId) -> Self {
        Self { empty: Some(script), ..Self::default() }
    }

    fn edge(via: Via, next: State) -> Self {
        let script = if via == Via::Skip { ScriptId::NOTHING } else { ScriptId::PAYLOAD };
        Self { eager: vec![Edge { via, script, next }], ..Self::default() }
    }

    fn or(mut self, other: Self) -> Self {
        if self.empty.is_some() {
            self.lazy.extend(other.eager.into_iter().chain(other.lazy));
            return self;
        }
        self.eager.extend(other.eager);
        Self { eager: self.eager, ..other }
    }

    /// Only the ways that take the input.
    fn consuming(mut self) -> Self {
        self.eager.extend(self.lazy);
        Self { eager: self.eager, ..Self::default() }
    }

    /// Puts `rest` where this takes nothing.
    fn followed_by(self, rest: Self, scripts: &mut Scripts) -> Self {
        let Some(script) = self.empty else { return self };
        let eager = Self { eager: self.eager, ..Self::default() };
        eager.or(rest.after(script, scripts)).or(Self { eager: self.lazy, ..Self::default() })
    }

    fn after(mut self, prefix: ScriptId, scripts: &mut Scripts) -> Self {
        let edges = self.eager.iter_mut().chain(&mut self.lazy);
        for script in edges.map(|edge| &mut edge.script).chain(&mut self.empty) {
            *script = scripts.pair(prefix, *script);
        }
        self
    }

    fn deciding(self, decision: u32, scripts: &mut Scripts) -> Self {
        if self.eager.is_empty() && self.empty.is_none() {
            return self;
        }
        let decision = scripts.add(Script::Decision(decision));
        self.after(decision, scripts)
    }
}

impl Deriver<'_> {
    pub(super) fn edges(&mut self, state: State) -> Vec<Edge> {
        let Ways { mut eager, empty, lazy } = self.list(state, State::DONE);
        if self.input == Input::Blank {
            if eager.iter().chain(&lazy).all(|edge| edge.via == Via::Skip) {
                return Ways::edge(Via::Skip, state).eager;
            }
            eager.extend(empty.map(|script| Edge { via: Via::Skip, script, next: State::DONE }));
        }
        eager.extend(lazy);
        eager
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
                Item::Members(members) => self.interleave(&members, rest),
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
        if facts.is_value() {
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
                self.interleave(&members, then)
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

    fn value(&mut self, node: NodeId, then: State) -> Ways {
        let taken =
            if self.is_text() { Ways::edge(Via::Value(node), then) } else { Ways::default() };
        if self.input == Input::Blank {
            return taken.or(self.waiting(node, SignatureId::BARE, then));
        }
        let (atoms, ops) = (&mut Atoms::default(), &mut Vec::new());
        let (grammar, fidelity) = (self.grammar, Fidelity::Read);
        if !(Reading { grammar, fidelity, scope: &(), atoms, ops }).whole(node, AtomId::EMPTY) {
            return taken;
        }
        let scripts = self.scripts();
        taken.or(Ways::empty(ops.iter().fold(ScriptId::NOTHING, |before, &op| {
            let script = match op {
                Op::Decision(decision) => scripts.add(Script::Decision(decision)),
                Op::Atom(_) => ScriptId::EMPTY_TEXT,
            };
            scripts.pair(before, script)
        })))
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
        // In mixed content white space is data, wherever `String` stands among the alternatives.
        let mixed = self.input == Input::Blank
            && bounds.max.is_none()
            && more.eager.iter().any(|edge| self.is_whole_item(edge, again));
        if mixed {
            more.eager.retain(|edge| edge.via != Via::Skip);
        }
        let more = more.deciding(1, self.scripts());
        if mixed {
            more
        } else if bounds.min == 0 {
            more.or(Ways::empty(stop))
        } else {
            more.or(self.padding(body, bounds.min, stop))
        }
    }

    /// Whether `edge` takes text, after which the repetition can go on at once.
    fn is_whole_item(&mut self, edge: &Edge, again: State) -> bool {
        let mut at_end =
            Deriver { grammar: self.grammar, automaton: self.automaton, input: Input::End };
        edge.via == Via::Text && at_end.list(edge.next, again).empty.is_some()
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

    fn interleave(&mut self, members: &[State], then: State) -> Ways {
        let mut ways = Ways::empty(ScriptId::NOTHING);
        let mut endings = Some(ScriptId::NOTHING);
        for (index, &member) in (0..).zip(members) {
            let Ways { eager, lazy, .. } = self.list(member, State::DONE);
            for (edges, list) in [(eager, &mut ways.eager), (lazy, &mut ways.lazy)] {
                for edge in edges.into_iter().filter(|edge| edge.via != Via::Skip) {
                    let mut members: Box<[State]> = members.into();
                    members[index as usize] = edge.next;
                    let next = self.automaton.prepend(Item::Members(members), then);
                    let script = self.scripts().add(Script::Member(index, edge.script));
                    list.push(Edge { script, next, ..edge });
                }
            }
            endings = endings.zip(self.automaton.ending(self.grammar, member)).map(|(all, own)| {
                let own = self.scripts().add(Script::Member(index, own));
                self.scripts().pair(all, own)
            });
        }
        ways = match endings {
            Some(all) => Ways { empty: Some(self.scripts().pair(all, ScriptId::MERGE)), ..ways },
            None => ways.consuming(),
        };
        if self.input == Input::Blank {
            let unchanged = self.automaton.prepend(Item::Members(members.into()), then);
            ways = ways.or(Ways::edge(Via::Skip, unchanged));
        }
        ways
    }
}

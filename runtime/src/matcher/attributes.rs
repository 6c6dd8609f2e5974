//! Matches the attributes of a start tag.
//!
//! They come in any order and all at once, so they are not input to the automaton. Their
//! [`Signature`] rules out the alternatives and options that disagree with them, and leaves a type
//! of children alone. That is a local matter, since no attribute stands twice in one sequence.

use super::automaton::{ScriptId, Signature, State};
use super::history::{History, Payload, Slice};
use super::workspace::Thread;
use super::{Fidelity, Given, Matcher};
use crate::grammar::{Mentions, Node, NodeId, Symbol};
use crate::leaf::Leaf;
use crate::tape::{Atom, AtomId, Op};
use crate::{Name, chars, type_name};

/// What a type makes of an attribute.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Treatment {
    Named(Symbol),
    Other(Symbol),
    Ignored,
    Unknown,
}

impl Matcher<'_, '_> {
    /// Starts a thread for the content of `owner`, if the attributes allow it.
    pub(super) fn spawn(
        &mut self,
        owner: Option<NodeId>,
        mut history: History,
        attributes: &[Given<'_>],
    ) -> bool {
        let first = self.work.histories.attributes.len();
        let Some(state) = self.first_state(owner, attributes) else { return false };
        let histories = &mut self.work.histories;
        if histories.attributes.len() > first {
            let found = Slice::from(first, &histories.attributes);
            history = histories.extend(history, ScriptId::NOTHING, Payload::Attributes(found));
        }
        self.work.threads.push(Thread { owner, state, history });
        true
    }

    /// The state in which the content of `owner` begins, if the attributes allow it.
    #[inline]
    pub(super) fn first_state(
        &mut self,
        owner: Option<NodeId>,
        given: &[Given<'_>],
    ) -> Option<State> {
        let content = self.content(owner);
        self.sign(owner, given).then_some(())?;
        self.work.automaton.start(self.grammar, content, &self.work.signature)
    }

    /// Works out the signature and reads the values. Returns whether every attribute is known.
    pub(super) fn sign(&mut self, owner: Option<NodeId>, attributes: &[Given<'_>]) -> bool {
        let Signature { named, others, valid } = &mut self.work.signature;
        named.clear();
        others.clear();
        valid.clear();
        let content = self.content(owner);
        if attributes.is_empty() && !self.grammar.facts(content).attributes {
            return true;
        }
        let mentions = self.grammar.mentions(content);
        for &given in attributes {
            let is_own_type = self.is_own_type(owner, given);
            match self.treatment(mentions, given) {
                Treatment::Unknown if is_own_type => {}
                Treatment::Named(_) if is_own_type && self.is_nil(mentions, attributes) => {}
                Treatment::Named(symbol) => {
                    if self.read_named(mentions, symbol, given) || !is_own_type {
                        insert(&mut self.work.signature.named, symbol);
                    }
                }
                Treatment::Other(_) if given.name.is_schema_location() => {}
                Treatment::Other(symbol) => insert(&mut self.work.signature.others, symbol),
                Treatment::Unknown if !self.is_open(owner) => return false,
                Treatment::Unknown | Treatment::Ignored => {}
            }
        }
        for &wildcard in &mentions.wildcard_nodes {
            self.read_others(mentions, wildcard, attributes);
        }
        true
    }

    pub(super) fn treatment(&self, mentions: &Mentions, given: Given<'_>) -> Treatment {
        let symbol = self.grammar.alphabet().symbol(given.name);
        if mentions.nil && given.name == Name::NIL && self.truth(given) == Some(false) {
            Treatment::Ignored
        } else if mentions.attributes.contains(symbol) {
            Treatment::Named(symbol)
        } else if mentions.other_attributes.contains(symbol) {
            Treatment::Other(symbol)
        } else if given.name.is_schema_location() {
            Treatment::Ignored
        } else {
            Treatment::Unknown
        }
    }

    /// Whether `given` is an `xsi:type` that names the type which `owner` has anyway.
    #[inline]
    pub(super) fn is_own_type(&self, owner: Option<NodeId>, given: Given<'_>) -> bool {
        given.name == Name::TYPE
            && type_name::given(given.name, &self.atoms.get(given.value).text(), given.scope)
                .is_some_and(|name| owner.is_some_and(|it| self.grammar.has_type_name(it, &name)))
    }

    fn is_nil(&self, mentions: &Mentions, attributes: &[Given<'_>]) -> bool {
        mentions.nil
            && attributes.iter().any(|&it| it.name == Name::NIL && self.truth(it) == Some(true))
    }

    /// The texts that `given` may be read as, the best first.
    fn readings(&mut self, given: Given<'_>) -> [Option<AtomId>; 2] {
        if given.name != Name::TYPE || self.fidelity != Fidelity::Read {
            return [Some(given.value), None];
        }
        let text = self.atoms.get(given.value).text();
        let as_written = type_name::of_literal(given.name, chars::trim(&text)).is_none();
        let literal =
            type_name::given(given.name, &text, given.scope).map(|it| type_name::literal(&it));
        [as_written.then_some(given.value), literal.map(|it| self.atoms.add(Atom::Text(it.into())))]
    }

    fn truth(&self, given: Given<'_>) -> Option<bool> {
        bool::parse(&self.atoms.get(given.value).text(), &())
    }

    /// Reads the value for each node that has the attribute's name. Returns whether any takes it.
    fn read_named(&mut self, mentions: &Mentions, symbol: Symbol, given: Given<'_>) -> bool {
        let ([best, other], mut is_taken) = (self.readings(given), false);
        for node in mentions.attribute_nodes(symbol) {
            if let Node::Attribute(_, value, _) = self.grammar[node] {
                let mut read = |text: Option<_>| self.attribute_value(value, text?, given.scope);
                let Some(ops) = read(best).or_else(|| read(other)) else { continue };
                self.work.histories.attributes.push((node, ops));
            } else if self.truth(given).is_none() {
                continue;
            }
            insert(&mut self.work.signature.valid, node);
            is_taken = true;
        }
        is_taken
    }

    fn read_others(&mut self, mentions: &Mentions, wildcard: NodeId, attributes: &[Given<'_>]) {
        let covered = &self.grammar.mentions(wildcard).other_attributes;
        let start = self.work.histories.ops.len();
        for &given in attributes {
            if let Treatment::Other(symbol) = self.treatment(mentions, given)
                && covered.contains(symbol)
            {
                let name = Op::Atom(self.record_attribute(given));
                self.work.histories.ops.extend([Op::Decision(1), name, Op::Atom(given.value)]);
            }
        }
        let histories = &mut self.work.histories;
        histories.ops.push(Op::Decision(0));
        histories.attributes.push((wildcard, Slice::from(start, &histories.ops)));
    }
}

/// Adds to a sorted set, whose size the grammar bounds.
#[inline]
fn insert<T: Ord>(set: &mut Vec<T>, item: T) {
    if let Err(at) = set.binary_search(&item) {
        set.insert(at, item);
    }
}

//! Matches the attributes of a start tag.
//!
//! They come in any order and all at once, so they are not input to the automaton. Their
//! [`Signature`] rules out the alternatives and options that disagree with them, and leaves a type
//! of children alone. That is a local matter, since no attribute stands twice in one sequence.

use super::script::ScriptId;
use super::threads::Thread;
use super::trail::{Payload, TrailId};
use super::{Fidelity, Matcher};
use crate::grammar::{Grammar, Mentions, Node, NodeId, Symbol};
use crate::leaf::Leaf;
use crate::tape::{Atom, AtomId, Op};
use crate::{Name, Scope, chars, type_name};

/// An attribute of the document.
#[derive(Clone, Copy)]
pub(crate) struct Given<'n> {
    pub name: Name<'n>,
    pub value: AtomId,
}

/// All that matters about the attributes of an element, for one type.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Signature {
    /// Those that the type names.
    pub named: Vec<Symbol>,
    /// The classes of those that a `@~*` of the type covers.
    others: Vec<Symbol>,
    /// The attribute nodes that are there with a value that fits.
    pub valid: Vec<NodeId>,
}

/// What a type makes of an attribute.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Named(Symbol),
    Other(Symbol),
    Ignored,
    Unknown,
}

impl Signature {
    pub(super) fn is_bare(&self) -> bool {
        self.named.is_empty() && self.others.is_empty()
    }

    /// Whether `node` can take just those of the attributes that it mentions.
    pub(super) fn fits(&self, grammar: &Grammar, node: NodeId) -> bool {
        if !grammar.facts(node).attributes {
            return true;
        }
        match &grammar[node] {
            Node::Attribute(..) | Node::Nil => self.valid.binary_search(&node).is_ok(),
            Node::Choice(alternatives) => {
                alternatives.iter().any(|&alternative| self.allows(grammar, node, alternative))
            }
            &Node::Optional(inner) => !self.touches(grammar, inner) || self.fits(grammar, inner),
            other => other.operands().iter().all(|&operand| self.fits(grammar, operand)),
        }
    }

    /// Whether `alternative` takes all the attributes that `choice` has to.
    pub(super) fn allows(&self, grammar: &Grammar, choice: NodeId, alternative: NodeId) -> bool {
        let count = |node| self.mentioned(grammar.mentions(node));
        !grammar.facts(choice).attributes
            || count(alternative) == count(choice) && self.fits(grammar, alternative)
    }

    /// Whether `node` mentions any of the attributes.
    pub(super) fn touches(&self, grammar: &Grammar, node: NodeId) -> bool {
        match &grammar[node] {
            Node::Attribute(name, ..) => {
                self.named.binary_search(&grammar.alphabet().symbol(name.as_name())).is_ok()
            }
            _ => grammar.facts(node).attributes && self.mentioned(grammar.mentions(node)) > 0,
        }
    }

    fn mentioned(&self, mentions: &Mentions) -> usize {
        let named = self.named.iter().filter(|&&name| mentions.attributes.contains(name));
        let others = self.others.iter().filter(|&&name| mentions.other_attributes.contains(name));
        named.count() + others.count()
    }
}

impl Matcher<'_, '_> {
    /// Starts a thread for the content of `owner`, if the attributes allow it.
    pub(super) fn spawn(
        &mut self,
        owner: Option<NodeId>,
        mut trail: TrailId,
        attributes: &[Given<'_>],
        scope: &dyn Scope,
    ) -> bool {
        let first = self.work.trails.attributes.len();
        if !self.sign(owner, attributes, scope) {
            return false;
        }
        let content = self.content(owner);
        let work = &mut *self.work;
        let Some(state) = work.automaton.start(self.grammar, content, &work.signature) else {
            return false;
        };
        if work.trails.attributes.len() > first {
            let found = (first..work.trails.attributes.len()).into();
            trail = work.trails.extend(trail, ScriptId::NOTHING, Payload::Attributes(found));
        }
        work.threads.push(Thread { owner, state, trail });
        true
    }

    /// Works out the signature and reads the values. Returns whether every attribute is known.
    pub(super) fn sign(
        &mut self,
        owner: Option<NodeId>,
        attributes: &[Given<'_>],
        scope: &dyn Scope,
    ) -> bool {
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
            let is_own_type = self.is_own_type(owner, given, scope);
            match self.role(mentions, given) {
                Role::Unknown if is_own_type => {}
                Role::Named(_) if is_own_type && self.is_nil(mentions, attributes) => {}
                Role::Named(symbol) if is_own_type => {
                    let valid = self.work.signature.valid.len();
                    self.read_named(mentions, symbol, given, scope);
                    if self.work.signature.valid.len() == valid {
                        self.work.signature.named.pop();
                    }
                }
                Role::Named(symbol) => self.read_named(mentions, symbol, given, scope),
                Role::Other(_) if given.name.is_schema_location() => {}
                Role::Other(symbol) => self.work.signature.others.push(symbol),
                Role::Unknown if !self.is_open(owner) => return false,
                Role::Unknown | Role::Ignored => {}
            }
        }
        for &wildcard in &mentions.wildcard_nodes {
            self.read_others(mentions, wildcard, attributes, scope);
        }
        let Signature { named, others, valid } = &mut self.work.signature;
        named.sort_unstable();
        others.sort_unstable();
        others.dedup();
        valid.sort_unstable();
        true
    }

    pub(super) fn role(&self, mentions: &Mentions, given: Given<'_>) -> Role {
        let symbol = self.grammar.alphabet().symbol(given.name);
        if mentions.nil && given.name == Name::NIL && self.truth(given) == Some(false) {
            Role::Ignored
        } else if mentions.attributes.contains(symbol) {
            Role::Named(symbol)
        } else if mentions.other_attributes.contains(symbol) {
            Role::Other(symbol)
        } else if given.name.is_schema_location() {
            Role::Ignored
        } else {
            Role::Unknown
        }
    }

    /// Whether `given` is an `xsi:type` that names the type which `owner` has anyway.
    #[inline]
    pub(super) fn is_own_type(
        &self,
        owner: Option<NodeId>,
        given: Given<'_>,
        scope: &dyn Scope,
    ) -> bool {
        given.name == Name::TYPE
            && type_name::given(given.name, &self.atoms.get(given.value).text(), scope)
                .is_some_and(|name| owner.is_some_and(|it| self.grammar.has_type_name(it, &name)))
    }

    fn is_nil(&self, mentions: &Mentions, attributes: &[Given<'_>]) -> bool {
        mentions.nil
            && attributes.iter().any(|&it| it.name == Name::NIL && self.truth(it) == Some(true))
    }

    /// The texts that `given` may be read as, the best first.
    fn readings(&mut self, given: Given<'_>, scope: &dyn Scope) -> [Option<AtomId>; 2] {
        if given.name != Name::TYPE || self.fidelity != Fidelity::Read {
            return [Some(given.value), None];
        }
        let text = self.atoms.get(given.value).text();
        let as_written = type_name::of_literal(given.name, chars::trim(&text)).is_none();
        let literal = type_name::given(given.name, &text, scope).map(|it| type_name::literal(&it));
        [as_written.then_some(given.value), literal.map(|it| self.atoms.add(Atom::Text(it.into())))]
    }

    fn truth(&self, given: Given<'_>) -> Option<bool> {
        bool::parse(&self.atoms.get(given.value).text(), &())
    }

    fn read_named(
        &mut self,
        mentions: &Mentions,
        symbol: Symbol,
        given: Given<'_>,
        scope: &dyn Scope,
    ) {
        self.work.signature.named.push(symbol);
        let readings = self.readings(given, scope).into_iter().flatten();
        for node in mentions.attribute_nodes(symbol) {
            if let Node::Attribute(_, value, _) = self.grammar[node] {
                let read = |text| self.attribute_value(value, text, scope);
                let Some(ops) = readings.clone().find_map(read) else { continue };
                self.work.trails.attributes.push((node, ops));
            } else if self.truth(given).is_none() {
                continue;
            }
            self.work.signature.valid.push(node);
        }
    }

    fn read_others(
        &mut self,
        mentions: &Mentions,
        wildcard: NodeId,
        attributes: &[Given<'_>],
        scope: &dyn Scope,
    ) {
        let covered = &self.grammar.mentions(wildcard).other_attributes;
        let start = self.work.trails.ops.len();
        for &given in attributes {
            if matches!(self.role(mentions, given), Role::Other(symbol) if covered.contains(symbol))
            {
                let name = self.record_attribute(given, scope);
                self.work.trails.ops.extend([
                    Op::Decision(1),
                    Op::Atom(name),
                    Op::Atom(given.value),
                ]);
            }
        }
        let trails = &mut self.work.trails;
        trails.ops.push(Op::Decision(0));
        trails.attributes.push((wildcard, (start..trails.ops.len()).into()));
    }
}

//! Tells quickly that a document is valid, where no value is wanted.
//!
//! The probe takes the preferred edge at each event, keeps no history, and gives up where that edge
//! leads nowhere. If it reaches the end, it has gone the way that the matcher would have chosen.
//! In a deterministic schema it gives up only on a document that is invalid.

use std::borrow::Cow;

use super::automaton::{Edge, Input, State, Via};
use super::history::Slice;
use super::{Given, Matcher};
use crate::base::{Step, Stop};
use crate::grammar::{Node, NodeId};
use crate::leaf::{Role, Value};
use crate::scan::{Event, Scanner};
use crate::tape::{Atom, Op};
use crate::{Scope, chars};

/// An `Id` or an `IdRef`.
pub(crate) type PrivateName = (Role, String);

/// One thread of a matcher.
pub(crate) struct Probe<'m, 'a> {
    matcher: Matcher<'m, 'a>,
    /// The type of the innermost element, and what is left of its content.
    current: (Option<NodeId>, State),
    /// The same for each element around it, once its child has ended.
    outer: Vec<(Option<NodeId>, State)>,
    /// How many elements are open in one that is being dropped.
    dropping: usize,
    names: Vec<PrivateName>,
}

impl<'m, 'a> Probe<'m, 'a> {
    pub(crate) fn new(matcher: Matcher<'m, 'a>) -> Step<Self> {
        let (outer, names) = Default::default();
        let mut this = Self { matcher, current: (None, State::DONE), outer, dropping: 0, names };
        this.current.1 = this.enter(None, &[], &()).ok_or(Stop)?;
        Ok(this)
    }

    /// Takes the event that `scanner` has just given.
    #[inline]
    pub(crate) fn take(&mut self, event: Event<'a>, scanner: &Scanner<'a>) -> Step<()> {
        match event {
            Event::Start if self.dropping > 0 => self.dropping += 1,
            Event::End if self.dropping > 0 => self.dropping -= 1,
            Event::Text(_) if self.dropping > 0 => {}
            Event::Start => self.start(scanner)?,
            Event::Text(text) => self.text(text, scanner)?,
            Event::End | Event::Eof => {
                let matcher = &mut self.matcher;
                matcher.work.automaton.trim();
                matcher.work.automaton.ending(matcher.grammar, self.current.1).ok_or(Stop)?;
                self.current = self.outer.pop().unwrap_or(self.current);
            }
        }
        Ok(())
    }

    /// The private names of the whole document.
    pub(crate) fn finish(self) -> Vec<PrivateName> {
        self.matcher.work.leave_to(self.matcher.grammar);
        self.names
    }

    fn start(&mut self, scanner: &Scanner<'a>) -> Step<()> {
        let (grammar, (owner, state)) = (self.matcher.grammar, self.current);
        let input = Input::Element(grammar.alphabet().symbol(scanner.name()));
        if self.matcher.drops(owner, input) {
            self.dropping = 1;
            return Ok(());
        }
        let given = self.matcher.attributes_of(scanner);
        for edge in self.matcher.work.automaton.edges(grammar, state, input) {
            if let Edge { via: Via::Element(element), next, .. } = self.matcher.work.automaton[edge]
                && let Some(inner) = self.enter(Some(element), &given, scanner)
            {
                self.outer.push((owner, next));
                self.current = (Some(element), inner);
                return self.note_attributes();
            }
        }
        Err(Stop)
    }

    /// The state in which the content of `owner` begins, if the attributes allow it.
    #[inline]
    fn enter(
        &mut self,
        owner: Option<NodeId>,
        attributes: &[Given<'_>],
        scope: &dyn Scope,
    ) -> Option<State> {
        let matcher = &mut self.matcher;
        matcher.work.histories.attributes.clear();
        let content = matcher.content(owner);
        matcher.sign(owner, attributes, scope).then_some(())?;
        matcher.work.automaton.start(matcher.grammar, content, &matcher.work.signature)
    }

    fn text(&mut self, text: Cow<'a, str>, scanner: &Scanner<'a>) -> Step<()> {
        let (grammar, (owner, state)) = (self.matcher.grammar, self.current);
        let input = if chars::is_blank(&text) { Input::Blank } else { Input::Text };
        if self.matcher.drops(owner, input) {
            return Ok(());
        }
        for edge in self.matcher.work.automaton.edges(grammar, state, input) {
            let Edge { via, next, .. } = self.matcher.work.automaton[edge];
            if let Via::Value(node) = via {
                let atom = self.matcher.atoms.add(Atom::Text(text.clone()));
                let Some(value) = self.matcher.value(node, atom, scanner) else { continue };
                let names: Vec<_> = self.names_in(value).collect();
                self.names.extend(names);
                self.forget_values();
            }
            self.current.1 = next;
            return Ok(());
        }
        Err(Stop)
    }

    /// Notes the private names in a start tag. Only a history would say which of several types an
    /// attribute has in the end, so they must agree.
    fn note_attributes(&mut self) -> Step<()> {
        let (grammar, found) = (self.matcher.grammar, &self.matcher.work.histories.attributes);
        let name = |node: NodeId| match &grammar[node] {
            Node::Attribute(name, ..) => Some(name),
            _ => None,
        };
        let mut names = Vec::new();
        if found.iter().any(|&(_, value)| self.names_in(value).next().is_some()) {
            for rivals in found.chunk_by(|a, b| name(a.0) == name(b.0)) {
                let first = || self.names_in(rivals[0].1);
                if !rivals[1..].iter().all(|&(_, value)| self.names_in(value).eq(first())) {
                    return Err(Stop);
                }
                names.extend(first());
            }
        }
        self.names.extend(names);
        self.forget_values();
        Ok(())
    }

    fn names_in(&self, value: Slice) -> impl Iterator<Item = PrivateName> {
        value.of(&self.matcher.work.histories.ops).iter().filter_map(|op| match *op {
            Op::Atom(atom) | Op::Mention(atom) => match self.matcher.atoms.get(atom) {
                Atom::Value(Value::PrivateName(role, name)) => Some((*role, name.clone())),
                _ => None,
            },
            Op::Decision(_) => None,
        })
    }

    #[inline]
    fn forget_values(&mut self) {
        self.matcher.work.histories.ops.clear();
        self.matcher.atoms.clear();
    }
}

//! Tells quickly that a document is valid, where no value is wanted.
//!
//! The probe takes the preferred edge at each event, keeps no history, and gives up where that edge
//! leads nowhere. If it reaches the end, it has gone the way that the matcher would have chosen.
//! In a deterministic schema it gives up only on a document that is invalid.

use std::borrow::Cow;

use super::Matcher;
use super::automaton::{Edge, Input, State, Via};
use super::history::Slice;
use crate::base::{Step, Stop, require};
use crate::chars;
use crate::grammar::{Node, NodeId};
use crate::leaf::Role;
use crate::scan::{Event, Scanner};
use crate::tape::Atom;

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
    pub(crate) fn new(mut matcher: Matcher<'m, 'a>) -> Step<Self> {
        let current = (None, matcher.first_state(None, &[]).ok_or(Stop)?);
        Ok(Self { matcher, current, outer: Vec::new(), dropping: 0, names: Vec::new() })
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
            let Edge { via, next, .. } = self.matcher.work.automaton.edges[edge];
            self.matcher.work.histories.attributes.clear();
            if let Via::Element(element) = via
                && let Some(inner) = self.matcher.first_state(Some(element), &given)
            {
                self.outer.push((owner, next));
                self.current = (Some(element), inner);
                return self.note_attributes();
            }
        }
        Err(Stop)
    }

    fn text(&mut self, text: Cow<'a, str>, scanner: &Scanner<'a>) -> Step<()> {
        let (grammar, (owner, state)) = (self.matcher.grammar, self.current);
        let input = if chars::is_blank(&text) { Input::Blank } else { Input::Text };
        if self.matcher.drops(owner, input) {
            return Ok(());
        }
        for edge in self.matcher.work.automaton.edges(grammar, state, input) {
            let Edge { via, next, .. } = self.matcher.work.automaton.edges[edge];
            if let Via::Value(node) = via {
                let atom = self.matcher.atoms.add(Atom::Text(text.clone()));
                let Some(value) = self.matcher.value(node, atom, scanner) else { continue };
                self.names.extend(self.names_in(value));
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
        let Matcher { grammar, atoms, work, .. } = &self.matcher;
        let name = |node: NodeId| match &grammar[node] {
            Node::Attribute(name, ..) => Some(name),
            _ => None,
        };
        if work.histories.ops.iter().any(|&op| atoms.private_name(op).is_some()) {
            for rivals in work.histories.attributes.chunk_by(|a, b| name(a.0) == name(b.0)) {
                let first = self.names_in(rivals[0].1);
                require(rivals[1..].iter().all(|&(_, value)| self.names_in(value) == first))?;
                self.names.extend(first);
            }
        }
        self.forget_values();
        Ok(())
    }

    fn names_in(&self, value: Slice) -> Vec<PrivateName> {
        let ops = value.of(&self.matcher.work.histories.ops).iter();
        let names = ops.filter_map(|&op| self.matcher.atoms.private_name(op));
        names.map(|(_, role, name)| (role, name.to_owned())).collect()
    }

    #[inline]
    fn forget_values(&mut self) {
        self.matcher.work.histories.ops.clear();
        self.matcher.atoms.clear();
    }
}

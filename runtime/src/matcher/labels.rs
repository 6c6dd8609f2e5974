//! The names that wildcards record, with the namespace declarations that their values use.

use super::automaton::ScriptId;
use super::history::{History, Payload};
use super::workspace::OpenLabel;
use super::{Fidelity, Given, Matcher};
use crate::grammar::{Element, Label, Node, NodeId};
use crate::leaf::Value;
use crate::names::Uses;
use crate::tape::{Atom, AtomId, Atoms};
use crate::{Name, Scope};

impl Matcher<'_, '_> {
    /// The history with which the content of `element` begins. Its frame is the innermost.
    pub(super) fn record_label(
        &mut self,
        element: NodeId,
        name: Name<'_>,
        attributes: &[Given<'_>],
    ) -> History {
        let Node::Element(Element { label: Label::Recorded(_), .. }) = self.grammar[element] else {
            return History::EMPTY;
        };
        let depth = self.work.frames.len();
        let label = self.work.labels.pop_if(|it| it.depth == depth).unwrap_or_else(|| {
            let mut uses = Uses::default();
            for given in attributes {
                if let Some(value) = self.atoms.get(given.value).as_str() {
                    uses.add_attribute(name, value, given.scope);
                }
            }
            OpenLabel { depth, name: self.atoms.add(Atom::Name(name.into())), uses }
        });
        let name = Payload::Atom(label.name);
        self.work.labels.push(label);
        self.work.histories.extend(History::EMPTY, ScriptId::PAYLOAD, name)
    }

    /// Notes what a `text` of the innermost element uses.
    #[inline]
    pub(super) fn note_uses(&mut self, text: AtomId, scope: &dyn Scope) {
        let depth = self.work.frames.len();
        let Some(label) = self.work.labels.last_mut().filter(|it| it.depth == depth) else {
            return;
        };
        if !add_names(&mut label.uses, self.atoms, text) {
            label.uses.add_text(self.atoms.get(text).as_str().unwrap_or_default(), scope);
        }
    }

    /// Completes the name of the innermost element, which ends.
    #[inline]
    pub(super) fn close_label(&mut self) {
        let depth = self.work.frames.len();
        if let Some(OpenLabel { name: id, uses, .. }) =
            self.work.labels.pop_if(|it| it.depth == depth)
            && let Atom::Name(name) = self.atoms.take(id)
        {
            *self.atoms.get_mut(id) = Atom::Name(uses.given_to(name));
        }
    }

    /// The name of an attribute that a `@~*` takes.
    pub(super) fn record_attribute(&mut self, given: Given<'_>) -> AtomId {
        let mut uses = Uses::default();
        let name = match self.atoms.get(given.value) {
            _ if add_names(&mut uses, self.atoms, given.value) => uses.given_to(given.name.into()),
            Atom::Text(text) if self.fidelity == Fidelity::Read => {
                Uses::of_attribute(given.name, text, given.scope)
            }
            _ => given.name.into(),
        };
        self.atoms.add(Atom::Name(name))
    }
}

/// Adds what `text` uses, if it is a `QName` value or a list with some. Tells whether it is.
fn add_names(uses: &mut Uses, atoms: &Atoms<'_>, text: AtomId) -> bool {
    match atoms.get(text) {
        Atom::Value(Value::QName(name)) => {
            uses.add_name(name.as_name());
            true
        }
        Atom::List(list) => list.1.iter().filter(|&&item| add_names(uses, atoms, item)).count() > 0,
        _ => false,
    }
}

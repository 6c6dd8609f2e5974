//! Takes the commonest runs of events in one step. Where a shortcut does not apply it changes
//! nothing, and the events are given one by one. A matcher that tracks its path takes none.

use super::Matcher;
use super::automaton::{Input, Via};
use super::history::Payload;
use crate::grammar::NodeId;
use crate::tape::AtomId;
use crate::{Name, Scope, chars};

impl Matcher<'_, '_> {
    /// Takes white space without its text, if no thread would keep that.
    #[inline]
    pub(crate) fn skip_blank(&mut self) -> bool {
        let is_skip = |_: &Self, via| via == Via::Skip;
        self.all_edges(Input::Blank, is_skip)
            && self.advance(Input::Blank, |_, _| Some(Payload::None))
    }

    /// Takes an element with no attributes and no children, if every thread expects one leaf in it.
    #[inline]
    pub(crate) fn leaf_element(&mut self, name: Name<'_>, text: AtomId, scope: &dyn Scope) -> bool {
        let input = Input::Element(self.grammar.alphabet().symbol(name));
        // Whether white space is a value or is skipped takes the whole automaton to say.
        let atom = self.atoms.get(text);
        let is_blank = atom.is_empty() || atom.as_str().is_some_and(chars::is_blank);
        let is_plain = |this: &Self, via| {
            this.leaf_in(via).is_some_and(|leaf| !is_blank || this.grammar.facts(leaf).text)
        };
        self.all_edges(input, is_plain)
            && self.advance(input, |this, via| match this.leaf_in(via)? {
                leaf if this.grammar.facts(leaf).text => Some(Payload::Atom(text)),
                leaf => this.value(leaf, text, scope).map(Payload::Ops),
            })
    }

    /// The leaf that is all the content of the element `via`, whose name is fixed.
    #[inline]
    fn leaf_in(&self, via: Via) -> Option<NodeId> {
        let Via::Element(element) = via else { return None };
        self.grammar.only_leaf(element)
    }

    #[inline]
    fn all_edges(&mut self, input: Input, test: impl Fn(&Self, Via) -> bool) -> bool {
        self.path.is_none()
            && (self.frame().first_thread..self.work.threads.len()).all(|index| {
                let state = self.work.threads[index].state;
                let mut edges = self.work.automaton.edges(self.grammar, state, input);
                edges.all(|edge| test(self, self.work.automaton.edges[edge].via))
            })
    }
}

//! The edges of an interleave. One step costs the logarithm of its members.

use super::derive::Deriver;
use super::edge::{Edge, Input, Via, Ways};
use super::script::{Script, ScriptId};
use super::states::{Need, SignatureId, State, Term, Tree};
use crate::base::sort_by;
use crate::grammar::NodeId;

impl Deriver<'_> {
    /// An interleave that has not begun.
    pub(super) fn interleave(&mut self, node: NodeId, signature: SignatureId, then: State) -> Ways {
        let known = self.automaton.trees.get(&(node, signature)).copied().flatten();
        let tree = known.unwrap_or_else(|| {
            let members = self.grammar[node].operands().iter();
            let begun: Vec<_> =
                members.map(|&it| self.prepend(it, signature, State::DONE)).collect();
            self.automaton.states.tree(self.grammar, &begun)
        });
        self.automaton.trees.insert((node, signature), Some(tree));
        self.members(node, tree, Need::Nothing, then)
    }

    pub(super) fn members(&mut self, node: NodeId, tree: State, need: Need, then: State) -> Ways {
        let (mut ways, all) = (Ways::default(), (tree, 0..self.grammar[node].operands().len()));
        for index in self.owners(node) {
            let member = self.automaton.states.member(&all, index);
            let Ways { eager, lazy, .. } = self.list(member, State::DONE);
            let lazy = if need == Need::PreferredChild { Vec::new() } else { lazy };
            for (edges, list) in [(eager, &mut ways.eager), (lazy, &mut ways.lazy)] {
                for &edge in edges.iter().filter(|edge| !edge.skips()) {
                    let states = &mut self.automaton.states;
                    let tree = states.with_member(self.grammar, &all, index, edge.next);
                    let next = self.state(Term::Members(node, tree, Need::Nothing), then);
                    let script = self.scripts().add(Script::Member(index as u32, edge.script));
                    list.push(Edge { script, next, ..edge });
                }
            }
        }
        let ended = if need == Need::Nothing { self.end_each(all) } else { None };
        if self.input == Input::Blank {
            // A member that can take the white space has it before it is skipped.
            ways.eager.append(&mut ways.lazy);
            // One edge for all the members that wait, or each subset of them would be a thread.
            let mut waiting = |need| {
                Ways::edge(Via::Skip, self.state(Term::Members(node, tree, need), then)).eager
            };
            if ended.is_some() {
                ways.eager.extend(waiting(Need::PreferredChild));
                ways.lazy = waiting(Need::Child);
            } else {
                ways.eager.extend(waiting(if need == Need::Nothing { Need::Child } else { need }));
            }
        }
        ways.empty = ended.map(|script| self.scripts().pair(script, ScriptId::MERGE));
        if ways.empty.is_some() { ways } else { ways.consuming() }
    }

    /// The members that mention the input.
    fn owners(&mut self, node: NodeId) -> Vec<usize> {
        let (grammar, members) = (self.grammar, self.grammar[node].operands());
        let wanted = match self.input {
            Input::Element(label) => Some(label),
            Input::Text | Input::Blank => None,
            Input::End => return Vec::new(),
            Input::Anything => return (0..members.len()).collect(),
        };
        let (all, at) = (&mut self.automaton.owners, node.0 as usize);
        all.resize_with(all.len().max(at + 1), Vec::new);
        let owners = &mut all[at];
        if owners.is_empty() {
            for (index, &member) in members.iter().enumerate() {
                let mentions = grammar.mentions(member);
                mentions.children.iter().for_each(|label| owners.push((Some(label), index)));
                owners.extend(mentions.text.then_some((None, index)));
            }
            sort_by(owners, Ord::cmp);
        }
        let from = &owners[owners.partition_point(|&(label, _)| label < wanted)..];
        from.iter().map_while(|&(label, index)| (label == wanted).then_some(index)).collect()
    }

    /// Ends each member of `tree`, if all can end.
    fn end_each(&mut self, tree: Tree) -> Option<ScriptId> {
        let Some([low, high]) = self.automaton.states.branches(&tree) else {
            let ending = self.automaton.ending(self.grammar, tree.0)?;
            return Some(self.scripts().add(Script::Member(tree.1.start as u32, ending)));
        };
        if let Some(&known) = self.automaton.tree_endings.get(&tree) {
            return known;
        }
        let halves = self.end_each(low).zip(self.end_each(high));
        let ending = halves.map(|(low, high)| self.scripts().pair(low, high));
        self.automaton.tree_endings.insert(tree, ending);
        ending
    }
}

//! The histories of threads, and how the winner's becomes a tape.

use super::automaton::{Script, ScriptId, Scripts};
use crate::grammar::NodeId;
use crate::tape::{AtomId, Atoms, Op};

/// Past this many links, their memory is not kept for the next document.
const LARGE: usize = 1 << 14;

/// A list of the edges that a thread has followed, latest first. Threads share their past.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct History(u32);

impl History {
    pub(super) const EMPTY: Self = Self(u32::MAX);
}

#[derive(Clone, Copy)]
struct Link {
    previous: History,
    script: ScriptId,
    payload: Payload,
}

impl Link {
    fn each_history(&mut self, mut visit: impl FnMut(&mut History)) {
        visit(&mut self.previous);
        if let Payload::Child(child) = &mut self.payload {
            visit(child);
        }
    }
}

/// What an edge consumed, or a script has made of it: a piece of the tape to come.
#[derive(Clone, Copy)]
pub(super) enum Payload {
    None,
    Decision(u32),
    Atom(AtomId),
    /// Text to be joined to the last.
    MoreText(AtomId),
    /// A value, in [`Histories::ops`].
    Ops(Slice),
    /// The content of an element.
    Child(History),
    /// What the later scripts of this history refer to, in [`Histories::attributes`].
    Attributes(Slice),
}

/// A small range of indices.
#[derive(Clone, Copy)]
pub(super) struct Slice(u32, u32);

impl Slice {
    /// All of `items` from `start` on.
    pub(super) fn from<T>(start: usize, items: &[T]) -> Self {
        Self(index(start), index(items.len()))
    }

    pub(super) fn of<T>(self, items: &[T]) -> &[T] {
        &items[self.0 as usize..self.1 as usize]
    }
}

fn index(length: usize) -> u32 {
    u32::try_from(length).expect("fewer than 2^32 decisions fit in memory")
}

#[derive(Default)]
pub(super) struct Histories {
    links: Vec<Link>,
    /// How many links were in use at the last collection.
    survivors: usize,
    /// The decisions and leaves of values.
    pub ops: Vec<Op>,
    /// The value that was found for an attribute node.
    pub attributes: Vec<(NodeId, Slice)>,
    /// Buffers for unwinding.
    order: Vec<History>,
    pieces: Vec<Payload>,
}

/// The pieces of each member of an interleave that has not ended.
#[derive(Default)]
struct Members(Vec<(Vec<Payload>, Members)>);

impl Histories {
    #[inline]
    pub(super) fn extend(
        &mut self,
        previous: History,
        script: ScriptId,
        payload: Payload,
    ) -> History {
        if script == ScriptId::NOTHING && matches!(payload, Payload::None) {
            return previous;
        }
        self.links.push(Link { previous, script, payload });
        History(index(self.links.len() - 1))
    }

    pub(super) fn clear(&mut self) {
        if self.links.len().max(self.ops.len()) > LARGE {
            *self = Self::default();
        }
        self.survivors = 0;
        self.links.clear();
        self.ops.clear();
        self.attributes.clear();
    }

    pub(super) fn is_due_for_collection(&self) -> bool {
        self.links.len() > 2 * self.survivors + LARGE
    }

    /// Drops the links that none of `roots` leads to. A link refers only to earlier ones.
    #[cold]
    pub(super) fn collect(&mut self, roots: Vec<&mut History>) {
        let mut is_live = vec![false; self.links.len()];
        let mark = |is_live: &mut [bool], history: History| {
            if let Some(is_live) = is_live.get_mut(history.0 as usize) {
                *is_live = true;
            }
        };
        roots.iter().for_each(|root| mark(&mut is_live, **root));
        for at in (0..is_live.len()).rev() {
            if is_live[at] {
                self.links[at].each_history(|history| mark(&mut is_live, *history));
            }
        }
        let (mut places, mut kept) = (Vec::with_capacity(is_live.len()), 0);
        let moved = |places: &[History], history: &mut History| {
            *history = places.get(history.0 as usize).copied().unwrap_or(History::EMPTY);
        };
        self.links.retain_mut(|link| {
            let is_kept = is_live[places.len()];
            link.each_history(|history| moved(&places, history));
            places.push(History(kept));
            kept += u32::from(is_kept);
            is_kept
        });
        roots.into_iter().for_each(|root| moved(&places, root));
        self.survivors = self.links.len();
    }

    /// The ops of `history`, in the order of the type's declaration.
    pub(super) fn unwind(
        &mut self,
        history: History,
        scripts: &Scripts,
        atoms: &mut Atoms<'_>,
    ) -> Vec<Op> {
        let mut ops = Vec::with_capacity(self.links.len());
        self.pieces.push(Payload::Child(history));
        while let Some(piece) = self.pieces.pop() {
            match piece {
                Payload::Decision(decision) => ops.push(Op::Decision(decision)),
                Payload::Atom(atom) => ops.push(Op::Atom(atom)),
                Payload::MoreText(more) => {
                    if let Some(&Op::Atom(text)) = ops.last() {
                        atoms.join(text, more);
                    }
                }
                Payload::Ops(value) => ops.extend_from_slice(value.of(&self.ops)),
                Payload::Child(history) => self.expand(history, scripts),
                Payload::None | Payload::Attributes(_) => {}
            }
        }
        ops
    }

    /// Pushes the pieces of one element's content, so that the first is on top.
    fn expand(&mut self, mut history: History, scripts: &Scripts) {
        while let Some(link) = self.links.get(history.0 as usize) {
            self.order.push(history);
            history = link.previous;
        }
        let start = self.pieces.len();
        let mut members = Members::default();
        let mut player = Player { scripts, payload: Payload::None, attributes: &[] };
        while let Some(history) = self.order.pop() {
            let Link { script, payload, .. } = self.links[history.0 as usize];
            player.payload = payload;
            if let Payload::Attributes(found) = payload {
                player.attributes = found.of(&self.attributes);
            }
            player.play(script, &mut self.pieces, &mut members);
        }
        self.pieces[start..].reverse();
    }
}

struct Player<'p> {
    scripts: &'p Scripts,
    payload: Payload,
    attributes: &'p [(NodeId, Slice)],
}

impl Player<'_> {
    fn play(&self, script: ScriptId, out: &mut Vec<Payload>, members: &mut Members) {
        match self.scripts.all[script.0 as usize] {
            Script::Nothing => {}
            Script::Payload => out.push(self.payload),
            Script::EmptyText => out.push(Payload::Atom(AtomId::EMPTY)),
            Script::Decision(decision) => out.push(Payload::Decision(decision)),
            Script::Attribute(node) => {
                let found = self.attributes.iter().find(|&&(attribute, _)| attribute == node);
                out.extend(found.map(|&(_, value)| Payload::Ops(value)));
            }
            Script::Pair(first, second) => {
                self.play(first, out, members);
                self.play(second, out, members);
            }
            Script::Times(count, item) => (0..count).for_each(|_| self.play(item, out, members)),
            Script::Member(index, script) => {
                let index = index as usize;
                if members.0.len() <= index {
                    members.0.resize_with(index + 1, Default::default);
                }
                let (pieces, nested) = &mut members.0[index];
                self.play(script, pieces, nested);
            }
            Script::Merge => members.0.iter_mut().for_each(|(pieces, _)| out.append(pieces)),
        }
    }
}

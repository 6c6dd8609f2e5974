//! Answers the questions of generated code from a tape.

use super::values::Recorded;
use super::{Group, Source, Tag, Values};
use crate::base::{Step, Stop};
use crate::grammar::{Node, Site};
use crate::leaf::Leaf;
use crate::tape::{Atom, Atoms, Op, Tape};
use crate::{Name, QName};

/// A [`Source`] that plays a [`Tape`].
pub struct Replay<'a> {
    ops: std::vec::IntoIter<Op>,
    atoms: Atoms<'a>,
}

impl<'a> Tape<'a> {
    /// Plays the tape from its start.
    pub fn replay(mut self) -> Replay<'a> {
        self.ops.retain(|op| !matches!(op, Op::Mention(_)));
        Replay { ops: self.ops.into_iter(), atoms: self.atoms }
    }
}

impl<'a> Replay<'a> {
    fn atom(&mut self) -> Step<Atom<'a>> {
        match self.ops.next() {
            Some(Op::Atom(id)) => Ok(self.atoms.take(id)),
            _ => Err(Stop),
        }
    }

    fn name(&mut self) -> Step<QName> {
        match self.atom()? {
            Atom::Name(name) => Ok(name),
            _ => Err(Stop),
        }
    }

    fn flag(&mut self) -> Step<bool> {
        Ok(self.decision()? != 0)
    }
}

impl Recorded for Replay<'_> {
    fn decision(&mut self) -> Step<u32> {
        match self.ops.next() {
            Some(Op::Decision(index)) => Ok(index),
            _ => Err(Stop),
        }
    }

    fn datum(&mut self) -> Step<Atom<'_>> {
        self.atom()
    }
}

impl Source for Replay<'_> {
    type Open = ();
    type Replay = Self;

    #[inline]
    fn open(&mut self, _: &'static Tag) -> Step<()> {
        Ok(())
    }

    #[inline]
    fn leave(&mut self, (): ()) -> Step<()> {
        Ok(())
    }

    fn open_any(&mut self, _: Site) -> Step<((), QName)> {
        Ok(((), self.name()?))
    }

    fn general<T>(&mut self, _: Site, read: impl FnOnce(&mut Self) -> Step<T>) -> Step<T> {
        read(self)
    }

    fn takes(&mut self, _: Site) -> Step<bool> {
        self.flag()
    }

    fn choose(&mut self, _: Site) -> Step<u32> {
        self.decision()
    }

    fn member(&mut self, group: &mut Group) -> Step<Option<u32>> {
        let grammar = group.site.grammar();
        while let Some(&member) = grammar[group.site.node].operands().get(group.cursor) {
            let (present, stays) = match grammar[member] {
                _ if !grammar.facts(member).has_content() => (true, false),
                Node::Optional(_) => (self.flag()?, false),
                Node::Repeat(..) => self.flag().map(|more| (more, more))?,
                _ => (true, false),
            };
            let index = group.cursor as u32;
            group.cursor += usize::from(!stays);
            if present {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }

    fn nil(&mut self) -> Step<bool> {
        self.flag()
    }

    fn has_attribute(&mut self, _: &'static Name<'static>) -> Step<bool> {
        self.flag()
    }

    fn other_attributes(&mut self, _: Site) -> Step<Vec<(QName, String)>> {
        let mut attributes = Vec::new();
        while self.flag()? {
            attributes.push((self.name()?, self.leaf::<crate::leaf::Text>()?));
        }
        Ok(attributes)
    }

    fn leaf<L: Leaf>(&mut self) -> Step<L::Value> {
        self.atom()?.into_leaf::<L>()
    }

    fn value<T>(&mut self, read: impl Fn(&mut Values<'_>) -> Step<T>) -> Step<T> {
        read(&mut Values::recorded(self))
    }

    fn whole<T: Clone + 'static>(&mut self) -> Option<T> {
        let &Op::Atom(id) = self.ops.as_slice().first()? else { return None };
        if !matches!(self.atoms.get(id), Atom::Whole(value) if value.is::<T>()) {
            return None;
        }
        match self.atom() {
            Ok(Atom::Whole(value)) => value.downcast().ok().map(|value| *value),
            _ => None,
        }
    }
}

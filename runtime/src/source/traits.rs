//! The questions that generated code asks while it reads.

use super::{Tag, Values};
use crate::base::Step;
use crate::grammar::Site;
use crate::leaf::Leaf;
use crate::{Bounds, Name, QName};

/// The progress through an interleave whose members are each an element, a choice of elements, an
/// option or repetition of those, or attributes alone.
pub struct Group {
    /// The interleave.
    pub site: Site,
    /// The source's own cursor into the members.
    pub(crate) cursor: usize,
    /// How many items are left of a member, for a source that knows its count.
    pub(crate) left: usize,
}

impl Group {
    /// The start of the interleave `site`.
    #[inline]
    pub fn new(site: Site) -> Self {
        Self { site, cursor: 0, left: 0 }
    }

    /// The next member that is attributes alone.
    #[inline]
    pub(crate) fn next_of_attributes(&mut self) -> Option<u32> {
        let grammar = self.site.grammar();
        while let Some(&member) = grammar[self.site.node].operands().get(self.cursor) {
            self.cursor += 1;
            if !grammar.facts(member).has_content() {
                return Some(self.cursor as u32 - 1);
            }
        }
        None
    }
}

/// Decisions and leaves, in the order of a type's declaration.
///
/// Attributes belong to the innermost open element, and may be asked for at any time while it is
/// open, after some of its children too. Generated code only lets the text reader decide where one
/// look ahead is right; everything else is inside [`general`](Self::general).
pub trait Source: Sized {
    /// What [`close`](Self::close) needs to know of the start tag.
    type Open;
    /// The source for the inside of [`general`](Self::general).
    type Replay: Source;

    /// Enters the element that comes next, which must have the name of `tag`.
    fn open(&mut self, tag: &'static Tag) -> Step<Self::Open>;

    /// Leaves an element. Nothing may be left of it but white space, what it drops,
    /// `xsi:schemaLocation` and its kin, and `xsi:nil="false"` where [`nil`](Self::nil) was asked.
    fn leave(&mut self, open: Self::Open) -> Step<()>;

    /// [Leaves](Self::leave) an element that [`open`](Self::open) entered.
    #[inline]
    fn close(&mut self, _tag: &'static Tag, open: Self::Open) -> Step<()> {
        self.leave(open)
    }

    /// Enters the element that comes next, whose name must be in the label of the element `site`.
    fn open_any(&mut self, site: Site) -> Step<(Self::Open, QName)>;

    /// Leaves an element that [`open_any`](Self::open_any) entered, and gives its `name` back with
    /// the namespace declarations that its text uses.
    #[inline]
    fn close_any(&mut self, open: Self::Open, name: QName) -> Step<QName> {
        self.leave(open).map(|()| name)
    }

    /// An element that holds one leaf and nothing else.
    #[inline]
    fn leaf_element<L: Leaf>(&mut self, tag: &'static Tag) -> Step<L::Value> {
        let open = self.open(tag)?;
        let value = self.leaf::<L>()?;
        self.close(tag, open)?;
        Ok(value)
    }

    /// Has the matcher take the element `site` that comes next, and lets `read` build it. The text
    /// reader calls `read::general::element`, which takes the element's events from the scanner.
    fn general<T>(
        &mut self,
        site: Site,
        read: impl FnOnce(&mut Self::Replay) -> Step<T>,
    ) -> Step<T>;

    /// Whether an option or a repetition that can only begin with `tag` goes on. Like the other
    /// decisions it looks past white space, but leaves it for a `String` if the answer is no.
    #[inline]
    fn at(&mut self, tag: &'static Tag) -> Step<bool> {
        self.takes(tag.site)
    }

    /// Whether the option or repetition `site` goes on. If it can begin with text, it does on any
    /// text that is not empty, white space included.
    fn takes(&mut self, site: Site) -> Step<bool>;

    /// Begins a repetition: gives room for its items, and how many there are if the source knows.
    #[inline]
    fn repetition<T>(&mut self, _bounds: Bounds) -> Step<(Vec<T>, usize)> {
        Ok((Vec::new(), 0))
    }

    /// As [`at`](Self::at), in a [`repetition`](Self::repetition) of whose count so much is left.
    #[inline]
    fn again_at(&mut self, _left: &mut usize, tag: &'static Tag) -> Step<bool> {
        self.at(tag)
    }

    /// As [`takes`](Self::takes), likewise.
    #[inline]
    fn again(&mut self, _left: &mut usize, site: Site) -> Step<bool> {
        self.takes(site)
    }

    /// The alternative of the choice `site`: the first that can begin with what comes next (white
    /// space is text only if one can begin with text), or else the first that can be empty.
    fn choose(&mut self, site: Site) -> Step<u32>;

    /// The member of `group` that has one more item, if any does. Each member that is attributes
    /// alone comes exactly once. The caller checks the counts.
    fn member(&mut self, group: &mut Group) -> Step<Option<u32>>;

    /// Whether `T | nil` is nil: whether the element has `xsi:nil` and that is true.
    fn nil(&mut self) -> Step<bool> {
        Ok(self.optional_attribute::<bool>(&Name::NIL)? == Some(true))
    }

    /// Whether an optional attribute is there.
    fn has_attribute(&mut self, name: &'static Name<'static>) -> Step<bool>;

    /// Whether an attribute that has a default is there.
    #[inline]
    fn has_defaulted(&mut self, name: &'static Name<'static>) -> Step<bool> {
        self.has_attribute(name)
    }

    /// The value of an attribute that must be there. A source that has no names gives its next.
    fn attribute<T>(
        &mut self,
        _name: &'static Name<'static>,
        read: impl Fn(&mut Values<'_>) -> Step<T>,
    ) -> Step<T> {
        self.value(read)
    }

    /// Likewise, an attribute that is one leaf.
    #[inline]
    fn leaf_attribute<L: Leaf>(&mut self, _name: &'static Name<'static>) -> Step<L::Value> {
        self.leaf::<L>()
    }

    /// An optional attribute that is one leaf.
    #[inline]
    fn optional_attribute<L: Leaf>(
        &mut self,
        name: &'static Name<'static>,
    ) -> Step<Option<L::Value>> {
        if self.has_attribute(name)? { self.leaf_attribute::<L>(name).map(Some) } else { Ok(None) }
    }

    /// The attributes, in document order, that the `@~*` at `site` covers and that the element does
    /// not mention by name.
    fn other_attributes(&mut self, site: Site) -> Step<Vec<(QName, String)>>;

    /// The run of text that comes next, which may be empty, as one leaf. Only `String` and `CData`
    /// can have elements beside them. Where dropped children split the text, those two take the
    /// runs joined.
    fn leaf<L: Leaf>(&mut self) -> Step<L::Value>;

    /// The text of an element that has no children, read through [`Values::read`].
    fn value<T>(&mut self, read: impl Fn(&mut Values<'_>) -> Step<T>) -> Step<T>;

    /// The element that comes next, if a coercion or a function has carried it over as a `T`.
    #[inline]
    fn whole<T: Clone + 'static>(&mut self) -> Option<T> {
        None
    }
}

//! Walks over a value by reference, in the order of its type's declaration.

use crate::grammar::Site;
use crate::leaf::{Leaf, Role};
use crate::source::Tag;
use crate::{Bounds, QName};

/// What the generated `__walk` of a type tells of a value.
pub trait Visitor<'v> {
    /// A leaf.
    #[inline]
    fn leaf<L: Leaf>(&mut self, _value: &'v L::Value) {}

    /// A literal, each of whose words is a private name.
    #[inline]
    fn literal_names(&mut self, _role: Role, _names: &'static str) {}

    /// Which one `of` so many alternatives.
    #[inline]
    fn choice(&mut self, _index: u32, _of: u32) {}

    /// How many items a repetition or a list has.
    #[inline]
    fn count(&mut self, _count: usize, _bounds: Bounds) {}

    /// An element begins.
    #[inline]
    fn enter(&mut self, _tag: &'static Tag) {}

    /// An element begins whose name is part of the value.
    #[inline]
    fn enter_any(&mut self, _site: Site, _name: &'v QName) {}

    /// The innermost element ends.
    #[inline]
    fn leave(&mut self) {}

    /// The `@~*` at `site`.
    #[inline]
    fn other_attributes(&mut self, _site: Site, _attributes: &'v [(QName, String)]) {}

    /// A value begins whose declaration has dimensions.
    #[inline]
    fn enter_declaration(&mut self) {}

    /// That value ends.
    #[inline]
    fn leave_declaration(&mut self) {}

    /// The count of a `T{name}`.
    #[inline]
    fn dimension(&mut self, _name: &'static str, _count: usize) {}

    /// An element that holds one leaf and nothing else.
    #[inline]
    fn leaf_element<L: Leaf>(&mut self, tag: &'static Tag, value: &'v L::Value) {
        self.enter(tag);
        self.leaf::<L>(value);
        self.leave();
    }

    /// Whether an option is taken, or a `T | nil` is nil. It gives `flag` back.
    #[inline]
    fn flag(&mut self, flag: bool) -> bool {
        self.choice(flag.into(), 2);
        flag
    }

    /// An option, which it gives back.
    #[inline]
    fn option<T>(&mut self, option: &'v Option<T>) -> &'v Option<T> {
        self.flag(option.is_some());
        option
    }

    /// A `T | nil`, which it gives back.
    #[inline]
    fn nillable<T>(&mut self, option: &'v Option<T>) -> &'v Option<T> {
        self.flag(option.is_none());
        option
    }

    /// The items of a repetition, which it gives back.
    #[inline]
    fn items<T>(&mut self, items: &'v [T], bounds: Bounds) -> &'v [T] {
        self.count(items.len(), bounds);
        items
    }

    /// `list(L)`
    #[inline]
    fn list<T>(&mut self, items: &'v [T], bounds: Bounds, walk: impl Fn(&mut Self, &'v T)) {
        self.items(items, bounds).iter().for_each(|item| walk(self, item));
    }
}

//! What the code of checked functions works with.
//!
//! Most work on Rust fields, and need only [`Joined`] and [`push_mixed`]. For the others a value is
//! a [`Seq`] of [`Item`]s. An item borrows its part of the argument, and an element is opened only
//! when a path or a pattern looks inside it. The result becomes a Rust value once, at the end, and
//! only then is anything cloned.
//!
//! To give each expression a Rust type of its own would save that last step, but most inferred
//! types are ambiguous, and each call and each `rest` would be a coercion of all that is left.

mod build;
mod item;
mod joined;
mod matching;
pub mod pattern;
mod seq;
mod sink;
mod text;

use std::any::TypeId;
use std::borrow::Cow;
use std::sync::LazyLock;

pub use build::build;
pub use item::{Holds, Item, Kind, Label, Seq, Sink, Wanted};
pub use joined::{Joined, push_mixed};
pub use matching::Cases;
pub use sink::disassemble;
use text::Text;
pub use text::cast;

use crate::leaf::Leaf;
use crate::{Name, NameSet, Xml, chars, wire};

/// What a `{ rust }` block sees of a variable that is neither a leaf nor of a declared type.
pub struct NeitherALeafNorADeclaredType;

/// `item/label`, where `wanted` covers the label.
#[inline]
pub fn named<'a>(item: &Item<'a>, name: Name<'_>, wanted: Wanted, mut give: impl FnMut(Item<'a>)) {
    item.open(wanted, &mut |child: Item<'a>| {
        if matches!(&child, Item::Element(element) if element.name() == name) {
            give(child);
        }
    });
}

/// The labels of a wildcard, as a `static`.
pub type Labels = LazyLock<NameSet>;

/// The labels that the macro has encoded.
pub fn labels(encoded: &str) -> NameSet {
    wire::decode(encoded)
}

/// `item/~`
pub fn labelled<'a>(item: &Item<'a>, labels: &NameSet, mut give: impl FnMut(Item<'a>)) {
    item.open(Wanted::ELEMENTS, &mut |child: Item<'a>| {
        if matches!(&child, Item::Element(element) if labels.contains(element.name())) {
            give(child);
        }
    });
}

/// `item/@name`
pub fn attribute<'a>(item: &Item<'a>, name: Name<'_>, mut give: impl FnMut(Item<'a>)) {
    item.open(Wanted::ATTRIBUTES, &mut |child: Item<'a>| match child {
        Item::Attribute(attribute) if attribute.name() == name => {
            give(Item::Text(attribute.value.clone()));
        }
        _ => {}
    });
}

/// `children(item)`
pub fn children<'a>(item: &Item<'a>, mut give: impl FnMut(Item<'a>)) {
    item.open(Wanted::CHILDREN, &mut |child: Item<'a>| {
        if !matches!(child, Item::Attribute(_)) {
            give(child);
        }
    });
}

/// Whether both sides are an `L`, and `test` holds of them.
pub fn compare<L: Leaf>(
    left: &[Item<'_>],
    right: &[Item<'_>],
    test: fn(&L::Value, &L::Value) -> bool,
) -> bool {
    operand::<L>(left).zip(operand::<L>(right)).is_some_and(|(left, right)| test(&left, &right))
}

/// The text of `items`, or of the element that they are.
fn operand<L: Leaf>(items: &[Item<'_>]) -> Option<L::Value> {
    match items {
        [Item::Element(element)] => Text::joined(&element.content()).leaf::<L>(),
        _ => Text::joined(items).leaf::<L>(),
    }
}

/// `items`, which are proved to be an `L`, as the one item that its value would give.
#[track_caller]
pub fn as_leaf<'a, L: Leaf>(items: &[Item<'a>]) -> Item<'a> {
    let is_text = TypeId::of::<L>() == TypeId::of::<crate::leaf::Text>();
    if is_text { Item::Text(Text::joined(items)) } else { Item::leaf::<L>(leaf::<L>(items)) }
}

/// The cases of a `match` are proved to cover its subject.
#[cold]
#[track_caller]
pub fn no_case() -> ! {
    panic!("a function was given a value that breaks its own type")
}

/// The value of `items`, which are proved to be an `L`.
#[track_caller]
pub fn leaf<L: Leaf>(items: &[Item<'_>]) -> L::Value {
    let text = Text::joined(items);
    let blank = || chars::is_blank(&text.string()).then(|| L::parse("", &()))?;
    text.leaf::<L>().or_else(blank).unwrap_or_else(|| {
        panic!("a function was given {:?}, which its own type does not allow", text.string())
    })
}

/// The value of `items`, which are proved to be a `T`. It is built only if they do not borrow one.
#[track_caller]
pub fn view<'a, T: Xml + Clone>(items: &Seq<'a>) -> Cow<'a, T> {
    let borrowed = match &items[..] {
        [Item::Element(element)] => element.holding(Holds::Record),
        _ => None,
    };
    borrowed.map_or_else(|| Cow::Owned(build(items.clone())), Cow::Borrowed)
}

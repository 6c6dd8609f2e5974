//! The string form of a grammar. It passes only from the macro to the runtime of the same version.

use std::fmt::Write;

use super::{Element, Grammar, Label, Node, NodeId};
use crate::leaf::{Base, LeafType};
use crate::{Bounds, Name, NameSet, QName};

impl Grammar {
    /// The string that [`Embedded::new`](super::Embedded::new) takes.
    pub fn encode(&self) -> String {
        let mut out = String::new();
        self.nodes.put(&mut out);
        out
    }

    pub(super) fn decode(mut encoded: &str) -> Option<Self> {
        Vec::get(&mut encoded).map(Self::new)
    }
}

trait Wire: Sized {
    fn put(&self, out: &mut String);
    fn get(input: &mut &str) -> Option<Self>;
}

impl Wire for u32 {
    fn put(&self, out: &mut String) {
        let _ = write!(out, "{self} ");
    }

    fn get(input: &mut &str) -> Option<Self> {
        let (digits, rest) = input.split_once(' ')?;
        *input = rest;
        digits.parse().ok()
    }
}

impl Wire for String {
    fn put(&self, out: &mut String) {
        (self.len() as u32).put(out);
        out.push_str(self);
    }

    fn get(input: &mut &str) -> Option<Self> {
        let length = u32::get(input)?;
        let (text, rest) = input.split_at_checked(length as usize)?;
        *input = rest;
        Some(text.to_owned())
    }
}

impl<T: Wire> Wire for Vec<T> {
    fn put(&self, out: &mut String) {
        (self.len() as u32).put(out);
        self.iter().for_each(|item| item.put(out));
    }

    fn get(input: &mut &str) -> Option<Self> {
        (0..u32::get(input)?).map(|_| T::get(input)).collect()
    }
}

/// Encodes a type as a list of parts, from which an expression rebuilds it.
macro_rules! product {
    ($ty:ty, |$this:ident| $($part:ident: $part_ty:ty = $take:expr),* => $build:expr) => {
        impl Wire for $ty {
            fn put(&self, out: &mut String) {
                let $this = self;
                $(<$part_ty>::put(&$take, out);)*
            }

            fn get(input: &mut &str) -> Option<Self> {
                $(let $part = <$part_ty>::get(input)?;)*
                Some($build)
            }
        }
    };
}

/// Encodes an enum as a letter and the fields of its variant.
macro_rules! sum {
    ($ty:ty { $($letter:literal $variant:ident $(($($field:ident),*))?,)* }) => {
        impl Wire for $ty {
            fn put(&self, out: &mut String) {
                match self {
                    $(Self::$variant $(($($field),*))? => {
                        out.push($letter);
                        $($($field.put(out);)*)?
                    })*
                }
            }

            fn get(input: &mut &str) -> Option<Self> {
                let letter = input.chars().next()?;
                *input = &input[letter.len_utf8()..];
                match letter {
                    $($letter => {
                        $($(let $field = Wire::get(input)?;)*)?
                        Some(Self::$variant $(($($field),*))?)
                    })*
                    _ => None,
                }
            }
        }
    };
}

product!(bool, |flag| bit: u32 = u32::from(*flag) => bit != 0);
product!(NodeId, |id| index: u32 = id.0 => Self(index));
product!(Bounds, |bounds|
    min: u32 = bounds.min, max: Vec<u32> = Vec::from_iter(bounds.max)
    => Self { min, max: max.first().copied() });
product!(QName, |name|
    namespace: String = name.as_name().namespace.to_owned(),
    prefix: String = name.as_name().prefix.to_owned(),
    local: String = name.local_name().to_owned()
    => Name::new(&namespace, &prefix, &local).into());
product!(NameSet, |set|
    rest: bool = set.rest,
    namespaces: Vec<String> = set.namespaces.iter().cloned().collect(),
    names: Vec<QName> = set.names.iter().cloned().collect()
    => Self { rest, namespaces: namespaces.into_iter().collect(), names: names.into_iter().collect() });
product!(LeafType, |leaf| base: String = leaf.base().name().to_owned() => Base::named(&base)?.into());
product!(Element, |element|
    label: Label = element.label, content: NodeId = element.content, open: bool = element.open
    => Self { label, content, open });

sum!(Label {
    '=' Fixed(name),
    '~' Recorded(set),
});
sum!(Node {
    'e' Empty,
    '!' Never,
    'n' Nil,
    't' Literal(text),
    'v' Leaf(leaf),
    'l' List(item, bounds),
    ',' Sequence(items),
    '&' Interleave(members),
    '|' Choice(alternatives),
    '?' Optional(item),
    '*' Repeat(item, bounds),
    '<' Element(element),
    '@' Attribute(name, value),
    '~' OtherAttributes(set),
});

//! A pattern as a regular expression over tests.

use xml_types_model::Type;
use xml_types_runtime::function::pattern::Vars;
use xml_types_runtime::{Bounds, CollectVec, NameSet, QName};

/// A pattern has what no automaton is made of.
#[derive(Clone, Copy)]
pub(in crate::function) struct TooIntricate;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::function) struct TestId(pub u32);

#[derive(Clone)]
pub(super) enum Regex<'s> {
    Sequence(Vec<Self>),
    Choice(Vec<Self>),
    Interleave(Vec<Self>),
    Repeat(Box<Self>, Bounds),
    Item(TestId, Vars),
    Attribute(QName, Vars, Box<Self>),
    OtherAttributes(NameSet, Vars),
    /// A type with no attributes and no variables inside it.
    Plain(&'s Type, Vars, Box<Self>),
}

impl Regex<'_> {
    pub(super) fn optional_if(self, is_optional: bool) -> Self {
        if is_optional { Self::Repeat(self.into(), Bounds::OPTIONAL) } else { self }
    }

    pub(super) fn operands(&self) -> &[Self] {
        match self {
            Self::Sequence(parts) | Self::Choice(parts) | Self::Interleave(parts) => parts,
            Self::Repeat(part, _) | Self::Plain(_, _, part) => std::slice::from_ref(part),
            _ => &[],
        }
    }

    pub(super) fn flatten<'r>(&'r self, items: &mut Vec<&'r Self>) {
        match self {
            Self::Sequence(parts) => parts.iter().for_each(|part| part.flatten(items)),
            _ => items.push(self),
        }
    }

    /// The members, if this is all one `&`.
    pub(super) fn members(&self) -> Option<Vec<&Self>> {
        let mut items = Vec::new();
        self.flatten(&mut items);
        match items[..] {
            [Self::Interleave(members)] => Some(
                members
                    .iter()
                    .flat_map(|it| it.members().unwrap_or_else(|| vec![it]))
                    .collect_vec(),
            ),
            [Self::Plain(_, _, inner)] => inner.members(),
            _ => None,
        }
    }
}

//! Names for what is not known.

use std::rc::Rc;
use xml_types_model::Comparison;
use xml_types_runtime::CollectVec;

/// A name for something that is known only at run time. Equal keys stand for equal things.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Key(Rc<(Head, Vec<Key>)>);

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Head {
    /// Like nothing else. It depends on the loops around it.
    Fresh(usize),
    Text(Rc<str>),
    /// An operand, an arm or a variable of something.
    Part(usize),
    Content,
    /// An item of a repetition. Loops over it that are nested in one another differ in the number.
    Index(u32),
    /// The count of a repetition.
    Size,
    /// The count with this name in a value of a declared type.
    Dimension(Rc<str>),
    /// 1 if a choice takes this arm, else 0.
    Takes(usize),
    /// The sum, over an index, of a product.
    Sum,
    Compare(Comparison),
    /// Any other way to put keys together.
    Operator(&'static str),
}

impl Key {
    pub(crate) fn new(head: Head, arguments: impl IntoIterator<Item = Self>) -> Self {
        Self(Rc::new((head, arguments.into_iter().collect_vec())))
    }

    pub(crate) fn text(text: &str) -> Self {
        Self::new(Head::Text(text.into()), [])
    }

    pub(crate) fn under(&self, head: Head) -> Self {
        Self::new(head, [self.clone()])
    }

    pub(crate) fn head(&self) -> &Head {
        &self.0.0
    }

    pub(crate) fn arguments(&self) -> &[Self] {
        &self.0.1
    }

    /// Whether this changes with `index`.
    pub(crate) fn depends_on(&self, index: &Self) -> bool {
        let is_bound = *self.head() == Head::Sum && self.arguments()[0] == *index;
        self == index
            || !is_bound && self.arguments().iter().any(|argument| argument.depends_on(index))
    }

    pub(super) fn replace(&self, old: &Self, new: &Self) -> Self {
        if self == old {
            return new.clone();
        }
        Self::new(self.head().clone(), self.arguments().iter().map(|it| it.replace(old, new)))
    }
}

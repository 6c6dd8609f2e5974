//! A sequence, as far as it is known while compiling.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use xml_types_runtime::QName;
use xml_types_runtime::leaf::LeafType;

use crate::emit::Held;
use crate::layout::{RecordId, Shape};

pub(super) type Parts<'a> = Vec<Part<'a>>;

#[derive(Clone)]
pub(super) enum Part<'a> {
    Literal(&'a str),
    /// A `&str`.
    Str(TokenStream),
    Leaf(LeafType, Value),
    /// Texts that count as one item, as the value of an attribute does.
    Joined(Parts<'a>),
    Attribute(QName, Parts<'a>),
    /// An element that the function builds.
    Element(&'a QName, Parts<'a>),
    Record(RecordId, Value),
    /// An inline element, a list, `@~*` or an untyped node, borrowed.
    Held(Held<'a>),
    /// A slice of values of this shape.
    Slice(&'a Shape, TokenStream),
    /// Control flow, and what each of its arms gives.
    Flow(Flow, Vec<Parts<'a>>),
    /// A statement by which a function whose result is a list goes on with itself.
    Recursion(TokenStream),
}

/// An expression for a Rust value.
#[derive(Clone)]
pub(super) enum Value {
    /// A reference, which costs nothing to repeat.
    Borrowed(TokenStream),
    /// The value itself, to be worked out once.
    Computed(TokenStream),
    /// The same, by recursion. To copy it at each level would take quadratic time.
    Recursive(TokenStream),
}

#[derive(Clone)]
pub(super) enum Flow {
    For {
        pattern: TokenStream,
        items: TokenStream,
    },
    /// It lacks the cases that are proved not to occur.
    Match {
        subject: TokenStream,
        patterns: Vec<TokenStream>,
        cost: Cost,
    },
    /// Binds the outcome of a condition.
    Ask {
        variable: Ident,
        subject: TokenStream,
        cost: Cost,
    },
    Let {
        variable: Ident,
        value: TokenStream,
    },
}

/// What has gone into some code.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Cost {
    pub steps: usize,
    pub loops: usize,
    /// Calls and Rust blocks.
    pub effects: usize,
}

impl Cost {
    pub(super) fn since(self, before: Self) -> Self {
        Self {
            steps: self.steps - before.steps,
            loops: self.loops - before.loops,
            effects: self.effects - before.effects,
        }
    }
}

impl Value {
    pub(super) fn owned(&self) -> TokenStream {
        match self {
            Self::Borrowed(reference) => quote!(::core::clone::Clone::clone(#reference)),
            Self::Computed(value) | Self::Recursive(value) => value.clone(),
        }
    }

    pub(super) fn borrowed(&self) -> TokenStream {
        match self {
            Self::Borrowed(reference) => reference.clone(),
            Self::Computed(value) | Self::Recursive(value) => quote!((&#value)),
        }
    }
}

impl Flow {
    pub(super) fn matching(subject: TokenStream, patterns: Vec<TokenStream>) -> Self {
        Self::Match { subject, patterns, cost: Cost::default() }
    }

    /// An `if`, whose second arm is the `else`.
    pub(super) fn asking(subject: TokenStream, cost: Cost) -> Self {
        Self::Match { subject, patterns: vec![quote!(true), quote!(false)], cost }
    }

    /// Whether it may be run twice.
    pub(super) fn is_pure(&self) -> bool {
        self.cost().effects == 0
    }

    fn cost(&self) -> Cost {
        match *self {
            Self::For { .. } => Cost { loops: 1, ..Cost::default() },
            Self::Match { cost, .. } | Self::Ask { cost, .. } => cost,
            Self::Let { .. } => Cost { effects: 1, ..Cost::default() },
        }
    }

    pub(super) fn is_binding(&self) -> bool {
        matches!(self, Self::Ask { .. } | Self::Let { .. })
    }

    pub(super) fn is_loop(&self) -> bool {
        matches!(self, Self::For { .. })
    }

    /// The part with these arms, unless it gives nothing.
    pub(super) fn around(self, arms: Vec<Parts<'_>>) -> Parts<'_> {
        let is_empty = self.is_pure() && arms.iter().all(Vec::is_empty);
        Vec::from_iter((!is_empty).then_some(Part::Flow(self, arms)))
    }

    /// A block with these statements or expressions for arms.
    pub(super) fn code(&self, arms: &[TokenStream]) -> TokenStream {
        match self {
            Self::For { pattern, items } => quote!({ for #pattern in #items { #(#arms)* } }),
            Self::Match { subject, patterns, .. } => quote!({
                match (#subject) { #(#patterns => { #arms })* _ => __rt::function::no_case() }
            }),
            Self::Ask { variable, subject: value, .. } | Self::Let { variable, value } => {
                quote!({ let #variable = #value; #(#arms)* })
            }
        }
    }
}

impl Part<'_> {
    /// Whether `test` holds of this, or of a part that the function has put inside it.
    pub(super) fn any(&self, test: &mut dyn FnMut(&Self) -> bool) -> bool {
        test(self)
            || match self {
                Self::Joined(parts) | Self::Attribute(_, parts) | Self::Element(_, parts) => {
                    parts.iter().any(|part| part.any(test))
                }
                Self::Flow(_, arms) => arms.iter().any(|arm| arm.iter().any(|part| part.any(test))),
                _ => false,
            }
    }

    /// Whether it may be worked out twice.
    pub(super) fn is_pure(&self) -> bool {
        !self.any(&mut |part| match part {
            Self::Leaf(_, value) | Self::Record(_, value) => !matches!(value, Value::Borrowed(_)),
            Self::Flow(flow, _) => !flow.is_pure(),
            Self::Recursion(_) => true,
            _ => false,
        })
    }

    pub(super) fn is_recursive(&self) -> bool {
        self.any(&mut |part| {
            matches!(part, Self::Record(_, Value::Recursive(_)) | Self::Recursion(_))
        })
    }

    pub(super) fn has_loop(&self) -> bool {
        self.any(&mut |part| matches!(part, Self::Flow(flow, _) if flow.cost().loops > 0))
    }

    pub(super) fn size(&self) -> usize {
        let mut size = 0;
        self.any(&mut |part| {
            size += if let Self::Flow(flow, _) = part { flow.cost().steps + 1 } else { 1 };
            false
        });
        size
    }
}

//! How many elements with some labels a value has, as a polynomial in its unknowns.

use rustc_hash::FxHashMap;
use xml_types_runtime::{Bounds, NameSet};

use crate::function::symbolic::{Context, Head, Key, Loop, Symbolic};
use crate::function::types::Types;

/// A sum of products of keys, each with its coefficient. Equal polynomials are equal counts.
#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Count(FxHashMap<Vec<Key>, i128>);

impl Count {
    pub(super) fn constant(number: i128) -> Self {
        Self(FxHashMap::from_iter((number != 0).then_some((Vec::new(), number))))
    }

    /// The elements of `value` that have one of `labels`.
    pub(super) fn of(
        value: &Symbolic,
        labels: &NameSet,
        types: &Types<'_>,
        context: &Context,
    ) -> Self {
        let selected = value.map_items(types, &mut context.clone(), &mut |_, item| {
            let own = types.labels(&item.ty());
            if own.intersection(labels).is_empty() {
                Symbolic::empty()
            } else if own.difference(labels).is_empty() {
                item.clone()
            } else {
                item.clone().only_if("label", item, &format!("{labels:?}"))
            }
        });
        Self::of_items(&selected)
    }

    fn of_items(value: &Symbolic) -> Self {
        match value {
            Symbolic::Sequence(items) => {
                items.iter().fold(Self::default(), |sum, item| sum.plus(Self::of_items(item), 1))
            }
            // The last arm is taken unless another is, so arms with equal counts leave no trace.
            Symbolic::Choice(key, arms) => {
                let Some((last, others)) = arms.split_last() else { return Self::default() };
                let last = Self::of_items(last);
                others.iter().enumerate().fold(last.clone(), |sum, (index, arm)| {
                    let more = Self::of_items(arm).plus(last.clone(), -1);
                    sum.plus(more.times(&key.under(Head::Takes(index))), 1)
                })
            }
            Symbolic::Loop(each) => Self::of_items(&each.body).summed(each),
            _ => Self::constant(1),
        }
    }

    /// `self + factor * other`
    pub(super) fn plus(mut self, other: Self, factor: i128) -> Self {
        for (product, coefficient) in other.0 {
            let sum = self.0.entry(product).or_default();
            *sum = sum.wrapping_add(coefficient.wrapping_mul(factor));
        }
        self.0.retain(|_, coefficient| *coefficient != 0);
        self
    }

    fn times(self, factor: &Key) -> Self {
        self.map_products(|product| (with_factor(product, factor.clone()), 1))
    }

    fn summed(self, each: &Loop) -> Self {
        self.map_products(|product| {
            let (inside, outside): (Vec<_>, _) =
                product.into_iter().partition(|factor| factor.depends_on(&each.index));
            let factor = match each.bounds {
                _ if !inside.is_empty() => {
                    Key::new(Head::Sum, [each.index.clone()].into_iter().chain(inside))
                }
                Bounds { min, max } if max == Some(min) => return (outside, min.into()),
                _ => each.size.clone(),
            };
            (with_factor(outside, factor), 1)
        })
    }

    fn map_products(self, map: impl Fn(Vec<Key>) -> (Vec<Key>, i128)) -> Self {
        self.0.into_iter().fold(Self::default(), |sum, (product, coefficient)| {
            let (product, factor) = map(product);
            sum.plus(Self(FxHashMap::from_iter([(product, coefficient)])), factor)
        })
    }

    pub(super) fn depends_on(&self, index: &Key) -> bool {
        self.0.keys().flatten().any(|factor| factor.depends_on(index))
    }

    /// The number, if it is one.
    pub(super) fn as_constant(&self) -> Option<i128> {
        self.0.keys().all(Vec::is_empty).then(|| self.0.values().sum())
    }
}

fn with_factor(mut product: Vec<Key>, factor: Key) -> Vec<Key> {
    // What is 0 or 1 is its own square.
    if !(matches!(factor.head(), Head::Takes(_)) && product.contains(&factor)) {
        product.insert(product.partition_point(|other| *other < factor), factor);
    }
    product
}

//! Proves that the counts which a type calls `{n}` are equal in a value.
//!
//! The value is known to fit the type otherwise. Each `{n}` is measured by labels that it alone
//! can have a varying number of, in every element of the value that might be the one it is in.

use std::ptr;

use proc_macro2::Span;
use rustc_hash::FxHashSet;
use xml_types_runtime::{Bounds, NameSet};

use super::count::Count;
use super::symbolic::{Context, Key, Symbolic, Walker};
use super::ty::{Ty, View};
use super::types::Types;
use crate::model::{DeclId, Kind, Schema, Type};
use crate::print;

/// Two counts that may differ.
pub(super) struct Unproved {
    pub message: String,
    /// The innermost element that is built around the second.
    pub spans: Option<(Span, Span)>,
}

/// Proves the dimensions of `target` for `value`, which is worked out in `context`.
pub(super) fn prove(
    value: &Symbolic,
    target: DeclId,
    types: &Types<'_>,
    context: &Context,
) -> Result<(), Unproved> {
    let has_dimensions = holders(types.schema);
    let (context, seen) = (context.clone(), FxHashSet::default());
    let mut prover = Prover { types, has_dimensions, context, seen, failure: None };
    let whole = &types.schema[target].ty;
    prover.declaration(target, Place { value, whole, spans: None, is_repeated: false });
    prover.failure.map_or(Ok(()), Err)
}

/// For each declaration, whether there is a dimension in it at any depth.
pub(super) fn holders(schema: &Schema) -> Vec<bool> {
    schema.holding(|id| has_own(&schema[id].ty))
}

fn has_own(ty: &Type) -> bool {
    matches!(ty.kind, Kind::Dimension(..)) || ty.children().iter().any(has_own)
}

struct Prover<'t, 's> {
    types: &'t Types<'s>,
    has_dimensions: Vec<bool>,
    context: Context,
    /// The proofs that are done or under way, which a recursive type may assume.
    seen: FxHashSet<(Ty, DeclId, *const Type)>,
    failure: Option<Unproved>,
}

/// Somewhere in the content of an element.
#[derive(Clone, Copy)]
struct Place<'a> {
    /// All that content, and its type.
    value: &'a Symbolic,
    whole: &'a Type,
    spans: Option<(Span, Span)>,
    /// Whether a repetition of `whole` is around this place.
    is_repeated: bool,
}

/// One `{n}` in one element of the value.
struct Occurrence {
    name: String,
    /// The count, times a number, and that number.
    count: Option<(Count, i128)>,
    context: Context,
    description: String,
    spans: Option<(Span, Span)>,
}

impl Prover<'_, '_> {
    fn declaration(&mut self, id: DeclId, place: Place<'_>) {
        let ty = &self.types.schema[id].ty;
        if let Symbolic::Unknown(unknown) | Symbolic::Item(unknown) = place.value
            && !self.seen.insert((unknown.ty.clone(), id, place.whole))
        {
            return;
        }
        let (mut found, outer) = (Vec::new(), self.context.loops.len());
        self.visit(ty, place, &mut found);
        let is_same_run = |a: &Occurrence, b: &Occurrence| {
            let excludes = |(key, arm): &(Key, usize)| {
                b.context
                    .arms
                    .iter()
                    .any(|other| other.0 == *key && other.1 != *arm && !is_in_loop(a, outer))
            };
            !a.context.arms.iter().any(excludes)
        };
        for (index, second) in found.iter().enumerate() {
            let mut earlier = found[..index]
                .iter()
                .filter(|first| first.name == second.name && is_same_run(first, second));
            let reason = if varies(second, outer) {
                format!("{} may not be the same each time", second.description)
            } else if let Some(first) = earlier.find(|first| !are_equal(first, second)) {
                format!("{} may differ from {}", first.description, second.description)
            } else {
                continue;
            };
            let (name, decl) =
                (&second.name, self.types.schema.qualified_name(self.types.schema.owner(id)));
            let message = format!(
                "cannot prove that the counts `{{{name}}}` of `{decl}` are equal\n{reason}"
            );
            self.failure.get_or_insert(Unproved { message, spans: second.spans });
        }
    }

    fn holds_dimensions(&self, ty: &Type) -> bool {
        let mut found = has_own(ty);
        ty.for_each_ref(&mut |id| found |= self.has_dimensions[id.0 as usize]);
        found
    }

    fn visit(&mut self, ty: &Type, place: Place<'_>, found: &mut Vec<Occurrence>) {
        if self.failure.is_some() || !self.holds_dimensions(ty) {
            return;
        }
        match &ty.kind {
            Kind::Element(element) => {
                self.for_each(place, &element.label.names(), |this, item, spans| {
                    if let Some(value) = &item.content(this.types) {
                        this.visit(
                            &element.content,
                            Place { value, whole: &element.content, spans, is_repeated: false },
                            found,
                        );
                    }
                })
            }
            &Kind::Ref(id) if self.is_one_element(ty) => {
                self.for_each(place, &self.labels(ty), |this, value, spans| {
                    this.declaration(
                        id,
                        Place {
                            value,
                            whole: &this.types.schema[id].ty,
                            spans,
                            is_repeated: false,
                        },
                    );
                })
            }
            &Kind::Ref(id) => self.declaration(id, place),
            Kind::Dimension(name, repetition) => {
                let count = self.measure(ty, place).filter(|_| !place.is_repeated);
                let (description, context) =
                    (self.describe(ty, place, count.as_ref()), self.context.clone());
                found.push(Occurrence {
                    name: name.to_string(),
                    count,
                    context,
                    description,
                    spans: place.spans,
                });
                self.visit(repetition, place, found);
            }
            kind => {
                let is_repeated = place.is_repeated
                    || matches!(kind, Kind::Repeat(_, bounds) if bounds.max != Some(1));
                ty.children()
                    .iter()
                    .for_each(|part| self.visit(part, Place { is_repeated, ..place }, found));
            }
        }
    }

    /// Calls `visit` with each item at `place` that may have one of `labels`.
    fn for_each(
        &mut self,
        place: Place<'_>,
        labels: &NameSet,
        mut visit: impl FnMut(&mut Self, &Symbolic, Option<(Span, Span)>),
    ) {
        place.value.map_items(self, &mut |this, item| {
            if !this.types.labels(&item.ty()).intersection(labels).is_empty() {
                visit(
                    this,
                    item,
                    if let Symbolic::Element(built) = item {
                        Some(built.spans)
                    } else {
                        place.spans
                    },
                );
            }
            Symbolic::empty()
        });
    }

    fn is_one_element(&self, ty: &Type) -> bool {
        let facts = self.types.facts(&Ty::of(ty, View::Values));
        facts.elements && !(facts.several || facts.nullable || facts.text || facts.attributes)
    }

    fn each_label(&self, ty: &Type) -> Vec<NameSet> {
        let mut labels = Vec::new();
        self.types.map_items(&Ty::of(ty, View::Values), &mut |item| {
            labels.push(self.types.labels(item));
            item.clone()
        });
        labels
    }

    fn labels(&self, ty: &Type) -> NameSet {
        self.each_label(ty).iter().fold(NameSet::default(), |all, labels| all.union(labels))
    }

    fn measure(&self, dimension: &Type, place: Place<'_>) -> Option<(Count, i128)> {
        let item = dimension.children().first()?.children().first()?;
        [self.labels(item)].into_iter().chain(self.each_label(item)).find_map(|labels| {
            let each = self.exactly(item, &labels, dimension).filter(|&each| each > 0)?;
            let others = self.exactly(place.whole, &labels, dimension)?;
            let all = Count::of(place.value, &labels, self.types, &self.context);
            Some((all.plus(Count::constant(others), -1), each))
        })
    }

    /// The number of elements with `labels` in every document of `ty`, leaving out `except`.
    fn exactly(&self, ty: &Type, labels: &NameSet, except: &Type) -> Option<i128> {
        let mut parts = ty.children().iter().map(|part| self.exactly(part, labels, except));
        match &ty.kind {
            _ if ptr::eq(ty, except) => Some(0),
            Kind::Element(element) => {
                let own = element.label.names();
                if own.intersection(labels).is_empty() {
                    Some(0)
                } else {
                    own.difference(labels).is_empty().then_some(1)
                }
            }
            Kind::Any | Kind::AnyElement => None,
            Kind::Ref(id) => self.exactly(&self.types.schema[*id].ty, labels, except),
            Kind::Choice(_) => parts.next()?.filter(|&first| parts.all(|part| part == Some(first))),
            Kind::Repeat(_, Bounds { min, max }) if *max == Some(*min) => {
                parts.next()??.checked_mul((*min).into())
            }
            Kind::Repeat(..) | Kind::Optional(_) => parts.next()?.filter(|&each| each == 0),
            _ => parts.sum(),
        }
    }

    /// As in "`title[String]{n}`, the number of c/book/title,".
    fn describe(
        &self,
        dimension: &Type,
        place: Place<'_>,
        count: Option<&(Count, i128)>,
    ) -> String {
        let written = print::brief(self.types.schema, dimension);
        let Some((count, each)) = count else {
            return format!("`{written}`, which no label tells from its neighbours,");
        };
        if let Some(number) = count.as_constant() {
            return format!("`{written}` ({} here)", number / each);
        }
        let mut paths = Vec::new();
        sources(place.value, &mut paths);
        if paths.is_empty() {
            format!("`{written}`")
        } else {
            format!("`{written}` (here from {})", paths.join(" and "))
        }
    }
}

/// The paths that the items of `value` are copied from.
fn sources(value: &Symbolic, paths: &mut Vec<String>) {
    match value {
        Symbolic::Sequence(parts) | Symbolic::Choice(_, parts) => {
            parts.iter().for_each(|part| sources(part, paths))
        }
        Symbolic::Loop(each) => sources(&each.body, paths),
        Symbolic::Element(built) => sources(&built.content, paths),
        Symbolic::Unknown(unknown) | Symbolic::Item(unknown) => {
            let path = format!("`{}`", unknown.path);
            paths.extend((!unknown.path.is_empty() && !paths.contains(&path)).then_some(path));
        }
        Symbolic::Attribute(_) => {}
    }
}

/// The loops around `occurrence` within its declaration, which has `outer` loops around it.
fn own_loops(occurrence: &Occurrence, outer: usize) -> impl Iterator<Item = &Key> {
    occurrence.context.loops[outer..]
        .iter()
        .filter(|(_, bounds)| bounds.max != Some(1))
        .map(|(index, _)| index)
}

fn is_in_loop(occurrence: &Occurrence, outer: usize) -> bool {
    own_loops(occurrence, outer).next().is_some()
}

fn varies(occurrence: &Occurrence, outer: usize) -> bool {
    own_loops(occurrence, outer)
        .any(|index| occurrence.count.as_ref().is_none_or(|(count, _)| count.depends_on(index)))
}

fn are_equal(a: &Occurrence, b: &Occurrence) -> bool {
    let (Some((a, a_each)), Some((b, b_each))) = (&a.count, &b.count) else { return false };
    Count::default().plus(a.clone(), *b_each) == Count::default().plus(b.clone(), *a_each)
}

impl<'s> Walker<'s> for Prover<'_, 's> {
    fn types(&self) -> &Types<'s> {
        self.types
    }

    fn context(&mut self) -> &mut Context {
        &mut self.context
    }
}

//! Proves that the counts which a type calls `{n}` are equal in a value.
//!
//! The value is known to fit the type otherwise. Each `{n}` is measured by labels that it alone
//! can have a varying number of, in every element of the value that might be the one it is in.

mod count;
mod measure;

use proc_macro2::Span;
use rustc_hash::FxHashSet;
use xml_types_runtime::NameSet;

use super::symbolic::{Context, Key, Symbolic};
use super::ty::{Ty, View};
use super::types::Types;
use count::Count;
use xml_types_model::{DeclId, Kind, Origin, Schema, Type};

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
    prover.declaration(target, Focus::new(value, whole, None));
    prover.failure.map_or(Ok(()), Err)
}

/// For each declaration, whether there is a dimension in it at any depth.
pub(super) fn holders(schema: &Schema) -> Vec<bool> {
    schema.holding(|id| schema[id].ty.has_dimension())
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
struct Focus<'a> {
    /// All that content, and its type.
    value: &'a Symbolic,
    whole: &'a Type,
    spans: Option<(Span, Span)>,
    /// Whether a repetition of `whole` is around the focus.
    is_repeated: bool,
    /// Whether such a repetition is in the same declaration.
    recurs: bool,
    /// Whether the element drops what `whole` does not mention.
    is_open: bool,
}

impl<'a> Focus<'a> {
    fn new(value: &'a Symbolic, whole: &'a Type, spans: Option<(Span, Span)>) -> Self {
        Self { value, whole, spans, is_repeated: false, recurs: false, is_open: false }
    }
}

/// One `{n}` in one element of the value.
struct Occurrence {
    name: String,
    /// The count, times a number, and that number.
    count: Option<(Count, i128)>,
    /// Whether it stands for several counts, which are not measured.
    recurs: bool,
    context: Context,
    description: String,
    spans: Option<(Span, Span)>,
}

impl Prover<'_, '_> {
    fn declaration(&mut self, id: DeclId, focus: Focus<'_>) {
        let schema = self.types.schema;
        if let Symbolic::Unknown(unknown) | Symbolic::Item(unknown) = focus.value
            && !self.seen.insert((unknown.ty.clone(), id, focus.whole))
        {
            return;
        }
        let (mut found, outer) = (Vec::new(), self.context.loops.len());
        self.visit(&schema[id].ty, Focus { recurs: false, ..focus }, &mut found);

        for (index, second) in found.iter().enumerate() {
            let mut earlier = found[..index]
                .iter()
                .filter(|first| first.name == second.name && is_same_run(first, second, outer));
            let reason = if second.recurs || varies(second, outer) {
                format!("{} may not be the same each time", second.description)
            } else if let Some(first) = earlier.find(|first| !are_equal(first, second)) {
                let second = second.description.trim_end_matches(',');
                format!("{} may differ from {second}", first.description)
            } else {
                continue;
            };
            let (name, decl) = (&second.name, schema.qualified_name(schema.owner(id)));
            let message = format!(
                "cannot prove that the counts `{{{name}}}` of `{decl}` are equal\n{reason}"
            );
            self.failure.get_or_insert(Unproved { message, spans: second.spans });
        }
    }

    fn holds_dimensions(&self, ty: &Type) -> bool {
        let mut found = ty.has_dimension();
        ty.for_each_ref(&mut |id| found |= self.has_dimensions[id.0 as usize]);
        found
    }

    fn visit(&mut self, ty: &Type, focus: Focus<'_>, found: &mut Vec<Occurrence>) {
        if self.failure.is_some() || !self.holds_dimensions(ty) {
            return;
        }
        let schema = self.types.schema;
        match &ty.kind {
            Kind::Element(element) => {
                self.for_each(focus, &element.label.names(), |this, item, spans| {
                    let Some(value) = &item.content(this.types) else { return };
                    let inside = Focus {
                        is_open: element.open,
                        ..Focus::new(value, &element.content, spans)
                    };
                    if this.strangers(inside).as_constant().is_none_or(|count| count == 0) {
                        this.visit(&element.content, inside, found);
                    }
                });
            }
            // Its counts are those of the declaration around it, at every depth.
            &Kind::Ref(id)
                if matches!(schema[id].origin, Origin::Mu { .. })
                    && schema[id].ty.has_dimension() =>
            {
                let message = format!(
                    "cannot prove that the counts inside the `mu` of `{}` are equal: declare it as a type of its own",
                    schema.qualified_name(schema.owner(id))
                );
                self.failure = Some(Unproved { message, spans: focus.spans });
            }
            &Kind::Ref(id) if self.is_one_element(ty) => {
                self.for_each(focus, &self.labels(ty), |this, value, spans| {
                    this.declaration(id, Focus::new(value, &schema[id].ty, spans));
                });
            }
            &Kind::Ref(id) => self.declaration(id, focus),
            Kind::Dimension(name, repetition) => {
                let count = self.measure(ty, focus);
                found.push(Occurrence {
                    name: name.to_string(),
                    description: self.describe(ty, focus, count.as_ref()),
                    count,
                    recurs: focus.recurs,
                    context: self.context.clone(),
                    spans: focus.spans,
                });
                self.visit(repetition, focus, found);
            }
            kind => {
                let repeats = matches!(kind, Kind::Repeat(_, bounds) if bounds.max != Some(1));
                let (is_repeated, recurs) = (focus.is_repeated || repeats, focus.recurs || repeats);
                for part in ty.children() {
                    self.visit(part, Focus { is_repeated, recurs, ..focus }, found);
                }
            }
        }
    }

    /// Calls `visit` with each item at `focus` that may have one of `labels`.
    fn for_each(
        &mut self,
        focus: Focus<'_>,
        labels: &NameSet,
        mut visit: impl FnMut(&mut Self, &Symbolic, Option<(Span, Span)>),
    ) {
        focus.value.map_items(self.types, self, &mut |this, item| {
            if !this.types.labels(&item.ty()).intersection(labels).is_empty() {
                let spans = if let Symbolic::Element(it) = item { Some(it.spans) } else { None };
                visit(this, item, spans.or(focus.spans));
            }
            Symbolic::empty()
        });
    }

    fn is_one_element(&self, ty: &Type) -> bool {
        let holds = self.types.holds(&Ty::of(ty, View::Values));
        holds.elements && !(holds.several || holds.nullable || holds.text || holds.attributes)
    }
}

/// The loops around `occurrence` within its declaration, which has `outer` loops around it.
fn own_loops(occurrence: &Occurrence, outer: usize) -> impl Iterator<Item = &Key> {
    occurrence.context.loops[outer..]
        .iter()
        .filter(|(_, bounds)| bounds.max != Some(1))
        .map(|(index, _)| index)
}

/// Whether one run may have both.
fn is_same_run(a: &Occurrence, b: &Occurrence, outer: usize) -> bool {
    let excludes =
        |(key, arm): &(Key, usize)| b.context.arms.iter().any(|it| it.0 == *key && it.1 != *arm);
    own_loops(a, outer).next().is_some() || !a.context.arms.iter().any(excludes)
}

fn varies(occurrence: &Occurrence, outer: usize) -> bool {
    own_loops(occurrence, outer)
        .any(|index| occurrence.count.as_ref().is_none_or(|(count, _)| count.depends_on(index)))
}

fn are_equal(a: &Occurrence, b: &Occurrence) -> bool {
    let (Some((a, a_each)), Some((b, b_each))) = (&a.count, &b.count) else { return false };
    Count::default().plus(a.clone(), *b_each) == Count::default().plus(b.clone(), *a_each)
}

impl AsMut<Context> for Prover<'_, '_> {
    fn as_mut(&mut self) -> &mut Context {
        &mut self.context
    }
}

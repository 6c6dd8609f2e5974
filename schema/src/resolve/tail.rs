//! Turns recursion outside elements into repetition, or refuses it.

use proc_macro2::Span;
use xml_types_model::{DeclId, Kind, Schema, Type};

use super::arden::{first_tail, solve};
use super::budget::{Budget, Exhausted};
use crate::diagnostic::Diagnostics;

/// Leaves no cycle of names that does not pass through an element.
pub(crate) fn tail_recursion(schema: &mut Schema, diagnostics: &mut Diagnostics) {
    let mut budget = Budget::new(schema);
    for mut group in schema.unguarded_components() {
        bypass_aliases(schema, &mut group);
        let mut recursive = false;
        schema[group[0]].ty.for_each_unguarded_ref(&mut |id| {
            recursive |= group.binary_search(&id).is_ok();
        });
        if recursive {
            require_tail_position(schema, &group, diagnostics);
            budget.top_up();
            solve_group(schema, &group, &mut budget, diagnostics);
        }
    }
}

/// An alias has to stay a reference, so it is taken off the cycle.
fn bypass_aliases(schema: &mut Schema, group: &mut Vec<DeclId>) {
    let is_alias = |id: &DeclId| schema.unaliased(*id) != *id;
    if group.len() > 1 && group.iter().any(is_alias) {
        let members = group.clone();
        group.retain(|id| !is_alias(id));
        for &id in &*group {
            let mut ty = schema[id].ty.clone();
            ty.map_refs(&|id| members.binary_search(&id).map_or(id, |_| schema.unaliased(id)));
            schema[id].ty = ty;
        }
    }
}

/// Anywhere else, recursion could count, as in `a[], X, b[]`, and no automaton checks that.
fn require_tail_position(schema: &mut Schema, group: &[DeclId], diagnostics: &mut Diagnostics) {
    for &id in group {
        let mut first = None;
        cut_inner_refs(&mut schema[id].ty, true, group, &mut first);
        let Some((named, span)) = first else { continue };
        let name = &schema[named].name;
        let lead = match named == id {
            true => format!("`{name}` refers to itself"),
            false => format!("`{name}` leads back to `{}`", schema[id].name),
        };
        let message = format!(
            "{lead} here, outside any element and not in tail position: put this inside an \
             element, or last in its sequence and under no `*`, `+` or `&`"
        );
        diagnostics.error_in(schema.owner(id), span, message);
    }
}

/// Replaces the references into `group` that are not in tail position, and notes the first.
fn cut_inner_refs(
    ty: &mut Type,
    is_tail: bool,
    group: &[DeclId],
    first: &mut Option<(DeclId, Span)>,
) {
    match ty.kind {
        Kind::Element(_) => {}
        Kind::Ref(id) if !is_tail && group.binary_search(&id).is_ok() => {
            first.get_or_insert((id, ty.span));
            ty.kind = Kind::Never;
        }
        _ => {
            let tails = first_tail(ty);
            for (index, child) in ty.children_mut().iter_mut().enumerate() {
                cut_inner_refs(child, is_tail && index >= tails, group, first);
            }
        }
    }
}

fn solve_group(
    schema: &mut Schema,
    group: &[DeclId],
    budget: &mut Budget,
    diagnostics: &mut Diagnostics,
) {
    let system: Vec<_> = group.iter().map(|&id| (id, &schema[id].ty)).collect();

    let solutions: Result<Vec<_>, _> =
        (0..group.len()).map(|wanted| solve(&system, wanted, budget)).collect();
    match solutions {
        Ok(solutions) => group.iter().zip(solutions).for_each(|(&id, ty)| schema[id].ty = ty),
        Err(Exhausted) => {
            group.iter().for_each(|&id| schema[id].ty.kind = Kind::Never);
            too_large(schema, group[0], diagnostics);
        }
    }
    // Each now holds parts of the others, and no longer names them.
    if group.iter().any(|&id| diagnostics.is_faulty(schema.owner(id))) {
        group.iter().for_each(|&id| diagnostics.mark_faulty(schema.owner(id)));
    }
}

pub(super) fn too_large(schema: &Schema, id: DeclId, diagnostics: &mut Diagnostics) {
    let name = &schema[id].name;
    let message = format!(
        "`{name}` grows too large when its tail recursion is turned into repetition: write the \
         loops with `*`, or put the recursion inside an element"
    );
    diagnostics.error_in(schema.owner(id), name.span(), message);
}

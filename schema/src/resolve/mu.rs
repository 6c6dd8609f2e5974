//! Puts each `mu` that only looped back where it was written.

use rustc_hash::FxHashSet;
use xml_types_model::{DeclId, Kind, Schema, Type};

use super::budget::{Budget, Exhausted};
use super::tail::too_large;
use crate::diagnostic::Diagnostics;

/// Removes from `schema` every `mu` that is not among the `recursive` ones. Declared types come
/// before all `mu`s, so they keep their ids.
pub(crate) fn inline_loops(
    schema: &mut Schema,
    recursive: &FxHashSet<DeclId>,
    diagnostics: &mut Diagnostics,
) {
    let stays = |&id: &DeclId| schema.owner(id) == id || recursive.contains(&id);
    let kept: Vec<_> = schema.decl_ids().filter(stays).collect();
    if kept.len() == schema.decls.len() {
        return;
    }
    let mut inliner = Inliner { schema, kept: &kept, budget: Budget::new(schema) };
    let mut decls = Vec::new();
    for &id in &kept {
        let mut decl = schema[id].clone();
        inliner.budget.top_up();
        if inliner.inline(&mut decl.ty, 0).is_err() {
            decl.ty.kind = Kind::Never;
            too_large(schema, id, diagnostics);
        }
        decls.push(decl);
    }
    schema.decls = decls;
}

struct Inliner<'a> {
    schema: &'a Schema,
    /// The old id of each declaration that stays.
    kept: &'a [DeclId],
    budget: Budget,
}

impl Inliner<'_> {
    /// Rewrites `ty`, which is below `depth` constructors.
    fn inline(&mut self, ty: &mut Type, depth: usize) -> Result<(), Exhausted> {
        while let Kind::Ref(id) = ty.kind {
            if let Ok(index) = self.kept.binary_search(&id) {
                ty.kind = Kind::Ref(DeclId(index as u32));
                return Ok(());
            }
            *ty = self.budget.copy(&self.schema[id].ty, depth)?;
        }
        let Kind::Sequence(items) = &mut ty.kind else {
            return ty
                .children_mut()
                .iter_mut()
                .try_for_each(|child| self.inline(child, depth + 1));
        };
        let mut remaining = Vec::new();
        for mut item in std::mem::take(items) {
            let was_mu = matches!(item.kind, Kind::Ref(_));
            self.inline(&mut item, depth + 1)?;
            if !(was_mu && matches!(item.kind, Kind::Empty)) {
                remaining.push(item);
            }
        }
        *ty = Type::sequence(remaining, ty.span);
        Ok(())
    }
}

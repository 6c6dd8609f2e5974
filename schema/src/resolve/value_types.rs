//! The documents that Rust values write, as types of their own for checked functions.

use crate::model::{Decl, DeclId, Kind, Origin, Schema, Type};

/// Gives each declaration whose values are not all its documents a copy that has just those.
pub(crate) fn add_value_types(schema: &mut Schema) {
    if schema.functions.is_empty() {
        return;
    }
    let differs = schema.holding(|id| {
        let mut ty = schema[id].ty.clone();
        narrow(&mut ty)
    });
    let changed: Vec<_> = schema.decl_ids().filter(|id| differs[id.0 as usize]).collect();
    schema.values =
        changed.iter().copied().zip((schema.decls.len() as u32..).map(DeclId)).collect();
    for of in changed {
        let mut copy = Decl { origin: Origin::Copy { of }, ..schema[of].clone() };
        narrow(&mut copy.ty);
        copy.ty.map_refs(&|id| schema.values.get(&id).copied().unwrap_or(id));
        schema.decls.push(copy);
    }
}

/// Returns whether that changed anything.
fn narrow(ty: &mut Type) -> bool {
    let is_changed = match &mut ty.kind {
        Kind::Element(element) => std::mem::take(&mut element.open),
        Kind::Attribute(attribute) => attribute.default.take().is_some(),
        Kind::Interleave(members) => {
            ty.kind = Kind::Sequence(std::mem::take(members));
            true
        }
        _ => false,
    };
    ty.children_mut().iter_mut().fold(is_changed, |is_changed, part| narrow(part) | is_changed)
}

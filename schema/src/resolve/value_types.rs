//! The documents that Rust values write, as types of their own for checked functions.

use xml_types_model::{Kind, Schema, Type};

/// Gives each declaration whose values are not all its documents a copy that has just those.
pub(crate) fn add_value_types(schema: &mut Schema) {
    if schema.functions.is_empty() {
        return;
    }
    let (differs, first) =
        (schema.holding(|id| narrow(&mut schema[id].ty.clone())), schema.decls.len());
    schema.values = schema.copy_all(&|index| differs[index]);
    for copy in &mut schema.decls[first..] {
        narrow(&mut copy.ty);
        copy.ty.map_refs(&|id| schema.values.get(&id).copied().unwrap_or(id));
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

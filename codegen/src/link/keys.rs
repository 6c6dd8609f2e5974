//! How one invocation finds a record in the index of another.

use proc_macro2::Literal;
use xml_types_schema::model::{Audience, Origin, Schema};

use super::identity::{Invocation, hash};
use crate::layout::Layout;

/// The index of a type with this audience lists the types with at least the one that this gives.
pub(crate) fn index_for(audience: Audience) -> Audience {
    if audience == Audience::Ancestor { Audience::Crate } else { audience }
}

/// For each record, a number that is the same in every invocation.
pub(crate) fn keys(schema: &Schema, layout: &Layout, invocation: Invocation) -> Vec<Literal> {
    let mut keys = vec![None; layout.records.len()];
    let decls = schema
        .decl_ids()
        .filter(|&decl| matches!(schema[decl].origin, Origin::Declared { .. } | Origin::Mu { .. }));
    let mut pending = Vec::new();
    for (decl, id) in decls.filter_map(|decl| Some((decl, layout.of_decl[decl.0 as usize]?))) {
        keys[id.index()] = Some(hash(&invocation.identity(schema, decl)));
        pending.push(id);
    }
    while let Some(id) = pending.pop() {
        let (parent, mut position) = (keys[id.index()], 0_u32);
        layout[id].shape.for_each_record(&mut |helper| {
            position += 1;
            keys[helper.index()].get_or_insert_with(|| {
                pending.push(helper);
                hash(&(parent, position))
            });
        });
    }
    keys.into_iter().map(|key| Literal::u64_unsuffixed(key.unwrap_or_default())).collect()
}

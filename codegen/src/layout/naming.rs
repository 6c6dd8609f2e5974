//! Names the fields, the variants and the helpers, from each declared type downwards.

use proc_macro2::Ident;
use xml_types_model::{Origin, Schema};
use xml_types_runtime::{CollectVec, sort_by};

use super::clash::{Scope, distinct};
use super::hint::Hint;
use super::lower::{Hints, Unnamed, lower};
use super::spelling::{Case, ident};
use super::{Body, Fields, Layout, Record, RecordId, Role, Shape, Slot, Variant, unraw};
use crate::lists::concat_map;

/// The layout, before it has boxes and views.
pub(super) fn named(schema: &Schema) -> Layout {
    let (mut unnamed, of_decl) = lower(schema);
    // A record is taken by the first field that holds it, and a declared type by none.
    let mut roots = Vec::new();
    for decl in schema.decl_ids() {
        if let (Origin::Declared { .. }, Some(id)) =
            (&schema[decl].origin, of_decl[decl.0 as usize])
        {
            roots.extend(unnamed[id.index()].take().map(|record| (decl, id, record)));
        }
    }
    let (mut scopes, mut records) = (scopes(schema), Vec::new());
    for (owner, root, record) in roots {
        let scope = &mut scopes[schema[owner].module.0 as usize];
        let mut level = vec![(root, schema[owner].name.clone(), record)];
        while !level.is_empty() {
            level = concat_map(level, |(id, name, Unnamed { ty, shape, body })| {
                let mut helpers = Helpers { unnamed: &mut unnamed, found: Vec::new() };
                let body = helpers.body(&unraw(&name), &shape, body);
                let role = if id == root { Role::Declared } else { Role::Helper };
                records.push((id, Record { name, owner, role, ty, shape, body }));
                helpers.claim(scope)
            });
        }
    }
    sort_by(&mut records, |a, b| a.0.cmp(&b.0));
    Layout {
        records: records.into_iter().map(|(_, record)| record).collect_vec(),
        of_decl,
        shapes: 0,
    }
}

/// For each module, the names that the user has taken.
fn scopes(schema: &Schema) -> Vec<Scope> {
    let mut scopes = schema.modules.iter().map(|_| Scope::new(Case::Camel)).collect_vec();
    for id in schema.decl_ids().filter(|&id| schema.owner(id) == id) {
        scopes[schema[id].module.0 as usize].reserve(unraw(&schema[id].name));
    }
    for item in &schema.uses {
        scopes[item.module.0 as usize].reserve(unraw(&item.name));
    }
    for header in schema.modules.iter().filter_map(|module| module.header.as_ref()) {
        scopes[header.parent.0 as usize].reserve(unraw(&header.name));
    }
    scopes
}

/// The helpers of one record, found while its fields are named.
struct Helpers<'a> {
    unnamed: &'a mut [Option<Unnamed>],
    /// Each with the name that it would like.
    found: Vec<(RecordId, String, Unnamed)>,
}

impl Helpers<'_> {
    fn body(&mut self, parent: &str, shape: &Shape, body: Hints) -> Body {
        match body {
            Hints::Struct(hints) => Body::Struct(self.fields(parent, shape, &hints)),
            Hints::Newtype(hint) => {
                self.fields(parent, shape, &[hint]);
                Body::Struct(Fields::Tuple)
            }
            Hints::Enum(hints, fields) => {
                let names = distinct(&hints, Case::Camel).into_iter();
                let parts = names.zip(shape.alternatives()).zip(fields);
                let variant =
                    |((name, shape), hints): (_, Vec<_>)| self.variant(parent, name, shape, &hints);
                Body::Enum(parts.map(variant).collect_vec())
            }
        }
    }

    fn variant(&mut self, parent: &str, name: Ident, shape: &Shape, hints: &[Hint]) -> Variant {
        let parent = Case::Camel.join(parent, unraw(&name).trim_end_matches('_'));
        let fields = match shape.slots()[..] {
            [only] => {
                self.find(only, &|| parent.clone());
                Fields::Tuple
            }
            _ => self.fields(&parent, shape, hints),
        };
        Variant { name, fields }
    }

    fn fields(&mut self, parent: &str, shape: &Shape, hints: &[Hint]) -> Fields {
        let names = distinct(hints, Case::Snake);
        for (slot, name) in shape.slots().into_iter().zip(&names) {
            self.find(slot, &|| Case::Camel.join(parent, &Case::Camel.convert(&unraw(name))));
        }
        if names.is_empty() { Fields::Unit } else { Fields::Named(names) }
    }

    /// Notes the record in `slot`, if there is one that has no name yet.
    fn find(&mut self, slot: Slot<'_>, name: &dyn Fn() -> String) {
        if let Some(id) = slot.record()
            && let Some(record) = self.unnamed[id.index()].take()
        {
            self.found.push((id, name(), record));
        }
    }

    fn claim(self, scope: &mut Scope) -> Vec<(RecordId, Ident, Unnamed)> {
        let words = self.found.iter().map(|(_, word, _)| word.clone()).collect_vec();
        let named = self.found.into_iter().zip(scope.claim(&words, &|_| false));
        named
            .map(|((id, _, record), name)| (id, ident(&name, record.ty.span), record))
            .collect_vec()
    }
}

//! Names the fields, the variants and the helpers, from each declared type downwards.

use std::collections::VecDeque;

use proc_macro2::Ident;
use xml_types_schema::model::{DeclId, Origin, Schema};

use super::clash::{Scope, distinct};
use super::hint::Hint;
use super::lower::{Draft, DraftBody, Drafts};
use super::spelling::{Case, ident, unraw};
use super::{Body, Fields, Layout, Record, RecordId, Role, Shape, Slot, Variant};

pub(super) fn name(schema: &Schema, Drafts { records, of_decl }: Drafts) -> Layout {
    let declared = |decl: DeclId| {
        let is_declared = matches!(schema[decl].origin, Origin::Declared { .. });
        Some((decl, of_decl[decl.0 as usize]?)).filter(|_| is_declared)
    };
    let declared: Vec<_> = schema.decl_ids().filter_map(declared).collect();
    // A draft is taken by the first field that holds it, and a declared type by none.
    let mut drafts: Vec<_> = records.into_iter().map(Some).collect();
    let roots: Vec<_> = declared.iter().filter_map(|(_, id)| drafts[id.index()].take()).collect();

    let mut scopes = scopes(schema);
    let mut records = Vec::with_capacity(drafts.len());
    for ((owner, root), draft) in declared.into_iter().zip(roots) {
        let scope = &mut scopes[schema[owner].module.0 as usize];
        let mut queue = VecDeque::from([(root, schema[owner].name.clone(), draft)]);
        while let Some((id, name, Draft { ty, shape, body })) = queue.pop_front() {
            let mut helpers = Helpers { drafts: &mut drafts, found: Vec::new() };
            let body = helpers.body(&unraw(&name), &shape, body);
            queue.extend(helpers.claim(scope));
            let role = if id == root { Role::Declared } else { Role::Helper };
            records.push((id, Record { name, owner, role, ty, shape, body }));
        }
    }
    records.sort_by_cached_key(|&(id, _)| id);
    Layout { records: records.into_iter().map(|(_, record)| record).collect(), of_decl, shapes: 0 }
}

/// For each module, the names that the user has taken.
fn scopes(schema: &Schema) -> Vec<Scope> {
    let mut scopes: Vec<_> = schema.modules.iter().map(|_| Scope::new(Case::Camel)).collect();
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
    drafts: &'a mut [Option<Draft>],
    /// Each with the name that it would like.
    found: Vec<(RecordId, String, Draft)>,
}

impl Helpers<'_> {
    fn body(&mut self, parent: &str, shape: &Shape, body: DraftBody) -> Body {
        match body {
            DraftBody::Struct(hints) => Body::Struct(self.fields(parent, shape, &hints)),
            DraftBody::Newtype(hint) => {
                self.fields(parent, shape, &[hint]);
                Body::Struct(Fields::Tuple)
            }
            DraftBody::Enum(hints, fields) => {
                let names = distinct(&hints, Case::Camel).into_iter();
                let parts = names.zip(shape.alternatives()).zip(fields);
                let variant =
                    |((name, shape), hints): (_, Vec<_>)| self.variant(parent, name, shape, &hints);
                Body::Enum(parts.map(variant).collect())
            }
        }
    }

    fn variant(&mut self, parent: &str, name: Ident, shape: &Shape, hints: &[Hint]) -> Variant {
        let parent = Case::Camel.join(parent, unraw(&name).trim_end_matches('_'));
        let fields = match shape.slots()[..] {
            [only] => {
                self.find(only, || parent);
                Fields::Tuple
            }
            _ => self.fields(&parent, shape, hints),
        };
        Variant { name, fields }
    }

    fn fields(&mut self, parent: &str, shape: &Shape, hints: &[Hint]) -> Fields {
        let names = distinct(hints, Case::Snake);
        for (slot, name) in shape.slots().into_iter().zip(&names) {
            self.find(slot, || Case::Camel.join(parent, &Case::Camel.convert(&unraw(name))));
        }
        if names.is_empty() { Fields::Unit } else { Fields::Named(names) }
    }

    /// Notes the record in `slot`, if there is one that has no name yet.
    fn find(&mut self, slot: Slot<'_>, name: impl FnOnce() -> String) {
        if let Some(id) = slot.record()
            && let Some(draft) = self.drafts[id.index()].take()
        {
            self.found.push((id, name(), draft));
        }
    }

    fn claim(self, scope: &mut Scope) -> impl Iterator<Item = (RecordId, Ident, Draft)> + use<> {
        let words: Vec<_> = self.found.iter().map(|(_, word, _)| word.clone()).collect();
        let named = self.found.into_iter().zip(scope.claim(&words, |_| false));
        named.map(|((id, _, draft), name)| (id, ident(&name, draft.ty.span), draft))
    }
}

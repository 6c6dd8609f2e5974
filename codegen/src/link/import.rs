//! How an invocation names the Rust types of others.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use xml_types_model::{Audience, Export, Origin, RustPath, Schema};
use xml_types_runtime::CollectVec;

use super::Invocation;
use super::identity::hash;
use crate::layout::{Layout, RecordId, Role};

/// The records of other invocations that this one can name.
#[derive(Default)]
pub(crate) struct Imports {
    /// For each record that is only part of a used type, an alias of it, if it is visible here.
    aliases: Vec<Option<Ident>>,
    /// The aliases, to stand among the impls.
    pub definitions: TokenStream,
}

impl Imports {
    pub(crate) fn new(schema: &Schema, layout: &Layout, invocation: Invocation) -> Self {
        let mut this = Self { aliases: vec![None; layout.records.len()], ..Self::default() };
        let used = |id| Some((id, spell(path_to(schema, layout, id)?, 0, 0)));
        let mut roots = layout.record_ids().filter_map(used).collect_vec();
        if roots.is_empty() {
            return this;
        }
        let keys = keys(schema, layout, invocation);
        let (mut seen, mut next) = (vec![Vec::new(); layout.records.len()], 0);
        let export =
            |id: RecordId| schema[layout[id].owner].foreign.as_ref().map(|foreign| foreign.export);
        while let Some((root, path)) = roots.get(next).cloned() {
            next += 1;
            let Some(Export { identity, audience, .. }) = export(root) else { continue };
            let (home, least, mut pending) = (identity.invocation, index_for(audience), vec![root]);
            while let Some(id) = pending.pop() {
                layout[id].shape.for_each_record(&mut |part| {
                    let seen = &mut seen[part.index()];
                    let Some(export) = export(part).filter(|_| !seen.contains(&(home, least)))
                    else {
                        return;
                    };
                    seen.push((home, least));
                    let is_at_home = export.identity.invocation == home;
                    pending.extend(is_at_home.then_some(part));
                    if export.audience < least || this.aliases[part.index()].is_some() {
                        return;
                    }
                    let (alias, key) = (format_ident!("__Foreign{}", part.0), &keys[part.index()]);
                    this.definitions.extend(quote! {
                        type #alias = <<#path as __rt::Declared>::Index as __rt::Entry<#key>>::Type;
                    });
                    roots.extend((!is_at_home).then(|| (part, quote!(#alias))));
                    this.aliases[part.index()] = Some(alias);
                });
            }
        }
        this
    }

    pub(crate) fn alias(&self, id: RecordId) -> Option<&Ident> {
        self.aliases[id.index()].as_ref()
    }
}

/// The path of a record that this invocation uses directly.
pub(crate) fn path_to<'s>(
    schema: &'s Schema,
    layout: &Layout,
    id: RecordId,
) -> Option<&'s RustPath> {
    let foreign = schema[layout[id].owner].foreign.as_ref()?;
    foreign.path.as_ref().filter(|_| layout[id].role == Role::Declared)
}

/// `path`, which was written `depth` modules below the invocation, for a place that is `deeper`
/// modules further down. Each of our modules imports all of its parent.
pub(crate) fn spell(path: &RustPath, depth: usize, deeper: usize) -> TokenStream {
    let (colons, mut segments) = (path.is_global.then(|| quote!(::)), path.segments.as_slice());
    let leaves = segments.iter().take_while(|segment| *segment == "super").count() > depth;
    let is_at_root = depth == 0 && deeper > 0 && (segments.len() == 1 || segments[0] == "self");
    if is_at_root && segments.len() > 1 {
        segments = &segments[1..];
    }
    let up = (0..if leaves || is_at_root { deeper } else { 0 }).map(|_| quote!(super));
    quote!(#colons #(#up::)* #(#segments)::*)
}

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
    keys.into_iter().map(|key| Literal::u64_unsuffixed(key.unwrap_or_default())).collect_vec()
}

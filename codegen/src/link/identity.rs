//! Tells invocations and crates apart.

use std::env;
use std::hash::{DefaultHasher, Hash, Hasher};

use proc_macro2::{Ident, Span, TokenStream};
use quote::format_ident;
use xml_types_model::{CrateId, DeclId, Identity, InvocationId, Schema};
use xml_types_runtime::CollectVec;

/// The invocation that is being expanded.
#[derive(Clone, Copy)]
pub(crate) struct Invocation {
    pub id: InvocationId,
    pub krate: CrateId,
    pub linkage: Linkage,
}

/// Whether other invocations can `use` the types of one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Linkage {
    Exported,
    /// A generated file knows no crate, and its crate may have no macro.
    Standalone,
}

impl Invocation {
    pub(crate) fn current(declarations: &TokenStream) -> Self {
        // A library, its binary and its doctests share their Cargo variables, but not their flags.
        let flags = env::args_os().filter(|flag| flag.to_string_lossy().contains("metadata="));
        let variables =
            ["CARGO_PKG_NAME", "CARGO_PKG_VERSION", "CARGO_CRATE_NAME"].map(env::var_os);
        let krate = hash(&(flags.collect_vec(), variables));
        // Only the debug form of a span differs between two expansions of one `macro_rules!`.
        let id = hash(&(krate, format!("{:?}", Span::call_site()), declarations.to_string()));
        Self { id: InvocationId(id), krate: CrateId(krate), linkage: Linkage::Exported }
    }

    /// One that depends on nothing but `declarations`, so that a generated file stays the same.
    #[cfg(feature = "generate")]
    pub(crate) fn standalone(declarations: &str) -> Self {
        Self {
            id: InvocationId(hash(&declarations)),
            krate: CrateId(0),
            linkage: Linkage::Standalone,
        }
    }

    /// A name that no other invocation has.
    pub(crate) fn name(self, purpose: impl std::fmt::Display) -> Ident {
        format_ident!("__xml_types_{:016x}_{}", self.id.0, purpose.to_string())
    }

    pub(crate) fn identity(self, schema: &Schema, decl: DeclId) -> Identity {
        let foreign = schema[decl].foreign.as_ref();
        foreign.map_or(Identity { invocation: self.id, decl }, |foreign| foreign.export.identity)
    }
}

pub(super) fn hash(value: &impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

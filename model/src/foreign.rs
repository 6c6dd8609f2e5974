//! Types that other invocations declare.

use proc_macro2::Ident;

use crate::{DeclId, ModuleId, RustPath};

/// Tells apart the invocations of one program, even those with the same tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct InvocationId(pub u64);

/// Tells apart the crates of one program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CrateId(pub u64);

/// A declaration, as every invocation knows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Identity {
    /// The invocation that declares it.
    pub invocation: InvocationId,
    /// Its place there.
    pub decl: DeclId,
}

/// What an invocation tells others of the Rust type of a declaration.
#[derive(Clone, Copy, Debug)]
pub struct Export {
    /// The declaration.
    pub identity: Identity,
    /// The crate of the Rust type.
    pub krate: CrateId,
    /// Who can name it.
    pub audience: Audience,
    /// Whether its author asked for `Default`.
    pub derives_default: bool,
    /// Whether others can build it and take it apart.
    pub is_exhaustive: bool,
}

/// Who can name a Rust type, from the fewest to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Audience {
    /// The module of its invocation.
    Module,
    /// Some module around that.
    Ancestor,
    /// Its crate.
    Crate,
    /// Every crate.
    Public,
}

/// A declaration that has been copied from another invocation.
#[derive(Clone)]
pub struct Foreign {
    /// Its Rust type.
    pub export: Export,
    /// What messages call it.
    pub name: String,
    /// The path to it from the place of this invocation, unless it is only part of such a type.
    pub path: Option<RustPath>,
}

/// `use path as name;`
#[derive(Clone)]
pub struct Use {
    /// The module that holds it.
    pub module: ModuleId,
    /// Doc comments and attributes.
    pub attributes: Vec<syn::Attribute>,
    /// The visibility.
    pub visibility: syn::Visibility,
    /// The path, as it was written.
    pub path: RustPath,
    /// The name that it binds.
    pub name: Ident,
    /// The type that it leads to, if the declarations name that through it.
    pub target: Option<DeclId>,
}

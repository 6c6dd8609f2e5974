//! The indices into a [`Schema`](crate::Schema).

/// An index into [`Schema::modules`](crate::Schema::modules).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ModuleId(pub u32);

impl ModuleId {
    /// The place of the invocation.
    pub const ROOT: Self = Self(0);
}

/// An index into [`Schema::decls`](crate::Schema::decls).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DeclId(pub u32);

/// An index into [`Schema::functions`](crate::Schema::functions).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FunctionId(pub u32);

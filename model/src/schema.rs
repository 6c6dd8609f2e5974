//! Modules, declarations and checks.

use std::ops::{Index, IndexMut};
use std::path::PathBuf;

use proc_macro2::{Ident, Span, TokenStream};
use quote::TokenStreamExt;
use rustc_hash::FxHashMap;

use crate::{
    DeclId, Foreign, Function, FunctionId, Kind, ModuleId, Relation, Rename, Renaming, Type, Use,
};

/// Everything that one invocation or one file declares.
#[derive(Clone, Default)]
pub struct Schema {
    /// The modules, parents first. [`ModuleId::ROOT`] is the invocation itself. Those of
    /// other invocations come last, and have no header.
    pub modules: Vec<Module>,
    /// The declared types in source order, what they take from other invocations, and the `mu`s
    /// that stay recursive.
    pub decls: Vec<Decl>,
    /// The checks, in source order.
    pub checks: Vec<Check>,
    /// The names that `use` items bind.
    pub uses: Vec<Use>,
    /// The files that the imports of an invocation have read.
    pub files: Vec<PathBuf>,
    /// The checked functions, in source order.
    pub functions: Vec<Function>,
    /// For functions: a copy of each declaration whose Rust values write only some of its documents,
    /// which has just those.
    pub values: FxHashMap<DeclId, DeclId>,
}

/// A block of items.
#[derive(Clone)]
pub struct Module {
    /// How the module is declared. The root is not.
    pub header: Option<ModuleHeader>,
    /// The paths of the block's `#![derive]`s, which reach every type in it and below it.
    pub derives: Vec<syn::Path>,
    /// Its own entities and those of the modules around it, sorted by name.
    pub entities: Vec<Entity>,
}

/// `entity nbsp = "\u{a0}";`
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Entity {
    /// The name.
    pub name: String,
    /// The text that it stands for, which is never markup.
    pub text: String,
}

/// `pub mod name`
#[derive(Clone)]
pub struct ModuleHeader {
    /// The name.
    pub name: Ident,
    /// The module around it.
    pub parent: ModuleId,
    /// The visibility.
    pub visibility: syn::Visibility,
    /// Doc comments and attributes.
    pub attributes: Vec<syn::Attribute>,
}

/// A named type.
#[derive(Clone)]
pub struct Decl {
    /// The name of the type, or the variable of the `mu`.
    pub name: Ident,
    /// The module that holds it.
    pub module: ModuleId,
    /// Where the name comes from.
    pub origin: Origin,
    /// Its home, if that is another invocation.
    pub foreign: Option<Box<Foreign>>,
    /// What it stands for.
    pub ty: Type,
}

/// What introduced a [`Decl`].
#[derive(Clone)]
pub enum Origin {
    /// `pub type Name = T;`
    Declared {
        /// The visibility.
        visibility: syn::Visibility,
        /// Doc comments and attributes, `#[derive]` among them.
        attributes: Vec<syn::Attribute>,
        /// `T` as it was declared, tidily printed.
        source: String,
    },
    /// A `mu X. T` whose `X` occurs under a label. A `mu` that is a whole declaration is that
    /// declaration, and one that only loops leaves no name behind.
    Mu {
        /// The declared type in which it stands.
        within: DeclId,
    },
    /// `leaf Url = url::Url;`. Its type is a [`Kind::Leaf`] with an identity, which other types hold
    /// in place of a [`Kind::Ref`].
    Leaf {
        /// The Rust type, as it was written.
        rust: Box<syn::Type>,
    },
    /// Another name for a declared type, which a `use` has given it. Its type is a [`Kind::Ref`].
    Alias,
    /// A type or a pattern in a function.
    Anonymous(FunctionId),
    /// A copy that has been changed for the checker, as by the renames of a check. These come last.
    Copy {
        /// What it is a copy of.
        of: DeclId,
    },
}

/// `A <: B;` or `A == B;`
#[derive(Clone)]
pub struct Check {
    /// `A`
    pub left: DeclId,
    /// `<:` or `==`
    pub relation: Relation,
    /// `B`
    pub right: DeclId,
    /// The rules of its `where`.
    pub renames: Vec<Rename>,
    /// What those make of `A`, if there are any.
    pub renaming: Option<Renaming>,
    /// The first and the last token, between which an error is spanned.
    pub spans: (Span, Span),
}

impl Check {
    /// An error that is spanned on the check.
    pub fn error(&self, message: impl std::fmt::Display) -> syn::Error {
        error_between(self.spans, message)
    }
}

/// An error that is spanned from one token to another.
pub fn error_between(spans: (Span, Span), message: impl std::fmt::Display) -> syn::Error {
    let mut ends = TokenStream::new();
    ends.append(Ident::new("end", spans.0));
    ends.append(Ident::new("end", spans.1));
    syn::Error::new_spanned(ends, message)
}

impl Schema {
    /// The id that the next declaration will have.
    pub fn next_id(&self) -> DeclId {
        DeclId(self.decls.len() as u32)
    }

    /// Adds a declaration of this invocation.
    pub fn declare(&mut self, name: &Ident, module: ModuleId, origin: Origin, ty: Type) -> DeclId {
        let id = self.next_id();
        self.decls.push(Decl { name: name.clone(), module, origin, foreign: None, ty });
        id
    }

    /// Adds a copy of each declaration that is `wanted`, and gives the id of each one's copy.
    pub fn copy_all(&mut self, wanted: &dyn Fn(usize) -> bool) -> FxHashMap<DeclId, DeclId> {
        let mut copies = FxHashMap::default();
        for of in self.decl_ids().filter(|id| wanted(id.0 as usize)) {
            copies.insert(of, self.copy(of));
        }
        copies
    }

    /// Adds a copy of a declaration.
    pub fn copy(&mut self, of: DeclId) -> DeclId {
        let id = self.next_id();
        self.decls.push(Decl { origin: Origin::Copy { of }, ..self[of].clone() });
        id
    }

    /// Every [`DeclId`], in order.
    pub fn decl_ids(&self) -> impl Iterator<Item = DeclId> + use<> {
        (0..self.decls.len() as u32).map(DeclId)
    }

    /// The declared type that `decl` is, or in which it stands if it is a `mu`.
    pub fn owner(&self, decl: DeclId) -> DeclId {
        match self[decl].origin {
            Origin::Declared { .. }
            | Origin::Leaf { .. }
            | Origin::Alias
            | Origin::Anonymous(_) => decl,
            Origin::Mu { within } => within,
            Origin::Copy { of } => self.owner(of),
        }
    }

    /// Whether `decl` is a `leaf` item.
    pub fn is_leaf_item(&self, decl: DeclId) -> bool {
        matches!(self[decl].origin, Origin::Leaf { .. })
    }

    /// The declaration that `decl` is another name for, or else `decl`.
    pub fn unaliased(&self, decl: DeclId) -> DeclId {
        match self[decl] {
            Decl { origin: Origin::Alias, ty: Type { kind: Kind::Ref(target), .. }, .. } => target,
            _ => decl,
        }
    }

    /// The names of the modules from the root down to `module`.
    pub fn module_path(&self, module: ModuleId) -> Vec<&Ident> {
        let Some(header) = &self[module].header else { return Vec::new() };
        let mut path = self.module_path(header.parent);
        path.push(&header.name);
        path
    }

    /// The name of `decl` as seen from the root, as in `v1::Person`.
    pub fn qualified_name(&self, decl: DeclId) -> String {
        if let Some(foreign) = &self[decl].foreign {
            return foreign.name.clone();
        }
        let mut path = self.module_path(self[decl].module);
        path.push(&self[decl].name);
        path.iter().map(ToString::to_string).collect::<Vec<_>>().join("::")
    }

    /// The declared type with this [qualified name](Self::qualified_name).
    pub fn find(&self, name: &str) -> Option<DeclId> {
        self.decl_ids().find(|&id| {
            matches!(self[id].origin, Origin::Declared { .. }) && self.qualified_name(id) == name
        })
    }
}

/// Lets each kind of id index its table.
macro_rules! tables {
    ($($table:ident[$id:ty]: $entry:ty),*) => {$(
        impl Index<$id> for Schema {
            type Output = $entry;

            fn index(&self, id: $id) -> &$entry {
                &self.$table[id.0 as usize]
            }
        }

        impl IndexMut<$id> for Schema {
            fn index_mut(&mut self, id: $id) -> &mut $entry {
                &mut self.$table[id.0 as usize]
            }
        }
    )*};
}

tables!(decls[DeclId]: Decl, functions[FunctionId]: Function, modules[ModuleId]: Module);

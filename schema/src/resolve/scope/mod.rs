//! What the name of a type or a module stands for.

pub(super) mod follow;
mod functions;

use std::iter;

use proc_macro2::Ident;
use rustc_hash::FxHashMap;
use syn::{Error, Result};
use xml_types_runtime::leaf::Base;

use crate::common::diagnostic::Diagnostics;
use crate::common::spelling::unraw;
use crate::model::{DeclId, FunctionId, Kind, ModuleId, RustPath, Schema};
use crate::syntax::ast::Path;

/// The module in which the built-in types stay reachable when they are shadowed.
const BUILT_INS: &str = "xml_types";

/// The names that each module declares.
#[derive(Default)]
pub(super) struct Scopes(Vec<Scope>);

#[derive(Default)]
struct Scope {
    parent: Option<ModuleId>,
    /// The module whose names it sees too.
    around: Option<ModuleId>,
    names: FxHashMap<String, Binding>,
    functions: FxHashMap<String, FunctionId>,
    /// The paths written here that lead through a `use` or out of the invocation.
    links: FxHashMap<String, Target>,
}

#[derive(Clone, Copy)]
pub(super) enum Binding {
    Type(DeclId),
    Module(ModuleId),
    /// An index into [`Schema::uses`].
    Use(usize),
    /// Its declaration has been reported, so its uses are not.
    Invalid,
    /// A module and something else both have the name. That has been reported too.
    Ambiguous,
}

/// What a path leads to.
#[derive(Clone)]
pub(super) enum Target {
    Declared(DeclId),
    BuiltIn(Kind),
    /// A name whose declaration has been reported.
    Invalid,
}

/// Where the next part of a path is looked up.
#[derive(Clone, Copy)]
enum Lookup {
    /// A module, then those around it, then the built-in types.
    Around(ModuleId),
    Within(ModuleId),
    BuiltIns,
}

impl Lookup {
    fn sees_built_ins(self) -> bool {
        !matches!(self, Self::Within(_))
    }
}

impl Scopes {
    pub(super) fn add_module(&mut self, parent: Option<ModuleId>, around: Option<ModuleId>) {
        self.0.push(Scope { parent, around, ..Scope::default() });
    }

    /// Binds `name`, unless it is taken.
    pub(super) fn declare(
        &mut self,
        module: ModuleId,
        name: &Ident,
        binding: Binding,
        diagnostics: &mut Diagnostics,
    ) -> Option<()> {
        let names = &mut self.0[module.0 as usize].names;
        let earlier = names.entry(unraw(name)).or_insert(Binding::Invalid);
        let what = match *earlier {
            Binding::Invalid => {
                *earlier = binding;
                return Some(());
            }
            Binding::Type(id) => {
                diagnostics.mark_faulty(id);
                "type"
            }
            Binding::Use(_) => "`use` of",
            Binding::Module(_) | Binding::Ambiguous => "module",
        };
        if !matches!((*earlier, binding), (Binding::Type(_), Binding::Type(_))) {
            *earlier = Binding::Ambiguous;
        }
        let message =
            format!("there is already a {what} `{name}` in this block: rename one of them");
        diagnostics.error(name.span(), message);
        None
    }

    pub(super) fn declare_invalid(&mut self, module: ModuleId, name: &Ident) {
        self.0[module.0 as usize].names.entry(unraw(name)).or_insert(Binding::Invalid);
    }

    /// The type that `path` names in `module`.
    pub(super) fn find(
        &self,
        schema: &Schema,
        module: ModuleId,
        path: &Path,
        diagnostics: &Diagnostics,
    ) -> Result<Target> {
        let links = &self.scope(module).links;
        if let Some(target) = (!links.is_empty()).then(|| links.get(&path.to_string())).flatten() {
            return Ok(target.clone());
        }
        let mut lookup = Lookup::Around(module);
        for segment in &path.modules {
            let Some(inner) = self.enter(schema, lookup, segment, path, diagnostics)? else {
                return Ok(Target::Invalid);
            };
            lookup = inner;
        }
        let name = unraw(&path.name);
        let sees_built_ins = lookup.sees_built_ins();
        let message = match (self.get(lookup, &name), built_in(&name).filter(|_| sees_built_ins)) {
            (Some(Binding::Type(id)), _) => return Ok(Target::Declared(id)),
            (Some(Binding::Invalid | Binding::Ambiguous), _) => return Ok(Target::Invalid),
            (Some(Binding::Use(index)), _) => dead_end(&schema.uses[index].path),
            (_, Some(kind)) => return Ok(Target::BuiltIn(kind)),
            (Some(Binding::Module(_)), None) => {
                format!("`{path}` is a module: name a type in it, as in `{path}::Name`")
            }
            (None, None) => {
                let mend = self.mend_type(schema, lookup, &name, diagnostics);
                format!("unknown type `{path}`: {mend}")
            }
        };
        Err(Error::new(path.name.span(), message))
    }

    /// The place that `segment` of `path` leads to, or none if that is past a reported mistake.
    fn enter(
        &self,
        schema: &Schema,
        lookup: Lookup,
        segment: &Ident,
        path: &Path,
        diagnostics: &Diagnostics,
    ) -> Result<Option<Lookup>> {
        let name = unraw(segment);
        let message = match (name.as_str(), lookup, self.get(lookup, &name)) {
            ("self", Lookup::Around(module), _) => return Ok(Some(Lookup::Within(module))),
            ("super", Lookup::Around(module) | Lookup::Within(module), _) => {
                return Ok(self.scope(module).parent.map(Lookup::Within));
            }
            ("crate", ..) => "`crate` can only begin a path".to_owned(),
            (.., Some(Binding::Use(index))) => {
                format!("{}, or has no `{}`", dead_end(&schema.uses[index].path), path.name)
            }
            (.., Some(Binding::Module(module))) => return Ok(Some(Lookup::Within(module))),
            (.., Some(Binding::Invalid | Binding::Ambiguous)) => return Ok(None),
            (BUILT_INS, Lookup::Around(_), _) => return Ok(Some(Lookup::BuiltIns)),
            (.., Some(Binding::Type(_))) => {
                format!("`{name}` is a type, and only a module holds types: remove `{name}::`")
            }
            (.., None) => {
                let modules = self.names(lookup, |binding| matches!(binding, Binding::Module(_)));
                match diagnostics.closest(&name, modules.chain([BUILT_INS])) {
                    Some(near) => format!("unknown module `{name}`: did you mean `{near}`?"),
                    None if unraw(&path.name).starts_with(char::is_lowercase) => {
                        format!("unknown module `{name}`: if this is an element, write `{path}[]`")
                    }
                    None => {
                        format!(
                            "unknown module `{name}`: declare it with `mod {name} {{ ... }}`, or \
                             bring in another invocation's type with `use {path};`"
                        )
                    }
                }
            }
        };
        Err(Error::new(segment.span(), message))
    }

    fn scope(&self, module: ModuleId) -> &Scope {
        &self.0[module.0 as usize]
    }

    /// The scopes that `lookup` looks in, nearest first.
    fn chain(&self, lookup: Lookup) -> impl Iterator<Item = &Scope> {
        let (first, outward) = match lookup {
            Lookup::Around(module) => (Some(self.scope(module)), true),
            Lookup::Within(module) => (Some(self.scope(module)), false),
            Lookup::BuiltIns => (None, false),
        };
        iter::successors(first, move |scope| {
            scope.around.filter(|_| outward).map(|id| self.scope(id))
        })
    }

    fn get(&self, lookup: Lookup, name: &str) -> Option<Binding> {
        self.chain(lookup).find_map(|scope| scope.names.get(name).copied())
    }

    fn names(&self, lookup: Lookup, wanted: fn(Binding) -> bool) -> impl Iterator<Item = &str> {
        let all = self.chain(lookup).flat_map(|scope| &scope.names);
        all.filter(move |(_, binding)| wanted(**binding)).map(|(name, _)| name.as_str())
    }

    /// What to do about the unknown type `name`.
    fn mend_type(
        &self,
        schema: &Schema,
        lookup: Lookup,
        name: &str,
        diagnostics: &Diagnostics,
    ) -> String {
        let sees_built_ins = lookup.sees_built_ins();
        if let Some(mend) = foreign_name(name).filter(|_| sees_built_ins) {
            return format!("write {mend}");
        }
        let elsewhere = self.0.iter().find_map(|scope| match scope.names.get(name) {
            Some(&Binding::Type(id)) => Some(schema.qualified_name(id)),
            _ => None,
        });
        let declared =
            self.names(lookup, |binding| matches!(binding, Binding::Type(_) | Binding::Use(_)));
        let built_ins = Base::ALL.iter().map(|base| base.name()).chain(["Any", "Element", "nil"]);
        let built_ins = built_ins.filter(|_| sees_built_ins).map(|name| -> &str { name });
        let near = || diagnostics.closest(name, declared.chain(built_ins)).map(str::to_owned);
        let like_label =
            matches!(lookup, Lookup::Around(_)) && name.starts_with(char::is_lowercase);
        match (elsewhere.or_else(near), like_label) {
            (Some(near), true) => format!("did you mean `{near}`, or the element `{name}[]`?"),
            (Some(near), false) => format!("did you mean `{near}`?"),
            (None, true) => format!("an element needs brackets, as in `{name}[]`"),
            (None, false) => {
                format!("declare it with `type {name} = ...;`, or bring it in with `use`")
            }
        }
    }
}

fn dead_end(path: &RustPath) -> String {
    format!("`use {path}` leads to no type in these declarations")
}

fn built_in(name: &str) -> Option<Kind> {
    match name {
        "Any" => Some(Kind::Any),
        "Element" => Some(Kind::AnyElement),
        "nil" => Some(Kind::Nil),
        _ => Base::named(name).map(|base| Kind::Leaf(base.into())),
    }
}

/// What to write for a type of Rust, XML Schema or a DTD.
fn foreign_name(name: &str) -> Option<&'static str> {
    Some(match name {
        "string" | "str" | "char" | "PCDATA" => "`String`",
        "int" | "integer" | "Int" | "Integer" => "a sized integer such as `i32` or `i64`",
        "long" => "`i64`",
        "usize" => "`u32` or `u64`, whose range is the same on every machine",
        "isize" => "`i32` or `i64`, whose range is the same on every machine",
        "float" | "double" | "Float" | "Double" => "`f32` or `f64`",
        "boolean" | "Boolean" => "`bool`",
        "true" => "`\"true\"` for that word, or `bool`",
        "false" => "`\"false\"` for that word, or `bool`",
        "EMPTY" => "`()`, or nothing between the brackets",
        "Self" => "the type's own name",
        "_" => "`Any` for any content, or `..` to drop it",
        _ => return None,
    })
}

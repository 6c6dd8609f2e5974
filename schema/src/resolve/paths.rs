//! What the path of a type or a function stands for.

use std::iter;

use proc_macro2::Ident;
use syn::{Error, Result};
use xml_types_model::spelling::unraw;
use xml_types_model::{FunctionId, Kind, ModuleId, RustPath};
use xml_types_runtime::leaf::Base;

use super::resolver::Resolver;
use super::scope::{Binding, Scope, Target};
use crate::syntax::ast::Path;

/// The module in which the built-in types stay reachable when they are shadowed.
pub(super) const BUILT_INS: &str = "xml_types";

/// Where the next part of a path is looked up.
#[derive(Clone, Copy)]
pub(super) enum Lookup {
    /// A module, then those around it, then the built-in types.
    Around(ModuleId),
    Within(ModuleId),
    BuiltIns,
}

impl Resolver {
    /// The type that `path` names here.
    pub(super) fn find(&self, path: &Path) -> Result<Target> {
        let links = &self.scope(self.module).links;
        if let Some(target) = (!links.is_empty()).then(|| links.get(&path.to_string())).flatten() {
            return Ok(target.clone());
        }
        let Some(lookup) = self.qualifier(path)? else { return Ok(Target::Invalid) };
        let name = unraw(path.last());
        let built_in = built_in(&name).filter(|_| !matches!(lookup, Lookup::Within(_)));
        let message = match (self.get(lookup, &name), built_in) {
            (Some(Binding::Type(id)), _) => return Ok(Target::Declared(id)),
            (Some(Binding::Invalid | Binding::Ambiguous), _) => return Ok(Target::Invalid),
            (Some(Binding::Use(index)), _) => dead_end(&self.schema.uses[index].path),
            (_, Some(kind)) => return Ok(Target::BuiltIn(kind)),
            (Some(Binding::Module(_)), None) => {
                format!("`{path}` is a module: name a type in it, as in `{path}::Name`")
            }
            (None, None) => format!("unknown type `{path}`: {}", self.mend_type(lookup, &name)),
        };
        Err(Error::new(path.last().span(), message))
    }

    /// The function that `path` names here, or none if that has been reported.
    pub(super) fn find_function(&self, path: &Path) -> Result<Option<FunctionId>> {
        let Some(lookup) = self.qualifier(path)? else { return Ok(None) };
        let name = unraw(path.last());
        let found = self.chain(lookup).find_map(|scope| scope.functions.get(&name));
        if found.is_some() || matches!(self.get(lookup, &name), Some(Binding::Invalid)) {
            return Ok(found.map(|&index| FunctionId(index as u32)));
        }
        let names = || {
            let mut names = vec!["children"];
            for scope in self.chain(lookup) {
                names.extend(scope.functions.keys().map(String::as_str));
            }
            names
        };
        let mend = match self.diagnostics.closest(&name, &names) {
            Some(near) => format!("did you mean `{near}`?"),
            None => format!(
                "an element is built with `{path}[...]`, and Rust is called with `{{ {path}(...) }} as T`"
            ),
        };
        Err(Error::new(path.last().span(), format!("unknown function `{path}`: {mend}")))
    }

    /// Where the last part of `path` is looked up, or none if that is past a reported mistake.
    fn qualifier(&self, path: &Path) -> Result<Option<Lookup>> {
        let mut lookup = Lookup::Around(self.module);
        for segment in path.modules() {
            let Some(inner) = self.enter(lookup, segment, path)? else { return Ok(None) };
            lookup = inner;
        }
        Ok(Some(lookup))
    }

    /// The place that `segment` of `path` leads to, or none if that is past a reported mistake.
    fn enter(&self, lookup: Lookup, segment: &Ident, path: &Path) -> Result<Option<Lookup>> {
        let name = unraw(segment);
        let message = match (name.as_str(), lookup, self.get(lookup, &name)) {
            ("self", Lookup::Around(module), _) => return Ok(Some(Lookup::Within(module))),
            ("super", Lookup::Around(module) | Lookup::Within(module), _) => {
                return Ok(self.scope(module).parent.map(Lookup::Within));
            }
            ("crate", ..) => "`crate` can only begin a path".to_owned(),
            (.., Some(Binding::Use(index))) => {
                format!("{}, or has no `{}`", dead_end(&self.schema.uses[index].path), path.last())
            }
            (.., Some(Binding::Module(module))) => return Ok(Some(Lookup::Within(module))),
            (.., Some(Binding::Invalid | Binding::Ambiguous)) => return Ok(None),
            (BUILT_INS, Lookup::Around(_), _) => return Ok(Some(Lookup::BuiltIns)),
            (.., Some(Binding::Type(_))) => {
                format!("`{name}` is a type, and only a module holds types: remove `{name}::`")
            }
            (.., None) => {
                let modules =
                    || self.names(lookup, |it| matches!(it, Binding::Module(_)), vec![BUILT_INS]);
                match self.diagnostics.closest(&name, &modules) {
                    Some(near) => format!("unknown module `{name}`: did you mean `{near}`?"),
                    None if unraw(path.last()).starts_with(char::is_lowercase) => {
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

    /// The scopes that `lookup` looks in, nearest first.
    pub(super) fn chain(&self, lookup: Lookup) -> impl Iterator<Item = &Scope> {
        let (first, outward) = match lookup {
            Lookup::Around(module) => (Some(module), true),
            Lookup::Within(module) => (Some(module), false),
            Lookup::BuiltIns => (None, false),
        };
        let next = move |&module: &ModuleId| self.scope(module).around.filter(|_| outward);
        iter::successors(first, next).map(|module| self.scope(module))
    }

    fn get(&self, lookup: Lookup, name: &str) -> Option<Binding> {
        self.chain(lookup).find_map(|scope| scope.names.get(name).copied())
    }

    /// `names`, and those that `lookup` sees of a `wanted` kind.
    fn names<'a>(
        &'a self,
        lookup: Lookup,
        wanted: fn(Binding) -> bool,
        mut names: Vec<&'a str>,
    ) -> Vec<&'a str> {
        for scope in self.chain(lookup) {
            for (name, &binding) in &scope.names {
                names.extend(wanted(binding).then_some(name.as_str()));
            }
        }
        names
    }

    /// What to do about the unknown type `name`.
    fn mend_type(&self, lookup: Lookup, name: &str) -> String {
        let sees_built_ins = !matches!(lookup, Lookup::Within(_));
        if let Some(mend) = foreign_name(name).filter(|_| sees_built_ins) {
            return format!("write {mend}");
        }
        let elsewhere = self.scopes.iter().find_map(|scope| match scope.names.get(name) {
            Some(&Binding::Type(id)) => Some(self.schema.qualified_name(id)),
            _ => None,
        });
        let types = || {
            let mut built_ins = Vec::new();
            if sees_built_ins {
                built_ins.extend(Base::ALL.iter().map(|base| base.name()));
                built_ins.extend_from_slice(&["Any", "Element", "nil"]);
            }
            self.names(lookup, |it| matches!(it, Binding::Type(_) | Binding::Use(_)), built_ins)
        };
        let near = || self.diagnostics.closest(name, &types).map(str::to_owned);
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

pub(super) fn built_in(name: &str) -> Option<Kind> {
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

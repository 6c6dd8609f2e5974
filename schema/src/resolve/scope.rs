//! What is declared in one module.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use xml_types_model::{DeclId, Kind, ModuleId};
use xml_types_runtime::leaf::Base;
use xml_types_runtime::{QName, XML_NAMESPACE, XSI_NAMESPACE};

#[derive(Default)]
pub(super) struct Scope {
    pub parent: Option<ModuleId>,
    /// The module whose names it sees too.
    pub around: Option<ModuleId>,
    pub names: FxHashMap<String, Binding>,
    /// The index of each function.
    pub functions: FxHashMap<String, usize>,
    /// The paths written here that lead through a `use` or out of the invocation.
    pub links: FxHashMap<String, Target>,
    /// The names that `xsi_type` items give to each type.
    pub type_names: FxHashMap<Subject, Vec<QName>>,
    pub labels: Labels,
}

#[derive(Clone, Copy)]
pub(super) enum Binding {
    Type(DeclId),
    Module(ModuleId),
    /// An index into [`Schema::uses`](xml_types_model::Schema::uses).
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

/// What an `xsi_type` item can name.
#[derive(PartialEq, Eq, Hash)]
pub(super) enum Subject {
    Declared(DeclId),
    /// With any facets.
    Leaf(Base),
}

impl Subject {
    pub(super) fn of(kind: &Kind) -> Option<Self> {
        match kind {
            Kind::Ref(id) => Some(Self::Declared(*id)),
            Kind::Leaf(leaf) => Some(Self::Leaf(leaf.base())),
            _ => None,
        }
    }
}

/// The namespaces and subtags in force in a module: its own, over those of the modules around it.
#[derive(Clone)]
pub(super) struct Labels {
    pub default: String,
    pub prefixes: Rc<FxHashMap<String, String>>,
    /// The direct subtags of each name.
    pub subtags: Rc<FxHashMap<QName, Vec<QName>>>,
}

impl Default for Labels {
    fn default() -> Self {
        let mut prefixes = FxHashMap::default();
        prefixes.insert("xml".into(), XML_NAMESPACE.into());
        prefixes.insert("xsi".into(), XSI_NAMESPACE.into());
        Self { default: String::new(), prefixes: Rc::new(prefixes), subtags: Rc::default() }
    }
}

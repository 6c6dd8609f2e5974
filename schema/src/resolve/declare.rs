//! Declares the names of a block, before any is looked up.

use proc_macro2::Ident;
use rustc_hash::FxHashSet;
use syn::{Error, Result};
use xml_types_model::spelling::unraw;
use xml_types_model::{
    DeclId, Entity, InvocationId, Kind, Module, ModuleHeader, ModuleId, Origin, RustPath, Type, Use,
};
use xml_types_runtime::leaf::LeafType;

use super::labels::NameKind;
use super::resolver::Resolver;
use super::scope::{Binding, Scope, Subject, Target};
use super::{functions, lexical};
use crate::syntax::ast::{self, Block, Header, Item};
use crate::syntax::print;

/// What must wait until every name is declared.
#[derive(Default)]
pub(super) struct Pending<'a> {
    /// In the order of their ids.
    pub types: Vec<(DeclId, &'a ast::Type)>,
    pub checks: Vec<(ModuleId, &'a ast::CheckItem)>,
    pub type_names: Vec<(ModuleId, &'a ast::Name, &'a ast::Path)>,
    pub functions: Vec<functions::Declared<'a>>,
}

impl Resolver {
    pub(super) fn declare_block<'a>(
        &mut self,
        block: &'a Block,
        header: Option<ModuleHeader>,
        invocation: InvocationId,
        pending: &mut Pending<'a>,
    ) {
        let module = self.add_module(block, header);
        for item in &block.items {
            self.module = module;
            let (id, inner) = (self.schema.next_id(), ModuleId(self.scopes.len() as u32));
            match item {
                Item::Type(header, name, ty) if self.bind(name, Binding::Type(id)) => {
                    let Header { attributes, visibility } = header.clone();
                    let origin =
                        Origin::Declared { visibility, attributes, source: print::source(ty) };
                    self.schema.declare(name, module, origin, Type::new(Kind::Never, ty.span));
                    pending.types.push((id, ty));
                }
                Item::Leaf(name, rust) if self.bind(name, Binding::Type(id)) => {
                    let leaf =
                        LeafType::custom(invocation.0.wrapping_add(id.0.into()), &unraw(name));
                    let ty = Type::new(Kind::Leaf(leaf), name.span());
                    self.schema.declare(name, module, Origin::Leaf { rust: rust.clone() }, ty);
                }
                Item::Module(header, name, block) if self.bind(name, Binding::Module(inner)) => {
                    let (name, Header { attributes, visibility }) = (name.clone(), header.clone());
                    let header = ModuleHeader { name, parent: module, visibility, attributes };
                    self.declare_block(block, Some(header), invocation, pending);
                }
                Item::Check(check) => pending.checks.push((module, check)),
                Item::TypeName(name, ty) => pending.type_names.push((module, name, ty)),
                Item::Invalid(names) => {
                    for name in names {
                        self.here().names.entry(unraw(name)).or_insert(Binding::Invalid);
                    }
                }
                Item::Function(item) => {
                    pending.functions.extend(self.declare_function(item, &mut pending.types));
                }
                Item::Use(header, names) => {
                    names.iter().for_each(|(path, name)| self.declare_use(header, path, name));
                }
                _ => {}
            }
        }
    }

    /// Makes a module for `block` the current one, with its entities, namespaces and subtags.
    fn add_module(&mut self, block: &Block, header: Option<ModuleHeader>) -> ModuleId {
        let parent = header.as_ref().map(|header| header.parent);
        let around = parent.filter(|_| !block.is_file);
        let inherited = around.map(|parent| self.schema[parent].entities.clone());
        let entities = self.entities(inherited.unwrap_or_default(), block);
        let labels = around.map(|parent| self.scope(parent).labels.clone()).unwrap_or_default();
        self.module = ModuleId(self.scopes.len() as u32);
        self.schema.modules.push(Module { header, derives: block.derives.clone(), entities });
        self.scopes.push(Scope { parent, around, labels, ..Scope::default() });
        self.declare_labels(block);
        self.module
    }

    /// The entities of `block` over `all` that it inherits, sorted by name.
    fn entities(&mut self, mut all: Vec<Entity>, block: &Block) -> Vec<Entity> {
        let mut own = FxHashSet::default();
        for item in &block.items {
            let Item::Entity(name, text) = item else { continue };
            if let Err(error) = lexical::entity(name, text, own.insert(name.value.clone())) {
                self.diagnostics.push(error);
                continue;
            }
            let entity = Entity { name: name.value.clone(), text: text.value.clone() };
            match all.binary_search_by(|other| other.name.cmp(&entity.name)) {
                Ok(at) => all[at] = entity,
                Err(at) => all.insert(at, entity),
            }
        }
        all
    }

    /// Binds `name`, or reports that it is taken.
    fn bind(&mut self, name: &Ident, binding: Binding) -> bool {
        let names = &mut self.scopes[self.module.0 as usize].names;
        let earlier = names.entry(unraw(name)).or_insert(Binding::Invalid);
        let what = match *earlier {
            Binding::Invalid => {
                *earlier = binding;
                return true;
            }
            Binding::Type(id) => {
                self.diagnostics.mark_faulty(id);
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
        self.diagnostics.error(name.span(), message);
        false
    }

    fn declare_use(&mut self, header: &Header, path: &RustPath, name: &Ident) {
        if self.bind(name, Binding::Use(self.schema.uses.len())) {
            let Header { attributes, visibility } = header.clone();
            let (module, path, name) = (self.module, path.clone(), name.clone());
            self.schema.uses.push(Use { module, attributes, visibility, path, name, target: None });
        }
    }

    /// Takes note of an `xsi_type` item.
    pub(super) fn name_type(&mut self, name: &ast::Name, ty: &ast::Path) -> Result<()> {
        let name = self.name(name, NameKind::Element)?;
        let found = match self.find(ty)? {
            Target::Declared(id) => {
                (!self.schema.is_leaf_item(id)).then_some(Subject::Declared(id))
            }
            Target::BuiltIn(kind) => Subject::of(&kind),
            Target::Invalid => return Ok(()),
        };
        let message = "`xsi_type` names a declared type or a built-in leaf";
        let subject = found.ok_or_else(|| Error::new(ty.last().span(), message))?;
        self.here().type_names.entry(subject).or_default().push(name);
        Ok(())
    }
}

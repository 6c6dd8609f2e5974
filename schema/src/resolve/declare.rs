//! Declares the names of a block, before any is looked up.

use proc_macro2::Ident;
use syn::{Error, Result};
use xml_types_runtime::leaf::LeafType;

use super::labels::NameKind;
use super::resolver::Resolver;
use super::scope::{Binding, Scope, Subject, Target};
use super::{entities, functions};
use crate::common::spelling::unraw;
use crate::model::{DeclId, InvocationId, Kind, Module, ModuleHeader, ModuleId, Origin, Type, Use};
use crate::syntax::ast::{self, Block, Header, Item};
use crate::syntax::print;

/// What must wait until every name is declared.
#[derive(Default)]
pub(super) struct Pending<'a> {
    /// In the order of their ids.
    pub types: Vec<(DeclId, &'a ast::Type)>,
    pub checks: Vec<(ModuleId, &'a ast::CheckItem)>,
    pub type_names: Vec<(ModuleId, &'a ast::TypeNameItem)>,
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
                Item::Type(ast::TypeItem { header, name, ty })
                    if self.bind(name, Binding::Type(id)) =>
                {
                    let Header { attributes, visibility } = header.clone();
                    let origin =
                        Origin::Declared { visibility, attributes, source: print::source(ty) };
                    self.schema.declare(name, module, origin, Type::new(Kind::Never, ty.span));
                    pending.types.push((id, ty));
                }
                Item::Leaf(ast::LeafItem { name, rust }) if self.bind(name, Binding::Type(id)) => {
                    let leaf =
                        LeafType::custom(invocation.0.wrapping_add(id.0.into()), &unraw(name));
                    let ty = Type::new(Kind::Leaf(leaf), name.span());
                    self.schema.declare(name, module, Origin::Leaf { rust: rust.clone() }, ty);
                }
                Item::Module(item) if self.bind(&item.name, Binding::Module(inner)) => {
                    let Header { attributes, visibility } = item.header.clone();
                    let header = ModuleHeader {
                        name: item.name.clone(),
                        parent: module,
                        visibility,
                        attributes,
                    };
                    self.declare_block(&item.block, Some(header), invocation, pending);
                }
                Item::Check(check) => pending.checks.push((module, check)),
                Item::TypeName(item) => pending.type_names.push((module, item)),
                Item::Invalid(names) => {
                    for name in names {
                        self.here().names.entry(unraw(name)).or_insert(Binding::Invalid);
                    }
                }
                Item::Function(item) => {
                    pending.functions.extend(self.declare_function(item, &mut pending.types));
                }
                Item::Use(item) => self.declare_uses(item),
                _ => {}
            }
        }
    }

    /// Makes a module for `block` the current one, with its entities, namespaces and subtags.
    fn add_module(&mut self, block: &Block, header: Option<ModuleHeader>) -> ModuleId {
        let parent = header.as_ref().map(|header| header.parent);
        let around = parent.filter(|_| !block.is_file);
        let inherited = around.map_or(&[][..], |parent| &self.schema[parent].entities);
        let entities = entities::in_force(inherited, block, &mut self.diagnostics);
        let labels = around.map(|parent| self.scope(parent).labels.clone()).unwrap_or_default();
        self.module = ModuleId(self.scopes.len() as u32);
        self.schema.modules.push(Module { header, derives: block.derives.clone(), entities });
        self.scopes.push(Scope { parent, around, labels, ..Scope::default() });
        self.declare_labels(block);
        self.module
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

    fn declare_uses(&mut self, item: &ast::UseItem) {
        for (path, name) in item.names.iter().cloned() {
            if self.bind(&name, Binding::Use(self.schema.uses.len())) {
                let (module, Header { attributes, visibility }) =
                    (self.module, item.header.clone());
                self.schema.uses.push(Use {
                    module,
                    attributes,
                    visibility,
                    path,
                    name,
                    target: None,
                });
            }
        }
    }

    /// Takes note of an `xsi_type` item.
    pub(super) fn name_type(&mut self, item: &ast::TypeNameItem) -> Result<()> {
        let name = self.name(&item.name, NameKind::Element)?;
        let found = match self.find(&item.ty)? {
            Target::Declared(id) => {
                (!self.schema.is_leaf_item(id)).then_some(Subject::Declared(id))
            }
            Target::BuiltIn(kind) => Subject::of(&kind),
            Target::Invalid => return Ok(()),
        };
        let message = "`xsi_type` names a declared type or a built-in leaf";
        let subject = found.ok_or_else(|| Error::new(item.ty.name.span(), message))?;
        self.here().type_names.entry(subject).or_default().push(name);
        Ok(())
    }
}

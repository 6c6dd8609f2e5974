//! Declares the names of a block, before any is looked up.

use xml_types_runtime::leaf::LeafType;

use super::labels::NameKind;
use super::resolver::Resolver;
use super::scope::Binding;
use super::{entities, functions};
use crate::common::spelling::unraw;
use crate::model::{DeclId, Kind, Module, ModuleHeader, ModuleId, Origin, Type, Use};
use crate::syntax::ast::{self, Block, Item};
use crate::syntax::print;

/// What must wait until every name is declared.
#[derive(Default)]
pub(super) struct Pending<'a> {
    pub types: Vec<(DeclId, &'a ast::Type)>,
    pub checks: Vec<(ModuleId, &'a ast::CheckItem)>,
    pub type_names: Vec<(ModuleId, &'a ast::TypeNameItem)>,
    pub functions: Vec<functions::Declared<'a>>,
}

impl Resolver<'_> {
    pub(super) fn declare_block<'a>(
        &mut self,
        block: &'a Block,
        header: Option<ModuleHeader>,
        pending: &mut Pending<'a>,
    ) {
        let module = ModuleId(self.resolved.schema.modules.len() as u32);
        let parent = header.as_ref().map(|header| header.parent);
        let around = parent.filter(|_| !block.is_file);
        let inherited = around.map_or(&[][..], |parent| &self.resolved.schema[parent].entities);
        let entities = entities::in_force(inherited, block, self.diagnostics);
        self.resolved.schema.modules.push(Module {
            header,
            derives: block.derives.clone(),
            entities,
        });
        self.scopes.add_module(parent, around);
        self.labels.add_module(around, block, self.diagnostics);
        for item in &block.items {
            match item {
                Item::Type(item) => {
                    pending.types.extend(self.declare_type(module, item).map(|id| (id, &item.ty)));
                }
                Item::Leaf(item) => self.declare_leaf(module, item),
                Item::Module(item) => self.declare_module(module, item, pending),
                Item::Check(check) => pending.checks.push((module, check)),
                Item::TypeName(item) => pending.type_names.push((module, item)),
                Item::Invalid(names) => {
                    names.iter().for_each(|name| self.scopes.declare_invalid(module, name));
                }
                Item::Function(item) => pending.functions.extend(self.declare_function(
                    module,
                    item,
                    &mut pending.types,
                )),
                Item::Use(item) => self.declare_uses(module, item),
                Item::Namespace(_) | Item::Subtag(_) | Item::Entity(_) | Item::Import(_) => {}
            }
        }
    }

    fn declare_type(&mut self, module: ModuleId, item: &ast::TypeItem) -> Option<DeclId> {
        let id = self.resolved.schema.next_id();
        self.scopes.declare(module, &item.name, Binding::Type(id), self.diagnostics)?;
        let origin = Origin::Declared {
            visibility: item.header.visibility.clone(),
            attributes: item.header.attributes.clone(),
            source: print::source(&item.ty),
        };
        let ty = Type::new(Kind::Never, item.ty.span);
        Some(self.resolved.schema.declare(&item.name, module, origin, ty))
    }

    fn declare_leaf(&mut self, module: ModuleId, ast::LeafItem { name, rust }: &ast::LeafItem) {
        let id = self.resolved.schema.next_id();
        if self.scopes.declare(module, name, Binding::Type(id), self.diagnostics).is_some() {
            let leaf = LeafType::custom(self.invocation.0.wrapping_add(id.0.into()), &unraw(name));
            let ty = Type::new(Kind::Leaf(leaf), name.span());
            self.resolved.schema.declare(name, module, Origin::Leaf { rust: rust.clone() }, ty);
        }
    }

    pub(super) fn name_type(
        &mut self,
        module: ModuleId,
        item: &ast::TypeNameItem,
    ) -> syn::Result<()> {
        let name = self.labels.of(module).name(&item.name, NameKind::Element, self.diagnostics)?;
        let schema = &self.resolved.schema;
        let target = self.scopes.find(schema, module, &item.ty, self.diagnostics)?;
        self.type_names.add(schema, module, name, &item.ty, target)
    }

    fn declare_uses(&mut self, module: ModuleId, item: &ast::UseItem) {
        let uses = &mut self.resolved.schema.uses;
        for (path, name) in item.names.iter().cloned() {
            if self
                .scopes
                .declare(module, &name, Binding::Use(uses.len()), self.diagnostics)
                .is_some()
            {
                let (attributes, visibility) =
                    (item.header.attributes.clone(), item.header.visibility.clone());
                uses.push(Use { module, attributes, visibility, path, name, target: None });
            }
        }
    }

    fn declare_module<'a>(
        &mut self,
        parent: ModuleId,
        item: &'a ast::ModuleItem,
        pending: &mut Pending<'a>,
    ) {
        let binding = Binding::Module(ModuleId(self.resolved.schema.modules.len() as u32));
        if self.scopes.declare(parent, &item.name, binding, self.diagnostics).is_some() {
            let header = ModuleHeader {
                name: item.name.clone(),
                parent,
                visibility: item.header.visibility.clone(),
                attributes: item.header.attributes.clone(),
            };
            self.declare_block(&item.block, Some(header), pending);
        }
    }
}

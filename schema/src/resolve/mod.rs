//! Turns the syntax tree into the model: names first, then recursion.

mod arden;
mod both;
mod budget;
mod checks;
mod entities;
mod functions;
mod labels;
mod link;
mod lower;
mod mu;
mod refine;
mod scope;
mod tail;
mod type_names;
mod value_types;

use proc_macro2::Span;
use rustc_hash::FxHashSet;
use xml_types_runtime::leaf::LeafType;

use crate::diagnostic::Diagnostics;
use crate::model::{
    Decl, DeclId, InvocationId, Kind, Module, ModuleHeader, ModuleId, Origin, RustPath, Schema,
    Type, Use,
};
use crate::print;
use crate::spelling::unraw;
use crate::syntax::ast::{self, Block, Item};
use labels::Labels;
use link::Links;
use lower::Lowering;
use scope::{Binding, Scopes};
use type_names::TypeNames;

pub(crate) use checks::apply_renames;
pub use link::Answer;
pub(crate) use mu::inline_loops;
pub(crate) use tail::tail_recursion;
pub(crate) use value_types::add_value_types;

/// A schema with its names resolved, in which every `mu` is still a declaration of its own, and
/// what later steps must know of the way it was written.
#[derive(Default)]
pub(crate) struct Draft {
    pub schema: Schema,
    /// The `mu`s whose variable occurs under a label.
    pub recursive_mus: FxHashSet<DeclId>,
    pub bare_choices: Vec<BareChoice>,
    /// The paths that lead out of the invocation.
    pub questions: Vec<RustPath>,
}

/// A choice with no parentheses around it.
pub(crate) struct BareChoice {
    pub owner: DeclId,
    /// The first `|`.
    pub bar: Span,
    /// Whether an attribute stands in an alternative, outside any brackets.
    pub has_attribute: bool,
    /// The declared types that stand so in an alternative of several items.
    pub items: Vec<DeclId>,
}

/// Resolves the names of types, modules and namespaces.
pub(crate) fn names(
    block: &Block,
    invocation: InvocationId,
    answers: &[Answer<'_>],
    diagnostics: &mut Diagnostics,
) -> Draft {
    let mut resolver = Resolver {
        invocation,
        draft: Draft::default(),
        links: Links::new(answers),
        scopes: Scopes::default(),
        labels: Labels::default(),
        type_names: TypeNames::default(),
        expressions: 0,
        diagnostics,
    };
    let mut pending = Pending::default();
    resolver.declare_block(block, None, &mut pending);
    for &(id, ty) in &pending.types {
        resolver.link_type(resolver.draft.schema[id].module, ty);
    }
    for &(module, check) in &pending.checks {
        resolver.link(module, &check.left);
        resolver.link(module, &check.right);
    }
    for (module, item) in pending.type_names {
        resolver.link(module, &item.ty);
        if let Err(error) = resolver.name_type(module, item) {
            resolver.diagnostics.push(error);
        }
    }
    for (id, ty) in resolver.refined_first(&pending.types) {
        Lowering::declaration(&mut resolver, id, ty);
    }
    for (module, check) in pending.checks {
        resolver.check(module, check);
    }
    pending.functions.iter().for_each(|function| resolver.function(function));
    Draft { questions: resolver.links.questions, ..resolver.draft }
}

struct Resolver<'a> {
    invocation: InvocationId,
    draft: Draft,
    scopes: Scopes,
    labels: Labels,
    type_names: TypeNames,
    /// How many expressions have been numbered.
    expressions: u32,
    links: Links<'a>,
    diagnostics: &'a mut Diagnostics,
}

/// What must wait until every name is declared.
#[derive(Default)]
struct Pending<'a> {
    types: Vec<(DeclId, &'a ast::Type)>,
    checks: Vec<(ModuleId, &'a ast::CheckItem)>,
    type_names: Vec<(ModuleId, &'a ast::TypeNameItem)>,
    functions: Vec<functions::Declared<'a>>,
}

impl Resolver<'_> {
    fn declare_block<'a>(
        &mut self,
        block: &'a Block,
        header: Option<ModuleHeader>,
        pending: &mut Pending<'a>,
    ) {
        let module = ModuleId(self.draft.schema.modules.len() as u32);
        let parent = header.as_ref().map(|header| header.parent);
        let around = parent.filter(|_| !block.is_file);
        let inherited = around.map_or(&[][..], |parent| &self.draft.schema[parent].entities);
        let entities = entities::in_force(inherited, block, self.diagnostics);
        self.draft.schema.modules.push(Module { header, derives: block.derives.clone(), entities });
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
                Item::Function(item) => self.declare_function(module, item, pending),
                Item::Use(item) => self.declare_uses(module, item),
                Item::Namespace(_) | Item::Subtag(_) | Item::Entity(_) | Item::Import(_) => {}
            }
        }
    }

    fn declare_type(&mut self, module: ModuleId, item: &ast::TypeItem) -> Option<DeclId> {
        let id = DeclId(self.draft.schema.decls.len() as u32);
        self.scopes.declare(module, &item.name, Binding::Type(id), self.diagnostics)?;
        let origin = Origin::Declared {
            visibility: item.header.visibility.clone(),
            attributes: item.header.attributes.clone(),
            source: print::source(&item.ty),
        };
        let ty = Type::new(Kind::Never, item.ty.span);
        self.draft.schema.decls.push(Decl {
            name: item.name.clone(),
            module,
            origin,
            foreign: None,
            ty,
        });
        Some(id)
    }

    fn declare_leaf(&mut self, module: ModuleId, ast::LeafItem { name, rust }: &ast::LeafItem) {
        let id = DeclId(self.draft.schema.decls.len() as u32);
        if self.scopes.declare(module, name, Binding::Type(id), self.diagnostics).is_some() {
            let leaf = LeafType::custom(self.invocation.0.wrapping_add(id.0.into()), &unraw(name));
            let (ty, origin) =
                (Type::new(Kind::Leaf(leaf), name.span()), Origin::Leaf { rust: rust.clone() });
            self.draft.schema.decls.push(Decl {
                name: name.clone(),
                module,
                origin,
                foreign: None,
                ty,
            });
        }
    }

    fn declare_uses(&mut self, module: ModuleId, item: &ast::UseItem) {
        let uses = &mut self.draft.schema.uses;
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
        let binding = Binding::Module(ModuleId(self.draft.schema.modules.len() as u32));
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

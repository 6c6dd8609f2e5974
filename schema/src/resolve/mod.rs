//! Turns the syntax tree into the model: names first, then recursion.

mod arden;
mod budget;
mod labels;
mod lower;
mod mu;
mod scope;
mod tail;

use proc_macro2::Span;
use rustc_hash::FxHashSet;

use crate::diagnostic::Diagnostics;
use crate::model::{
    Check, Decl, DeclId, Kind, Module, ModuleHeader, ModuleId, Origin, Schema, Type,
};
use crate::print;
use crate::syntax::ast::{self, Block, Item};
use labels::Labels;
use lower::Lowering;
use scope::{Binding, Scopes, Target};

pub(crate) use mu::inline_loops;
pub(crate) use tail::tail_recursion;

/// A schema with its names resolved, in which every `mu` is still a declaration of its own, and
/// what later steps must know of the way it was written.
pub(crate) struct Draft {
    pub schema: Schema,
    /// The `mu`s whose variable occurs under a label.
    pub recursive_mus: FxHashSet<DeclId>,
    pub bare_choices: Vec<BareChoice>,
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
pub(crate) fn names(block: &Block, diagnostics: &mut Diagnostics) -> Draft {
    let schema = Schema { modules: Vec::new(), decls: Vec::new(), checks: Vec::new() };
    let mut resolver = Resolver {
        draft: Draft { schema, recursive_mus: FxHashSet::default(), bare_choices: Vec::new() },
        scopes: Scopes::default(),
        labels: Labels::default(),
        diagnostics,
    };
    let mut pending = Pending::default();
    resolver.declare_block(block, None, &mut pending);
    for (id, ty) in pending.types {
        Lowering::declaration(&mut resolver, id, ty);
    }
    for (module, check) in pending.checks {
        resolver.check(module, check);
    }
    resolver.draft
}

struct Resolver<'a> {
    draft: Draft,
    scopes: Scopes,
    labels: Labels,
    diagnostics: &'a mut Diagnostics,
}

/// What must wait until every name is declared.
#[derive(Default)]
struct Pending<'a> {
    types: Vec<(DeclId, &'a ast::Type)>,
    checks: Vec<(ModuleId, &'a ast::CheckItem)>,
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
        self.draft.schema.modules.push(Module { header, derives: block.derives.clone() });
        self.scopes.add_module(parent);
        self.labels.add_module(parent, block, self.diagnostics);
        for item in &block.items {
            match item {
                Item::Type(item) => {
                    pending.types.extend(self.declare_type(module, item).map(|id| (id, &item.ty)));
                }
                Item::Module(item) => self.declare_module(module, item, pending),
                Item::Check(check) => pending.checks.push((module, check)),
                Item::Invalid(names) => {
                    names.iter().for_each(|name| self.scopes.declare_invalid(module, name));
                }
                Item::Namespace(_) | Item::Subtag(_) => {}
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
        self.draft.schema.decls.push(Decl { name: item.name.clone(), module, origin, ty });
        Some(id)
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

    fn check(&mut self, module: ModuleId, check: &ast::CheckItem) {
        let sides = (self.side(module, &check.left), self.side(module, &check.right));
        if let (Some(left), Some(right)) = sides {
            let spans = (check.left.span(), check.right.name.span());
            self.draft.schema.checks.push(Check { left, relation: check.relation, right, spans });
        }
    }

    fn side(&mut self, module: ModuleId, path: &ast::Path) -> Option<DeclId> {
        match self.scopes.find(&self.draft.schema, module, path, self.diagnostics) {
            Ok(Target::Declared(id)) => return Some(id),
            Ok(Target::BuiltIn(_)) => self.diagnostics.error(
                path.span(),
                format!("a check compares two declared types: declare `type Name = {path};`"),
            ),
            Ok(Target::Invalid) => {}
            Err(error) => self.diagnostics.push(error),
        }
        None
    }
}

//! Follows paths through `use` items.

use proc_macro2::Ident;

use super::resolver::Resolver;
use super::scope::Target;
use super::scope::follow::Located;
use crate::common::spelling::unraw;
use crate::model::{DeclId, Kind, ModuleId, Origin, Type};
use crate::syntax::ast;

impl Resolver<'_> {
    /// Prepares each path in `ty`. This adds declarations, so it comes before any `mu` does.
    pub(super) fn link_type(&mut self, module: ModuleId, ty: &ast::Type) {
        if let ast::Kind::Path(path) = &ty.kind {
            self.link(module, path);
        }
        ty.children().iter().for_each(|child| self.link_type(module, child));
    }

    pub(super) fn link(&mut self, module: ModuleId, path: &ast::Path) {
        let uses = &self.resolved.schema.uses;
        let Some((located, through)) = self.scopes.follow(module, path, uses) else { return };
        let target = match located {
            Located::Inside(target) => target,
            Located::Outside(outside) => {
                let found = self.links.ask(outside, &mut self.resolved, self.diagnostics);
                found.map_or(Target::Invalid, Target::Declared)
            }
        };
        let target = match target {
            Target::Declared(id) => {
                through
                    .into_iter()
                    .for_each(|index| self.resolved.schema.uses[index].target = Some(id));
                Target::Declared(self.alias(module, &path.name, id))
            }
            other => other,
        };
        self.scopes.link(module, path, target);
    }

    /// `target`, under the name that this invocation has for it.
    fn alias(&mut self, module: ModuleId, name: &Ident, target: DeclId) -> DeclId {
        let schema = &mut self.resolved.schema;
        if schema.is_leaf_item(target) || unraw(&schema[target].name) == unraw(name) {
            return target;
        }
        schema.declare(name, module, Origin::Alias, Type::new(Kind::Ref(target), name.span()))
    }
}

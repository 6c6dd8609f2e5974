//! Resolves checks and their renames.

use syn::Result;
use xml_types_runtime::chars;

use super::Resolver;
use super::labels::Node;
use super::scope::Target;
use crate::diagnostic::Diagnostics;
use crate::model::{Check, DeclId, ModuleId, Pattern, Relation, Rename, Schema};
use crate::syntax::ast;
use crate::validate::lexical;

impl Resolver<'_> {
    pub(super) fn check(&mut self, module: ModuleId, check: &ast::CheckItem) {
        let sides = (self.side(module, &check.left), self.side(module, &check.right));
        let renames =
            check.renames.iter().map(|rule| self.rename(module, rule)).collect::<Result<_>>();
        let renames = renames.map_err(|error| self.diagnostics.push(error));
        if let ((Some(left), Some(right)), Ok(renames)) = (sides, renames) {
            let (relation, spans) = (check.relation, (check.left.span(), check.right.name.span()));
            self.draft.schema.checks.push(Check {
                left,
                relation,
                right,
                renames,
                renaming: None,
                spans,
            });
        }
    }

    fn side(&mut self, module: ModuleId, path: &ast::Path) -> Option<DeclId> {
        match self.scopes.find(&self.draft.schema, module, path, self.diagnostics) {
            Ok(Target::Declared(id)) if !self.draft.schema.is_leaf_item(id) => return Some(id),
            Ok(Target::Declared(_) | Target::BuiltIn(_)) => self.diagnostics.error(
                path.span(),
                format!("a check compares two declared types: declare `type Name = {path};`"),
            ),
            Ok(Target::Invalid) => {}
            Err(error) => self.diagnostics.push(error),
        }
        None
    }

    fn rename(&mut self, module: ModuleId, rule: &ast::Rename) -> Result<Rename> {
        let mut name = |name, node| self.labels.of(module).name(name, node, self.diagnostics);
        Ok(match rule {
            ast::Rename::Namespace(old, new) => {
                [old, new].into_iter().try_for_each(|uri| lexical::namespace(None, Some(uri)))?;
                Rename::Namespace(old.value.clone(), new.value.clone())
            }
            ast::Rename::Element(old, new) => {
                let [old, new] = [old, new].map(|written| {
                    let pattern =
                        if written.prefix.is_some() { Pattern::Exact } else { Pattern::Local };
                    name(written, Node::Element).map(pattern)
                });
                Rename::Element(old?, new?)
            }
            ast::Rename::Attribute(old, new) => {
                lexical::attribute_name(new)?;
                Rename::Attribute(name(old, Node::Attribute)?, name(new, Node::Attribute)?)
            }
            ast::Rename::Value(old, value) => {
                lexical::characters(&value.value, value.span)?;
                Rename::Value(
                    name(old, Node::Attribute)?,
                    chars::collapse(&value.value).into_owned(),
                )
            }
        })
    }
}

/// Gives each check with a `where` its renamed left side, or drops it.
pub(crate) fn apply_renames(schema: &mut Schema, diagnostics: &mut Diagnostics) {
    for mut check in std::mem::take(&mut schema.checks) {
        if !check.renames.is_empty() {
            match schema.rename(check.left, check.right, &check.renames) {
                Ok(renaming)
                    if check.relation == Relation::Equivalent && !renaming.is_reversible =>
                {
                    let message = "these renames cannot be undone, so the types are not equivalent: write `<:`";
                    diagnostics.push(check.error(message));
                    continue;
                }
                Ok(renaming) => check.renaming = Some(renaming),
                Err(message) => {
                    diagnostics.push(check.error(message));
                    continue;
                }
            }
        }
        schema.checks.push(check);
    }
}

//! Resolves checks and their renames.

use syn::Result;
use xml_types_runtime::chars;

use super::labels::NameKind;
use super::lexical;
use super::resolver::Resolver;
use super::scope::Target;
use crate::model::{Check, DeclId, ModuleId, Pattern, Rename};
use crate::syntax::ast;

impl Resolver<'_> {
    pub(super) fn check(&mut self, module: ModuleId, check: &ast::CheckItem) {
        let sides = (self.side(module, &check.left), self.side(module, &check.right));
        let renames =
            check.renames.iter().map(|rule| self.rename(module, rule)).collect::<Result<_>>();
        let renames = renames.map_err(|error| self.diagnostics.push(error));
        if let ((Some(left), Some(right)), Ok(renames)) = (sides, renames) {
            let (relation, spans) = (check.relation, (check.left.span(), check.right.name.span()));
            self.resolved.schema.checks.push(Check {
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
        match self.scopes.find(&self.resolved.schema, module, path, self.diagnostics) {
            Ok(Target::Declared(id)) if !self.resolved.schema.is_leaf_item(id) => return Some(id),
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
        let mut name = |name, kind| self.labels.of(module).name(name, kind, self.diagnostics);
        Ok(match rule {
            ast::Rename::Namespace(old, new) => {
                [old, new].into_iter().try_for_each(|uri| lexical::namespace(None, Some(uri)))?;
                Rename::Namespace(old.value.clone(), new.value.clone())
            }
            ast::Rename::Element(old, new) => {
                let [old, new] = [old, new].map(|written| {
                    let pattern =
                        if written.prefix.is_some() { Pattern::Exact } else { Pattern::Local };
                    name(written, NameKind::Element).map(pattern)
                });
                Rename::Element(old?, new?)
            }
            ast::Rename::Attribute(old, new) => {
                lexical::attribute_name(new)?;
                Rename::Attribute(name(old, NameKind::Attribute)?, name(new, NameKind::Attribute)?)
            }
            ast::Rename::Value(old, value) => {
                lexical::characters(&value.value, value.span)?;
                Rename::Value(
                    name(old, NameKind::Attribute)?,
                    chars::collapse(&value.value).into_owned(),
                )
            }
        })
    }
}

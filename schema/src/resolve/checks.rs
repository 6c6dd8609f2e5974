//! Resolves checks and their renames.

use syn::Result;
use xml_types_model::{Check, DeclId, Pattern, Rename};
use xml_types_runtime::chars;

use super::labels::NameKind;
use super::lexical;
use super::resolver::Resolver;
use super::scope::Target;
use crate::syntax::ast;

impl Resolver {
    pub(super) fn check(&mut self, item: &ast::CheckItem) {
        let (left, right) = (self.side(&item.left), self.side(&item.right));
        let renames = item.renames.iter().map(|rule| self.rename(rule)).collect();
        if let (Some(left), Some(right), Some(renames)) =
            (left, right, self.diagnostics.ok(renames))
        {
            let (relation, spans) = (item.relation, (item.left.span(), item.right.last().span()));
            self.schema.checks.push(Check {
                left,
                relation,
                right,
                renames,
                renaming: None,
                spans,
            });
        }
    }

    fn side(&mut self, path: &ast::Path) -> Option<DeclId> {
        match self.diagnostics.ok(self.find(path))? {
            Target::Declared(id) if !self.schema.is_leaf_item(id) => return Some(id),
            Target::Declared(_) | Target::BuiltIn(_) => self.diagnostics.error(
                path.span(),
                format!("a check compares two declared types: declare `type Name = {path};`"),
            ),
            Target::Invalid => {}
        }
        None
    }

    fn pattern(&mut self, name: &ast::Name) -> Result<Pattern> {
        let pattern = if name.prefix.is_some() { Pattern::Exact } else { Pattern::Local };
        self.name(name, NameKind::Element).map(pattern)
    }

    fn rename(&mut self, rule: &ast::Rename) -> Result<Rename> {
        let mut attribute = |name| self.name(name, NameKind::Attribute);
        Ok(match rule {
            ast::Rename::Namespace(old, new) => {
                lexical::namespace(None, Some(old))?;
                lexical::namespace(None, Some(new))?;
                Rename::Namespace(old.value.clone(), new.value.clone())
            }
            ast::Rename::Element(old, new) => {
                let (old, new) = (self.pattern(old), self.pattern(new));
                Rename::Element(old?, new?)
            }
            ast::Rename::Attribute(old, new) => {
                lexical::attribute_name(new)?;
                Rename::Attribute(attribute(old)?, attribute(new)?)
            }
            ast::Rename::Value(old, value) => {
                lexical::characters(&value.value, value.span)?;
                Rename::Value(attribute(old)?, chars::collapse(&value.value).into_owned())
            }
        })
    }
}

//! The names that `xsi_type` items give to types.

use rustc_hash::FxHashMap;
use syn::{Error, Result};
use xml_types_runtime::QName;
use xml_types_runtime::leaf::Base;

use super::scope::Target;
use crate::model::{DeclId, Kind, ModuleId, Schema, Type};
use crate::syntax::ast::Path;

/// The names of each type, in each module.
#[derive(Default)]
pub(super) struct TypeNames(FxHashMap<(ModuleId, Subject), Vec<QName>>);

#[derive(PartialEq, Eq, Hash)]
enum Subject {
    Declared(DeclId),
    /// With any facets.
    Leaf(Base),
}

impl TypeNames {
    /// Gives `name` to `target`, which is what `path` leads to in `module`.
    pub(super) fn add(
        &mut self,
        schema: &Schema,
        module: ModuleId,
        name: QName,
        path: &Path,
        target: Target,
    ) -> Result<()> {
        let found = match target {
            Target::Declared(id) => (!schema.is_leaf_item(id)).then_some(Subject::Declared(id)),
            Target::BuiltIn(kind) => subject(&kind),
            Target::Invalid => return Ok(()),
        };
        let message = "`xsi_type` names a declared type or a built-in leaf";
        let subject = found.ok_or_else(|| Error::new(path.name.span(), message))?;
        self.0.entry((module, subject)).or_default().push(name);
        Ok(())
    }

    /// The names that an element of `module` may give to its `content`.
    pub(super) fn of(&self, module: ModuleId, content: &Type) -> Vec<QName> {
        let names =
            subject(&content.subject().kind).and_then(|subject| self.0.get(&(module, subject)));
        names.cloned().unwrap_or_default()
    }
}

fn subject(kind: &Kind) -> Option<Subject> {
    match kind {
        Kind::Ref(id) => Some(Subject::Declared(*id)),
        Kind::Leaf(leaf) => Some(Subject::Leaf(leaf.base())),

        _ => None,
    }
}

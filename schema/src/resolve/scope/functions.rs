//! What the name of a function stands for.

use proc_macro2::Ident;
use syn::{Error, Result};

use super::{Binding, Lookup, Scopes};
use crate::common::diagnostic::Diagnostics;
use crate::common::spelling::unraw;
use crate::model::{FunctionId, ModuleId, Schema};
use crate::syntax::ast::Path;

impl Scopes {
    /// Binds `name`, unless it is taken.
    pub(in crate::resolve) fn declare_function(
        &mut self,
        module: ModuleId,
        name: &Ident,
        id: FunctionId,
    ) -> Result<()> {
        if *self.0[module.0 as usize].functions.entry(unraw(name)).or_insert(id) == id {
            return Ok(());
        }
        Err(Error::new(
            name.span(),
            format!("there is already a function `{name}` in this block: rename one of them"),
        ))
    }

    /// The function that `path` names in `module`, or none if that has been reported.
    pub(in crate::resolve) fn find_function(
        &self,
        schema: &Schema,
        module: ModuleId,
        path: &Path,
        diagnostics: &Diagnostics,
    ) -> Result<Option<FunctionId>> {
        let mut lookup = Lookup::Around(module);
        for segment in &path.modules {
            let Some(inner) = self.enter(schema, lookup, segment, path, diagnostics)? else {
                return Ok(None);
            };
            lookup = inner;
        }
        let name = unraw(&path.name);
        let found = self.chain(lookup).find_map(|scope| scope.functions.get(&name).copied());
        if found.is_some() || matches!(self.get(lookup, &name), Some(Binding::Invalid)) {
            return Ok(found);
        }
        let names = self.chain(lookup).flat_map(|scope| scope.functions.keys().map(String::as_str));
        let mend = match diagnostics.closest(&name, names.chain(["children"])) {
            Some(near) => format!("did you mean `{near}`?"),
            None => format!(
                "an element is built with `{path}[...]`, and Rust is called with `{{ {path}(...) }} as T`"
            ),
        };
        Err(Error::new(path.name.span(), format!("unknown function `{path}`: {mend}")))
    }
}

//! Copies in the types of other invocations.
//!
//! A macro cannot look a path up. It can only call the macro of the same name that the type brings
//! along, and be called back. So resolution runs twice: first to learn which paths lead outside,
//! and then with the answers.

use xml_types_model::description::{Description, Role};
use xml_types_model::{Decl, DeclId, Foreign, Module, ModuleId, Origin, RustPath};

use super::resolver::Resolver;

/// What a path that leads outside stands for.
#[derive(Clone, Copy)]
pub struct Answer<'a> {
    /// The invocation that declares the type.
    pub description: &'a Description,
    /// The type, in that description.
    pub decl: DeclId,
}

impl Resolver {
    /// The type that `path` leads to, once there are `answers`, one for each question.
    pub(super) fn ask(&mut self, path: RustPath, answers: &[Answer<'_>]) -> Option<DeclId> {
        let index = *self.asked.entry(path.to_string()).or_insert(self.questions.len());
        if index == self.questions.len() {
            self.questions.push(path.clone());
        }
        let id = self.copy(*answers.get(index)?);
        let foreign = self.schema[id].foreign.as_mut()?;
        if foreign.path.is_none() {
            foreign.name = shortened(&path);
            foreign.path = Some(path);
        }
        Some(id)
    }

    /// Copies the type and all that it reaches, but what another path has brought in already.
    fn copy(&mut self, Answer { description, decl }: Answer<'_>) -> DeclId {
        let entry = |id: DeclId| &description.entries[id.0 as usize];
        let (mut pending, mut added) = (vec![decl], Vec::new());
        while let Some(id) = pending.pop() {
            let copy = DeclId((self.schema.decls.len() + added.len()) as u32);
            if *self.copies.entry(entry(id).export.identity).or_insert(copy) == copy {
                added.push(entry(id));
                entry(id).ty.for_each_ref(&mut |id| pending.push(id));
                if let Role::Mu(within) = entry(id).role {
                    pending.push(within);
                }
            }
        }
        let copy_of = |id: DeclId| self.copies[&entry(id).export.identity];
        let (schema, mut modules) = (&mut self.schema, vec![None; description.entities.len()]);
        for entry in added {
            let id = schema.next_id();
            let module = *modules[entry.module.0 as usize].get_or_insert_with(|| {
                let entities = description.entities[entry.module.0 as usize].clone();
                schema.modules.push(Module { header: None, derives: Vec::new(), entities });
                ModuleId(schema.modules.len() as u32 - 1)
            });
            let origin = match entry.role {
                Role::Declared => Origin::Declared {
                    visibility: syn::Visibility::Inherited,
                    attributes: Vec::new(),
                    source: String::new(),
                },
                Role::Alias => Origin::Alias,
                Role::Mu(within) => {
                    self.recursive_mus.insert(id);
                    Origin::Mu { within: copy_of(within) }
                }
            };
            let mut ty = entry.ty.clone();
            ty.map_refs(&copy_of);
            let foreign =
                Foreign { export: entry.export, name: entry.qualified_name.clone(), path: None };
            let name = entry.name.0.clone();
            schema.decls.push(Decl { name, module, origin, foreign: Some(Box::new(foreign)), ty });
            if description.is_faulty {
                self.diagnostics.mark_faulty(id);
            }
        }
        copy_of(decl)
    }
}

/// The last two parts, which tell `v1::Person` from `v2::Person`.
fn shortened(path: &RustPath) -> String {
    let mut segments = path.segments[path.segments.len().saturating_sub(2)..].to_vec();
    segments.retain(|part| !["crate", "super", "self", "$crate"].iter().any(|word| part == word));
    RustPath { is_global: false, segments }.to_string()
}

//! Copies in the types of other invocations.
//!
//! A macro cannot look a path up. It can only call the macro of the same name that the type brings
//! along, and be called back. So resolution runs twice: first to learn which paths lead outside,
//! and then with the answers.

use rustc_hash::FxHashMap;

use super::resolved::Resolved;
use crate::common::diagnostic::Diagnostics;
use crate::model::description::{Description, Role};
use crate::model::{Decl, DeclId, Foreign, Identity, Module, ModuleId, Origin, RustPath};

/// What a path that leads outside stands for.
#[derive(Clone, Copy)]
pub struct Answer<'a> {
    /// The invocation that declares the type.
    pub description: &'a Description,
    /// The type, in that description.
    pub decl: DeclId,
}

#[derive(Default)]
pub(super) struct Links<'a> {
    /// One for each of `questions`, or none yet.
    answers: &'a [Answer<'a>],
    pub questions: Vec<RustPath>,
    asked: FxHashMap<RustPath, usize>,
    copies: FxHashMap<Identity, DeclId>,
}

impl<'a> Links<'a> {
    pub(super) fn new(answers: &'a [Answer<'a>]) -> Self {
        Self { answers, ..Self::default() }
    }

    /// The type that `path` leads to, once that is known.
    pub(super) fn ask(
        &mut self,
        path: RustPath,
        resolved: &mut Resolved,
        diagnostics: &mut Diagnostics,
    ) -> Option<DeclId> {
        let Links { answers, questions, asked, .. } = self;
        let index = *asked.entry(path.clone()).or_insert_with(|| {
            questions.push(path.clone());
            questions.len() - 1
        });
        let answer = *answers.get(index)?;
        let id = self.copy(answer, resolved, diagnostics);
        let foreign = resolved.schema[id].foreign.as_mut()?;
        if foreign.path.is_none() {
            foreign.name = shortened(&path);
            foreign.path = Some(path);
        }
        Some(id)
    }

    /// Copies the type and all that it reaches, but what another path has brought in already.
    fn copy(
        &mut self,
        Answer { description, decl }: Answer<'_>,
        resolved: &mut Resolved,
        diagnostics: &mut Diagnostics,
    ) -> DeclId {
        let entry = |id: DeclId| &description.entries[id.0 as usize];
        let (mut pending, mut added) = (vec![decl], Vec::new());
        while let Some(id) = pending.pop() {
            let copy = DeclId((resolved.schema.decls.len() + added.len()) as u32);
            if *self.copies.entry(entry(id).export.identity).or_insert(copy) == copy {
                added.push(entry(id));
                entry(id).ty.for_each_ref(&mut |id| pending.push(id));
                if let Role::Mu(within) = entry(id).role {
                    pending.push(within);
                }
            }
        }
        let copy_of = |id: DeclId| self.copies[&entry(id).export.identity];
        let (schema, mut modules) = (&mut resolved.schema, FxHashMap::default());
        for entry in added {
            let id = DeclId(schema.decls.len() as u32);
            let module = *modules.entry(entry.module).or_insert_with(|| {
                let entities = description.entities[entry.module.0 as usize].clone();
                schema.modules.push(Module { header: None, derives: Vec::new(), entities });
                ModuleId(schema.modules.len() as u32 - 1)
            });
            let origin = match entry.role {
                Role::Declared => Origin::declared(),
                Role::Alias => Origin::Alias,
                Role::Mu(within) => {
                    resolved.recursive_mus.insert(id);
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
                diagnostics.mark_faulty(id);
            }
        }
        copy_of(decl)
    }
}

/// The last two parts, which tell `v1::Person` from `v2::Person`.
fn shortened(path: &RustPath) -> String {
    let parts = path.segments.iter().skip(path.segments.len().saturating_sub(2));
    let parts = parts
        .map(ToString::to_string)
        .filter(|part| !["crate", "super", "self", "$crate"].contains(&&**part));
    parts.collect::<Vec<_>>().join("::")
}

//! Follows paths through `use` items, and copies in the types of other invocations.
//!
//! A macro cannot look a path up. It can only call the macro of the same name that the type brings
//! along, and be called back. So resolution runs twice: first to learn which paths lead outside,
//! and then with the answers.

use proc_macro2::Ident;
use rustc_hash::FxHashMap;

use super::Resolver;
use super::scope::Target;
use super::scope::follow::Located;
use crate::description::{Description, Role};
use crate::model::{
    Decl, DeclId, Foreign, Identity, Kind, Module, ModuleId, Origin, RustPath, Type,
};
use crate::spelling::unraw;
use crate::syntax::ast;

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
}

impl Resolver<'_> {
    /// Prepares each path in `ty`. This adds declarations, so it comes before any `mu` does.
    pub(super) fn link_type(&mut self, module: ModuleId, ty: &ast::Type) {
        if let ast::Kind::Path(path) = &ty.kind {
            self.link(module, path);
        }
        ty.children().iter().for_each(|child| self.link_type(module, child));
    }

    pub(super) fn link(&mut self, module: ModuleId, path: &ast::Path) {
        let uses = &self.draft.schema.uses;
        let Some((located, through)) = self.scopes.follow(module, path, uses) else { return };
        let target = match located {
            Located::Inside(target) => target,
            Located::Outside(outside) => {
                self.ask(outside).map_or(Target::Invalid, Target::Declared)
            }
        };
        let target = match target {
            Target::Declared(id) => {
                through
                    .into_iter()
                    .for_each(|index| self.draft.schema.uses[index].target = Some(id));
                Target::Declared(self.alias(module, &path.name, id))
            }
            other => other,
        };
        self.scopes.link(module, path, target);
    }

    /// `target`, under the name that this invocation has for it.
    fn alias(&mut self, module: ModuleId, name: &Ident, target: DeclId) -> DeclId {
        let is_leaf = self.draft.schema.is_leaf_item(target);
        let decls = &mut self.draft.schema.decls;
        if is_leaf || unraw(&decls[target.0 as usize].name) == unraw(name) {
            return target;
        }
        let ty = Type::new(Kind::Ref(target), name.span());
        decls.push(Decl { name: name.clone(), module, origin: Origin::Alias, foreign: None, ty });
        DeclId(decls.len() as u32 - 1)
    }

    fn ask(&mut self, path: RustPath) -> Option<DeclId> {
        let Links { answers, questions, asked, .. } = &mut self.links;
        let index = *asked.entry(path.clone()).or_insert_with(|| {
            questions.push(path.clone());
            questions.len() - 1
        });
        let answer = *answers.get(index)?;
        let id = self.copy(answer);
        let foreign = self.draft.schema[id].foreign.as_mut()?;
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
            let copy = DeclId((self.draft.schema.decls.len() + added.len()) as u32);
            if *self.links.copies.entry(entry(id).export.identity).or_insert(copy) == copy {
                added.push(entry(id));
                entry(id).ty.for_each_ref(&mut |id| pending.push(id));
                pending.extend(if let Role::Mu(within) = entry(id).role {
                    Some(within)
                } else {
                    None
                });
            }
        }
        let copy_of = |id: DeclId| self.links.copies[&entry(id).export.identity];
        let (schema, mut modules) = (&mut self.draft.schema, FxHashMap::default());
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
                    self.draft.recursive_mus.insert(id);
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
    let parts = path.segments.iter().skip(path.segments.len().saturating_sub(2));
    let parts = parts
        .map(ToString::to_string)
        .filter(|part| !["crate", "super", "self", "$crate"].contains(&&**part));
    parts.collect::<Vec<_>>().join("::")
}

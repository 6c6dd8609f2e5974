//! Follows paths through `use` items, and out of the invocation.

use proc_macro2::Ident;
use xml_types_model::spelling::unraw;
use xml_types_model::{DeclId, Kind, ModuleId, Origin, RustPath, Type, Use};

use super::foreign::Answer;
use super::paths::{BUILT_INS, Lookup, built_in};
use super::resolver::Resolver;
use super::scope::{Binding, Target};
use crate::syntax::ast::{self, Path};

/// Where a path ends.
enum Located {
    Inside(Target),
    /// At this path from the place of the invocation.
    Outside(RustPath),
}

impl Resolver {
    /// Prepares each path in `ty`. This adds declarations, so it comes before any `mu` does.
    pub(super) fn link_type(&mut self, ty: &ast::Type, answers: &[Answer<'_>]) {
        if let ast::Kind::Path(path) = &ty.kind {
            self.link(path, answers);
        }
        ty.children().iter().for_each(|child| self.link_type(child, answers));
    }

    /// Settles what `path` names here.
    pub(super) fn link(&mut self, path: &Path, answers: &[Answer<'_>]) {
        let Some((located, through)) = self.follow(path) else { return };
        let mut target = match located {
            Located::Inside(target) => target,
            Located::Outside(outside) => {
                self.ask(outside, answers).map_or(Target::Invalid, Target::Declared)
            }
        };
        if let Target::Declared(id) = &mut target {
            through.iter().for_each(|&index| self.schema.uses[index].target = Some(*id));
            *id = self.alias(path.last(), *id);
        }
        self.here().links.insert(path.to_string(), target);
    }

    /// `target`, under the name that this invocation has for it.
    fn alias(&mut self, name: &Ident, target: DeclId) -> DeclId {
        let schema = &mut self.schema;
        if schema.is_leaf_item(target) || unraw(&schema[target].name) == unraw(name) {
            return target;
        }
        schema.declare(name, self.module, Origin::Alias, Type::new(Kind::Ref(target), name.span()))
    }

    /// Where `path` ends, and the `use` items that name just that, if it passes through one or
    /// leaves the invocation. Any other path, one that leads nowhere, and one that has been
    /// [linked](Self::link) give nothing.
    fn follow(&self, path: &Path) -> Option<(Located, Vec<usize>)> {
        let (module, uses) = (self.module, &self.schema.uses);
        let may_leave =
            path.modules().first().is_some_and(|head| head == "super" || is_crate(head));
        if uses.is_empty() && !may_leave || self.scope(module).links.contains_key(&path.to_string())
        {
            return None;
        }
        let mut rest = path.segments.clone();
        let (mut lookup, mut passed, mut exact) = (Lookup::Around(module), Vec::new(), Vec::new());
        let outside = |is_global, segments| Located::Outside(RustPath { is_global, segments });
        let located = loop {
            let name = unraw(rest.first()?);
            // `use Person;` is not about itself.
            let binding = self.chain(lookup).find_map(|scope| match *scope.names.get(&name)? {
                Binding::Use(index) if passed.contains(&index) => None,
                binding => Some(binding),
            });
            lookup = match (name.as_str(), lookup, binding) {
                (_, Lookup::Around(_), _) if is_crate(&rest[0]) => break outside(false, rest),
                ("self", Lookup::Around(module), _) => Lookup::Within(module),
                ("super", Lookup::Around(module) | Lookup::Within(module), _) => {
                    match self.scope(module).parent {
                        Some(parent) => Lookup::Within(parent),
                        None => break outside(false, rest),
                    }
                }
                (.., Some(Binding::Module(module))) => Lookup::Within(module),
                (.., Some(Binding::Use(index))) => {
                    let Use { path, module, .. } = &uses[index];
                    passed.push(index);
                    exact.extend((rest.len() == 1).then_some(index));
                    rest = [&path.segments, &rest[1..]].concat();
                    if path.is_global {
                        break outside(true, rest);
                    }
                    lookup = Lookup::Around(*module);
                    continue;
                }
                _ if passed.is_empty() => return None,
                (.., Some(Binding::Type(id))) if rest.len() == 1 => {
                    break Located::Inside(Target::Declared(id));
                }
                (.., Some(Binding::Invalid | Binding::Ambiguous)) => {
                    break Located::Inside(Target::Invalid);
                }
                (BUILT_INS, Lookup::Around(_), None) => Lookup::BuiltIns,
                (_, Lookup::BuiltIns, _) => {
                    break Located::Inside(Target::BuiltIn(built_in(&name)?));
                }
                (_, Lookup::Around(_) | Lookup::Within(ModuleId::ROOT), None) => {
                    break outside(false, rest);
                }
                _ => return None,
            };
            rest.remove(0);
        };
        Some((located, exact))
    }
}

fn is_crate(segment: &Ident) -> bool {
    segment == "crate" || segment == "$crate"
}

//! Follows a path through `use` items.

use std::collections::VecDeque;

use proc_macro2::Ident;

use super::{BUILT_INS, Binding, Lookup, Scopes, Target, built_in};
use crate::common::spelling::unraw;
use crate::model::{ModuleId, RustPath, Use};
use crate::syntax::ast::Path;

/// Where a path ends.
pub(in crate::resolve) enum Located {
    Inside(Target),
    /// At this path from the lookup of the invocation.
    Outside(RustPath),
}

impl Scopes {
    /// Where `path` ends, and the `use` items that name just that, if it passes through one or
    /// leaves the invocation. Any other path, one that leads nowhere, and one that has been
    /// [linked](Self::link) give nothing.
    pub(in crate::resolve) fn follow(
        &self,
        module: ModuleId,
        path: &Path,
        uses: &[Use],
    ) -> Option<(Located, Vec<usize>)> {
        let may_leave = path.modules.first().is_some_and(|head| head == "super" || is_crate(head));
        if uses.is_empty() && !may_leave || self.scope(module).links.contains_key(&path.to_string())
        {
            return None;
        }
        let mut rest: VecDeque<_> = path.modules.iter().chain([&path.name]).cloned().collect();
        let (mut lookup, mut passed, mut exact) = (Lookup::Around(module), Vec::new(), Vec::new());
        let outside = |is_global, rest: VecDeque<_>| {
            Located::Outside(RustPath { is_global, segments: rest.into() })
        };
        let located = loop {
            let name = unraw(rest.front()?);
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
                    rest = path.segments.iter().cloned().chain(rest.into_iter().skip(1)).collect();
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
            rest.pop_front();
        };
        Some((located, exact))
    }

    /// Settles what `path` names in `module`.
    pub(in crate::resolve) fn link(&mut self, module: ModuleId, path: &Path, target: Target) {
        self.0[module.0 as usize].links.insert(path.to_string(), target);
    }
}

fn is_crate(segment: &Ident) -> bool {
    segment == "crate" || segment == "$crate"
}

//! Content models and element wildcards.

use xml_types_runtime::{CollectVec, NameSet};

use super::build::{choice, repeat};
use super::translator::{Helper, Translator};
use crate::draft::Pattern;
use crate::draft::build::sequence;
use crate::report::Result;
use crate::xsd::component::{Particle, Process, Term, Wildcard};

impl Translator<'_> {
    pub(super) fn particle(&mut self, particle: &Particle) -> Result<Pattern> {
        Ok(repeat(self.term(&particle.term)?, particle.bounds))
    }

    pub(super) fn term(&mut self, term: &Term) -> Result<Pattern> {
        match term {
            Term::Local(element) => {
                self.remark_on(element);
                self.element(element)
            }
            Term::Global(reference) => {
                let id = self.resolve(reference);
                let pattern = self.element_reference(id)?;
                if let (Pattern::Element(..), Some(element)) =
                    (&pattern, self.components.element(id))
                {
                    self.remark_on(element);
                }
                Ok(pattern)
            }
            Term::Any(wildcard) => Ok(self.wildcard(wildcard)),
            Term::Group(reference) => Ok(Pattern::Ref(self.resolve(reference))),
            Term::Sequence(items) => self.particles(items).map(sequence),
            Term::Choice(alternatives) => self.particles(alternatives).map(choice),
            Term::All(members) => {
                let mut members = self.particles(members)?;
                members.retain(|member| *member != Pattern::Empty);
                Ok(if members.len() > 1 { Pattern::Interleave(members) } else { sequence(members) })
            }
        }
    }

    fn particles(&mut self, particles: &[Particle]) -> Result<Vec<Pattern>> {
        particles.iter().map(|particle| self.particle(particle)).collect()
    }

    fn wildcard(&mut self, Wildcard { names, process, place }: &Wildcard) -> Pattern {
        if *process == Process::Lax {
            let message = "what a lax <any> takes is not checked against the global declarations";
            self.note_once(place, message);
        }
        match process {
            Process::Strict if self.hierarchy.element_namespaces.intersection(names).is_empty() => {
                let message = "a strict <any> takes nothing, as the schema declares no global \
                    element for it: to allow some, import their schemas";
                self.note_once(place, message);
                Pattern::Never
            }
            Process::Strict => {
                self.helper(Helper::Declared(names.clone()), "declared element", place)
            }
            Process::Lax if self.is_cautious() => {
                self.helper(Helper::Lax(names.clone()), "lax element", place)
            }
            _ if *names == NameSet::all() => Pattern::AnyElement,
            _ if names.is_empty() => Pattern::Never,
            _ => self.helper(Helper::Unchecked(names.clone()), "other element", place),
        }
    }

    /// The choice of the global elements with one of `names`.
    pub(super) fn declared_elements(&mut self, names: &NameSet) -> Result<Pattern> {
        let components = self.components;
        let elements = components.iter().filter(|(id, global)| {
            components.element(*id).is_some_and(|it| !it.is_abstract)
                && names.contains(global.name.as_name())
        });
        self.global_elements(&elements.map(|(id, _)| id).collect_vec())
    }
}

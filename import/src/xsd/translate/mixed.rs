//! Content with text between its elements.
//!
//! Where elements come in any order and number, that is `(String | a | b)*`. Elsewhere each element
//! is followed by its own `String`. `String* & T` would be shorter, but forgets where the text was.

use xml_types_runtime::{Bounds, CollectVec};

use super::build::{choice, named, repeat};
use super::translator::{Helper, Lead, Outline, Translator};
use crate::draft::build::sequence;
use crate::draft::{DefinitionId, Pattern};
use crate::report::Result;
use crate::xsd::component::{Particle, Term};

impl Translator<'_> {
    pub(super) fn outline(&self, particle: &Particle) -> Outline {
        let parts = |items: &[Particle]| items.iter().map(|it| self.outline(it)).collect_vec();
        let term = match &particle.term {
            Term::Local(_) | Term::Global(_) | Term::Any(_) => {
                Outline { is_nullable: false, is_loose: true }
            }
            Term::Group(reference) => self.outlines[self.resolve(reference)],
            Term::Choice(alternatives) => {
                let parts = parts(alternatives);
                let is_nullable = parts.iter().any(|it| it.is_nullable);
                Outline { is_nullable, is_loose: parts.iter().all(|it| it.is_loose) }
            }
            Term::Sequence(items) | Term::All(items) => {
                let parts = parts(items);
                let is_nullable = parts.iter().all(|it| it.is_nullable);
                let is_loose =
                    parts.iter().all(|it| it.is_loose) && (is_nullable || parts.len() == 1);
                Outline { is_nullable, is_loose }
            }
        };
        Outline {
            is_nullable: term.is_nullable || particle.bounds.min == 0,
            is_loose: term.is_loose && (term.is_nullable || particle.bounds.min <= 1),
        }
    }

    /// `particle` with text after each element, and before the first if that is wanted.
    pub(super) fn mixed(&mut self, particle: &Particle, lead: Lead) -> Result<Pattern> {
        let Outline { is_nullable, is_loose } = self.outline(particle);
        if is_nullable && is_loose && is_unbounded(particle) {
            let mut alternatives = vec![Pattern::Text];
            self.gather(particle, &mut alternatives)?;
            return Ok(match choice(alternatives) {
                Pattern::Text => Pattern::Text,
                alternatives => repeat(alternatives, Bounds::ANY),
            });
        }
        let is_once = particle.bounds == Bounds::ONCE;
        let rest = match &particle.term {
            Term::Sequence(items) | Term::Choice(items) if is_once && items.len() == 1 => {
                return self.mixed(&items[0], lead);
            }
            Term::Group(reference) if is_once => {
                return Ok(self.mixed_reference(self.resolve(reference), lead));
            }
            Term::All(_) => {
                return Ok(Pattern::Interleave(vec![Pattern::Text, self.particle(particle)?]));
            }
            Term::Group(reference) => self.mixed_reference(self.resolve(reference), Lead::Taken),
            Term::Sequence(items) => sequence(self.each_mixed(items)?),
            Term::Choice(alternatives) => choice(self.each_mixed(alternatives)?),
            Term::Local(element) => self.followed(particle, element.name.local_name())?,
            Term::Global(reference) => self.followed(particle, reference.name.local_name())?,
            Term::Any(_) => self.followed(particle, "element")?,
        };
        let text = if lead == Lead::Wanted { named("text", Pattern::Text) } else { Pattern::Empty };
        Ok(sequence(vec![text, repeat(rest, particle.bounds)]))
    }

    fn each_mixed(&mut self, particles: &[Particle]) -> Result<Vec<Pattern>> {
        particles.iter().map(|particle| self.mixed(particle, Lead::Taken)).collect()
    }

    /// One element of `particle`, which is called `name`, and the text after it.
    fn followed(&mut self, particle: &Particle, name: &str) -> Result<Pattern> {
        let both = sequence(vec![
            self.term(&particle.term)?,
            named(&format!("after {name}"), Pattern::Text),
        ]);
        Ok(if particle.bounds == Bounds::ONCE { both } else { named(name, both) })
    }

    /// Adds the elements and groups of `particle`.
    fn gather(&mut self, particle: &Particle, found: &mut Vec<Pattern>) -> Result<()> {
        match &particle.term {
            Term::Sequence(parts) | Term::Choice(parts) | Term::All(parts) => {
                parts.iter().try_for_each(|part| self.gather(part, found))
            }
            term => self.term(term).map(|pattern| found.push(pattern)),
        }
    }

    fn mixed_reference(&mut self, group: DefinitionId, lead: Lead) -> Pattern {
        let name = self.local_name(group);
        let helper = Helper::Mixed(group, lead);
        named(&name, self.helper(helper, &format!("mixed {name}"), &self.components[group].place))
    }
}

/// Whether all of `particle` repeats without end.
fn is_unbounded(particle: &Particle) -> bool {
    particle.bounds.max.is_none()
        || matches!(&particle.term, Term::Sequence(parts) | Term::Choice(parts)
            if matches!(parts.as_slice(), [only] if is_unbounded(only)))
}

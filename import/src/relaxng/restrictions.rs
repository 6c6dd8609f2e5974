//! The restrictions of section 7, and that of section 4.19 on recursion.
//!
//! They apply to the simplified schema, in which references are expanded, and `notAllowed` and `empty`
//! have taken away what they can. Expanding is exponential, so this works out the [`Simplified`] form of each
//! definition once, faults included, and reports those faults that `start` still reaches.

use xml_types_runtime::{Bounds, NameSet};

use super::assembly::{Assembly, title};
use super::simplified::{Construct, ContentType, Pending, Residue, Simplified};
use super::syntax::{Kind, Operator, Pattern};
use crate::draft::DefinitionId;
use crate::report::{Place, Result};

/// How deep patterns may nest, through references, with no element between them.
const MAX_NESTING: usize = 2048;

/// How many names may be copied from definitions to their references. Past that, overlaps are left
/// to the emitter, which widens them.
const MAX_NAMES: usize = 2_000_000;

/// Checks `assembly`, and tells what is left of each definition. A loop that is never used leaves
/// `notAllowed`.
pub(super) fn check(assembly: &Assembly) -> Result<Vec<Residue>> {
    use Construct::{Attribute, Data, Empty, Group, Interleave, List, Repetition, Text};
    let states = vec![State::New; assembly.definitions.len()];
    let mut checker = Checker { assembly, states, loops: Vec::new(), depth: 0, names: 0 };
    let place = &assembly[assembly.unaliased(assembly.start)].parts[0].place;
    let residues = assembly.ids().map(|id| Ok(checker.reference(id, place)?.residue));
    let mut residues = residues.collect::<Result<Vec<_>, _>>()?;
    let used = assembly.used(&|id| id == assembly.start);
    for (id, place) in &checker.loops {
        if used[id.0 as usize] {
            let title = title(assembly[*id].name.as_deref());
            return Err(place.error(format!("{title} refers to itself with no element in between")));
        }
        residues[id.0 as usize] = Residue::NotAllowed;
    }
    let mut start = checker.reference(assembly.start, place)?;
    let forbidden = [Attribute, Data, Text, List, Group, Interleave, Repetition, Empty];
    start.forbid(place, "`start`, which is a choice of elements,", &forbidden);
    checker.reach(start).map(|()| residues)
}

#[derive(Clone)]
enum State<'a> {
    New,
    Open,
    /// The result, and apart from it what is pending until the definition is reached.
    Done(Box<Simplified<'a>>, Vec<Pending<'a>>),
}

struct Checker<'a> {
    assembly: &'a Assembly,
    states: Vec<State<'a>>,
    /// The references that close a cycle with no element on it.
    loops: Vec<(DefinitionId, Place)>,
    depth: usize,
    names: usize,
}

impl<'a> Checker<'a> {
    fn reach(&mut self, start: Simplified<'a>) -> Result<()> {
        let mut pending = start.fault.map_or(Ok(start.pending), Err)?;
        while let Some(next) = pending.pop() {
            match next {
                Pending::Definition(id) => {
                    if let State::Done(_, inside) = &mut self.states[id.0 as usize] {
                        pending.append(inside);
                    }
                }
                Pending::Content(content, place) => {
                    let mut simplified = self.pattern(content)?;
                    simplified.forbid(place, "an element", &[Construct::LoneWildcard]);
                    let fault = simplified.fault.or(simplified.string_sequence);
                    pending.extend(fault.map_or(Ok(simplified.pending), Err)?);
                }
            }
        }
        Ok(())
    }

    fn reference(&mut self, id: DefinitionId, place: &Place) -> Result<Simplified<'a>> {
        let (index, definition) = (id.0 as usize, &self.assembly[id]);
        if let State::New = self.states[index] {
            self.states[index] = State::Open;
            let parts = definition.parts.iter().map(|part| self.pattern(&part.pattern));
            let operator = definition.combine.unwrap_or(Operator::Choice);
            let mut simplified =
                join(operator, parts.collect::<Result<_, _>>()?, &definition.parts[0].place);
            let inside = std::mem::replace(&mut simplified.pending, vec![Pending::Definition(id)]);
            self.states[index] = State::Done(Box::new(simplified), inside);
        }
        let State::Done(simplified, _) = &mut self.states[index] else {
            self.loops.push((id, place.clone()));
            return Ok(Simplified::not_allowed());
        };
        self.names += simplified.attributes.names().count() + simplified.elements.names().count();
        if self.names > MAX_NAMES {
            (simplified.attributes, simplified.elements) = Default::default();
        }
        Ok(Simplified::clone(simplified))
    }

    fn pattern(&mut self, Pattern { kind, place, .. }: &'a Pattern) -> Result<Simplified<'a>> {
        if self.depth == MAX_NESTING {
            let cause = format!("patterns and references nest more than {MAX_NESTING} deep");
            return Err(place.error(cause));
        }
        self.depth += 1;
        let simplified = self.kind(kind, place);
        self.depth -= 1;
        simplified
    }

    fn kind(&mut self, kind: &'a Kind, place: &'a Place) -> Result<Simplified<'a>> {
        let text = || Simplified::of(Construct::Text, ContentType::Complex);
        Ok(match kind {
            Kind::Empty => Simplified::empty(),
            Kind::NotAllowed | Kind::Reference(_) => Simplified::not_allowed(),
            Kind::Text => text(),
            Kind::Value(..) | Kind::Data(_, None) => {
                Simplified::of(Construct::Data, ContentType::Simple)
            }
            Kind::Data(_, Some(except)) => data(self.pattern(except)?, place),
            Kind::List(items) => list(self.pattern(items)?, place),
            Kind::Attribute(names, value) => attribute(names.names(), self.pattern(value)?, place),
            Kind::Element(names, content) => Simplified {
                elements: names.names(),
                pending: vec![Pending::Content(content, place)],
                ..Simplified::of(Construct::Element, ContentType::Complex)
            },
            Kind::Mixed(inner) => self.pattern(inner)?.join(Operator::Interleave, text(), place),
            Kind::Join(operator, items) => {
                let items = items.iter().map(|item| self.pattern(item));
                join(*operator, items.collect::<Result<_, _>>()?, place)
            }
            Kind::Repeat(bounds, item) => {
                let item = self.pattern(item)?;
                let optional = |simplified: Simplified<'a>| {
                    simplified.join(Operator::Choice, Simplified::empty(), place)
                };
                match *bounds {
                    Bounds::OPTIONAL => optional(item),
                    Bounds::ANY => optional(item.repeated(place)),
                    _ => item.repeated(place),
                }
            }
            Kind::Defined(id) => self.reference(*id, place)?,
        })
    }
}

/// By halves, since each step copies the names so far.
fn join<'a>(operator: Operator, mut items: Vec<Simplified<'a>>, place: &Place) -> Simplified<'a> {
    if items.len() < 2 {
        return items.pop().unwrap_or_default();
    }
    let right = join(operator, items.split_off(items.len() / 2), place);
    join(operator, items, place).join(operator, right, place)
}

fn attribute<'a>(names: NameSet, mut value: Simplified<'a>, place: &Place) -> Simplified<'a> {
    if value.residue == Residue::NotAllowed {
        return value;
    }
    value.forbid(place, "an attribute", &[Construct::Attribute, Construct::Element]);
    let mut simplified = Simplified::of(Construct::Attribute, ContentType::Empty);
    if !names.is_finite() {
        simplified.constructs |= Construct::LoneWildcard.bit();
    }
    Simplified { attributes: names, fault: value.fault.or(value.string_sequence), ..simplified }
}

fn list<'a>(mut items: Simplified<'a>, place: &Place) -> Simplified<'a> {
    use Construct::{Attribute, Element, Interleave, List, Text};
    if items.residue == Residue::NotAllowed {
        return items;
    }
    items.forbid(place, "a `list`", &[List, Element, Attribute, Text, Interleave]);
    Simplified { fault: items.fault, ..Simplified::of(List, ContentType::Simple) }
}

fn data<'a>(mut except: Simplified<'a>, place: &Place) -> Simplified<'a> {
    use Construct::{Attribute, Data, Element, Empty, Group, Interleave, List, Repetition, Text};
    let forbidden = [Attribute, Element, Text, List, Group, Interleave, Repetition, Empty];
    except.forbid(place, "the exceptions to a datatype", &forbidden);
    Simplified { fault: except.fault, ..Simplified::of(Data, ContentType::Simple) }
}

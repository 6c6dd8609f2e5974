//! The restrictions of section 7, and that of section 4.19 on recursion.
//!
//! They apply to the simplified schema, in which references are expanded, and `notAllowed` and `empty`
//! have taken away what they can. Expanding is exponential, so this works out the [`Facts`] of each
//! definition once, faults included, and reports those faults that `start` still reaches.

use xml_types_runtime::NameSet;

use super::assembly::{Assembly, title};
use super::facts::{Construct, ContentType, Facts, Pending, Residue};
use super::syntax::{Kind, Operator, Pattern, Repetition};
use crate::draft::DefinitionId;
use crate::{ImportError, Place};

/// How deep patterns may nest, through references, with no element between them.
const MAX_NESTING: usize = 2048;

/// How many names may be copied from definitions to their references. Past that, overlaps are left
/// to the emitter, which widens them.
const MAX_NAMES: usize = 2_000_000;

/// Checks `assembly`, and tells what is left of each definition. A loop that is never used leaves
/// `notAllowed`.
pub(super) fn check(assembly: &Assembly) -> Result<Vec<Residue>, ImportError> {
    use Construct::{Attribute, Data, Empty, Group, Interleave, List, Repetition, Text};
    let count = assembly.definitions.len();
    let mut checker = Checker {
        assembly,
        states: vec![State::New; count],
        loops: Vec::new(),
        depth: 0,
        names: 0,
    };
    let place = &assembly[assembly.unaliased(assembly.start)].parts[0].place;
    let residues = assembly.ids().map(|id| Ok(checker.reference(id, place)?.residue));
    let mut residues = residues.collect::<Result<Vec<_>, _>>()?;
    let used = assembly.used([assembly.start]);
    for (id, place) in &checker.loops {
        if used.contains(id) {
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
    /// The facts, and apart from them what is pending until the definition is reached.
    Done(Box<Facts<'a>>, Vec<Pending<'a>>),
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
    fn reach(&mut self, start: Facts<'a>) -> Result<(), ImportError> {
        let mut pending = start.fault.map_or(Ok(start.pending), Err)?;
        while let Some(next) = pending.pop() {
            match next {
                Pending::Definition(id) => {
                    if let State::Done(_, inside) = &mut self.states[id.0 as usize] {
                        pending.append(inside);
                    }
                }
                Pending::Content(content, place) => {
                    let mut facts = self.pattern(content, &place)?;
                    facts.forbid(&place, "an element", &[Construct::LoneWildcard]);
                    pending.extend(
                        facts.fault.or(facts.string_sequence).map_or(Ok(facts.pending), Err)?,
                    );
                }
            }
        }
        Ok(())
    }

    fn reference(&mut self, id: DefinitionId, place: &Place) -> Result<Facts<'a>, ImportError> {
        let (index, definition) = (id.0 as usize, &self.assembly[id]);
        if let State::New = self.states[index] {
            self.states[index] = State::Open;
            let parts =
                definition.parts.iter().map(|part| self.pattern(&part.pattern, &part.place));
            let operator = definition.combine.unwrap_or(Operator::Choice);
            let mut facts =
                join(operator, parts.collect::<Result<_, _>>()?, &definition.parts[0].place);
            let inside = std::mem::replace(&mut facts.pending, vec![Pending::Definition(id)]);
            self.states[index] = State::Done(Box::new(facts), inside);
        }
        let State::Done(facts, _) = &mut self.states[index] else {
            self.loops.push((id, place.clone()));
            return Ok(Facts::not_allowed());
        };
        self.names += facts.attributes.names().count() + facts.elements.names().count();
        if self.names > MAX_NAMES {
            (facts.attributes, facts.elements) = Default::default();
        }
        Ok(Facts::clone(facts))
    }

    fn pattern(&mut self, pattern: &'a Pattern, around: &Place) -> Result<Facts<'a>, ImportError> {
        let place = Place { line: pattern.line, ..around.clone() };
        if self.depth == MAX_NESTING {
            return Err(
                place.error(format!("patterns and references nest more than {MAX_NESTING} deep"))
            );
        }
        self.depth += 1;
        let facts = self.kind(&pattern.kind, &place);
        self.depth -= 1;
        facts
    }

    fn kind(&mut self, kind: &'a Kind, place: &Place) -> Result<Facts<'a>, ImportError> {
        let text = || Facts::of(Construct::Text, ContentType::Complex);
        Ok(match kind {
            Kind::Empty => Facts::empty(),
            Kind::NotAllowed | Kind::Reference(_) => Facts::not_allowed(),
            Kind::Text => text(),
            Kind::Value(..) | Kind::Data(_, None) => {
                Facts::of(Construct::Data, ContentType::Simple)
            }
            Kind::Data(_, Some(except)) => data(self.pattern(except, place)?, place),
            Kind::List(items) => list(self.pattern(items, place)?, place),
            Kind::Attribute(names, value) => {
                attribute(names.names(), self.pattern(value, place)?, place)
            }
            Kind::Element(names, content) => Facts {
                elements: names.names(),
                pending: vec![Pending::Content(content, place.clone())],
                ..Facts::of(Construct::Element, ContentType::Complex)
            },
            Kind::Mixed(inner) => {
                self.pattern(inner, place)?.join(Operator::Interleave, text(), place)
            }
            Kind::Join(operator, items) => {
                let items = items.iter().map(|item| self.pattern(item, place));
                join(*operator, items.collect::<Result<_, _>>()?, place)
            }
            Kind::Repeat(repetition, item) => {
                let item = self.pattern(item, place)?;
                let optional =
                    |facts: Facts<'a>| facts.join(Operator::Choice, Facts::empty(), place);
                match repetition {
                    Repetition::Optional => optional(item),
                    Repetition::ZeroOrMore => optional(item.repeated(place)),
                    Repetition::OneOrMore => item.repeated(place),
                }
            }
            Kind::Defined(id) => self.reference(*id, place)?,
        })
    }
}

/// By halves, since each step copies the names so far.
fn join<'a>(operator: Operator, mut items: Vec<Facts<'a>>, place: &Place) -> Facts<'a> {
    if items.len() < 2 {
        return items.pop().unwrap_or_default();
    }
    let right = join(operator, items.split_off(items.len() / 2), place);
    join(operator, items, place).join(operator, right, place)
}

fn attribute<'a>(names: NameSet, mut value: Facts<'a>, place: &Place) -> Facts<'a> {
    if value.residue == Residue::NotAllowed {
        return value;
    }
    value.forbid(place, "an attribute", &[Construct::Attribute, Construct::Element]);
    let mut facts = Facts::of(Construct::Attribute, ContentType::Empty);
    if !names.is_finite() {
        facts.constructs |= Construct::LoneWildcard.bit();
    }
    Facts { attributes: names, fault: value.fault.or(value.string_sequence), ..facts }
}

fn list<'a>(mut items: Facts<'a>, place: &Place) -> Facts<'a> {
    use Construct::{Attribute, Element, Interleave, List, Text};
    if items.residue == Residue::NotAllowed {
        return items;
    }
    items.forbid(place, "a `list`", &[List, Element, Attribute, Text, Interleave]);
    Facts { fault: items.fault, ..Facts::of(List, ContentType::Simple) }
}

fn data<'a>(mut except: Facts<'a>, place: &Place) -> Facts<'a> {
    use Construct::{Attribute, Data, Element, Empty, Group, Interleave, List, Repetition, Text};
    let forbidden = [Attribute, Element, Text, List, Group, Interleave, Repetition, Empty];
    except.forbid(place, "the exceptions to a datatype", &forbidden);
    Facts { fault: except.fault, ..Facts::of(Data, ContentType::Simple) }
}

//! From the assembled schema to the draft, definition for definition.

use xml_types_runtime::{Bounds, CollectVec, QName};

use super::assembly::Assembly;
use super::data::{self, Texts};
use super::documentation;
use super::simplified::Residue;
use super::syntax::{self, Datatype, Kind, Operator};
use crate::draft::{DefinitionId, Draft, Pattern, Sort, build};
use crate::report::{Place, Result};

/// Each definition keeps its id.
pub(super) fn lower(assembly: &Assembly, residues: &[Residue], draft: &mut Draft) -> Result<()> {
    // Of a library that the schema includes, only what it uses is wanted.
    let file = |id| &assembly[id].parts[0].place.file;
    let wanted = assembly.used(&|id| file(id) == file(assembly.start));
    let required = assembly.required();
    let is_defaulted = |id: DefinitionId| {
        !required[id.0 as usize]
            && matches!(&assembly[id].parts[..], [part] if part.pattern.has_default())
    };
    let defaulted = assembly.ids().map(is_defaulted).collect_vec();
    let mut lowering = Lowering { assembly, residues, defaulted, draft };
    for id in assembly.ids() {
        lowering.define(id, wanted[id.0 as usize])?;
    }
    let start = lowering.reference(assembly.start);
    lowering.add_roots(start, &assembly[assembly.unaliased(assembly.start)].parts[0].place);
    draft.namespace = namespace(draft).unwrap_or_default();
    Ok(())
}

/// Words that two schemas share only if they make the same exceptions.
fn spell(pattern: &Pattern, place: &Place) -> String {
    match pattern {
        Pattern::Literal(literal) => literal.to_string(),
        Pattern::Leaf(leaf) => leaf.ty().to_string(),
        // What it leads to may not be lowered yet.
        Pattern::Ref(_) => format!("what {place} names"),
        Pattern::Choice(all) => all.iter().map(|it| spell(it, place)).collect_vec().join(" | "),
        other => format!("{other:?}"),
    }
}

struct Lowering<'a> {
    assembly: &'a Assembly,
    residues: &'a [Residue],
    /// For each definition, whether it is an attribute with a default, and optional wherever used.
    defaulted: Vec<bool>,
    draft: &'a mut Draft,
}

impl Lowering<'_> {
    fn define(&mut self, id: DefinitionId, is_wanted: bool) -> Result<()> {
        let (definition, notes) = (&self.assembly[id], self.draft.notes.len());
        let parts = definition.parts.iter().map(|part| match self.defaulted[id.0 as usize] {
            true => self.repeat(Bounds::OPTIONAL, &part.pattern),
            false => self.pattern(&part.pattern),
        });
        let pattern =
            join(definition.combine.unwrap_or(Operator::Choice), parts.collect::<Result<_, _>>()?);
        let place = definition.parts[0].place.clone();
        let is_kept = is_wanted && self.residues[id.0 as usize] == Residue::Something;
        let (name, sort) = match &definition.name {
            Some(name) if is_kept => (QName::new(name), sort(&pattern)),
            _ => (made_up_name(&pattern, &place), Sort::Helper),
        };
        self.draft.declare(name, sort, place);
        if is_kept {
            self.draft[id].pattern = pattern;
            self.draft[id].documentation = documentation::of(definition, self.assembly);
        } else {
            self.draft.notes.truncate(notes);
        }
        Ok(())
    }

    /// Makes a root of each alternative of `start`.
    fn add_roots(&mut self, start: Pattern, place: &Place) {
        let id = match start {
            Pattern::Never => return,
            Pattern::Choice(alternatives) => {
                return alternatives.into_iter().for_each(|it| self.add_roots(it, place));
            }
            Pattern::Ref(id) if self.draft[id].sort != Sort::Helper => id,
            Pattern::Ref(id) if matches!(self.draft[id].pattern, Pattern::Choice(_)) => {
                let start = self.draft[id].clone();
                self.draft.documentation = start.documentation;
                return self.add_roots(start.pattern, &start.place);
            }
            Pattern::Ref(id) => id,
            pattern => {
                let id =
                    self.draft.declare(made_up_name(&pattern, place), Sort::Helper, place.clone());
                self.draft[id].pattern = pattern;
                id
            }
        };
        if self.draft[id].sort == Sort::Helper {
            self.draft[id].sort = Sort::Element;
        }
        if !self.draft.roots.contains(&id) {
            self.draft.roots.push(id);
        }
    }

    /// A definition that is `empty` or `notAllowed` is a hook for other schemas, and gets no type.
    fn reference(&self, id: DefinitionId) -> Pattern {
        let id = self.assembly.unaliased(id);
        match self.residues[id.0 as usize] {
            Residue::NotAllowed => Pattern::Never,
            Residue::Empty => Pattern::Empty,
            Residue::Something => Pattern::Ref(id),
        }
    }

    fn pattern(&mut self, pattern: &syntax::Pattern) -> Result<Pattern> {
        let place = &pattern.place;
        Ok(match &pattern.kind {
            Kind::Empty => Pattern::Empty,
            Kind::NotAllowed | Kind::Reference(_) => Pattern::Never,
            Kind::Text => Pattern::Text,
            Kind::Defined(id) => self.reference(*id),
            Kind::Element(names, content) => {
                Pattern::Element(names.names(), Box::new(self.pattern(content)?))
            }
            Kind::Attribute(names, value) => {
                if let Some(default) = &pattern.annotations.default {
                    self.draft.note(place, format!("the default {default:?} is not filled in, as the attribute does not always have a `?` of its own"));
                }
                match self.pattern(value)? {
                    Pattern::Never => Pattern::Never,
                    value => Pattern::attribute_of(names.names(), value, None),
                }
            }
            Kind::Repeat(bounds, item) => self.repeat(*bounds, item)?,
            Kind::Join(operator, items) => self.join(*operator, items)?,
            Kind::Mixed(inner) => {
                join(Operator::Interleave, vec![Pattern::Text, self.pattern(inner)?])
            }
            Kind::List(items) => match self.pattern(items)? {
                Pattern::Never => Pattern::Never,
                items => Pattern::List(Box::new(items)),
            },
            Kind::Value(datatype, text) => self.data(datatype, Texts::Value(text), place)?,
            Kind::Data(datatype, except) => {
                let except = except.as_ref().map(|it| self.pattern(it)).transpose()?;
                let exceptions = except.filter(|it| *it != Pattern::Never).map(|except| {
                    let message = format!("the exceptions to `{}` are taken too", datatype.name);
                    self.draft.note(place, message);
                    format!("the exceptions {}", spell(&except, place))
                });
                self.data(datatype, Texts::All(exceptions.as_deref()), place)?
            }
        })
    }

    fn repeat(&mut self, bounds: Bounds, item: &syntax::Pattern) -> Result<Pattern> {
        if let Kind::Attribute(names, value) = &item.kind
            && bounds == Bounds::OPTIONAL
            && item.has_default()
        {
            let default = item.annotations.default.clone();
            return Ok(match self.pattern(value)? {
                Pattern::Never => Pattern::Empty,
                value => Pattern::attribute_of(names.names(), value, default),
            });
        }
        Ok(match self.pattern(item)? {
            Pattern::Ref(id) if self.defaulted[id.0 as usize] => Pattern::Ref(id),
            Pattern::Never if bounds.min > 0 => Pattern::Never,
            Pattern::Never | Pattern::Empty => Pattern::Empty,
            item => item.repeat(bounds),
        })
    }

    fn join(&mut self, operator: Operator, items: &[syntax::Pattern]) -> Result<Pattern> {
        let values = items.iter().filter(|item| matches!(item.kind, Kind::Value(..))).count();
        let items = items.iter().map(|item| match &item.kind {
            Kind::Value(datatype, text) if operator == Operator::Choice && values > 1 => {
                self.data(datatype, Texts::Listed(text), &item.place)
            }
            _ => self.pattern(item),
        });
        Ok(join(operator, items.collect::<Result<_, _>>()?))
    }

    fn data(&mut self, datatype: &Datatype, texts: Texts<'_>, place: &Place) -> Result<Pattern> {
        let mut notes = Vec::new();
        let pattern = data::pattern(datatype, texts, self.draft.purpose, &mut notes);
        notes.into_iter().for_each(|note| self.draft.note(place, note));
        pattern.map_err(|cause| place.error(cause))
    }
}

/// `items` joined, without what `empty` and `notAllowed` take away.
fn join(operator: Operator, mut items: Vec<Pattern>) -> Pattern {
    let (neutral, joined): (_, fn(_) -> _) = match operator {
        Operator::Choice => (Pattern::Never, Pattern::Choice),
        _ if items.contains(&Pattern::Never) => return Pattern::Never,
        Operator::Group => (Pattern::Empty, Pattern::Sequence),
        Operator::Interleave => (Pattern::Empty, Pattern::Interleave),
    };
    items.retain(|item| *item != neutral);
    build::joined(items, neutral, joined)
}

fn sort(pattern: &Pattern) -> Sort {
    match pattern {
        Pattern::Element(..) => Sort::Element,
        Pattern::Attribute(attribute) if attribute.names.is_finite() => Sort::Attribute,
        // It is only ever repeated, and `@~*` is spelled out there.
        Pattern::Attribute(_) => Sort::Helper,
        _ => Sort::Type,
    }
}

/// The label of an element, or else the name of the file.
fn made_up_name(pattern: &Pattern, place: &Place) -> QName {
    pattern.label().cloned().unwrap_or_else(|| {
        QName::new(&place.file.file_stem().unwrap_or_default().to_string_lossy())
    })
}

/// That of the first root, or else of the first element that is a definition.
fn namespace(draft: &Draft) -> Option<String> {
    let mut ids = draft.roots.iter().copied().chain(draft.ids());
    ids.find_map(|id| draft[id].pattern.label()).map(|name| name.as_name().namespace.to_owned())
}

//! Takes every type through the rules, from its leaves up.

use std::fmt::Display;

use xml_types_runtime::NameSet;

use super::facts::{Facts, Numbering, Text};
use crate::diagnostic::Diagnostics;
use crate::model::{DeclId, Kind, Label, Schema, Type};
use crate::resolve::BareChoice;

/// Applies the rules on where attributes, elements, text and `nil` may stand.
///
/// The top levels of the declarations come first, dependencies first, which gives the facts of each.
/// The contents of elements, which may name any declaration, come after.
pub(crate) fn content(schema: &mut Schema, bare: &[BareChoice], diagnostics: &mut Diagnostics) {
    let mut state = State {
        facts: vec![Facts::default(); schema.decls.len()],
        numbering: Numbering::default(),
        diagnostics,
    };
    for id in schema.dependency_order() {
        let facts = rewrite(schema, id, &mut state, |rules, ty| rules.visit(ty, Place::Part));
        state.facts[id.0 as usize] = facts;
    }
    for id in schema.decl_ids() {
        rewrite(schema, id, &mut state, |rules, ty| rules.visit_elements(ty));
    }
    for choice in bare {
        super::attributes::choice_is_parenthesized(choice, &mut state);
    }
}

/// Works on a copy, since a rule may look into the declaration that it is changing.
fn rewrite<T>(
    schema: &mut Schema,
    id: DeclId,
    state: &mut State<'_>,
    change: impl FnOnce(&mut Rules<'_, '_>, &mut Type) -> T,
) -> T {
    let mut ty = schema[id].ty.clone();
    let result = change(&mut Rules { schema, owner: schema.owner(id), state }, &mut ty);
    schema[id].ty = ty;
    result
}

pub(super) struct State<'d> {
    /// The facts of each declaration.
    pub facts: Vec<Facts>,
    pub numbering: Numbering,
    pub diagnostics: &'d mut Diagnostics,
}

/// The rules, at work on one declaration.
pub(super) struct Rules<'a, 'd> {
    pub schema: &'a Schema,
    pub owner: DeclId,
    pub state: &'a mut State<'d>,
}

/// Where a type stands, as far as the rules care.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    /// The content of an element, or an item of it.
    Content,
    /// An alternative of a choice that stands there.
    Alternative,
    /// The value of an attribute or the item of a list, or an alternative for that.
    Value,
    /// Anywhere else.
    Part,
}

impl Place {
    /// The place of the operand of a `?`, or of the items of a choice that cannot offer `nil`.
    fn inner(self) -> Self {
        if self == Self::Value { self } else { Self::Part }
    }
}

/// A type among its siblings.
pub(super) struct Member<'a> {
    pub ty: &'a mut Type,
    pub facts: Facts,
}

impl Member<'_> {
    /// Puts `!` in its place.
    pub(super) fn discard(&mut self) {
        self.ty.kind = Kind::Never;
        self.facts = Facts { faulty: true, ..Facts::default() };
    }
}

impl Rules<'_, '_> {
    pub(super) fn report(&mut self, ty: &Type, message: impl Display) {
        self.state.diagnostics.error_in(self.owner, ty.span, message);
    }

    /// Reports `member` and discards it.
    pub(super) fn refuse(&mut self, member: &mut Member<'_>, message: impl Display) {
        self.report(member.ty, message);
        member.discard();
    }

    fn visit_elements(&mut self, ty: &mut Type) {
        if let Kind::Element(element) = &mut ty.kind {
            let mut content = self.member(&mut element.content, Place::Content);
            self.nil_owns_its_attribute(&mut content);
        }
        ty.children_mut().iter_mut().for_each(|child| self.visit_elements(child));
    }

    fn member<'t>(&mut self, ty: &'t mut Type, place: Place) -> Member<'t> {
        Member { facts: self.visit(ty, place), ty }
    }

    fn members<'t>(&mut self, types: &'t mut [Type], place: Place) -> Vec<Member<'t>> {
        types.iter_mut().map(|ty| self.member(ty, place)).collect()
    }

    /// Checks `ty` down to the elements in it.
    fn visit(&mut self, ty: &mut Type, place: Place) -> Facts {
        let within = if place == Place::Content { place } else { place.inner() };
        if place == Place::Value && !self.value_is_single(ty) {
            return Facts { faulty: true, ..Facts::default() };
        }
        match &mut ty.kind {
            Kind::Sequence(items) => self.sequence(items, within),
            Kind::Interleave(members) => self.interleave(members),
            Kind::Choice(alternatives) => self.choice(alternatives, place),
            Kind::Named(_, inner) | Kind::Boxed(inner) | Kind::Dimension(_, inner) => {
                self.visit(inner, within)
            }
            Kind::Optional(inner) => {
                self.default_is_not_optional(inner);
                Facts { not_a_word: true, ..self.visit(inner, place.inner()) }
            }
            Kind::Repeat(item, _) => {
                let mut item = self.member(item, Place::Part);
                self.attributes_are_not_repeated(&mut item);
                self.values_are_not_repeated(&mut item);
                Facts { compound: true, ..item.facts }
            }
            Kind::List(item, _) => self.list(item),
            Kind::Attribute(_) => self.attribute(ty),
            Kind::Nil if place != Place::Alternative => {
                let mut nil = Member { ty, facts: Facts::default() };
                self.refuse_nil(&mut nil);
                nil.facts
            }
            kind => self.atom(kind),
        }
    }

    /// The facts of a type that has no rules of its own.
    fn atom(&mut self, kind: &Kind) -> Facts {
        let none = Facts::default();
        match kind {
            Kind::Ref(id) => self.state.facts[id.0 as usize].clone(),
            Kind::Element(element) => match &element.label {
                Label::Name(name) => Facts { labels: self.state.numbering.bits([name]), ..none },
                Label::Subtagged { names, .. } => {
                    Facts { labels: self.state.numbering.bits(names.names()), ..none }
                }
                Label::Wildcard(names) => Facts::of_wildcard(names.clone(), Text::None),
            },
            Kind::AnyElement => Facts::of_wildcard(NameSet::all(), Text::None),
            Kind::Any => Facts::of_wildcard(NameSet::all(), Text::Free),
            Kind::Leaf(leaf) if leaf.is_text() => Facts::of_text(Text::Free),
            Kind::Leaf(_) => Facts::of_text(Text::Value),
            Kind::Literal(text) => Facts {
                not_a_word: text.is_empty() || text.contains(' '),
                ..Facts::of_text(Text::Value)
            },
            Kind::Empty => Facts { not_a_word: true, ..none },
            Kind::OtherAttributes(names) => {
                Facts { other_attributes: Some(names.clone().into()), ..none }
            }
            Kind::Nil => Facts { nil: true, ..none },
            Kind::Never => Facts { faulty: self.state.diagnostics.is_faulty(self.owner), ..none },
            _ => none,
        }
    }

    fn sequence(&mut self, items: &mut [Type], place: Place) -> Facts {
        let mut items = self.members(items, place);
        self.nil_stands_alone(&mut items);
        self.values_stand_alone(&mut items);
        self.attributes_are_distinct(&mut items);
        Facts { compound: true, ..union(&items) }
    }

    fn interleave(&mut self, members: &mut [Type]) -> Facts {
        let mut members = self.members(members, Place::Part);
        self.values_stand_alone(&mut members);
        self.attributes_are_distinct(&mut members);
        self.operands_are_disjoint(&mut members);
        Facts { compound: true, ..union(&members) }
    }

    fn choice(&mut self, alternatives: &mut [Type], place: Place) -> Facts {
        let place = if place == Place::Content { Place::Alternative } else { place.inner() };
        if place == Place::Alternative {
            alternatives.iter_mut().for_each(|alternative| self.nil_is_bare(alternative));
        }
        let mut alternatives = self.members(alternatives, place);
        self.nil_is_offered_once(&mut alternatives);
        union(&alternatives)
    }

    fn list(&mut self, item: &mut Type) -> Facts {
        let mut item = self.member(item, Place::Value);
        self.holds_only_text(&mut item, "a list");
        self.lists_do_not_nest(&mut item);
        self.items_are_words(&mut item);
        Facts { text: Text::List, ..item.facts }
    }

    fn attribute(&mut self, ty: &mut Type) -> Facts {
        let Kind::Attribute(attribute) = &mut ty.kind else { return Facts::default() };
        let mut value = self.member(&mut attribute.value, Place::Value);
        self.holds_only_text(&mut value, "an attribute");
        self.default_fits(&mut attribute.default, &value, ty.span);
        Facts { attributes: self.state.numbering.bits([&attribute.name]), ..Facts::default() }
    }
}

fn union(members: &[Member<'_>]) -> Facts {
    let mut facts = Facts::default();
    members.iter().for_each(|member| facts.add(&member.facts));
    facts
}

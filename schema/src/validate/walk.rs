//! Takes every type through the rules, from its leaves up.

use xml_types_model::top_level::Regular;
use xml_types_model::{DeclId, Kind, Label, Schema, Type};
use xml_types_runtime::NameSet;

use super::children::MISPLACED_NIL;
use super::holdings::{Holdings, Numbering};
use super::rules::{Member, Rules};
use crate::diagnostic::Diagnostics;
use crate::resolve::BareChoice;

/// Applies the rules on where attributes, elements, text and `nil` may stand.
///
/// The top levels of the declarations come first, dependencies first, which tells what each holds.
/// The contents of elements, which may name any declaration, come after.
pub(crate) fn content(schema: &mut Schema, bare: &[BareChoice], diagnostics: &mut Diagnostics) {
    let (holds, numbering) = (vec![Holdings::default(); schema.decls.len()], Numbering::default());
    let mut rules = Rules { schema, owner: DeclId(0), holds, numbering, diagnostics };
    for id in rules.schema.dependency_order() {
        let mut ty = rules.enter(id);
        rules.holds[id.0 as usize] = rules.visit(&mut ty, Position::Part);
        rules.schema[id].ty = ty;
    }
    for id in rules.schema.decl_ids() {
        let mut ty = rules.enter(id);
        rules.visit_elements(&mut ty);
        rules.schema[id].ty = ty;
    }
    bare.iter().for_each(|choice| rules.choice_is_parenthesized(choice));
}

/// Where a type stands, as far as the rules care.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    /// The content of an element, or an item of it.
    Content,
    /// An alternative of a choice that stands there.
    Alternative,
    /// The value of an attribute or the item of a list, or an alternative for that.
    Value,
    /// Anywhere else.
    Part,
}

impl Position {
    /// The position of the operand of a `?`, or of the items of a choice that cannot offer `nil`.
    fn inner(self) -> Self {
        if self == Self::Value { self } else { Self::Part }
    }
}

impl Rules<'_> {
    /// A copy of the type of `id`, since a rule may look into the declaration that it is changing.
    fn enter(&mut self, id: DeclId) -> Type {
        self.owner = self.schema.owner(id);
        self.schema[id].ty.clone()
    }

    fn visit_elements(&mut self, ty: &mut Type) {
        if let Kind::Element(element) = &mut ty.kind {
            let mut content = self.member(&mut element.content, Position::Content);
            self.nil_owns_its_attribute(&mut content);
        }
        ty.children_mut().iter_mut().for_each(|child| self.visit_elements(child));
    }

    fn member<'t>(&mut self, ty: &'t mut Type, position: Position) -> Member<'t> {
        Member { holds: self.visit(ty, position), ty }
    }

    fn members<'t>(&mut self, types: &'t mut [Type], position: Position) -> Vec<Member<'t>> {
        types.iter_mut().map(|ty| self.member(ty, position)).collect()
    }

    /// Checks `ty` down to the elements in it.
    fn visit(&mut self, ty: &mut Type, position: Position) -> Holdings {
        if position == Position::Value && !self.value_is_single(ty) {
            return Holdings::faulty();
        }
        let holds = self.apply_rules(ty, position);
        Holdings { top: holds.top.under(&ty.constructor()), ..holds }
    }

    /// The top level of the result is still that of the operands.
    fn apply_rules(&mut self, ty: &mut Type, position: Position) -> Holdings {
        let within = if position == Position::Content { position } else { position.inner() };
        match &mut ty.kind {
            Kind::Sequence(items) => self.sequence(items, within),
            Kind::Interleave(members) => self.interleave(members),
            Kind::Choice(alternatives) => self.choice(alternatives, position),
            Kind::Named(_, inner) | Kind::Boxed(inner) | Kind::Dimension(_, inner) => {
                self.visit(inner, within)
            }
            Kind::Optional(inner) => {
                self.default_is_not_optional(inner);
                Holdings { not_a_word: true, ..self.visit(inner, position.inner()) }
            }
            Kind::Repeat(item, _) => {
                let mut item = self.member(item, Position::Part);
                self.attributes_are_not_repeated(&mut item);
                self.values_are_not_repeated(&mut item);
                item.holds
            }
            Kind::List(item, _) => self.list(item),
            Kind::Attribute(_) => self.attribute(ty),
            Kind::Nil if position != Position::Alternative => {
                self.refuse_nils(ty, MISPLACED_NIL);
                Holdings::faulty()
            }
            kind => self.atom(kind),
        }
    }

    /// The holdings of a type that has no rules of its own.
    fn atom(&mut self, kind: &Kind) -> Holdings {
        let mut holds = Holdings::default();
        match kind {
            Kind::Ref(id) => holds = self.holds[id.0 as usize].clone(),
            Kind::Element(element) => match &element.label {
                Label::Name(name) => holds.labels = self.numbering.bits([name]),
                Label::Subtagged { names, .. } => holds.labels = self.numbering.bits(names.names()),
                Label::Wildcard(names) => holds.wildcards = Some(names.clone().into()),
            },
            Kind::Any | Kind::AnyElement => holds.wildcards = Some(NameSet::all().into()),
            Kind::Literal(text) => holds.not_a_word = text.is_empty() || text.contains(' '),
            Kind::Empty => holds.not_a_word = true,
            Kind::OtherAttributes(names) => holds.other_attributes = Some(names.clone().into()),
            Kind::Nil => holds.nil = true,
            Kind::Never => holds.faulty = self.diagnostics.is_faulty(self.owner),
            _ => {}
        }
        holds
    }

    fn sequence(&mut self, items: &mut [Type], position: Position) -> Holdings {
        let mut items = self.members(items, position);
        self.nil_stands_alone(&mut items);
        self.values_stand_alone(&mut items);
        self.attributes_are_distinct(&mut items);
        union(&items)
    }

    fn interleave(&mut self, members: &mut [Type]) -> Holdings {
        let mut members = self.members(members, Position::Part);
        self.values_stand_alone(&mut members);
        self.attributes_are_distinct(&mut members);
        self.operands_are_disjoint(&mut members);
        union(&members)
    }

    fn choice(&mut self, alternatives: &mut [Type], position: Position) -> Holdings {
        let position =
            if position == Position::Content { Position::Alternative } else { position.inner() };
        if position == Position::Alternative {
            alternatives.iter_mut().for_each(|alternative| self.nil_is_bare(alternative));
        }
        let mut alternatives = self.members(alternatives, position);
        self.nil_is_offered_once(&mut alternatives);
        union(&alternatives)
    }

    fn list(&mut self, item: &mut Type) -> Holdings {
        let mut item = self.member(item, Position::Value);
        self.holds_only_text(&mut item, "a list");
        self.lists_do_not_nest(&mut item);
        self.items_are_words(&mut item);
        item.holds
    }

    fn attribute(&mut self, ty: &mut Type) -> Holdings {
        let Kind::Attribute(attribute) = &mut ty.kind else { return Holdings::default() };
        let mut value = self.member(&mut attribute.value, Position::Value);
        self.holds_only_text(&mut value, "an attribute");
        self.default_fits(&mut attribute.default, &value, ty.span);
        Holdings { attributes: self.numbering.bits([&attribute.name]), ..Holdings::default() }
    }
}

fn union(members: &[Member<'_>]) -> Holdings {
    let mut holds = Holdings::default();
    members.iter().for_each(|member| holds.add(&member.holds));
    holds
}

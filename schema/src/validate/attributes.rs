//! The rules on where attributes stand.

use xml_types_model::{DeclId, Kind, Type, print};

use super::holdings::{Holdings, meet};
use super::rules::{Member, Rules};
use crate::resolve::BareChoice;

impl Rules<'_> {
    /// An element has each attribute once, and two wildcards would compete for the others.
    pub(super) fn attributes_are_distinct(&mut self, members: &mut [Member<'_>]) {
        let mut earlier = Holdings::default();
        for member in members.iter_mut().filter(|member| member.holds.top.attributes) {
            let (ours, theirs) = (&earlier.other_attributes, &member.holds.other_attributes);
            let common = self.numbering.common(&earlier.attributes, &member.holds.attributes);
            let fault = match common {
                Some(name) => format!("`@{}` occurs twice in one element", print::name(name)),
                None if meet(ours.as_deref(), theirs.as_deref()) => {
                    "two wildcards take the same attributes of one element".to_owned()
                }
                None => {
                    earlier.add(&member.holds);
                    continue;
                }
            };
            let through = match member.ty.bare().kind {
                Kind::Ref(id) => format!(", here through `{}`", self.schema[id].name),
                _ => String::new(),
            };
            self.refuse(member, format!("{fault}{through}: remove one"));
        }
    }

    /// A second round would give the element the same attribute again.
    pub(super) fn attributes_are_not_repeated(&mut self, item: &mut Member<'_>) {
        if !item.holds.top.attributes {
            return;
        }
        let name = self.numbering.find(&item.holds.attributes, &|_| true);
        let name = name.map_or("~*".to_owned(), print::name);
        let message = format!(
            "`@{name}` would be repeated, but an element has each attribute at most once: move it \
             out of the repetition, with `?` if it is optional or `list(...)` for several values"
        );
        self.refuse(item, message);
    }

    /// An absent attribute cannot be both `None` and its default.
    pub(super) fn default_is_not_optional(&mut self, optional: &mut Type) {
        match &mut optional.kind {
            Kind::Named(_, inner) | Kind::Boxed(inner) => self.default_is_not_optional(inner),
            Kind::Attribute(attribute) if attribute.default.is_some() => {
                attribute.default = None;
                let message = "an attribute with a default may be left out already: remove the `?`, \
                    or remove the default to get an `Option`";
                self.report(optional, message);
            }
            _ => {}
        }
    }
    /// `@x[u8], a[] | b[]` reads as if `@x` went with both alternatives, but `,` binds tighter.
    pub(super) fn choice_is_parenthesized(&mut self, choice: &BareChoice) {
        let is_group = |id: &DeclId| {
            let holds = &self.holds[id.0 as usize];
            holds.top.attributes && !holds.top.has_content()
        };
        if choice.has_attribute || choice.items.iter().any(is_group) {
            let message = "where `|` and attributes meet, parentheses must say what is meant: \
            `@x[T], (A | B)` for an attribute of every alternative, `(@x[T], A) | B` for an \
                attribute of one, or `(@x[T] | @y[T])` for a choice of attributes";
            self.diagnostics.error_in(choice.owner, choice.bar, message);
        }
    }
}

//! The rules on text: leaves, literals, lists and defaults.

use proc_macro2::Span;
use rustc_hash::FxHashSet;
use xml_types_runtime::chars;

use super::facts::Text;
use super::walk::{Member, Rules};
use crate::model::{Kind, Schema, Type};
use crate::print;

impl Rules<'_, '_> {
    /// A run of text is never split, and white space around elements would become part of a value.
    pub(super) fn values_stand_alone(&mut self, members: &mut [Member<'_>]) {
        if members.iter().filter(|member| member.facts.has_content()).count() < 2 {
            return;
        }
        let mut values = members.iter_mut().filter(|member| member.facts.text >= Text::Value);
        if let Some(first) = values.next() {
            let value = self.first_value(first.ty);
            let message = format!(
                "`{value}` must be all of its element's content, as only `String` may stand beside \
                 elements or other text: give it an element of its own, as in `label[{value}]`"
            );
            self.refuse(first, message);
        }
        values.for_each(Member::discard);
    }

    /// Nothing would separate one value from the next.
    pub(super) fn values_are_not_repeated(&mut self, item: &mut Member<'_>) {
        if item.facts.text >= Text::Value {
            let value = self.first_value(item.ty);
            let list = match item.facts.text {
                Text::Value if !item.facts.has_elements() => {
                    format!(", or write `list({value})` for values with white space between them")
                }
                _ => String::new(),
            };
            let message = format!(
                "`{value}` cannot be repeated, as a run of text is never split: give each an \
                 element, as in `label[{value}]*`{list}"
            );
            self.refuse(item, message);
        }
    }

    /// The value of an attribute and the item of a list are plain text.
    pub(super) fn holds_only_text(&mut self, value: &mut Member<'_>, holder: &str) {
        let what = match &value.facts {
            facts if facts.has_elements() => "elements",
            facts if facts.has_attributes() => "attributes",
            _ => return,
        };
        let message = format!(
            "{holder} holds only text, not {what}: use a leaf such as `String` or `u32`, or literals"
        );
        self.refuse(value, message);
    }

    /// White space would separate the items of both.
    pub(super) fn lists_do_not_nest(&mut self, item: &mut Member<'_>) {
        if item.facts.text == Text::List {
            let message = "a list cannot hold lists, as white space would separate the items of \
                both: give each inner list an element, as in `row[list(T)]*`";
            self.refuse(item, message);
        }
    }

    /// A default is read as if the document had held it.
    pub(super) fn default_fits(
        &mut self,
        default: &mut Option<String>,
        value: &Member<'_>,
        span: Span,
    ) {
        let misfit = default.take_if(|text| !reads(self.schema, value.ty, text));
        if let Some(text) = misfit.filter(|_| !value.facts.faulty) {
            let ty = print::brief(self.schema, value.ty);
            let message = format!("the default {text:?} does not fit `{ty}`: change one of them");
            self.state.diagnostics.error_in(self.owner, span, message);
        }
    }

    /// The first leaf, literal or list in `ty` that is not free text.
    fn first_value(&self, ty: &Type) -> String {
        let is_value = |ty: &&Type| match &ty.kind {
            Kind::Leaf(leaf) => !leaf.is_text(),
            kind => matches!(kind, Kind::Literal(_) | Kind::List(..)),
        };
        print::brief(self.schema, parts(self.schema, ty, |_| true).find(is_value).unwrap_or(ty))
    }
}

/// Whether `ty`, which holds only text, reads `text`.
fn reads(schema: &Schema, ty: &Type, text: &str) -> bool {
    // Beside a value there is only `()`, so a blank that the value refuses is not excused by that.
    let is_way = |part: &Type| !matches!(part.kind, Kind::Empty);
    parts(schema, ty, is_way).any(|part| match &part.kind {
        Kind::Leaf(leaf) => leaf.reads(text),
        Kind::Literal(literal) => chars::collapse(text) == *literal,
        Kind::List(item, bounds) => {
            bounds.contains(chars::words(text).count())
                && chars::words(text).all(|word| reads(schema, item, word))
        }
        Kind::Empty | Kind::Optional(_) => chars::is_blank(text),
        Kind::Repeat(_, bounds) => bounds.min == 0 && chars::is_blank(text),
        Kind::Sequence(items) | Kind::Interleave(items) => {
            !items.iter().any(is_way) && chars::is_blank(text)
        }
        _ => false,
    })
}

/// `ty` and the types in it, through names but not into elements, attributes or lists. Of the items
/// of a sequence or an interleave, only those that are `wanted`.
fn parts<'a>(
    schema: &'a Schema,
    ty: &'a Type,
    wanted: fn(&Type) -> bool,
) -> impl Iterator<Item = &'a Type> {
    let mut pending = vec![ty];
    let mut seen = FxHashSet::default();
    std::iter::from_fn(move || {
        let ty = pending.pop()?;
        match &ty.kind {
            Kind::Ref(id) => pending.extend(seen.insert(*id).then(|| &schema[*id].ty)),
            Kind::Element(_) | Kind::Attribute(_) | Kind::List(..) => {}
            Kind::Sequence(items) | Kind::Interleave(items) => {
                pending.extend(items.iter().rev().filter(|item| wanted(item)));
            }
            _ => pending.extend(ty.children().iter().rev()),
        }
        Some(ty)
    })
}

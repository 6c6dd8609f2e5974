//! The rules on text: leaves, literals, lists and defaults.

use proc_macro2::Span;
use xml_types_model::spelling::unraw;
use xml_types_model::top_level::{self, Text};
use xml_types_model::{DeclId, Kind, Schema, Type, print};

use super::rules::{Member, Rules};

impl Rules<'_> {
    /// A run of text is never split, and white space around elements would become part of a value.
    pub(super) fn values_stand_alone(&mut self, members: &mut [Member<'_>]) {
        if members.iter().filter(|member| member.holds.top.has_content()).count() < 2 {
            return;
        }
        let mut values = members.iter_mut().filter(|member| member.holds.top.has_value());
        if let Some(first) = values.next() {
            let value = self.first_value(first.ty);
            // `age: u8` is how Rust would say `age[u8]`.
            let label = match &first.ty.kind {
                Kind::Named(name, _) => unraw(name),
                _ => "label".to_owned(),
            };
            let message = format!(
                "`{value}` must be all of its element's content, as only `String` may stand beside \
                 elements or other text: give it an element of its own, as in `{label}[{value}]`"
            );
            self.refuse(first, message);
        }
        values.for_each(Member::discard);
    }

    /// Nothing would separate one value from the next.
    pub(super) fn values_are_not_repeated(&mut self, item: &mut Member<'_>) {
        if item.holds.top.has_value() {
            let value = self.first_value(item.ty);
            let list = match item.holds.top.text {
                Text::Value if !item.holds.top.elements => {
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
        let what = match &value.holds {
            holds if holds.top.elements => "elements",
            holds if holds.top.attributes => "attributes",
            _ => return,
        };
        let message = format!(
            "{holder} holds only text, not {what}: use a leaf such as `String` or `u32`, or literals"
        );
        self.refuse(value, message);
    }

    /// Nothing would separate the parts of a value. Tells whether `ty` is one, or else discards it.
    pub(super) fn value_is_single(&mut self, ty: &mut Type) -> bool {
        let (compound, reported) = match ty.kind {
            Kind::Sequence(_) | Kind::Interleave(_) | Kind::Repeat(..) => (true, false),
            Kind::Ref(id) => {
                let holds = &self.holds[id.0 as usize];
                (holds.top.is_compound, holds.faulty)
            }
            _ => (false, false),
        };
        if compound {
            let message = "an attribute or an item of a list is one leaf, with no `,`, `&` or \
                repetition: write `list(T)` for several values with white space between them";
            if reported {
                self.diagnostics.mark_faulty(self.owner);
            } else {
                self.report(ty, message);
            }
            ty.kind = Kind::Never;
        }
        !compound
    }

    /// An item that is empty or holds a space would not read back as one item.
    pub(super) fn items_are_words(&mut self, item: &mut Member<'_>) {
        if item.holds.not_a_word {
            let message = "each item of a list is one word, as white space separates them: remove \
                the `?`, the `()`, or the literal that is empty or has a space";
            self.refuse(item, message);
        }
    }

    /// White space would separate the items of both.
    pub(super) fn lists_do_not_nest(&mut self, item: &mut Member<'_>) {
        if item.holds.top.text == Text::List {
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
        let declaration = |index| &self.schema[DeclId(index)].ty;
        let unread = default.take_if(|text| !top_level::reads(&*value.ty, text, &declaration));
        if let Some(text) = unread.filter(|_| !value.holds.faulty) {
            let meaning = parts(self.schema, value.ty).find(|ty| !matches!(ty.kind, Kind::Ref(_)));
            let ty = print::brief(self.schema, meaning.unwrap_or(value.ty));
            let reason = match meaning.map(|ty| &ty.kind) {
                Some(Kind::Leaf(leaf)) => leaf.objection(&text, &()).map(|it| format!(" ({it})")),
                _ => None,
            };
            let reason = reason.unwrap_or_default();
            let message =
                format!("the default {text:?} does not fit `{ty}`{reason}: change one of them");
            self.diagnostics.error_in(self.owner, span, message);
        }
    }

    /// The first leaf, literal or list in `ty` that is not free text.
    fn first_value(&self, ty: &Type) -> String {
        let is_value = |ty: &&Type| match &ty.kind {
            Kind::Leaf(leaf) => !leaf.is_text(),
            kind => matches!(kind, Kind::Literal(_) | Kind::List(..)),
        };
        print::brief(self.schema, parts(self.schema, ty).find(is_value).unwrap_or(ty))
    }
}

fn parts<'a>(schema: &'a Schema, ty: &'a Type) -> impl Iterator<Item = &'a Type> {
    top_level::parts(ty, &|index| &schema[DeclId(index)].ty).into_iter()
}

//! The rules on `&` and `nil`.

use xml_types_model::top_level::Text;
use xml_types_model::{Kind, Type, print};
use xml_types_runtime::{Name, QName};

use super::holdings::{Holdings, meet};
use super::rules::{Member, Rules};

/// `nil` says that a whole element is empty, so it is an alternative to all of its content.
pub(super) const MISPLACED_NIL: &str = "`nil` is an alternative to all of an element's content, between that \
    element's own brackets: write `label[T | nil]`, or `label[@a[L], (T | nil)]`";

impl Rules<'_> {
    /// The reader hands each child to one operand of `&` by its label alone.
    pub(super) fn operands_are_disjoint(&mut self, members: &mut [Member<'_>]) {
        let mut earlier = Holdings::default();
        for member in members {
            let Some((what, mend)) = self.overlap(&earlier, &member.holds) else {
                earlier.add(&member.holds);
                continue;
            };
            let message = format!(
                "this and an earlier operand of `&` both take {what}, so the reader could not \
                 tell them apart: {mend}"
            );
            self.refuse(member, message);
        }
    }

    /// Something that both take, and how to mend that.
    fn overlap(&self, a: &Holdings, b: &Holdings) -> Option<(String, String)> {
        let numbering = &self.numbering;
        let tag = |name: &QName| format!("`<{}>`", name.as_name());
        if let Some(name) = numbering.common(&a.labels, &b.labels) {
            return Some((tag(name), "mention it in one operand only".into()));
        }
        let under_wildcard = |wild: &Holdings, named: &Holdings| {
            let wildcards = wild.wildcards.as_ref()?;
            numbering.find(&named.labels, &|name| wildcards.contains(name.as_name()))
        };
        if let Some(name) = under_wildcard(a, b).or_else(|| under_wildcard(b, a)) {
            let mend =
                format!("leave it out of the wildcard with `~(except {})`", print::name(name));
            return Some((tag(name), mend));
        }
        if meet(a.wildcards.as_deref(), b.wildcards.as_deref()) {
            return Some(("the same names by wildcard".into(), "keep one wildcard".into()));
        }
        let both_text = a.top.text != Text::None && b.top.text != Text::None;
        both_text.then(|| ("text".into(), "keep `String` in one operand only".into()))
    }

    /// Reports and discards each `nil` that belongs to the element in which `ty` stands.
    pub(super) fn refuse_nils(&mut self, ty: &mut Type, message: &str) {
        match ty.kind {
            Kind::Nil => {
                self.report(ty, message);
                ty.kind = Kind::Never;
            }
            Kind::Element(_) => {}
            _ => ty.children_mut().iter_mut().for_each(|child| self.refuse_nils(child, message)),
        }
    }

    /// `nil` is no variant, so nothing is there to be named or boxed.
    pub(super) fn nil_is_bare(&mut self, alternative: &mut Type) {
        if matches!(alternative.bare().kind, Kind::Nil) && !matches!(alternative.kind, Kind::Nil) {
            self.report(
                alternative,
                "`nil` becomes `None`, so it takes no name and no `box`: write just `nil`",
            );
            alternative.kind = Kind::Nil;
        }
    }

    /// Only attributes stand beside a choice that offers `nil`.
    pub(super) fn nil_stands_alone(&mut self, items: &mut [Member<'_>]) {
        let fills = |item: &&Member<'_>| item.holds.nil || item.holds.top.has_content();
        if items.iter().filter(fills).count() > 1 {
            items.iter_mut().filter(|item| item.holds.nil).for_each(|item| {
                self.refuse_nils(item.ty, MISPLACED_NIL);
                item.holds.nil = false;
            });
        }
    }

    /// There is only one `None`.
    pub(super) fn nil_is_offered_once(&mut self, alternatives: &mut [Member<'_>]) {
        for repeat in alternatives.iter_mut().filter(|alternative| alternative.holds.nil).skip(1) {
            self.refuse(repeat, "this choice already offers `nil`: remove one");
        }
    }

    /// `nil` reads and writes `xsi:nil`, so the element would have that attribute twice.
    pub(super) fn nil_owns_its_attribute(&mut self, content: &mut Member<'_>) {
        let is_nil = |name: &QName| name.as_name() == Name::NIL;
        if content.holds.nil && self.numbering.find(&content.holds.attributes, &is_nil).is_some() {
            let message =
                "`nil` stands for `@xsi::nil`, which this element also declares: remove one";
            self.refuse_nils(content.ty, message);
        }
    }
}

//! Works out the count of one `{n}` in a value, from the labels of its items.

use std::ptr;

use xml_types_runtime::{Bounds, CollectVec, NameSet};

use super::count::Count;
use super::{Focus, Prover};
use crate::function::symbolic::Symbolic;
use crate::function::ty::{Ty, View};
use xml_types_model::{Kind, Type, print};

impl Prover<'_, '_> {
    fn each_label(&self, ty: &Type) -> Vec<NameSet> {
        let items = self.types.items(&Ty::of(ty, View::Values));
        items.iter().map(|item| self.types.labels(item)).collect_vec()
    }

    pub(super) fn labels(&self, ty: &Type) -> NameSet {
        self.each_label(ty).iter().fold(NameSet::default(), |all, labels| all.union(labels))
    }

    /// The count of `dimension` times a number, and that number.
    pub(super) fn measure(&self, dimension: &Type, focus: Focus<'_>) -> Option<(Count, i128)> {
        let item = dimension.children().first()?.children().first()?;
        (!focus.is_repeated && self.uses(focus.whole, dimension) == 1).then_some(())?;
        [self.labels(item)].into_iter().chain(self.each_label(item)).find_map(|labels| {
            let each = self.exactly(item, &labels, dimension).filter(|&each| each > 0)?;
            let others = self.exactly(focus.whole, &labels, dimension)?;
            let all = Count::of(focus.value, &labels, self.types, &self.context);
            let own = all.plus(Count::constant(others), -1);
            // Where the element is of this type it has no strangers, so they may be added. Then
            // a row of `th` says of `tr[td[]{n}]` what it says of `tr[th[]{n}]`.
            let strangers = || Count::default().plus(self.strangers(focus), each);
            Some((if own.as_constant() == Some(0) { strangers() } else { own }, each))
        })
    }

    /// The children at `focus` that its type does not allow.
    pub(super) fn strangers(&self, focus: Focus<'_>) -> Count {
        if focus.is_open {
            return Count::default();
        }
        let labels = NameSet::all().difference(&self.labels(focus.whole));
        Count::of(focus.value, &labels, self.types, &self.context)
    }

    /// How often `part` stands in `ty`, outside its elements.
    fn uses(&self, ty: &Type, part: &Type) -> usize {
        match &ty.kind {
            _ if ptr::eq(ty, part) => 1,
            Kind::Element(_) => 0,
            Kind::Ref(id) => self.uses(&self.types.schema[*id].ty, part),
            _ => ty.children().iter().map(|child| self.uses(child, part)).sum(),
        }
    }

    /// The number of elements with `labels` in every document of `ty`, leaving out `except`.
    fn exactly(&self, ty: &Type, labels: &NameSet, except: &Type) -> Option<i128> {
        let mut parts = ty.children().iter().map(|part| self.exactly(part, labels, except));
        match &ty.kind {
            _ if ptr::eq(ty, except) => Some(0),
            Kind::Element(element) => {
                let own = element.label.names();
                if own.intersection(labels).is_empty() {
                    Some(0)
                } else {
                    own.difference(labels).is_empty().then_some(1)
                }
            }
            Kind::Any | Kind::AnyElement => None,
            Kind::Ref(id) => self.exactly(&self.types.schema[*id].ty, labels, except),
            Kind::Choice(_) => parts.next()?.filter(|&first| parts.all(|part| part == Some(first))),
            Kind::Repeat(_, Bounds { min, max }) if *max == Some(*min) => {
                parts.next()??.checked_mul((*min).into())
            }
            Kind::Repeat(..) | Kind::Optional(_) => parts.next()?.filter(|&each| each == 0),
            _ => parts.sum(),
        }
    }

    /// As in "`title[String]{n}`, the number of c/book/title,".
    pub(super) fn describe(
        &self,
        dimension: &Type,
        focus: Focus<'_>,
        count: Option<&(Count, i128)>,
    ) -> String {
        let written = print::brief(self.types.schema, dimension);
        let Some((count, each)) = count else {
            return format!("`{written}`, which no label tells from its neighbours,");
        };
        if let Some(number) = count.as_constant() {
            return format!("`{written}` ({} here)", number / each);
        }
        let mut paths = Vec::new();
        sources(focus.value, &mut paths);
        if paths.is_empty() {
            format!("`{written}`")
        } else {
            format!("`{written}` (here from {})", paths.join(" and "))
        }
    }
}

/// The paths that the items of `value` are copied from.
fn sources(value: &Symbolic, paths: &mut Vec<String>) {
    match value {
        Symbolic::Sequence(parts) | Symbolic::Choice(_, parts) => {
            parts.iter().for_each(|part| sources(part, paths))
        }
        Symbolic::Loop(each) => sources(&each.body, paths),
        Symbolic::Element(built) => sources(&built.content, paths),
        Symbolic::Unknown(unknown) | Symbolic::Item(unknown) => {
            let path = format!("`{}`", unknown.path);
            paths.extend((!unknown.path.is_empty() && !paths.contains(&path)).then_some(path));
        }
        Symbolic::Attribute(_) => {}
    }
}

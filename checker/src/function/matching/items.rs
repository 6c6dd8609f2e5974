//! Matches one item against one test.

use xml_types_runtime::NameSet;
use xml_types_runtime::function::pattern::TextTest;

use super::split::{Matching, Split};
use crate::function::pattern::{ElementTest, Test};
use crate::function::ty::{Ty, View};

/// How deep a type is refined by a pattern that binds nothing there.
const DEPTH: usize = 3;

impl<'s> Matching<'_, 's> {
    pub(super) fn item(&mut self, item: &Ty, test: &Test<'s>) -> Split {
        match (test, self.types.unfold(item)) {
            (Test::Element(test), Ty::Element(label, content)) => {
                self.element(item, &label.names(), &content, test)
            }
            (Test::Element(_), _) | (_, Ty::Element(..)) => Split::none(item),
            (Test::Text(TextTest::Leaf(_), None), _) => Split::all(item),
            (Test::Text(TextTest::Literal(text), _), Ty::Literal(own)) if *own == **text => {
                Split::all(item)
            }
            // A variable gets the value, which may be written in another way.
            (Test::Text(TextTest::Leaf(leaf), _), Ty::Literal(own))
                if leaf.reads(&own) && !leaf.writes(&own) =>
            {
                Split::all(&Ty::Leaf(leaf.clone()))
            }
            (Test::Text(_, Some(ty)), _) if self.types.fits(item, ty) => Split::all(item),
            (Test::Text(..), Ty::Literal(_)) => Split::none(item),
            (Test::Text(TextTest::Literal(text), _), Ty::Leaf(leaf)) if !leaf.reads(text) => {
                Split::none(item)
            }
            (Test::Text(_, ty), _) => Split {
                yes: ty.map_or_else(|| item.clone(), |ty| Ty::of(ty, View::Values)),
                no: item.clone(),
            },
        }
    }

    fn element(
        &mut self,
        item: &Ty,
        names: &NameSet,
        content: &Ty,
        test: &ElementTest<'s>,
    ) -> Split {
        let (shared, others) = (names.intersection(&test.labels), names.difference(&test.labels));
        if shared.is_empty() {
            return Split::none(item);
        }
        let with = |names| Ty::labelled(names, content.clone());
        let (candidate, others) =
            (if others.is_empty() { item.clone() } else { with(&shared) }, with(&others));
        let Some(ty) =
            test.ty.filter(|ty| test.binders.is_some() || !self.types.fits(&candidate, ty))
        else {
            return Split { yes: candidate, no: others };
        };
        test.looks_inside.set(true);
        let (forms, gave_up) = (self.compiled.inside(test, self.types), self.gave_up);
        let inside = (test.binders.is_some() || self.depth < DEPTH).then(|| {
            self.depth += usize::from(test.binders.is_none());
            let inside = self.split(&self.types.content(content), &forms);
            self.depth -= usize::from(test.binders.is_none());
            inside
        });
        let Some(inside) = inside
            .filter(|_| test.binders.is_some() || !std::mem::replace(&mut self.gave_up, gave_up))
        else {
            return Split { yes: Ty::of(ty, View::Documents), no: item.clone() };
        };
        let refined = |content| Ty::labelled(&shared, content);
        match inside {
            _ if inside.no.is_never() => Split { yes: candidate, no: others },
            _ if inside.yes.is_never() => Split::none(item),
            Split { yes, no } => Split { yes: refined(yes), no: Ty::choice([refined(no), others]) },
        }
    }
}

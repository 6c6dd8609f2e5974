//! What a pattern tells of a type: which of its sequences match, and what the variables then hold.
//!
//! On the way it notes which parts of the pattern the type already settles. Those are not looked at
//! when the function runs, so that `rest: Fld` costs nothing.

mod machine;

use std::collections::BTreeSet;
use std::rc::Rc;

use xml_types_runtime::function::pattern::{Move, TextTest, Vars};
use xml_types_runtime::{Bounds, NameSet, QName};

use self::machine::{Machine, Threads, Wanted};
use super::automaton::States;
use super::pattern::{Compiled, ElementTest, Form, Forms, Lane, MOST_FORMS, Test};
use super::product;
use super::ty::{Ty, View};
use super::types::Types;
use xml_types_schema::model::Label;

/// How deep a type is refined by a pattern that binds nothing there.
const DEPTH: usize = 3;
const STEPS: usize = 200_000;

/// The state after a [`Move::Rest`].
const REST: u32 = u32::MAX;

pub(super) struct Matching<'m, 's> {
    pub types: &'m Types<'s>,
    pub compiled: &'m mut Compiled<'s>,
    depth: usize,
    steps: usize,
    /// Whether the results are void, as the pattern is too intricate.
    pub gave_up: bool,
}

/// The sequences of a type that match, and those that do not. Each may have too many.
pub(super) struct Split {
    pub yes: Ty,
    pub no: Ty,
}

impl Split {
    fn all(ty: &Ty) -> Self {
        Self { yes: ty.clone(), no: Ty::never() }
    }

    fn none(ty: &Ty) -> Self {
        Self { yes: Ty::never(), no: ty.clone() }
    }

    /// This split of `ty`, with `ty` itself for a side that has all of it.
    fn keeping_whole(self, ty: &Ty) -> Self {
        if self.no.is_never() {
            Self::all(ty)
        } else if self.yes.is_never() {
            Self::none(ty)
        } else {
            self
        }
    }
}

/// Content whose attributes do not depend on each other, or on the children.
#[derive(Clone)]
struct Parts {
    attributes: Vec<Ty>,
    children: Ty,
}

impl Parts {
    fn ty(&self) -> Ty {
        Ty::sequence(self.attributes.iter().chain([&self.children]).cloned())
    }
}

impl<'m, 's> Matching<'m, 's> {
    pub(super) fn new(types: &'m Types<'s>, compiled: &'m mut Compiled<'s>) -> Self {
        Self { types, compiled, depth: 0, steps: 0, gave_up: false }
    }

    pub(super) fn split(&mut self, ty: &Ty, forms: &Forms<'s>) -> Split {
        self.each_form(ty, forms, |_, _, yes| yes.ty()).keeping_whole(ty)
    }

    /// What `var` holds when a sequence of `ty` matches.
    pub(super) fn bound(&mut self, ty: &Ty, forms: &Forms<'s>, var: Vars) -> Ty {
        self.each_form(ty, forms, |this, form, yes| {
            let attributes = yes
                .attributes
                .iter()
                .map(|attribute| this.bound_in_attribute(attribute, form, var));
            let attributes: Vec<_> = attributes.collect();
            Ty::sequence(
                attributes.into_iter().chain(
                    form.lanes.iter().map(|lane| this.bound_in_lane(&yes.children, lane, var)),
                ),
            )
        })
        .yes
    }

    /// Tries the forms in order. `yes` is the union of what `give` makes of each match.
    fn each_form(
        &mut self,
        ty: &Ty,
        forms: &Forms<'s>,
        mut give: impl FnMut(&mut Self, &Form<'s>, &Parts) -> Ty,
    ) -> Split {
        let (mut yes, mut rest) = (Vec::new(), ty.clone());
        self.gave_up |= forms.is_err();
        for form in forms.iter().flat_map(|forms| forms.iter()) {
            let mut no = Vec::new();
            for parts in self.parts(&rest) {
                let matched = self.form(parts, form, &mut no);
                yes.extend((!matched.ty().is_never()).then(|| give(self, form, &matched)));
            }
            rest = Ty::choice(no);
        }
        Split { yes: Ty::choice(yes), no: rest }
    }

    fn parts(&mut self, ty: &Ty) -> Vec<Parts> {
        let bare = |children| Parts { attributes: Vec::new(), children };
        let unfolded = self.types.unfold(ty);
        let mut all = match &unfolded {
            _ if !self.types.facts(ty).attributes => vec![bare(self.types.runs(ty))],
            Ty::Choice(alternatives) => {
                alternatives.iter().flat_map(|alternative| self.parts(alternative)).collect()
            }
            Ty::Repeat(inner, _) if self.types.is_item(inner) => {
                vec![Parts {
                    attributes: vec![self.types.unfold(inner).optional()],
                    children: Ty::empty(),
                }]
            }
            Ty::Repeat(inner, _) => [self.parts(inner), vec![bare(Ty::empty())]].concat(),
            Ty::Sequence(items) => items.iter().fold(vec![bare(Ty::empty())], |all, item| {
                let own = self.parts(item);
                let join = |before: &Parts, own: &Parts| Parts {
                    attributes: [&before.attributes[..], &own.attributes].concat(),
                    children: self
                        .types
                        .runs(&Ty::sequence([before.children.clone(), own.children.clone()])),
                };
                all.iter()
                    .flat_map(|before| own.iter().map(|own| join(before, own)))
                    .take(MOST_FORMS + 1)
                    .collect()
            }),
            _ => vec![Parts { attributes: vec![unfolded], children: Ty::empty() }],
        };
        self.gave_up |= all.len() > MOST_FORMS;
        all.truncate(MOST_FORMS);
        all
    }

    /// What matches. What fails at each step is added to `no`.
    fn form(&mut self, mut parts: Parts, form: &Form<'s>, no: &mut Vec<Ty>) -> Parts {
        for test in &form.attributes {
            self.single_out(&mut parts, &test.name);
        }
        for index in 0..parts.attributes.len() {
            let Split { yes, no: failing } = self.attribute(&parts.attributes[index], form);
            parts.attributes[index] = failing;
            no.push(parts.ty());
            parts.attributes[index] = yes;
        }
        for lane in &form.lanes {
            if parts.ty().is_never() {
                break;
            }
            let Split { yes, no: children } = self.lane(&parts.children, lane);
            no.push(Parts { children, ..parts.clone() }.ty());
            parts.children = yes;
        }
        parts
    }

    /// Gives the attribute `name` a place of its own, even if it cannot occur.
    fn single_out(&self, parts: &mut Parts, name: &QName) {
        let mut value = Ty::never();
        for attribute in &mut parts.attributes {
            match required(attribute).0 {
                Ty::Attribute(own, _) if own == name => return,
                Ty::OtherAttributes(names) if names.contains(name.as_name()) => {
                    *attribute =
                        Ty::OtherAttributes(names.difference(&NameSet::of([name.clone()])).into());
                    value = Ty::string();
                }
                _ => {}
            }
        }
        parts
            .attributes
            .push(Ty::Repeat(Ty::Attribute(name.clone(), value.into()).into(), Bounds::OPTIONAL));
    }

    fn attribute(&mut self, attribute: &Ty, form: &Form<'s>) -> Split {
        let taken = form.others.iter().fold(NameSet::default(), |all, (names, _)| all.union(names));
        let (name, value, is_required) = match required(attribute) {
            (Ty::Attribute(name, value), is_required) => (name, value, is_required),
            (Ty::OtherAttributes(names), _) if !names.difference(&taken).is_empty() => {
                return Split {
                    yes: Ty::OtherAttributes(names.intersection(&taken).into()),
                    no: attribute.clone(),
                };
            }
            _ => return Split::all(attribute),
        };
        let test = form.attributes.iter().find(|test| test.name == *name);
        let Split { yes, no } = match test {
            Some(test) => self.lane(&self.types.runs(value), &test.value),
            None if taken.contains(name.as_name()) || name.as_name().is_schema_location() => {
                Split::all(value)
            }
            None => Split::none(value),
        };
        let [yes, no] = [yes, no].map(|value| Ty::attribute(name, value));
        match (is_required, test.is_some_and(|test| test.is_required)) {
            (true, _) => Split { yes, no },
            (false, true) => Split { yes, no: no.optional() },
            (false, false) => Split { yes: yes.optional(), no },
        }
    }

    fn bound_in_attribute(&mut self, attribute: &Ty, form: &Form<'s>, var: Vars) -> Ty {
        let others = form.others.iter().filter(|(_, vars)| vars.overlaps(var));
        let taken = others.fold(NameSet::default(), |all, (names, _)| all.union(names));
        let (own, is_required) = required(attribute);
        let bound = match own {
            Ty::Attribute(name, value) => {
                match form.attributes.iter().find(|test| test.name == *name) {
                    Some(test) if test.vars.overlaps(var) => own.clone(),
                    Some(test) => self.bound_in_lane(value, &test.value, var),
                    None if taken.contains(name.as_name()) => own.clone(),
                    None => Ty::empty(),
                }
            }
            Ty::OtherAttributes(names) if !taken.is_empty() => {
                Ty::OtherAttributes(names.intersection(&taken).into())
            }
            _ => Ty::empty(),
        };
        if is_required { bound } else { bound.optional() }
    }

    /// The shortcut of `lane`, if it is right for `ty`, or else its whole automaton.
    fn states<'l>(&mut self, ty: &Ty, lane: &'l Lane<'s>) -> Option<&'l States> {
        if let Some((last, states)) = &lane.shortcut {
            let rests = self.run(ty, lane, states, Wanted::Rest).yes;
            if self.types.fits(&rests, last) {
                return Some(states);
            }
        }
        lane.needs_full.set(true);
        self.gave_up |= lane.full.is_err();
        lane.full.as_ref().ok()
    }

    fn lane(&mut self, ty: &Ty, lane: &Lane<'s>) -> Split {
        let Some(states) = self.states(ty, lane) else { return Split::none(ty) };
        self.run(ty, lane, states, Wanted::Items).keeping_whole(ty)
    }

    fn bound_in_lane(&mut self, ty: &Ty, lane: &Lane<'s>, var: Vars) -> Ty {
        self.states(ty, lane)
            .map_or_else(Ty::never, |states| self.run(ty, lane, states, Wanted::Variable(var)).yes)
    }

    fn run(&mut self, ty: &Ty, lane: &Lane<'s>, states: &States, wanted: Wanted) -> Split {
        let start = match wanted {
            Wanted::Items => Threads { own: None, preferred: [0].into() },
            _ => Threads { own: Some(0), preferred: BTreeSet::new() },
        };
        let mut machine = Machine { matching: self, lane, states, wanted };
        let ends = product::run(&mut machine, ty, &start);
        let accepts =
            |&state: &u32| machine.moves(state).iter().any(|step| !matches!(step, Move::Take(..)));
        let (yes, no): (Vec<_>, _) = ends.into_iter().partition(|(threads, _)| match threads.own {
            Some(own) => accepts(&own) && !threads.preferred.iter().any(accepts),
            None => threads.preferred.iter().any(accepts),
        });
        let [yes, no] = [yes, no].map(|ends| Ty::choice(ends.into_iter().map(|(_, ty)| ty)));
        Split { yes, no }
    }

    fn item(&mut self, item: &Ty, test: &Test<'s>) -> Split {
        match (test, self.types.unfold(item)) {
            (Test::Element(test), Ty::Element(label, content)) => {
                self.element(item, &label, &content, test)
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
        label: &Rc<Label>,
        content: &Ty,
        test: &ElementTest<'s>,
    ) -> Split {
        let names = label.names();
        let (shared, others) = (names.intersection(&test.labels), names.difference(&test.labels));
        if shared.is_empty() {
            return Split::none(item);
        }
        let with = |names: &NameSet| {
            if names.is_empty() {
                Ty::never()
            } else {
                Ty::element(Ty::label(names), content.clone())
            }
        };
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
        let refined = |content| Ty::element(Ty::label(&shared), content);
        match inside {
            _ if inside.no.is_never() => Split { yes: candidate, no: others },
            _ if inside.yes.is_never() => Split::none(item),
            Split { yes, no } => Split { yes: refined(yes), no: Ty::choice([refined(no), others]) },
        }
    }
}

/// The attribute in a place, and whether it must be there.
fn required(attribute: &Ty) -> (&Ty, bool) {
    if let Ty::Repeat(inner, _) = attribute { (inner, false) } else { (attribute, true) }
}

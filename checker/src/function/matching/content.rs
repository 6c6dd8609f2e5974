//! Matches the content of an element against the forms of a pattern.

use xml_types_runtime::function::pattern::Vars;
use xml_types_runtime::{CollectVec, NameSet, QName};

use super::split::{Matching, Split};
use crate::function::pattern::{Form, Forms, MOST_FORMS, combinations};
use crate::function::ty::Ty;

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

impl<'s> Matching<'_, 's> {
    pub(in crate::function) fn split(&mut self, ty: &Ty, forms: &Forms<'s>) -> Split {
        self.each_form(ty, forms, |_, _, yes| yes.ty()).keeping_whole(ty)
    }

    /// What `var` holds when a sequence of `ty` matches.
    pub(in crate::function) fn bound(&mut self, ty: &Ty, forms: &Forms<'s>, var: Vars) -> Ty {
        self.each_form(ty, forms, |this, form, yes| {
            let mut bound = Vec::new();
            bound.extend(yes.attributes.iter().map(|it| this.bound_in_attribute(it, form, var)));
            bound.extend(form.nfas.iter().map(|nfa| this.bound_in_nfa(&yes.children, nfa, var)));
            Ty::sequence(bound)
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
        let lone = |attribute| Parts { attributes: vec![attribute], children: Ty::empty() };
        let (types, unfolded) = (self.types, self.types.unfold(ty));
        let mut all = match &unfolded {
            _ if !self.types.holds(ty).attributes => vec![bare(self.types.runs(ty))],
            Ty::Choice(alternatives) => {
                alternatives.iter().flat_map(|alternative| self.parts(alternative)).collect_vec()
            }
            Ty::Repeat(one, _) if types.is_item(one) => vec![lone(types.unfold(one).optional())],
            Ty::Repeat(inner, _) => [self.parts(inner), vec![bare(Ty::empty())]].concat(),
            Ty::Sequence(items) => items.iter().fold(vec![bare(Ty::empty())], |all, item| {
                let own = self.parts(item);
                let join = |before: &Parts, own: &Parts| Parts {
                    attributes: [&before.attributes[..], &own.attributes].concat(),
                    children: types
                        .runs(&Ty::sequence([before.children.clone(), own.children.clone()])),
                };
                combinations(&all, &own, join)
            }),
            _ => vec![lone(unfolded)],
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
        for nfa in &form.nfas {
            if parts.ty().is_never() {
                break;
            }
            let Split { yes, no: children } = self.nfa(&parts.children, nfa);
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
        parts.attributes.push(Ty::Attribute(name.clone(), value.into()).optional());
    }

    fn attribute(&mut self, attribute: &Ty, form: &Form<'s>) -> Split {
        let taken = form.others.iter().fold(NameSet::default(), |all, (names, _)| all.union(names));
        let (name, value, is_required) = match required(attribute) {
            (Ty::Attribute(name, value), is_required) => (name, value, is_required),
            (Ty::OtherAttributes(names), _) if !names.difference(&taken).is_empty() => {
                let yes = Ty::OtherAttributes(names.intersection(&taken).into());
                return Split { yes, no: attribute.clone() };
            }
            _ => return Split::all(attribute),
        };
        let test = form.attributes.iter().find(|test| test.name == *name);
        let Split { yes, no } = match test {
            Some(test) => self.nfa(&self.types.runs(value), &test.value),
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
                    Some(test) => self.bound_in_nfa(value, &test.value, var),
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
}

/// The attribute in a place, and whether it must be there.
fn required(attribute: &Ty) -> (&Ty, bool) {
    if let Ty::Repeat(inner, _) = attribute { (inner, false) } else { (attribute, true) }
}

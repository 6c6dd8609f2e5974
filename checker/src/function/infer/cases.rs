//! Infers `match`.

use std::rc::Rc;

use xml_types_model::spelling::unraw;
use xml_types_model::{Case, Expr, Kind, Type};
use xml_types_runtime::CollectVec;
use xml_types_runtime::function::pattern::Vars;

use super::notes::CaseNotes;
use super::state::{Inference, Position};
use crate::function::matching::{Matching, Split};
use crate::function::pattern::Tables;
use crate::function::symbolic::{Head, Key, Symbolic};
use crate::function::ty::{Ty, View};
use crate::order::by_key;
use crate::subtype::Verdict;

const TOO_INTRICATE: &str = "this pattern is too intricate: `&` may only be all of an element's children, \
    and counts and alternatives among attributes must be few";

impl<'s> Inference<'_, 's> {
    pub(super) fn cases(
        &mut self,
        expr: &'s Expr,
        subject: &'s Expr,
        cases: &'s [Case],
        position: Position,
    ) -> Symbolic {
        let value = self.value(subject);
        let all = value.ty();
        if all.is_never() || !self.has_distinct_attributes(subject, &value) {
            return Symbolic::never();
        }
        self.check_exhaustive(expr, subject, &all, cases);
        let patterns = cases
            .iter()
            .map(|case| Key::text(&self.types.schema.print(&unnamed(self.pattern(case)))));
        let key = Key::new(Head::Operator("match"), patterns.chain([value.key()]));
        let (mut rest, mut arms) = (all.clone(), Vec::new());
        for (index, case) in cases.iter().enumerate() {
            let Some((yes, bound)) = self.case(case, &all, &mut rest, &cases[..index]) else {
                continue;
            };
            for (place, (variable, ty)) in case.binders.iter().zip(bound).enumerate() {
                let name = self.function.variables[variable.0 as usize].to_string();
                let key = key.under(Head::Part(index)).under(Head::Part(place));
                let is_subject = yes == all && binds_all(self.pattern(case), &name);
                self.values[variable.0 as usize] =
                    if is_subject { value.clone() } else { Symbolic::unknown(key, ty, &name) };
            }
            arms.push(self.arm(&key, arms.len(), &case.body, position));
        }
        Symbolic::choice(key, arms)
    }

    fn pattern(&self, case: &Case) -> &'s Type {
        &self.types.schema[case.pattern].ty
    }

    fn union(&self, cases: &[Case]) -> Type {
        let patterns = cases.iter().map(|case| Ty::Named(case.pattern, View::Documents));
        self.types.model(&Ty::choice(patterns))
    }

    fn check_exhaustive(&mut self, expr: &Expr, subject: &Expr, ty: &Ty, cases: &[Case]) {
        let message = match self.types.check_against(ty, &self.union(cases)) {
            Verdict::Subtype => return,
            Verdict::Unknown(reason) => format!("cannot prove that some case matches: end with a case `_`\n{reason}"),
            Verdict::TooHard => "cannot prove that some case matches, as that takes too much work: end with a case `_`".to_owned(),
            Verdict::NotSubtype(witness) if witness.nodes() == 0 => "no case matches the empty sequence: add `() => ...;`".to_owned(),
            Verdict::NotSubtype(witness) => format!("no case matches this:\n    {witness}\nadd a case for it, or `_ => ...;` for all the rest"),
        };
        self.error(expr, (expr.spans.0, subject.spans.1), message);
    }

    /// What matches of `rest`, which loses it, and the types of the variables.
    fn case(
        &mut self,
        case: &'s Case,
        all: &Ty,
        rest: &mut Ty,
        earlier: &[Case],
    ) -> Option<(Ty, Vec<Ty>)> {
        let (types, pattern) = (self.types, self.pattern(case));
        let names: Rc<[_]> =
            case.binders.iter().map(|id| unraw(&self.function.variables[id.0 as usize])).collect();
        if names.len() > u64::BITS as usize {
            self.error(&case.body, case.spans, "a pattern binds at most 64 variables");
            return None;
        }
        let forms = self.compiled.forms(pattern, false, &Some(names.clone()), types);
        let mut matching = Matching::new(types, &mut self.compiled);
        let Split { yes, no } = matching.split(rest, &forms);
        let is_shadowed = yes.is_never() && !matching.split(all, &forms).yes.is_never();
        let bound = (0..names.len())
            .map(|place| matching.bound(rest, &forms, Vars(1 << place)))
            .collect_vec();
        if matching.gave_up {
            self.error(&case.body, case.spans, TOO_INTRICATE);
            return None;
        }
        let is_covered = !earlier.is_empty()
            && matches!(types.check_against(&yes, &self.union(earlier)), Verdict::Subtype);
        *rest = no.bounded_by(rest);
        let notes = CaseNotes { case, forms, is_reached: false, is_shadowed: false };
        let notes = self.notes.cases.entry(case.pattern).or_insert(notes);
        notes.is_shadowed |= is_shadowed || is_covered && !yes.is_never();
        if is_covered || yes.is_never() {
            return None;
        }
        notes.is_reached = true;
        let bound = case.binders.iter().zip(names.iter()).zip(bound).map(
            |((&variable, name), inferred)| {
                let Some(written) = written_type(pattern, name) else { return inferred };
                let ty = Ty::of(written, View::Documents);
                self.notes.written.insert(variable, ty.clone());
                // Inference may have widened it past what the pattern says.
                if types.fits(&inferred, written) { inferred } else { ty }
            },
        );
        Some((yes, bound.collect_vec()))
    }

    pub(super) fn judge_cases(&mut self, tables: &mut Tables) {
        for (_, notes) in by_key(std::mem::take(&mut self.notes.cases)) {
            let CaseNotes { case, forms, is_reached, is_shadowed } = notes;
            let problem = match tables.add(&forms, &mut self.compiled, self.types) {
                _ if !is_reached && is_shadowed => {
                    "this case can never match: the cases before it take all that it would"
                }
                _ if !is_reached => {
                    "this case can never match: nothing that is matched here has this form"
                }
                Ok(index) => {
                    self.plan.pattern_of.insert(case.pattern, index);
                    continue;
                }
                Err(_) => TOO_INTRICATE,
            };
            self.error(&case.body, case.spans, problem);
        }
    }
}

fn binds_all(pattern: &Type, name: &str) -> bool {
    matches!(&pattern.kind, Kind::Named(own, inner) if own == name || binds_all(inner, name))
}

/// The `T` of `name: T`, if that is the only one, and is matched exactly once.
fn written_type<'t>(pattern: &'t Type, name: &str) -> Option<&'t Type> {
    fn find<'t>(ty: &'t Type, name: &str, is_once: bool, found: &mut Vec<Option<&'t Type>>) {
        let is_once = match &ty.kind {
            Kind::Named(own, inner) if unraw(own) == name => {
                return found.push(is_once.then_some(inner));
            }
            Kind::Choice(_) | Kind::Optional(_) | Kind::Repeat(..) => false,
            Kind::Attribute(attribute) => is_once && attribute.default.is_none(),
            _ => is_once,
        };
        ty.children().iter().for_each(|part| find(part, name, is_once, found));
    }
    let mut found = Vec::new();
    find(pattern, name, true, &mut found);
    if let [only] = found[..] { only } else { None }
}

/// Two patterns that differ only in their variables choose alike.
fn unnamed(ty: &Type) -> Type {
    let mut ty = ty.bare().clone();
    ty.children_mut().iter_mut().for_each(|part| *part = unnamed(part));
    ty
}

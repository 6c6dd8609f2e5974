//! Checks a value against the type that it must have, and finds the expression at fault.

use proc_macro2::Span;
use xml_types_model::{DeclId, Expr, print};
use xml_types_runtime::matcher::Fidelity;
use xml_types_runtime::read::general::{self, Fault};
use xml_types_runtime::{Bounds, NameSet};

use super::state::Inference;
use crate::function::dimensions;
use crate::function::symbolic::Symbolic;
use crate::function::ty::{Ty, View};
use crate::subtype::{Verdict, Witness};

impl<'s> Inference<'_, 's> {
    /// Checks `value`, which is `what` and comes from `expr`, and tells whether it fits loosely: its
    /// items may differ from those of the Rust value that is built from them.
    pub(super) fn fit(
        &mut self,
        expr: &Expr,
        value: &Symbolic,
        target: DeclId,
        what: &str,
    ) -> bool {
        let (ty, wanted) = (value.ty(), &self.types.schema[target].ty);
        let name = self.types.schema.print(wanted);
        if !self.has_distinct_attributes(expr, value) {
            return false;
        }
        let (spans, message) = match self.types.check(&ty, wanted) {
            Verdict::Subtype => match dimensions::prove(value, target, self.types, &self.context) {
                Ok(()) => {
                    let values = Ty::of(wanted, View::Values);
                    return !self.types.is_subtype(&ty, &values)
                        || self.types.may_be_respelled(&ty, &values);
                }
                Err(unproved) => (unproved.spans, unproved.message),
            },
            Verdict::Unknown(reason) => {
                (None, format!("cannot prove that {what} fits `{name}`\n{reason}"))
            }
            Verdict::TooHard => {
                (None, format!("cannot prove that {what} fits `{name}`: that takes too much work"))
            }
            Verdict::NotSubtype(witness) if witness.nodes() == 0 => {
                (None, format!("{what} does not fit `{name}`\nit may be empty"))
            }
            Verdict::NotSubtype(witness) => {
                let (spans, mismatch) = self.mismatch(&witness, value, target).unwrap_or_default();
                let example = format!("it may be this:\n    {witness}{mismatch}");
                (spans, format!("{what} does not fit `{name}`\n{example}"))
            }
        };
        self.error(expr, spans.unwrap_or(expr.spans), message);
        false
    }

    /// The element that `target` refuses, if the function builds it, and a line on why.
    fn mismatch(
        &self,
        witness: &Witness,
        value: &Symbolic,
        target: DeclId,
    ) -> Option<(Option<(Span, Span)>, String)> {
        let nodes = self.types.schema.grammar();
        let fault =
            general::check(&witness.to_xml(), &nodes.grammar, nodes.of(target), Fidelity::Keep);
        let Err(Fault::Matcher(mismatch, _)) = fault else { return None };
        let (mut spans, mut inside) = (None, value);
        for step in mismatch.path.split('/').skip(1) {
            let (mut found, local) =
                (Vec::new(), step.split('[').next()?.rsplit([':', '@']).next()?);
            inside.for_each_built(&mut |built| {
                found.extend((built.name.local_name() == local).then_some(built))
            });
            // The body of a `for` is there once for each kind of item.
            found.dedup_by_key(|built| built.expr);
            let [built] = found[..] else { break };
            (spans, inside) = (Some(built.spans), &built.content);
        }
        let (path, expected, found) = (&mismatch.path, &mismatch.expected, &mismatch.found);
        let place = if path.is_empty() { String::new() } else { format!("at {path}: ") };
        Some((spans, format!("\n{place}the type needs {expected}, but finds {found}")))
    }

    pub(super) fn has_distinct_attributes(&mut self, expr: &Expr, value: &Symbolic) -> bool {
        let Err(twice) = self.attribute_names(&value.ty()) else { return true };
        let name = twice.names().next().filter(|_| twice.is_finite());
        let which = name.map_or("an attribute".to_owned(), |it| format!("`@{}`", print::name(it)));
        let message = format!("this may give {which} twice, and an element can have it only once");
        self.error(expr, expr.spans, message);
        false
    }

    /// The attributes that `ty` may have, or else those that it may have twice.
    fn attribute_names(&self, ty: &Ty) -> Result<NameSet, NameSet> {
        if !self.types.holds(ty).attributes {
            return Ok(NameSet::default());
        }
        let ty = self.types.unfold(ty);
        let parts = ty.operands().iter().map(|part| self.attribute_names(part));
        let mut all = NameSet::default();
        for names in &parts.collect::<Result<Vec<_>, _>>()? {
            let twice = match &ty {
                Ty::Choice(_) | Ty::Repeat(_, Bounds { max: Some(1), .. }) => NameSet::default(),
                Ty::Repeat(item, _) if matches!(**item, Ty::OtherAttributes(_)) => {
                    NameSet::default()
                }
                Ty::Repeat(..) => names.clone(),
                _ => all.intersection(names),
            };
            if !twice.is_empty() {
                return Err(twice);
            }
            all = all.union(names);
        }
        Ok(match ty {
            Ty::Attribute(name, _) => NameSet::of([name]),
            Ty::OtherAttributes(names) => (*names).clone(),
            _ => all,
        })
    }
}

//! Infers paths.

use rustc_hash::FxHashSet;
use xml_types_model::spelling::closest;
use xml_types_model::{Expr, Step, print};
use xml_types_runtime::{CollectVec, NameSet, QName, sorted_set};

use super::notes::PathNotes;
use super::state::Inference;
use crate::function::symbolic::{Head, Symbolic, Unknown};
use crate::function::ty::Ty;
use crate::order::by_key;

impl<'s> Inference<'_, 's> {
    pub(super) fn step(&mut self, expr: &'s Expr, from: &'s Expr, step: &'s Step) -> Symbolic {
        let (from, mut passed_over) = (self.value(from), FxHashSet::default());
        let selected = from.map_items(self.types, self, &mut |this, element| {
            let Some(content) = element.content(this.types) else { return Symbolic::empty() };
            content.map_items(this.types, this, &mut |this, item| {
                let selected = match step {
                    Step::Elements(labels, written) => this.child(item, labels, written),
                    Step::Attribute(name) => this.attribute(item, name),
                    Step::Children => this.unless_attribute(item),
                };
                selected.unwrap_or_else(|| {
                    passed_over.extend(this.spelling(item));
                    Symbolic::empty()
                })
            })
        });
        let sources = self.types.holds(&from.ty());
        if sources.elements && sources.several && !matches!(step, Step::Elements(..)) {
            self.notes.gathering.insert(expr.id);
        }
        let (_, _, notes) =
            self.notes.paths.entry(expr.id).or_insert((expr, step, PathNotes::default()));
        notes.has_input |= !from.is_empty() && !from.ty().is_never();
        notes.selects |= !selected.is_empty()
            || matches!(step, Step::Children) && self.types.holds(&from.ty()).elements;
        notes.passed_over.extend(passed_over);
        selected
    }

    pub(super) fn unless_attribute(&self, item: &Symbolic) -> Option<Symbolic> {
        (!self.types.holds(&item.ty()).attributes).then(|| item.clone())
    }

    fn child(&self, item: &Symbolic, labels: &NameSet, written: &str) -> Option<Symbolic> {
        let own = self.types.labels(&item.ty());
        let shared = Some(own.intersection(labels)).filter(|shared| !shared.is_empty())?;
        let Symbolic::Item(unknown) = item else { return Some(item.clone()) };
        let named =
            Unknown { path: format!("{}/{written}", unknown.path).into(), ..(**unknown).clone() };
        let (false, Ty::Element(_, content)) = (shared == own, self.types.unfold(&named.ty)) else {
            return Some(Symbolic::Item(named.into()));
        };
        let narrowed =
            Unknown { ty: Ty::Element(Ty::label(&shared), content), ..named.unfolded(self.types) };
        Some(Symbolic::Item(narrowed.into()).only_if("name", item, &format!("{labels:?}")))
    }

    /// The value of an attribute is always one item, even if it is empty.
    fn attribute(&self, item: &Symbolic, name: &QName) -> Option<Symbolic> {
        let path = if let Symbolic::Item(unknown) = item {
            format!("{}/@{}", unknown.path, print::name(name))
        } else {
            String::new()
        };
        let text =
            |ty| Symbolic::Item(Unknown::new(item.key().under(Head::Content), ty, &path).into());
        match self.types.unfold(&item.ty()) {
            Ty::Attribute(own, value) if own == *name => Some(text(match &*value {
                value if value.is_empty() => Ty::text(""),
                value if self.types.holds(value).is_value() => value.clone(),
                _ => Ty::string(),
            })),
            Ty::OtherAttributes(names) if names.contains(name.as_name()) => {
                Some(text(Ty::string()).only_if("name", item, &name.to_string()))
            }
            _ => None,
        }
    }

    /// The step that would take `item`.
    fn spelling(&self, item: &Symbolic) -> Vec<String> {
        match self.types.unfold(&item.ty()) {
            Ty::Element(label, _) => label.names().names().map(print::name).collect_vec(),
            Ty::Attribute(name, _) => vec![format!("@{}", print::name(&name))],
            _ => Vec::new(),
        }
    }

    pub(super) fn judge_paths(&mut self) {
        for (_, (expr, step, notes)) in by_key(std::mem::take(&mut self.notes.paths)) {
            if notes.has_input && !notes.selects {
                let reason = reason(step, &sorted_set(Vec::from_iter(notes.passed_over)));
                self.error(expr, expr.spans, format!("this path can select nothing: {reason}"));
            }
        }
    }
}

fn reason(step: &Step, passed_over: &[String]) -> String {
    let written = match step {
        Step::Elements(_, written) => written.clone(),
        Step::Attribute(name) => format!("@{}", print::name(name)),
        Step::Children => return "only an element has children".to_owned(),
    };
    let names = || passed_over.iter().map(String::as_str);
    let local = |name: &str| name.rsplit(['@', ':']).next().map(str::to_owned);
    let near =
        names().find(|name| local(name) == local(&written)).or_else(|| closest(&written, names()));
    match near {
        Some(near) if near == written => {
            format!("`{near}` is in another namespace there, so give it a prefix")
        }
        Some(near) => format!("there is no `{written}` there; did you mean `{near}`?"),
        None if passed_over.is_empty() => {
            "what it starts from has no children and no attributes".to_owned()
        }
        None => format!(
            "there is no `{written}` there, only `{}`",
            names().take(12).collect_vec().join("`, `")
        ),
    }
}

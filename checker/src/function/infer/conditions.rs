//! Infers `if`, and decides as which leaf two things are compared.

use rustc_hash::FxHashMap;
use xml_types_model::{Comparison, Condition, Expr, ExprKind};
use xml_types_runtime::leaf::{Base, Family, LeafType};
use xml_types_runtime::{CollectVec, sorted_set};

use super::notes::{Operands, Side};
use super::state::{Inference, Position};
use crate::function::symbolic::{Head, Key, Symbolic};
use crate::function::ty::Ty;
use crate::order::by_key;

impl<'s> Inference<'_, 's> {
    pub(super) fn conditional(
        &mut self,
        mut condition: &'s Condition,
        mut arms: [&'s Expr; 2],
        position: Position,
    ) -> Symbolic {
        while let Condition::Not(inner) = condition {
            condition = inner;
            arms.reverse();
        }
        let key = self.condition(condition);
        let arms = [0, 1].map(|index| self.arm(&key, index, arms[index], position));
        Symbolic::choice(key, arms.into())
    }

    fn condition(&mut self, condition: &'s Condition) -> Key {
        let mut join = |operator, parts: &'s [Condition]| {
            Key::new(Head::Operator(operator), parts.iter().map(|part| self.condition(part)))
        };
        match condition {
            Condition::Not(inner) => join("!", std::slice::from_ref(inner)),
            Condition::All(parts) => join("&&", parts),
            Condition::Any(parts) => join("||", parts),
            Condition::Rust(rust) => {
                self.note_rust(rust);
                self.fresh()
            }
            &Condition::Compare(ref left, comparison, ref right) => {
                let (exprs, types) = ([left, right], self.types);
                let values = exprs.map(|expr| self.operand(expr));
                let operands = self.notes.comparisons.entry(left.id).or_insert(Operands {
                    exprs,
                    comparison,
                    sides: Default::default(),
                    keys: Vec::new(),
                });
                for (side, value) in operands.sides.iter_mut().zip(&values) {
                    for item in types.items(&types.runs(&value.ty())) {
                        match types.unfold(&item) {
                            Ty::Literal(text) => side.literals.insert(text),
                            Ty::Leaf(leaf) if leaf.base() == Base::Custom => {
                                side.leaves.insert(leaf)
                            }
                            Ty::Leaf(leaf) => side.leaves.insert(leaf.base().into()),
                            _ => side.leaves.insert(Base::String.into()),
                        };
                    }
                }
                let key = Key::new(Head::Compare(comparison), values.iter().map(Symbolic::key));
                operands.keys.push(key.clone());
                key
            }
        }
    }

    /// The text of `expr`, which may be one element or attribute around it.
    fn operand(&mut self, expr: &'s Expr) -> Symbolic {
        let value = self.value(expr);
        let holds = self.types.holds(&value.ty());
        let text = value.map_items(self.types, self, &mut |this, item| {
            let Some(content) = item.content(this.types) else { return item.clone() };
            content.map_items(this.types, this, &mut |this, item| {
                this.unless_attribute(item).unwrap_or_else(Symbolic::empty)
            })
        });
        let problem = match self.types.holds(&text.ty()) {
            _ if holds.elements && holds.several => {
                "may be several elements: take them one by one with `for`"
            }
            _ if self.gathers(expr) => {
                "may be the texts of several elements: take them one by one with `for`"
            }
            inner if inner.elements => "has children: take one of them with `/`, or use `match`",
            inner if inner.attributes => "is an attribute: take its value with `/@name`",
            inner if holds.elements && !inner.text => {
                "has no text: to ask whether it is there, use `for` or `match`"
            }
            _ => return text,
        };
        self.error(expr, expr.spans, format!("a condition compares leaves, and this {problem}"));
        Symbolic::never()
    }

    /// To join what such a path gives would compare 1 and 7 as 17.
    fn gathers(&self, expr: &Expr) -> bool {
        match expr.kind {
            ExprKind::Variable(id) => self.notes.lets.get(&id).is_some_and(|it| self.gathers(it)),
            _ => self.notes.gathering.contains(&expr.id),
        }
    }

    pub(super) fn judge_comparisons(&mut self) {
        // A proof of dimensions takes comparisons with one name to have one outcome.
        let has_dimensions = self.types.schema.has_dimensions();
        let mut leaf_of_key = FxHashMap::default();
        for (id, operands) in by_key(std::mem::take(&mut self.notes.comparisons)) {
            let [left, right] = operands.exprs;
            let spans = (left.spans.0, right.spans.1);
            let Some(leaf) = operands.common_leaf() else {
                let [a, b] = &operands.sides;
                let message =
                    format!("cannot compare {a} with {b} in this way: do it in `{{ rust }}`");
                self.error(left, spans, message);
                continue;
            };
            for key in if has_dimensions { sorted_set(operands.keys) } else { Vec::new() } {
                let other = leaf_of_key.entry(key).or_insert_with(|| leaf.clone());
                if *other != leaf {
                    let message = format!(
                        "this compares as `{leaf}` what is compared as `{other}` before, so counts \
                         may differ: give both conditions the same items"
                    );
                    self.error(left, spans, message);
                }
            }
            self.plan.compared_as.insert(id, leaf);
        }
    }
}

impl Operands<'_> {
    /// The first leaf that keeps every value of both sides and can compare them.
    fn common_leaf(&self) -> Option<LeafType> {
        let leaves = || self.sides.iter().flat_map(|side| &side.leaves);
        let literals = || self.sides.iter().flat_map(|side| &side.literals);
        let is_equality = self.comparison == Comparison::Equal;
        let reads_literals = |leaf: &LeafType| literals().all(|text| leaf.reads(text));
        let is_integer = |leaf: &LeafType| leaf.base().family() == Family::Integer;
        let is_number = |leaf: &LeafType| {
            matches!(leaf.base().family(), Family::Integer | Family::Float | Family::Decimal)
        };
        let is_string = |leaf: &LeafType| leaf.base().family() == Family::String;
        let is_ordered = |leaf: &LeafType| {
            !matches!(leaf.base().family(), Family::Binary | Family::QName | Family::Custom)
        };
        let has = |base| leaves().any(|leaf| leaf.base() == base);

        let own = leaves().next().filter(|first| {
            leaves().all(|leaf| leaf == *first) && (is_equality || is_ordered(first))
        });
        let integer =
            leaves().all(is_integer).then(|| if has(Base::U128) { Base::U128 } else { Base::I128 });
        let exact = leaves()
            .find(|leaf| leaf.base() == Base::Decimal)
            .filter(|_| !has(Base::F32) && !has(Base::F64));
        let numbers = [integer.map(LeafType::from), exact.cloned(), Some(Base::F64.into())];
        let is_numeric = leaves().all(is_number) && (leaves().next().is_some() || !is_equality);
        let own = own.filter(|leaf| !is_string(leaf)).cloned();
        let mut candidates =
            own.into_iter().chain(numbers.into_iter().flatten().filter(|_| is_numeric));
        // A side that may be a number or a word can only be told from another by its text.
        let is_union = self.sides.iter().any(|side| side.leaves.len() + side.literals.len() > 1);
        let text =
            (leaves().all(is_string) || is_equality && is_union).then(|| Base::String.into());
        candidates.find(reads_literals).or(text)
    }
}

impl std::fmt::Display for Side {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let leaves = sorted_set(Vec::from_iter(&self.leaves)).into_iter().map(ToString::to_string);
        let literals = sorted_set(Vec::from_iter(&self.literals));
        let all = leaves.chain(literals.iter().map(|text| format!("{text:?}")));
        write!(f, "`{}`", all.collect_vec().join(" | "))
    }
}

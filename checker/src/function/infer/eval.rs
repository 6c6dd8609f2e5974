//! Infers each kind of expression.

use std::rc::Rc;

use xml_types_model::{DeclId, Expr, ExprKind, FunctionId, Origin, Rust};
use xml_types_runtime::leaf::Base;
use xml_types_runtime::{CollectVec, QName};

use super::state::{Inference, Position};
use crate::function::pattern::Tables;
use crate::function::plan::RustType;
use crate::function::symbolic::{Built, Key, Symbolic, Unknown};
use crate::function::ty::{Ty, View};

/// How many expressions one function may be run through.
const STEPS: usize = 2_000_000;

impl<'s> Inference<'_, 's> {
    pub(super) fn run(&mut self, body: &'s Expr, tables: &mut Tables) {
        for (index, parameter) in self.function.parameters.iter().enumerate() {
            let name = self.function.variables[index].to_string();
            self.values[index] = self.unknown(parameter.ty, View::Values, &name);
        }
        self.eval(body, Position::Result);
        if self.steps > STEPS {
            self.errors.clear();
            self.error(body, body.spans, "checking this takes too much work: move the body of an inner `for` into a function");
        }
        // What is built from a path that selects nothing seldom fits, but that is the same mistake.
        let others = std::mem::take(&mut self.errors);
        self.judge_paths();
        if self.errors.is_empty() {
            self.errors = others;
        }
        if self.errors.is_empty() {
            self.judge_cases(tables);
        }
        self.judge_comparisons();
        for (variable, seen) in std::mem::take(&mut self.notes.rust) {
            let written = self.notes.written.get(&variable).and_then(|ty| self.rust_type(ty));
            let found = seen.iter().map(|ty| self.rust_type(ty)).collect_vec();
            let inferred = found.iter().all(|it| *it == found[0]).then(|| found[0].clone());
            let mut holds = seen.iter().map(|ty| self.types.holds(ty));
            let is_text = holds.all(|holds| !holds.elements && !holds.attributes);
            let text = is_text.then(|| RustType::Leaf(Base::String.into()));
            let ty = written.or(inferred.flatten()).or(text);
            self.plan.rust_types.extend(ty.map(|ty| ((self.id, variable), ty)));
        }
    }

    fn rust_type(&self, ty: &Ty) -> Option<RustType> {
        match ty {
            &Ty::Named(id, _) => (!matches!(self.types.schema[id].origin, Origin::Mu { .. }))
                .then_some(RustType::Declared(id)),
            Ty::Leaf(leaf) => Some(RustType::Leaf(leaf.clone())),
            Ty::Literal(text) if matches!(&**text, "true" | "false") => {
                Some(RustType::Leaf(Base::Bool.into()))
            }
            Ty::Literal(text) => text
                .parse::<i64>()
                .is_ok_and(|number| number.to_string() == **text)
                .then(|| RustType::Leaf(Base::I64.into())),
            Ty::Repeat(text, _)
                if self.types.holds(text).is_value() && self.types.holds(text).nullable =>
            {
                self.rust_type(text)
            }
            _ => None,
        }
    }

    /// Some value of a type that Rust has too.
    fn unknown(&mut self, ty: DeclId, view: View, path: &str) -> Symbolic {
        let ty = self.types.content(&Ty::of(&self.types.schema[ty].ty, view));
        let kind = if matches!(ty, Ty::Leaf(_)) { Symbolic::Item } else { Symbolic::Unknown };
        kind(Unknown::new(self.fresh(), ty, path).into())
    }

    pub(super) fn value(&mut self, expr: &'s Expr) -> Symbolic {
        self.eval(expr, Position::Inner)
    }

    pub(super) fn eval(&mut self, expr: &'s Expr, position: Position) -> Symbolic {
        self.steps += 1;
        if self.steps > STEPS {
            return Symbolic::never();
        }
        self.plan.reached.insert(expr.id);
        let built = |name: &QName, content| {
            Rc::new(Built { name: name.clone(), content, expr: expr.id, spans: expr.spans })
        };
        let value = match &expr.kind {
            ExprKind::Let(variable, value, body) => {
                self.notes.lets.insert(*variable, value);
                self.values[variable.0 as usize] = self.value(value);
                return self.eval(body, position);
            }
            ExprKind::If(condition, then, otherwise) => {
                return self.conditional(condition, [then, otherwise], position);
            }
            ExprKind::Match(subject, cases) => return self.cases(expr, subject, cases, position),
            ExprKind::Sequence(items) => {
                Symbolic::sequence(items.iter().map(|item| self.value(item)))
            }
            ExprKind::Text(text) => Symbolic::text(text),
            ExprKind::Variable(variable) => self.values[variable.0 as usize].clone(),
            ExprKind::Element(name, inner) => Symbolic::Element(built(name, self.content(inner))),
            ExprKind::Attribute(name, text) => Symbolic::Attribute(built(name, self.text(text))),
            ExprKind::Step(from, step) => self.step(expr, from, step),
            ExprKind::For(variable, items, body) => {
                self.value(items).map_items(self.types, self, &mut |this, item| {
                    this.values[variable.0 as usize] = item.clone();
                    this.value(body)
                })
            }
            ExprKind::Call(callee, arguments) => self.call(*callee, arguments),
            ExprKind::Rust(rust, ty) => {
                self.note_rust(rust);
                self.unknown(*ty, View::Values, "")
            }
        };
        if position == Position::Result
            && self.fit(expr, &value, self.function.result, "the result")
        {
            self.plan.loose_results.insert(self.id);
        }
        value
    }

    fn content(&mut self, expr: &'s Expr) -> Symbolic {
        let content = self.value(expr);
        if self.has_distinct_attributes(expr, &content) { content } else { Symbolic::never() }
    }

    fn text(&mut self, expr: &'s Expr) -> Symbolic {
        let text = self.value(expr);
        let holds = self.types.holds(&text.ty());
        if holds.elements || holds.attributes {
            self.error(expr, expr.spans, "an attribute holds only text, and this may be an element or an attribute: take its text with `children(...)`");
            return Symbolic::never();
        }
        text
    }

    fn call(&mut self, id: FunctionId, arguments: &'s [Expr]) -> Symbolic {
        let callee = &self.types.schema[id];
        if callee.is_spoilt {
            self.calls_spoilt = true;
            return Symbolic::never();
        }
        self.plan.calls.entry(self.id).or_default().insert(id);
        for (argument, parameter) in arguments.iter().zip(&callee.parameters) {
            let value = self.value(argument);
            if self.fit(argument, &value, parameter.ty, "this argument") {
                self.plan.loose_arguments.insert(argument.id);
            }
        }
        // To tidy up its own result at each call would take a loop's time to the square.
        let view = if id == self.id { View::Documents } else { View::Values };
        self.unknown(callee.result, view, &format!("{}(..)", callee.name))
    }

    pub(super) fn note_rust(&mut self, rust: &Rust) {
        for &variable in &rust.variables {
            let ty = self.values[variable.0 as usize].ty();
            self.notes.rust.entry(variable).or_default().insert(ty);
        }
    }

    /// `expr`, as the arm `index` of the choice `key`.
    pub(super) fn arm(
        &mut self,
        key: &Key,
        index: usize,
        expr: &'s Expr,
        position: Position,
    ) -> Symbolic {
        self.context.arms.push((key.clone(), index));
        let value = self.eval(expr, position);
        self.context.arms.pop();
        value
    }
}

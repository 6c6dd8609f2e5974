//! Runs the body of a function on unknown arguments.
//!
//! The body of a `for` is run once for each kind of item, so an expression may be met many times.
//! What must hold every time is checked at once. What must hold at least once, such as that a path
//! selects something, is noted and judged at the end.

use std::collections::BTreeMap;

use proc_macro2::Span;
use rustc_hash::FxHashSet;
use xml_types_runtime::leaf::Base;

use super::cases::CaseNotes;
use super::conditions::Operands;
use super::paths::PathNotes;
use super::pattern::Compiled;
use super::symbolic::{Built, Context, Head, Key, Symbolic, Unknown, Walker};
use super::tables::Tables;
use super::ty::{Ty, View};
use super::types::Types;
use super::{Plan, RustType};
use xml_types_schema::model::{
    DeclId, Expr, ExprId, ExprKind, Function, FunctionId, Origin, Rust, VarId, error_between,
};

/// How many expressions one function may be run through.
const STEPS: usize = 2_000_000;

pub(super) fn all(types: &Types<'_>, errors: &mut Vec<syn::Error>) -> Plan {
    let (mut plan, mut tables) = (Plan::default(), Tables::default());
    for (id, function) in (0..).map(FunctionId).zip(&types.schema.functions) {
        let Some(body) = function.body.as_ref().filter(|_| !function.is_spoilt) else { continue };
        let mut inference = Inference {
            types,
            id,
            function,
            plan: &mut plan,
            values: vec![Symbolic::empty(); function.variables.len()],
            context: Context::default(),
            compiled: Compiled::default(),
            notes: Notes::default(),
            errors: Vec::new(),
            steps: 0,
            calls_spoilt: false,
        };
        tables.begin_function();
        inference.run(body, &mut tables);
        if inference.calls_spoilt {
            continue;
        }
        let own = inference.errors;
        plan.sound.extend(own.is_empty().then_some(id));
        errors.extend(own.into_iter().map(|(_, error)| error));
    }
    Plan { patterns: tables.patterns, ..plan }
}

pub(super) struct Inference<'i, 's> {
    pub types: &'i Types<'s>,
    id: FunctionId,
    pub function: &'s Function,
    pub plan: &'i mut Plan,
    /// What each variable holds now.
    pub values: Vec<Symbolic>,
    pub context: Context,
    pub compiled: Compiled<'s>,
    pub notes: Notes<'s>,
    errors: Vec<(ExprId, syn::Error)>,
    steps: usize,
    /// Whether a mistake in another function's types makes all findings doubtful.
    calls_spoilt: bool,
}

#[derive(Default)]
pub(super) struct Notes<'s> {
    pub paths: BTreeMap<ExprId, PathNotes<'s>>,
    pub cases: BTreeMap<DeclId, CaseNotes<'s>>,
    pub comparisons: BTreeMap<ExprId, Operands<'s>>,
    /// The types that a variable has had in Rust blocks.
    pub rust: BTreeMap<VarId, FxHashSet<Ty>>,
    /// The paths that take text from several elements.
    pub gathering: FxHashSet<ExprId>,
    /// What each `let` has bound.
    pub lets: BTreeMap<VarId, &'s Expr>,
    /// The type that a pattern gives a variable.
    pub written: BTreeMap<VarId, Ty>,
}

/// Whether an expression is all of the function's result, in some case.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Position {
    Result,
    Inner,
}

impl<'s> Inference<'_, 's> {
    fn run(&mut self, body: &'s Expr, tables: &mut Tables) {
        for (index, parameter) in self.function.parameters.iter().enumerate() {
            self.values[index] = self.unknown(
                parameter.ty,
                View::Values,
                &self.function.variables[index].to_string(),
            );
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
            let mut found = seen.iter().map(|ty| self.rust_type(ty));
            let inferred = found
                .next()
                .flatten()
                .filter(|first| found.all(|other| other.as_ref() == Some(first)));
            let is_text = || {
                seen.iter()
                    .map(|ty| self.types.facts(ty))
                    .all(|facts| !facts.elements && !facts.attributes)
            };
            let ty = written
                .or(inferred)
                .or_else(|| is_text().then(|| RustType::Leaf(Base::String.into())));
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
                if self.types.facts(text).is_value() && self.types.facts(text).nullable =>
            {
                self.rust_type(text)
            }
            _ => None,
        }
    }

    /// Reports a mistake, unless `expr` has one already.
    pub(super) fn error(
        &mut self,
        expr: &Expr,
        spans: (Span, Span),
        message: impl std::fmt::Display,
    ) {
        if self.errors.iter().all(|(id, _)| *id != expr.id) {
            self.errors.push((expr.id, error_between(spans, message)));
        }
    }

    /// A key that equals no other, and changes with every loop around it.
    pub(super) fn fresh(&mut self) -> Key {
        self.steps += 1;
        Key::new(Head::Fresh(self.steps), self.context.loops.iter().map(|(index, _)| index.clone()))
    }

    /// Some value of a type that Rust has too.
    fn unknown(&mut self, ty: DeclId, view: View, path: &str) -> Symbolic {
        let unknown = Unknown::new(self.fresh(), Ty::of(&self.types.schema[ty].ty, view), path);
        let unknown = Unknown { ty: self.types.content(&unknown.ty), ..unknown };
        if matches!(unknown.ty, Ty::Leaf(_)) {
            Symbolic::Item(unknown.into())
        } else {
            Symbolic::Unknown(unknown.into())
        }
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
            ExprKind::Element(name, content) => {
                let content = self.content(content);
                Symbolic::Element(
                    Built { name: name.clone(), content, expr: expr.id, spans: expr.spans }.into(),
                )
            }
            ExprKind::Attribute(name, text) => {
                let content = self.text(text);
                Symbolic::Attribute(
                    Built { name: name.clone(), content, expr: expr.id, spans: expr.spans }.into(),
                )
            }
            ExprKind::Step(from, step) => self.step(expr, from, step),
            ExprKind::For(variable, items, body) => {
                self.value(items).map_items(self, &mut |this, item| {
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
            && self
                .fit(expr, &value, self.function.result, "the result")
                .is_some_and(|fit| fit.is_loose)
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
        let facts = self.types.facts(&text.ty());
        if facts.elements || facts.attributes {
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
            if self
                .fit(argument, &value, parameter.ty, "this argument")
                .is_some_and(|fit| fit.is_loose)
            {
                self.plan.loose_arguments.insert(argument.id);
            }
        }
        // To tidy up its own result at each call would take a loop's time to the square.
        let view = if id == self.id { View::Documents } else { View::Values };
        self.unknown(callee.result, view, &format!("{}(..)", callee.name))
    }

    pub(super) fn note_rust(&mut self, rust: &Rust) {
        for &variable in &rust.variables {
            self.notes
                .rust
                .entry(variable)
                .or_default()
                .insert(self.values[variable.0 as usize].ty());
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

impl<'s> Walker<'s> for Inference<'_, 's> {
    fn types(&self) -> &Types<'s> {
        self.types
    }

    fn context(&mut self) -> &mut Context {
        &mut self.context
    }
}

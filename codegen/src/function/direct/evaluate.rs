//! Runs expressions on parts.

use std::mem;

use proc_macro2::TokenStream;
use quote::quote;
use xml_types_model::{DeclId, Expr, ExprKind, VarId};
use xml_types_runtime::QName;

use super::parts::{Cost, Flow, Part, Parts, Value};
use super::state::{Direct, Each};
use crate::function::condition::Atom;
use crate::function::context::Position;
use crate::function::rust::{Block, Seen};
use crate::layout::Form;
use crate::lists::try_concat;

impl<'a> Direct<'a> {
    pub(super) fn inner(&mut self, expr: &'a Expr) -> Option<Parts<'a>> {
        self.evaluate(expr, Position::Inner)
    }

    pub(super) fn evaluate(&mut self, expr: &'a Expr, position: Position) -> Option<Parts<'a>> {
        self.spend(1)?;
        Some(match &expr.kind {
            _ if !self.functions.plan.reached.contains(&expr.id) => Vec::new(),
            ExprKind::Sequence(items) => {
                try_concat(position.of_each(items), |(it, place)| self.evaluate(it, place))?
            }
            ExprKind::Text(text) => vec![Part::Literal(text)],
            &ExprKind::Variable(id) => self.variable(id)?,
            ExprKind::Element(name, content) => inside_lets(self.inner(content)?, name),
            ExprKind::Attribute(name, value) => {
                vec![Part::Attribute(name.clone(), self.inner(value)?)]
            }
            ExprKind::Step(from, step) => {
                let from = self.inner(from)?;
                self.step(from, step)?
            }
            &ExprKind::Let(id, ref value, ref body) => {
                let value = self.inner(value)?;
                self.with(id, value, body, position)?
            }
            &ExprKind::For(id, ref items, ref body) => {
                let items = self.inner(items)?;
                self.loops += 1;
                let parts = self
                    .flat_map(items, &|this, it| this.with(id, vec![it], body, Position::Inner))?;
                self.loops -= 1;
                parts
            }
            ExprKind::If(condition, then, otherwise) => {
                let (before, last) = (self.cost, &mut (expr.id, 0));
                let test = self.functions.condition(condition, last, &mut |it| self.atom(it))?;
                let flow = Flow::asking(test, self.cost.since(before));
                let then = self.evaluate(then, position)?;
                flow.around(vec![then, self.evaluate(otherwise, position)?])
            }
            ExprKind::Match(subject, cases) => {
                let subject = self.inner(subject)?;
                self.shared(subject, &|this, it| this.first_match(it, cases, position)?.parts())?
            }
            ExprKind::Call(callee, arguments) => self.call(*callee, arguments, position)?,
            &ExprKind::Rust(ref rust, ty) => {
                let block = Block { id: (expr.id, 0), rust, ty: self.functions.rust_type(ty) };
                let value = Value::Computed(self.rust(&block)?);
                vec![self.typed(ty, value)?]
            }
        })
    }

    /// The part for a Rust value of the type `ty`.
    pub(super) fn typed(&self, ty: DeclId, value: Value) -> Option<Part<'a>> {
        match self.functions.form(ty) {
            Form::Leaf(leaf) => Some(Part::Leaf(leaf, value)),
            Form::Record(id) => Some(Part::Record(id, value)),
            _ => None,
        }
    }

    fn with(
        &mut self,
        id: VarId,
        value: Parts<'a>,
        body: &'a Expr,
        position: Position,
    ) -> Option<Parts<'a>> {
        self.shared(value, &|this, value| {
            this.bind(id, value);
            this.evaluate(body, position)
        })
    }

    /// `value` must be [shared](Self::shared).
    pub(super) fn bind(&mut self, id: VarId, value: Parts<'a>) {
        self.scope.variables.push((id, value, self.loops));
    }

    /// A variable is worked out again at each use. So one that loops is of no use inside another
    /// loop, where that would cost more than a constant factor.
    fn variable(&mut self, id: VarId) -> Option<Parts<'a>> {
        let (_, parts, loops) = self.scope.variables.iter().rfind(|it| it.0 == id)?.clone();
        self.spend(parts.iter().map(Part::size).sum())?;
        (loops == self.loops || !parts.iter().any(Part::has_loop)).then_some(parts)
    }

    /// What `then` makes of `parts`, in a form that it may use any number of times.
    pub(super) fn shared(
        &mut self,
        parts: Parts<'a>,
        then: Each<'_, 'a, Parts<'a>, Parts<'a>>,
    ) -> Option<Parts<'a>> {
        self.all_shared(vec![parts], &|this, mut all| then(this, all.remove(0)))
    }

    pub(super) fn all_shared(
        &mut self,
        mut all: Vec<Parts<'a>>,
        then: Each<'_, 'a, Vec<Parts<'a>>, Parts<'a>>,
    ) -> Option<Parts<'a>> {
        let mut lets = Vec::new();
        all.iter_mut().for_each(|parts| self.hoist(parts, &mut lets));
        all.iter().all(|parts| parts.iter().all(Part::is_pure)).then_some(())?;
        let body = then(self, all)?;
        Some(lets.into_iter().rev().fold(body, |body, flow| flow.around(vec![body])))
    }

    /// Gives a variable to each value and each condition that is sure to be worked out.
    fn hoist(&mut self, parts: &mut Parts<'a>, lets: &mut Vec<Flow>) {
        for mut part in mem::take(parts) {
            self.has_locals |= matches!(part, Part::Record(_, Value::Computed(_)));
            match &mut part {
                Part::Leaf(_, value) | Part::Record(_, value) => {
                    if let Value::Computed(computed) = value {
                        let variable = self.generator.variable();
                        let (borrowed, computed) = (quote!((&#variable)), computed.clone());
                        lets.push(Flow::Let { variable, value: computed });
                        *value = Value::Borrowed(borrowed);
                    }
                }
                Part::Joined(inner) | Part::Attribute(_, inner) | Part::Element(_, inner) => {
                    self.hoist(inner, lets);
                }
                Part::Flow(flow, arms) if flow.is_binding() => {
                    lets.push(flow.clone());
                    self.hoist(&mut arms[0], lets);
                    parts.append(&mut arms[0]);
                    continue;
                }
                Part::Flow(Flow::Match { subject, cost, .. }, _) if *cost != Cost::default() => {
                    let variable = self.generator.variable();
                    let subject = mem::replace(subject, quote!(#variable));
                    lets.push(Flow::Ask { variable, subject, cost: mem::take(cost) });
                }
                _ => {}
            }
            parts.push(part);
        }
    }

    fn atom(&mut self, atom: Atom<'a>) -> Option<TokenStream> {
        match atom {
            Atom::Rust(block) => self.rust(&block),
            Atom::Compare(sides, leaf, test) => {
                let [left, right] = sides.map(|side| {
                    let parts = self.inner(side)?;
                    self.operand(&leaf, parts)
                });
                let (left, right) = (left?, right?);
                Some(quote!(#left.zip(#right).is_some_and(|(__a, __b)| #test(__a, __b))))
            }
        }
    }

    fn rust(&mut self, block: &Block<'_>) -> Option<TokenStream> {
        self.cost.effects += 1;
        self.functions.rust(self.scope.function, block, &mut |id, seen| {
            let parts = self.variable(id)?;
            Some(match seen {
                Seen::Str => self.string(&parts)?,
                Seen::Leaf(leaf) => self.leaf(leaf, &parts)?.owned(),
                Seen::BorrowedLeaf(leaf) => self.leaf(leaf, &parts)?.borrowed(),
                Seen::Record(record) => self.record(record, parts)?.borrowed(),
            })
        })
    }
}

/// An element around `parts`. The `let`s that they begin with go around it, so that they are in
/// scope for all its fields.
fn inside_lets<'a>(mut parts: Parts<'a>, name: &'a QName) -> Parts<'a> {
    if let [Part::Flow(flow, arms)] = &mut parts[..]
        && flow.is_binding()
    {
        return flow.clone().around(vec![inside_lets(arms.remove(0), name)]);
    }
    vec![Part::Element(name, parts)]
}

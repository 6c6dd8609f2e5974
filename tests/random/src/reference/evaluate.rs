//! Runs a checked function on untyped items, with no regard to types.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use xml_types::QName;
use xml_types_model::{Comparison, Condition, Expr, ExprKind, Function, Step, VarId};

use super::Reference;
use crate::tree::{Content, Element, Node};

type Variables = BTreeMap<VarId, Content>;

impl Content {
    fn append(&mut self, other: Self) {
        self.attributes.extend(other.attributes);
        other.children.into_iter().for_each(|child| self.push(child));
    }

    fn of_node(node: Node) -> Self {
        let mut content = Self::default();
        content.push(node);
        content
    }

    /// Each attribute and child alone.
    fn items(self) -> impl Iterator<Item = Self> {
        let alone = |attribute| Self { attributes: vec![attribute], children: Vec::new() };
        self.attributes.into_iter().map(alone).chain(self.children.into_iter().map(Self::of_node))
    }

    fn text(&self) -> String {
        let text = |child: &Node| match child {
            Node::Text(text) => text.clone(),
            Node::Element(element) => element.content.text(),
        };
        self.children.iter().map(text).collect()
    }
}

impl FromIterator<Self> for Content {
    fn from_iter<I: IntoIterator<Item = Self>>(parts: I) -> Self {
        let mut all = Self::default();
        parts.into_iter().for_each(|part| all.append(part));
        all
    }
}

impl Reference {
    /// What the function `f` gives for `argument`.
    pub(crate) fn apply(self, argument: Content) -> Content {
        let function = self.schema.functions.iter().find(|it| it.name == "f").unwrap();
        self.call(function, [argument])
    }

    fn call(self, function: &Function, arguments: impl IntoIterator<Item = Content>) -> Content {
        let variables = (0..).map(VarId).zip(arguments).collect();
        Evaluator { reference: self, function, variables }.value(function.body.as_ref().unwrap())
    }
}

struct Evaluator<'f> {
    reference: Reference,
    function: &'f Function,
    variables: Variables,
}

impl Evaluator<'_> {
    fn value(&mut self, expr: &Expr) -> Content {
        match &expr.kind {
            ExprKind::Sequence(items) => items.iter().map(|item| self.value(item)).collect(),
            ExprKind::Text(text) => Content::of_node(Node::Text(text.clone())),
            ExprKind::Variable(variable) => self.variables[variable].clone(),
            ExprKind::Element(name, content) => {
                let (name, content) = (name.clone(), self.value(content));
                Content::of_node(Node::Element(Element { name, content, ty: None }))
            }
            ExprKind::Attribute(name, value) => attribute(name, self.value(value).text()),
            ExprKind::Step(from, step) => {
                self.value(from).children.into_iter().map(|node| take(node, step)).collect()
            }
            ExprKind::Let(variable, value, body) => {
                let value = self.value(value);
                self.with(*variable, value, body)
            }
            ExprKind::For(variable, items, body) => {
                self.value(items).items().map(|item| self.with(*variable, item, body)).collect()
            }
            ExprKind::If(condition, then, otherwise) => {
                let branch = if self.holds(condition) { then } else { otherwise };
                self.value(branch)
            }
            ExprKind::Match(subject, cases) => {
                let subject = self.value(subject);
                let mut tried =
                    cases.iter().map(|it| (it, self.reference.bind(it.pattern, &subject)));
                let (case, bindings) = tried.find_map(|(case, it)| Some((case, it?))).unwrap();
                for &binder in &case.binders {
                    let name = &self.function.variables[binder.0 as usize];
                    let own = bindings.iter().filter(|(bound, _)| *bound == name);
                    self.variables.insert(binder, own.map(|(_, part)| part.clone()).collect());
                }
                self.value(&case.body)
            }
            ExprKind::Call(function, arguments) => {
                let arguments: Vec<_> = arguments.iter().map(|it| self.value(it)).collect();
                self.reference
                    .call(&self.reference.schema.functions[function.0 as usize], arguments)
            }
            ExprKind::Rust(..) => unreachable!("the programs have no Rust"),
        }
    }

    fn with(&mut self, variable: VarId, value: Content, body: &Expr) -> Content {
        self.variables.insert(variable, value);
        self.value(body)
    }

    fn holds(&mut self, condition: &Condition) -> bool {
        match condition {
            Condition::Compare(left, comparison, right) => {
                let order = compare(&self.value(left), &self.value(right));
                order.is_some_and(|order| match comparison {
                    Comparison::Equal => order.is_eq(),
                    Comparison::Less => order.is_lt(),
                    Comparison::AtMost => order.is_le(),
                    Comparison::Greater => order.is_gt(),
                    Comparison::AtLeast => order.is_ge(),
                })
            }
            Condition::Not(inner) => !self.holds(inner),
            Condition::All(parts) => parts.iter().all(|part| self.holds(part)),
            Condition::Any(parts) => parts.iter().any(|part| self.holds(part)),
            Condition::Rust(_) => unreachable!("the programs have no Rust"),
        }
    }
}

fn attribute(name: &QName, value: String) -> Content {
    Content { attributes: vec![(name.clone(), value)], children: Vec::new() }
}

fn take(node: Node, step: &Step) -> Content {
    let Node::Element(Element { content, .. }) = node else { return Content::default() };
    match step {
        Step::Children => Content { attributes: Vec::new(), ..content },
        Step::Attribute(name) => {
            Content::of_node(Node::Text(content.attribute(name).unwrap_or_default().into()))
        }
        Step::Elements(labels, _) => {
            let is_wanted = |child: &Node| matches!(child, Node::Element(it) if labels.contains(it.name.as_name()));
            content.children.into_iter().filter(is_wanted).map(Content::of_node).collect()
        }
    }
}

/// The programs compare only integers, and words that are none. What is absent has no order.
fn compare(left: &Content, right: &Content) -> Option<Ordering> {
    let [left, right] = [left, right].map(|it| (!it.children.is_empty()).then(|| it.text()));
    let (left, right) = (left?, right?);
    Some(match (left.parse::<i64>(), right.parse::<i64>()) {
        (Ok(left), Ok(right)) => left.cmp(&right),
        _ => left.cmp(&right),
    })
}

//! Resolves the names in checked functions.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use syn::{Error, Result};
use xml_types_model::spelling::unraw;
use xml_types_model::{
    Case, Condition, DeclId, Expr, ExprId, ExprKind, Function, FunctionId, Kind, Origin, Parameter,
    Rust, Step, Type, VarId, error_between,
};
use xml_types_runtime::{Name, sorted_set};

use super::labels::NameKind;
use super::lexical;
use super::resolver::Resolver;
use crate::syntax::ast::expr::{self, NEEDS_A_NAME, TypeIndex};
use crate::syntax::ast::{self, FunctionItem};
use crate::syntax::print;

/// A function whose body is yet to be resolved.
pub(super) struct Declared<'a> {
    id: FunctionId,
    item: &'a FunctionItem,
    /// The declaration of the first of its types.
    types: DeclId,
}

impl Resolver {
    /// Adds its types to those that are `pending`.
    pub(super) fn declare_function<'a>(
        &mut self,
        item: &'a FunctionItem,
        pending: &mut Vec<(DeclId, &'a ast::Type)>,
    ) -> Option<Declared<'a>> {
        let (index, name) = (self.schema.functions.len(), &item.name);
        if *self.here().functions.entry(unraw(name)).or_insert(index) != index {
            let message =
                format!("there is already a function `{name}` in this block: rename one of them");
            self.diagnostics.error(name.span(), message);
            return None;
        }
        let (module, schema) = (self.module, &mut self.schema);
        let (id, types) = (FunctionId(index as u32), schema.next_id());
        for written in &item.types {
            let ty = Type::new(Kind::Never, written.span);
            pending.push((schema.declare(&item.name, module, Origin::Anonymous(id), ty), written));
        }
        let (mut parameters, mut variables, mut ty) = (Vec::new(), Vec::new(), types);
        for &(ref name, passing) in &item.parameters {
            parameters.push(Parameter { ty, passing });
            variables.push(name.clone());
            ty.0 += 1;
        }
        schema.functions.push(Function {
            name: name.clone(),
            module,
            visibility: item.header.visibility.clone(),
            attributes: item.header.attributes.clone(),
            parameters,
            result: ty,
            body: None,
            is_spoilt: false,
            variables,
        });
        Some(Declared { id, item, types })
    }

    fn require_rust_type(&mut self, id: DeclId) {
        let ty = &mut self.schema[id].ty;
        if matches!(ty.kind, Kind::Any | Kind::Nil) {
            self.diagnostics.error_in(id, ty.span, NEEDS_A_NAME);
            ty.kind = Kind::Never;
        }
    }

    pub(super) fn function(&mut self, declared: &Declared<'_>) {
        for index in 0..=declared.item.parameters.len() {
            self.require_rust_type(declared.decl(TypeIndex(index)));
        }
        let Some(body) = &declared.item.body else { return };
        self.module = self.schema[declared.id].module;
        let visible = (0..declared.item.parameters.len() as u32).map(VarId).collect();
        let mut lowering = Lowering { resolver: self, declared, visible, is_faulty: false };
        let body = Some(lowering.expr(body)).filter(|_| !lowering.is_faulty);
        self.schema[declared.id].body = body;
    }
}

impl Declared<'_> {
    fn decl(&self, index: TypeIndex) -> DeclId {
        DeclId(self.types.0 + index.0 as u32)
    }
}

struct Lowering<'a> {
    resolver: &'a mut Resolver,
    declared: &'a Declared<'a>,
    /// The variables that are in scope, the innermost last.
    visible: Vec<VarId>,
    is_faulty: bool,
}

impl Lowering<'_> {
    fn expr(&mut self, expr: &expr::Expr) -> Expr {
        let kind = self.kind(expr).unwrap_or_else(|error| {
            self.resolver.diagnostics.push(error);
            self.is_faulty = true;
            ExprKind::Sequence(Vec::new())
        });
        self.numbered(kind, expr)
    }

    fn numbered(&mut self, kind: ExprKind, at: &expr::Expr) -> Expr {
        self.resolver.expressions += 1;
        Expr { id: ExprId(self.resolver.expressions), kind, spans: at.spans }
    }

    fn boxed(&mut self, expr: &expr::Expr) -> Box<Expr> {
        Box::new(self.expr(expr))
    }

    fn all(&mut self, exprs: &[expr::Expr]) -> Vec<Expr> {
        exprs.iter().map(|expr| self.expr(expr)).collect()
    }

    fn kind(&mut self, expr: &expr::Expr) -> Result<ExprKind> {
        Ok(match &expr.kind {
            expr::ExprKind::Sequence(items) => ExprKind::Sequence(self.all(items)),
            expr::ExprKind::Text(text) => {
                lexical::characters(&text.value, text.span)?;
                ExprKind::Text(text.value.clone())
            }
            expr::ExprKind::Variable(path) => return self.variable(path, expr),
            expr::ExprKind::Element(name, content) => {
                let content = self.boxed(content);
                ExprKind::Element(self.resolver.name(name, NameKind::Element)?, content)
            }
            expr::ExprKind::Attribute(name, value) => {
                let value = self.boxed(value);
                lexical::attribute_name(name)?;
                ExprKind::Attribute(self.resolver.name(name, NameKind::Attribute)?, value)
            }
            expr::ExprKind::ElementsOf(from, label) => {
                let from = self.boxed(from);
                let names = self.resolver.label(label, NameKind::Element)?.names();
                ExprKind::Step(from, Step::Elements(names, print::label(label)))
            }
            expr::ExprKind::AttributeOf(from, name) => {
                let from = self.boxed(from);
                let name = self.resolver.name(name, NameKind::Attribute)?;
                ExprKind::Step(from, Step::Attribute(name))
            }
            expr::ExprKind::Let(name, value, body) => {
                let (value, (variables, body)) = (self.boxed(value), self.with(&[name], body));
                ExprKind::Let(variables[0], value, body.into())
            }
            expr::ExprKind::For(name, items, body) => {
                let (items, (variables, body)) = (self.boxed(items), self.with(&[name], body));
                ExprKind::For(variables[0], items, body.into())
            }
            expr::ExprKind::If(condition, then, otherwise) => ExprKind::If(
                self.condition(condition).into(),
                self.boxed(then),
                self.boxed(otherwise),
            ),
            expr::ExprKind::Match(subject, cases) => ExprKind::Match(
                self.boxed(subject),
                cases.iter().map(|case| self.case(case)).collect(),
            ),
            expr::ExprKind::Call(path, arguments) => return self.call(path, arguments, expr),
            expr::ExprKind::Rust(block, ty) => {
                self.resolver.require_rust_type(self.declared.decl(*ty));
                ExprKind::Rust(self.rust(block), self.declared.decl(*ty))
            }
        })
    }

    /// `body`, with new variables in scope.
    fn with(&mut self, names: &[&Ident], body: &expr::Expr) -> (Vec<VarId>, Expr) {
        let (outer, variables) =
            (self.visible.len(), &mut self.resolver.schema[self.declared.id].variables);
        for &name in names {
            self.visible.push(VarId(variables.len() as u32));
            variables.push(name.clone());
        }
        let body = self.expr(body);
        (self.visible.split_off(outer), body)
    }

    fn name_of(&self, id: VarId) -> String {
        unraw(&self.resolver.schema[self.declared.id].variables[id.0 as usize])
    }

    fn find(&self, name: &str) -> Option<VarId> {
        self.visible.iter().copied().rfind(|&id| self.name_of(id) == name)
    }

    fn variable(&mut self, path: &ast::Path, at: &expr::Expr) -> Result<ExprKind> {
        let name = path.to_string().replace("r#", "");
        if let Some(id) = self.find(&name) {
            return Ok(ExprKind::Variable(id));
        } else if name == "nil" {
            let truth = self.numbered(ExprKind::Text("true".to_owned()), at);
            return Ok(ExprKind::Attribute(Name::NIL.into(), truth.into()));
        }
        let names: Vec<_> = self.visible.iter().map(|&id| self.name_of(id)).collect();
        let names = || names.iter().map(String::as_str).collect();
        let mend = match self.resolver.diagnostics.closest(&name, &names) {
            Some(near) => format!("did you mean `{near}`?"),
            None => format!(
                "an element needs brackets, as in `{path}[]`, and a Rust value braces, as in `{{ {path} }} as T`"
            ),
        };
        Err(Error::new(path.span(), format!("unknown variable `{path}`: {mend}")))
    }

    /// The commas in the call of a function with one parameter make a sequence.
    fn call(
        &mut self,
        path: &ast::Path,
        arguments: &[expr::Expr],
        at: &expr::Expr,
    ) -> Result<ExprKind> {
        let mut arguments = self.all(arguments);
        let callee = match self.resolver.find_function(path) {
            Err(_) if path.to_string() == "children" => None,
            Ok(None) => {
                self.is_faulty = true;
                return Ok(ExprKind::Sequence(Vec::new()));
            }
            found => found?,
        };
        let wanted = callee.map_or(1, |id| self.resolver.schema[id].parameters.len());
        if wanted == 1 && arguments.len() != 1 {
            arguments = vec![self.numbered(ExprKind::Sequence(arguments), at)];
        } else if wanted != arguments.len() {
            let message = format!(
                "`{path}` takes {wanted} arguments, not {}: put parentheses around one that is a sequence",
                arguments.len()
            );
            return Err(error_between(at.spans, message));
        }
        Ok(match callee {
            Some(id) => ExprKind::Call(id, arguments),
            None => ExprKind::Step(arguments.remove(0).into(), Step::Children),
        })
    }

    fn case(&mut self, case: &expr::Case) -> Case {
        let (mut names, mut pending) =
            (Vec::<&Ident>::new(), vec![&self.declared.item.types[case.pattern.0]]);
        while let Some(ty) = pending.pop() {
            if let ast::Kind::Named(name, _) = &ty.kind {
                names.extend((!names.contains(&name)).then_some(name));
            }
            pending.extend(ty.children().iter().rev());
        }
        let (binders, body) = self.with(&names, &case.body);
        Case { pattern: self.declared.decl(case.pattern), binders, body, spans: case.spans }
    }

    fn condition(&mut self, condition: &expr::Condition) -> Condition {
        let mut all =
            |parts: &[expr::Condition]| parts.iter().map(|part| self.condition(part)).collect();
        match condition {
            expr::Condition::All(parts) => Condition::All(all(parts)),
            expr::Condition::Any(parts) => Condition::Any(all(parts)),
            expr::Condition::Not(inner) => Condition::Not(self.condition(inner).into()),
            expr::Condition::Compare(left, comparison, right) => {
                Condition::Compare(self.expr(left), *comparison, self.expr(right))
            }
            expr::Condition::Rust(block) => Condition::Rust(self.rust(block)),
        }
    }

    fn rust(&self, block: &Group) -> Rust {
        let mut variables = Vec::new();
        for_each_word(block.stream(), &mut |word| variables.extend(self.find(word)));
        Rust { block: block.clone(), variables: sorted_set(variables) }
    }
}

/// Each word that may be a variable. Those in strings count, for `format!("{name}")`.
fn for_each_word(tokens: TokenStream, visit: &mut dyn FnMut(&str)) {
    for token in tokens {
        match token {
            TokenTree::Group(group) => for_each_word(group.stream(), visit),
            TokenTree::Ident(ident) => visit(&unraw(&ident)),
            TokenTree::Literal(literal) => {
                literal
                    .to_string()
                    .split(|c: char| !c.is_alphanumeric() && c != '_')
                    .for_each(&mut *visit);
            }
            TokenTree::Punct(_) => {}
        }
    }
}

//! Turns the type of one declaration into the model.

use proc_macro2::{Ident, Span};
use syn::{Error, Result};
use xml_types_model::spelling::unraw;
use xml_types_model::{Attribute, DeclId, Element, Kind, Origin, Type};
use xml_types_runtime::{Bounds, chars};

use super::labels::NameKind;
use super::lexical;
use super::resolver::{BareChoice, Resolver};
use super::scope::{Subject, Target};
use crate::syntax::{ast, print};

pub(super) struct Lowering<'a> {
    resolver: &'a mut Resolver,
    owner: DeclId,
    /// The variables of the `mu`s around this place, outermost first.
    variables: Vec<Variable>,
    /// How many elements are around this place.
    elements: usize,
}

struct Variable {
    name: String,
    decl: DeclId,
    /// How many elements are around its `mu`.
    elements: usize,
}

impl<'a> Lowering<'a> {
    /// Gives the declared type `owner` its meaning, `ty`.
    pub(super) fn declaration(resolver: &'a mut Resolver, owner: DeclId, ty: &ast::Type) {
        resolver.module = resolver.schema[owner].module;
        Self { resolver, owner, variables: Vec::new(), elements: 0 }.define(owner, ty);
    }

    /// A `mu` that is all of `decl` is `decl` itself.
    fn define(&mut self, decl: DeclId, ty: &ast::Type) {
        let mut inner = ty;
        while let ast::Kind::Group(group) = &inner.kind {
            inner = group;
        }
        match &inner.kind {
            ast::Kind::Mu(variable, body) => self.bind(variable, decl, body),
            _ => self.resolver.schema[decl].ty = self.ty(ty),
        }
    }

    fn bind(&mut self, variable: &Ident, decl: DeclId, body: &ast::Type) {
        self.variables.push(Variable { name: unraw(variable), decl, elements: self.elements });
        self.define(decl, body);
        self.variables.pop();
    }

    fn ty(&mut self, ty: &ast::Type) -> Type {
        let kind = self.kind(ty).unwrap_or_else(|error| {
            self.report(error);
            Kind::Never
        });
        // One token is all that a span can cover, and a name says more than its `@`.
        let span = match &ty.kind {
            ast::Kind::Attribute(attribute) => attribute.name.local.span,
            _ => ty.span,
        };
        Type::new(kind, span)
    }

    fn report(&mut self, error: Error) {
        self.resolver.diagnostics.push(error);
        self.resolver.diagnostics.mark_faulty(self.owner);
    }

    fn boxed(&mut self, ty: &ast::Type) -> Box<Type> {
        Box::new(self.ty(ty))
    }

    fn all(&mut self, types: &[ast::Type]) -> Vec<Type> {
        types.iter().map(|ty| self.ty(ty)).collect()
    }

    fn kind(&mut self, ty: &ast::Type) -> Result<Kind> {
        Ok(match &ty.kind {
            ast::Kind::Empty => Kind::Empty,
            ast::Kind::Never => Kind::Never,
            ast::Kind::Invalid => self.invalid(),
            ast::Kind::Rest => return Err(misplaced_rest(ty.span)),
            ast::Kind::Path(path) => return self.path(path),
            ast::Kind::Literal(text) => return literal(text, ty.span),
            ast::Kind::Element(label, content) => return self.element(label, content),
            ast::Kind::Attribute(attribute) => return self.attribute(attribute),
            ast::Kind::OtherAttributes(wildcard) => {
                Kind::OtherAttributes(self.resolver.wildcard(wildcard, NameKind::Attribute)?)
            }
            ast::Kind::List(item) => Kind::List(self.boxed(item), Bounds::ANY),
            ast::Kind::Group(inner) => match &inner.kind {
                ast::Kind::Choice(alternatives, _) => Kind::Choice(self.all(alternatives)),
                _ => self.ty(inner).kind,
            },
            ast::Kind::Choice(alternatives, bar) => self.bare_choice(alternatives, *bar),
            ast::Kind::Sequence(items) => Kind::Sequence(self.all(items)),
            ast::Kind::Interleave(members) => Kind::Interleave(self.all(members)),
            ast::Kind::Optional(inner) => Kind::Optional(self.boxed(inner)),
            ast::Kind::Repeat(item, bounds) => Kind::Repeat(self.boxed(item), *bounds),
            ast::Kind::Dimension(item, name) => self.dimension(item, name),
            ast::Kind::Named(name, inner) => self.named(name, inner),
            ast::Kind::Boxed(inner) => Kind::Boxed(self.boxed(inner)),
            ast::Kind::Refined(inner, clause) => return self.refined(inner, clause),
            ast::Kind::Both(operands) => {
                return super::both::both(self.ty(&operands[0]), &self.ty(&operands[1]));
            }
            ast::Kind::Mu(variable, body) => self.mu(variable, body),
        })
    }

    fn dimension(&mut self, item: &ast::Type, name: &Ident) -> Kind {
        if let Origin::Anonymous(_) = self.resolver.schema[self.owner].origin {
            self.report(Error::new(name.span(), "a pattern compares no counts: write `*`"));
        }
        let repetition = Type::new(Kind::Repeat(self.boxed(item), Bounds::ANY), item.span);
        Kind::Dimension(name.clone(), repetition.into())
    }

    /// What stands for a mistake that has been reported.
    fn invalid(&mut self) -> Kind {
        self.resolver.diagnostics.mark_faulty(self.owner);
        Kind::Never
    }

    fn path(&mut self, path: &ast::Path) -> Result<Kind> {
        if path.modules().is_empty() && !self.variables.is_empty() {
            let name = unraw(path.last());
            if let Some(variable) = self.variables.iter().rfind(|variable| variable.name == name) {
                if self.elements > variable.elements {
                    self.resolver.recursive_mus.insert(variable.decl);
                }
                return Ok(Kind::Ref(variable.decl));
            }
        }
        let schema = &self.resolver.schema;
        Ok(match self.resolver.find(path)? {
            Target::Declared(id) if schema.is_leaf_item(id) => schema[id].ty.kind.clone(),
            Target::Declared(id) => Kind::Ref(id),
            Target::BuiltIn(Kind::Leaf(leaf)) => {
                leaf.base().require_feature().map_err(|it| Error::new(path.last().span(), it))?;
                Kind::Leaf(leaf)
            }
            Target::BuiltIn(kind) => kind,
            Target::Invalid => self.invalid(),
        })
    }

    fn refined(&mut self, operand: &ast::Type, clause: &ast::Clause) -> Result<Kind> {
        let operand = self.ty(operand);
        Ok(self.resolver.refine(&operand, clause)?.unwrap_or_else(|| self.invalid()))
    }

    fn mu(&mut self, variable: &Ident, body: &ast::Type) -> Kind {
        let (origin, ty) = (Origin::Mu { within: self.owner }, Type::new(Kind::Never, body.span));
        let id = self.resolver.schema.declare(variable, self.resolver.module, origin, ty);
        self.bind(variable, id, body);
        Kind::Ref(id)
    }

    fn element(&mut self, label: &ast::Label, content: &ast::Type) -> Result<Kind> {
        self.elements += 1;
        let (content, open) = self.content(content);
        self.elements -= 1;
        let label = self.resolver.label(label, NameKind::Element)?;
        let known = &self.resolver.here().type_names;
        let type_names = Subject::of(&content.subject().kind).and_then(|it| known.get(&it));
        let type_names = type_names.cloned().unwrap_or_default();
        Ok(Kind::Element(Box::new(Element { label, content, open, type_names })))
    }

    /// The content of an element without its `..`, and whether it had one.
    fn content(&mut self, content: &ast::Type) -> (Type, bool) {
        let items = match &content.kind {
            ast::Kind::Sequence(items) => items,
            _ => std::slice::from_ref(content),
        };
        let is_rest = |item: &&ast::Type| matches!(item.kind, ast::Kind::Rest);
        if let Some(second) = items.iter().filter(is_rest).nth(1) {
            let message = "one `..` covers the whole element: remove this one";
            self.report(Error::new(second.span, message));
        }
        let others: Vec<_> = items.iter().filter(|it| !is_rest(it)).map(|it| self.ty(it)).collect();
        let open = others.len() < items.len();
        (Type::sequence(others, content.span), open)
    }

    fn attribute(&mut self, attribute: &ast::Attribute) -> Result<Kind> {
        let value = self.ty(&attribute.value);
        lexical::attribute_name(&attribute.name)?;
        let name = self.resolver.name(&attribute.name, NameKind::Attribute)?;
        if let Some(default) = &attribute.default {
            lexical::characters(&default.value, default.span)?;
        }
        let default = attribute.default.as_ref().map(|default| default.value.clone());
        Ok(Kind::Attribute(Box::new(Attribute { name, value, default })))
    }

    /// `dc:title[T]` parses as a field `dc`, which is hardly meant where `dc` is a prefix.
    fn named(&mut self, name: &Ident, inner: &ast::Type) -> Kind {
        if let ast::Kind::Element(label, _) = &inner.operand().kind
            && label.prefix().is_none()
            && self.resolver.is_prefix(&unraw(name))
        {
            let label = print::label(label);
            let message = format!(
                "a prefix is followed by `::`: write `{name}::{label}[...]`, or \
                 `{name}: ({label}[...])` for a field named `{name}`"
            );
            self.report(Error::new(name.span(), message));
            return self.ty(inner).kind;
        }
        Kind::Named(name.clone(), self.boxed(inner))
    }

    /// The model has no parentheses, so what they are missing around is noted for validation.
    fn bare_choice(&mut self, alternatives: &[ast::Type], bar: Span) -> Kind {
        let lowered = self.all(alternatives);
        let mut choice =
            BareChoice { owner: self.owner, bar, has_attribute: false, items: Vec::new() };
        for (written, lowered) in alternatives.iter().zip(&lowered) {
            self.note_items(written, lowered, false, &mut choice);
        }
        if choice.has_attribute || !choice.items.is_empty() {
            self.resolver.bare_choices.push(choice);
        }
        Kind::Choice(lowered)
    }

    fn note_items(
        &self,
        written: &ast::Type,
        lowered: &Type,
        joined: bool,
        choice: &mut BareChoice,
    ) {
        match &written.operand().kind {
            ast::Kind::Attribute(_) | ast::Kind::OtherAttributes(_) => choice.has_attribute = true,
            ast::Kind::Sequence(items) | ast::Kind::Interleave(items) => {
                for (written, lowered) in items.iter().zip(lowered.children()) {
                    self.note_items(written, lowered, true, choice);
                }
            }
            ast::Kind::Path(_) if joined => lowered.for_each_ref(&mut |id| {
                if self.resolver.schema.owner(id) == id {
                    choice.items.push(id);
                }
            }),
            _ => {}
        }
    }
}

fn literal(text: &str, span: Span) -> Result<Kind> {
    lexical::characters(text, span)?;
    Ok(Kind::Literal(chars::collapse(text).into()))
}

fn misplaced_rest(span: Span) -> Error {
    let message = "`..` opens a whole element, so it stands directly between its brackets: \
        `label[T, ..]`, or `label[(T | U), ..]` beside a choice";
    Error::new(span, message)
}

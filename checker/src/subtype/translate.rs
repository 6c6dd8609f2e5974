//! Turns the model into terms, and so says which documents each construct has.

use rustc_hash::FxHashSet;
use xml_types_model::{Element, Kind, Schema, Type};
use xml_types_runtime::grammar::Alphabet;
use xml_types_runtime::leaf::Also;
use xml_types_runtime::{Bounds, Name};

use super::budget::Limited;
use super::leaf::{Leaf, Semantics};
use super::names;
use super::symbols::{Symbols, TEXT, Union};
use super::term::{Term, Terms};

/// The terms of a schema's declarations, and of the built-in names.
pub(super) struct Declarations {
    declared: Vec<Option<Term>>,
    any: Term,
    any_element: Term,
    all_names: Symbols,
    /// Those of `xsi:schemaLocation` and its kin that some type mentions. Every element allows
    /// them, so the others cannot tell two types apart.
    schema_locations: Symbols,
}

impl Declarations {
    pub(super) fn translate(
        schema: &Schema,
        alphabet: &Alphabet,
        terms: &mut Terms,
    ) -> Limited<Self> {
        let mut this = Self::built_in(schema, alphabet, terms);
        let mut reserved = Vec::new();
        for id in schema.dependency_order() {
            terms.budget.refill();
            let mut translator = Translator::new(&this, schema, alphabet, terms);
            let term = translator.term(&schema[id].ty)?;
            reserved.append(&mut translator.reserved);
            this.declared[id.0 as usize] = Some(term);
        }
        for &(term, element) in &reserved {
            terms.budget.refill();
            let content = Translator::new(&this, schema, alphabet, terms).content(element)?;
            terms.define(term, content);
        }
        terms.measure(reserved.iter().map(|&(term, _)| term));
        Ok(this)
    }

    fn built_in(schema: &Schema, alphabet: &Alphabet, terms: &mut Terms) -> Self {
        let all_names = names::select(alphabet, &|_| true);
        let any_element = terms.reserve(all_names.clone());
        let child = terms.choice(&[terms.any_text, any_element]);
        let any = terms.repeat(child, Bounds::ANY);
        let attributes = terms.other_attributes(all_names.clone());
        let content = terms.then(attributes, any);
        terms.define(any_element, content);
        terms.measure([any_element]);
        let schema_locations = names::select(alphabet, &|name| name.is_schema_location());
        let declared = vec![None; schema.decls.len()];
        Self { declared, any, any_element, all_names, schema_locations }
    }
}

pub(super) struct Translator<'a, 't> {
    declarations: &'a Declarations,
    schema: &'t Schema,
    alphabet: &'a Alphabet,
    terms: &'a mut Terms,
    /// The elements whose content names a declaration that has no term yet.
    reserved: Vec<(Term, &'t Element)>,
}

/// What the content of an element mentions, even where no document can have it.
struct Mentions {
    /// The labels, and [`TEXT`] for any leaf.
    children: Symbols,
    attributes: Symbols,
    other_attributes: Symbols,
}

impl<'a, 't> Translator<'a, 't> {
    pub(super) fn new(
        declarations: &'a Declarations,
        schema: &'t Schema,
        alphabet: &'a Alphabet,
        terms: &'a mut Terms,
    ) -> Self {
        Self { declarations, schema, alphabet, terms, reserved: Vec::new() }
    }

    /// The term of one side of a check.
    pub(super) fn side(&mut self, ty: &'t Type) -> Limited<Term> {
        let term = self.term(ty)?;
        self.terms.reserving(term, &self.mentions(ty).attributes)
    }

    fn term(&mut self, ty: &'t Type) -> Limited<Term> {
        if let Kind::Element(element) = &ty.kind {
            return self.element(element);
        }
        let mut parts = Vec::with_capacity(ty.children().len());
        for child in ty.children() {
            parts.push(self.term(child)?);
        }
        Ok(self.combine(&ty.kind, &parts))
    }

    /// The term of anything but an element, given those of its children.
    fn combine(&mut self, kind: &Kind, parts: &[Term]) -> Term {
        let (terms, alphabet) = (&mut *self.terms, self.alphabet);
        match kind {
            Kind::Empty => Term::EMPTY,
            Kind::Never | Kind::Element(_) => Term::NEVER,
            Kind::Attribute(attribute) => {
                let term = terms.attribute(alphabet.symbol(attribute.name.as_name()), parts[0]);
                let optional = attribute.default.is_some();
                if optional { terms.repeat(term, Bounds::OPTIONAL) } else { term }
            }
            Kind::OtherAttributes(names) => terms.other_attributes(names::of_set(alphabet, names)),
            Kind::Nil if terms.semantics == Semantics::Values => self.nil(&["true"]),
            Kind::Nil => self.nil(&["true", "1"]),
            Kind::Any => self.declarations.any,
            Kind::AnyElement => self.declarations.any_element,
            Kind::Leaf(leaf) if leaf.is_text() => terms.any_text,
            Kind::Leaf(leaf) => self.value(Leaf::Typed(leaf.clone())),
            Kind::Literal(literal) if literal.also == Also::Never => Term::NEVER,
            Kind::Literal(literal) => self.value(Leaf::Literal(literal.text.clone())),
            Kind::List(_, bounds) => {
                let items = terms.leaves(parts[0]);
                self.value(Leaf::List(items, *bounds))
            }
            Kind::Sequence(_) => terms.sequence(parts),
            Kind::Choice(alternatives)
                if terms.semantics == Semantics::Documents
                    && let [_, Type { kind: Kind::Nil, .. }] = alternatives[..] =>
            {
                let not_nil = self.nil(&["false", "0"]);
                let not_nil = self.terms.repeat(not_nil, Bounds::OPTIONAL);
                let filled = self.terms.sequence(&[not_nil, parts[0]]);
                self.terms.choice(&[filled, parts[1]])
            }
            Kind::Choice(_) => terms.choice(parts),
            Kind::Interleave(_) => terms.interleave(parts),
            Kind::Optional(_) => terms.repeat(parts[0], Bounds::OPTIONAL),
            Kind::Repeat(_, bounds) => terms.repeat(parts[0], *bounds),
            Kind::Ref(id) => self.declarations.declared[id.0 as usize]
                .expect("a name outside elements is translated before its users"),
            Kind::Named(..) | Kind::Boxed(_) | Kind::Dimension(..) => parts[0],
        }
    }

    /// `xsi:nil`, with one of `texts`.
    fn nil(&mut self, texts: &[&str]) -> Term {
        let values =
            Vec::from_iter(texts.iter().map(|&it| self.terms.text(Leaf::Literal(it.into()))));
        let value = self.terms.choice(&values);
        self.terms.attribute(self.alphabet.symbol(Name::NIL), value)
    }

    /// One run of text, or none where the leaf writes the empty text.
    fn value(&mut self, leaf: Leaf) -> Term {
        let leaf =
            if self.terms.semantics == Semantics::Documents { leaf.or_blank() } else { leaf };
        let bounds = if leaf.may_be_empty() { Bounds::OPTIONAL } else { Bounds::ONCE };
        let run = self.terms.text(leaf);
        self.terms.repeat(run, bounds)
    }

    fn element(&mut self, element: &'t Element) -> Limited<Term> {
        let names = names::of_label(self.alphabet, &element.label);
        let mut ready = true;
        let declared = &self.declarations.declared;
        element
            .content
            .for_each_unguarded_ref(&mut |id| ready &= declared[id.0 as usize].is_some());
        if ready {
            let content = self.content(element)?;
            return Ok(self.terms.element(names, content));
        }
        let term = self.terms.reserve(names);
        self.reserved.push((term, element));
        Ok(term)
    }

    fn content(&mut self, element: &'t Element) -> Limited<Term> {
        let content = self.term(&element.content)?;
        let is_plain = !element.open
            && !self.terms.properties(content).other_attributes
            && self.declarations.schema_locations.is_empty();
        if is_plain { Ok(content) } else { self.with_unmentioned(content, element) }
    }

    /// Settles what `element` does with the attributes and children that it does not mention.
    fn with_unmentioned(&mut self, content: Term, element: &Element) -> Limited<Term> {
        let Declarations { all_names, schema_locations, any_element, .. } = self.declarations;
        let mentions = self.mentions(&element.content);
        let terms = &mut *self.terms;
        let dropped = match element.open {
            true => all_names.difference(&mentions.other_attributes).union(schema_locations),
            false => schema_locations.clone(),
        };
        let mut content = terms.reserving(content, &mentions.attributes.union(schema_locations))?;
        if element.open {
            let other =
                terms.element(all_names.difference(&mentions.children), terms.inside(*any_element));
            let text = if mentions.children.contains(TEXT) { Term::NEVER } else { terms.any_text };
            let extra = terms.choice(&[other, text]);
            let extras = terms.repeat(extra, Bounds::ANY);
            content = terms.interleave(&[content, extras]);
        }
        let dropped = terms.other_attributes(dropped.difference(&mentions.attributes));
        Ok(terms.then(content, dropped))
    }

    fn mentions(&self, content: &Type) -> Mentions {
        let [mut children, mut attributes, mut others] = <[Union; 3]>::default();
        let (mut pending, mut seen) = (vec![content], FxHashSet::default());
        while let Some(ty) = pending.pop() {
            match &ty.kind {
                Kind::Element(element) => {
                    children.add(&names::of_label(self.alphabet, &element.label))
                }
                Kind::Attribute(it) => attributes.insert(self.alphabet.symbol(it.name.as_name())),
                Kind::Nil => attributes.insert(self.alphabet.symbol(Name::NIL)),
                Kind::OtherAttributes(names) => others.add(&names::of_set(self.alphabet, names)),
                Kind::Any => children.add(&self.terms.properties(self.declarations.any).children),
                Kind::AnyElement => children.add(&self.declarations.all_names),
                Kind::Leaf(_) | Kind::Literal(_) | Kind::List(..) => children.insert(TEXT),
                Kind::Ref(id) => pending.extend(seen.insert(*id).then(|| &self.schema[*id].ty)),
                _ => pending.extend(ty.children()),
            }
        }
        let [children, attributes, others] = [children, attributes, others].map(Union::finish);
        Mentions { children, attributes, other_attributes: others }
    }
}

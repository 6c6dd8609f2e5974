//! Gives each type its shape, and lifts into a record what one Rust value cannot hold.

use xml_types_model::{Attribute, DeclId, Element, Kind, Label, Origin, Schema, Type, graph};
use xml_types_runtime::{Bounds, CollectVec, sorted_set};

use super::hint::{self, Hint, References, Source};
use super::shape::Form;
use super::value::{Value, by_name};
use super::{AttributeShape, ElementShape, RecordId, Shape, variant};
use crate::lists::concat_map;

/// A [`Record`](super::Record) that has no names yet.
pub(super) struct Unnamed {
    pub ty: Type,
    pub shape: Shape,
    pub body: Hints,
}

pub(super) enum Hints {
    Struct(Vec<Hint>),
    /// A tuple struct. Its helper, if it has one, is named as if the field had a name.
    Newtype(Hint),
    /// The hints for the variants, and those for the fields of each.
    Enum(Vec<Hint>, Vec<Vec<Hint>>),
}

/// Every record, in a slot from which it can be taken, and the record of each declaration.
pub(super) fn lower(schema: &Schema) -> (Vec<Option<Unnamed>>, Vec<Option<RecordId>>) {
    let mut order = referents_first(schema);
    order.retain(|&decl| schema.unaliased(decl) == decl);
    let (reachable, mut of_decl) = (sorted_set(order.clone()), vec![None; schema.decls.len()]);
    for (id, &decl) in (0..).map(RecordId).zip(&reachable) {
        of_decl[decl.0 as usize] = Some(id);
    }
    for decl in schema.decl_ids() {
        of_decl[decl.0 as usize] = of_decl[schema.unaliased(decl).0 as usize];
    }
    let mut lowering = Lowering {
        references: References::new(schema),
        of_decl: &of_decl,
        has_one_value: vec![false; schema.decls.len()],
        records: reachable.iter().map(|_| None).collect_vec(),
    };
    order.into_iter().for_each(|decl| lowering.declaration(decl));
    (lowering.records, of_decl)
}

/// The declared types and the `mu`s that they reach, each after those that it names. Where a cycle
/// forbids that, nothing on it has only one value, which is all that the order is needed for.
fn referents_first(schema: &Schema) -> Vec<DeclId> {
    let mut edges = vec![Vec::new(); schema.decls.len()];
    for (decl, named) in schema.decls.iter().zip(&mut edges) {
        decl.ty.for_each_ref(&mut |id| named.push(id.0 as usize));
    }
    let declared = schema.decl_ids().filter(|&id| {
        schema.owner(id) == id
            && !matches!(schema[id].origin, Origin::Leaf { .. } | Origin::Anonymous(_))
    });
    let declared = declared.map(|id| id.0 as usize).collect_vec();
    graph::postorder(&edges, &declared).into_iter().map(|index| DeclId(index as u32)).collect_vec()
}

struct Lowering<'a> {
    references: References<'a>,
    of_decl: &'a [Option<RecordId>],
    has_one_value: Vec<bool>,
    /// The records of declarations, which are filled in out of order, and then the helpers.
    records: Vec<Option<Unnamed>>,
}

/// A shape with any number of slots.
struct Group<'t> {
    shape: Shape,
    /// For each slot, its hint and the item that it comes from.
    fields: Vec<(Hint, &'t Type)>,
}

impl Lowering<'_> {
    fn declaration(&mut self, decl: DeclId) {
        let schema = self.references.schema;
        let ty = &schema[decl].ty;
        let (shape, body) = self.whole_choice(ty).unwrap_or_else(|| {
            let group = self.fields(ty);
            // A `mu` is named after the field that holds it, so it must have one.
            self.has_one_value[decl.0 as usize] =
                group.fields.is_empty() && schema.owner(decl) == decl;
            self.structure(ty, group)
        });
        let index = self.record_of(decl).index();
        self.records[index] = Some(Unnamed { ty: ty.clone(), shape, body });
    }

    fn record_of(&self, decl: DeclId) -> RecordId {
        self.of_decl[decl.0 as usize].expect("what a reachable type names is reachable")
    }

    /// The enum for a declaration that is a choice, or one element around a choice.
    fn whole_choice(&mut self, ty: &Type) -> Option<(Shape, Hints)> {
        let (element, content) = match &ty.kind {
            Kind::Element(element) if matches!(element.label, Label::Name(_)) => {
                (Some(element), &element.content)
            }
            _ => (None, ty),
        };
        let alternatives = alternatives(content);
        if alternatives.len() < 2 || alternatives.iter().copied().any(is_nil) {
            return None;
        }
        let (choice, body) = self.enumeration(&alternatives);
        let Some(element) = element else { return Some((choice, body)) };
        Some((around(element, choice), body))
    }

    /// The struct for a declaration: a newtype around a reference or a bare leaf, else its fields.
    fn structure(&self, ty: &Type, group: Group<'_>) -> (Shape, Hints) {
        if let Kind::Ref(id) = unboxed(ty).kind {
            let hint = self.references.field(id, ty.span);
            return (by_name(group.shape), Hints::Newtype(hint));
        }
        let body = match group.fields.as_slice() {
            [(hint, item)] if is_leaf(item) => Hints::Newtype(hint.clone()),
            _ => Hints::Struct(hints(group.fields)),
        };
        (group.shape, body)
    }

    fn enumeration(&mut self, alternatives: &[&Type]) -> (Shape, Hints) {
        let variants = variant::hints(alternatives, &self.references);
        let groups = alternatives.iter().map(|ty| self.fields(without_name(ty)));
        let (shapes, fields) = groups.map(|group| (group.shape, hints(group.fields))).unzip();
        (Form::Choice(shapes).into(), Hints::Enum(variants, fields))
    }

    /// `ty` as all of a struct or a variant, which an element shares with its content.
    fn fields<'t>(&mut self, ty: &'t Type) -> Group<'t> {
        let Kind::Element(element) = &ty.kind else { return self.items(ty) };
        let Group { shape: content, mut fields } = self.items(&element.content);
        if !matches!(element.label, Label::Name(_)) {
            fields.insert(0, (Hint::word("name", ty.span), ty));
        }
        Group { shape: around(element, content), fields }
    }

    /// A field for each item of `ty` that has more than one value.
    fn items<'t>(&mut self, ty: &'t Type) -> Group<'t> {
        let combine = match ty.kind {
            Kind::Sequence(_) => Form::Sequence,
            Kind::Interleave(_) => Form::Interleave,
            _ => {
                let value = self.value(ty);
                let fields = Vec::from_iter(value.has_slot().then_some((value.hint, ty)));
                return Group { shape: value.shape, fields };
            }
        };
        let (mut shapes, mut fields) = (Vec::new(), Vec::new());
        for item in ty.children() {
            let group = self.items(item);
            shapes.push(group.shape);
            fields.extend(group.fields);
        }
        Group { shape: combine(shapes).into(), fields }
    }

    /// `ty` as one Rust value.
    fn value(&mut self, ty: &Type) -> Value {
        match &ty.kind {
            Kind::Element(_) | Kind::Sequence(_) | Kind::Interleave(_) => self.inline(ty),
            Kind::Attribute(attribute) => self.attribute(attribute, ty),
            Kind::Choice(_) | Kind::Nil => self.choice(ty),
            Kind::Ref(id) => self.reference(*id, ty),
            Kind::Named(name, inner) => Value { hint: Hint::given(name), ..self.value(inner) },
            Kind::Boxed(inner) => self.value(inner).boxed(),
            Kind::Optional(inner) => self.value(inner).within(Form::Optional),
            Kind::Repeat(item, bounds) => self.value(item).repeated(*bounds),
            Kind::Dimension(name, repetition) => self.value(repetition).counted_as(name),
            Kind::List(item, bounds) => {
                Value::new(Form::List(by_name(self.value(item).shape).into(), *bounds), "value", ty)
            }
            Kind::Empty => Value::new(Form::Empty, "content", ty),
            Kind::Never => Value::new(Form::Never, "value", ty),
            Kind::Literal(text) => Value::new(Form::Literal(text.clone()), "value", ty),
            Kind::Leaf(leaf) => Value::new(Form::Leaf(leaf.clone()), "value", ty),
            Kind::Any => Value::new(Form::Node, "content", ty).repeated(Bounds::ANY),
            Kind::AnyElement => Value::new(Form::AnyElement, "element", ty),
            Kind::OtherAttributes(names) => {
                Value::new(Form::OtherAttributes(names.clone()), "attributes", ty)
            }
        }
    }

    /// An inline element or group: its only field, or else a helper struct.
    fn inline(&mut self, ty: &Type) -> Value {
        let Group { mut shape, fields } = self.fields(ty);
        let hint = match (&ty.kind, fields.as_slice()) {
            (Kind::Element(element), _) => match hint::written(&element.label) {
                Some(name) => Hint::element(name, ty.span),
                None => Hint::word("element", ty.span),
            },
            (_, [(only, _)]) if only.source == Source::Given => only.clone(),
            _ => Hint::word("content", ty.span),
        };
        if fields.len() > 1 {
            shape = self.helper(ty.clone(), shape, Hints::Struct(hints(fields))).into();
        }
        Value { shape, hint }
    }

    fn attribute(&mut self, attribute: &Attribute, ty: &Type) -> Value {
        let value = self.value(&attribute.value).shape;
        let (name, default) = (attribute.name.clone(), attribute.default.clone());
        let shape = Form::Attribute(Box::new(AttributeShape { name, value, default })).into();
        Value { shape, hint: Hint::attribute(&attribute.name, ty.span) }
    }

    /// An inline choice: a helper enum, and an option if `nil` is among the alternatives.
    fn choice(&mut self, ty: &Type) -> Value {
        let (nils, others): (Vec<_>, Vec<_>) =
            alternatives(ty).into_iter().partition(|ty| is_nil(ty));
        let value = match others.as_slice() {
            [] => Value::new(Form::Never, "value", ty),
            [only] => self.value(only),
            _ => {
                let (shape, body) = self.enumeration(&others);
                let choice = Kind::Choice(others.into_iter().cloned().collect_vec());
                Value::new(self.helper(Type::new(choice, ty.span), shape, body), "content", ty)
            }
        };
        if nils.is_empty() {
            value
        } else {
            value.within(|inner| Form::Nillable(by_name(*inner).into()))
        }
    }

    fn reference(&self, decl: DeclId, ty: &Type) -> Value {
        let record = Shape::from(Form::Record(self.record_of(decl)));
        let has_slot = !self.has_one_value[self.references.schema.unaliased(decl).0 as usize];
        let shape = if has_slot { record } else { Form::Unit(Box::new(record)).into() };
        Value { shape, hint: self.references.field(decl, ty.span) }
    }

    fn helper(&mut self, ty: Type, shape: Shape, body: Hints) -> Form {
        self.records.push(Some(Unnamed { ty, shape, body }));
        Form::Record(RecordId(self.records.len() as u32 - 1))
    }
}

fn hints(fields: Vec<(Hint, &Type)>) -> Vec<Hint> {
    fields.into_iter().map(|(hint, _)| hint).collect_vec()
}

/// The alternatives of `ty`, with those of a plain nested choice in its place.
fn alternatives(ty: &Type) -> Vec<&Type> {
    match &ty.kind {
        Kind::Choice(nested) => concat_map(nested, alternatives),
        _ => vec![ty],
    }
}

fn is_nil(ty: &Type) -> bool {
    matches!(ty.bare().kind, Kind::Nil)
}

fn is_leaf(ty: &Type) -> bool {
    matches!(unboxed(ty).kind, Kind::Leaf(_) | Kind::List(..) | Kind::Never)
}

fn unboxed(ty: &Type) -> &Type {
    if let Kind::Boxed(inner) = &ty.kind { unboxed(inner) } else { ty }
}

fn without_name(ty: &Type) -> &Type {
    if let Kind::Named(_, inner) = &ty.kind { inner } else { ty }
}

/// The shape of `element`, whose content has the shape `content`.
fn around(element: &Element, content: Shape) -> Shape {
    let (label, type_names) = (element.label.clone(), element.type_names.clone());
    Form::Element(Box::new(ElementShape { label, content, open: element.open, type_names })).into()
}

//! What holds of every layout.

use xml_types_model::{Kind, Type};

use super::{random, rust, salvaged};
use crate::layout::{Body, Fields, Form, Layout, Shape};

/// The XML structure of a type or a shape, in which declarations go by their records.
#[derive(Debug, PartialEq)]
struct Tree(String, Vec<Tree>);

impl Tree {
    fn leaf(head: impl Into<String>) -> Self {
        Self(head.into(), Vec::new())
    }

    /// Nested choices are flattened and `nil`, which overlaps with nothing, comes last.
    fn choice(alternatives: Vec<Self>) -> Self {
        let flatten = |tree: Self| if tree.0 == "|" { tree.1 } else { vec![tree] };
        let mut alternatives: Vec<_> = alternatives.into_iter().flat_map(flatten).collect();
        alternatives.sort_by_key(|tree| tree.0 == "nil");
        Self("|".into(), alternatives)
    }

    fn of_type(ty: &Type, layout: &Layout) -> Self {
        let children = ty.children().iter().map(|child| Self::of_type(child, layout));
        let head = match &ty.kind {
            Kind::Named(_, inner) | Kind::Boxed(inner) => return Self::of_type(inner, layout),
            Kind::Choice(_) => return Self::choice(children.collect()),
            Kind::Any => return Self("*".into(), vec![Self::leaf("Node")]),
            Kind::Ref(id) => format!("{:?}", layout.of_decl[id.0 as usize].unwrap()),
            Kind::Element(element) => format!("{:?}", (&element.label, element.open)),
            Kind::Attribute(attribute) => format!("{:?}", (&attribute.name, &attribute.default)),
            Kind::Sequence(_) => ",".into(),
            Kind::Interleave(_) => "&".into(),
            Kind::Optional(_) => "?".into(),
            Kind::Repeat(_, bounds) => bounds.to_string(),
            Kind::List(_, bounds) => format!("list{bounds}"),
            Kind::Nil => "nil".into(),
            plain => format!("{plain:?}"),
        };
        Self(head, children.collect())
    }

    /// Also checks that whatever is held in one value has at most one slot.
    fn of_shape(shape: &Shape, layout: &Layout) -> Self {
        let of = |shape: &Shape| Self::of_shape(shape, layout);
        let held = |inner: &Shape, slots: usize| {
            assert!(inner.slots().len() <= slots && !matches!(inner.form, Form::Choice(_)));
            of(inner)
        };
        let around = |head: String, inner| Self(head, vec![held(inner, 1)]);
        match &shape.form {
            Form::Record(id) if layout.of_decl.contains(&Some(*id)) => {
                Self::leaf(format!("{id:?}"))
            }
            Form::Record(id) => of(&layout[*id].shape),
            Form::Boxed(inner) => held(inner, 1),
            Form::Unit(inner) => of(inner),
            Form::Choice(alternatives) => Self::choice(alternatives.iter().map(of).collect()),
            Form::Nillable(inner) => Self::choice(vec![held(inner, 1), Self::leaf("nil")]),
            Form::Sequence(items) => Self(",".into(), items.iter().map(of).collect()),
            Form::Interleave(items) => Self("&".into(), items.iter().map(of).collect()),
            Form::Element(it) => Self(format!("{:?}", (&it.label, it.open)), vec![of(&it.content)]),
            Form::Attribute(it) => around(format!("{:?}", (&it.name, &it.default)), &it.value),
            Form::Optional(inner) => around("?".into(), inner),
            Form::Repeat(item, bounds, _) => around(bounds.to_string(), item),
            Form::List(item, bounds) => around(format!("list{bounds}"), item),
            plain => Self::leaf(format!("{plain:?}")),
        }
    }
}

#[test]
fn a_shape_keeps_its_type_and_has_a_slot_for_each_field() {
    for source in random::sources(1, 600) {
        let (_, layout) = salvaged(&source);
        for record in &layout.records {
            let ty = Tree::of_type(&record.ty, &layout);
            assert_eq!(Tree::of_shape(&record.shape, &layout), ty, "{source}");

            let count = |fields: &Fields| match fields {
                Fields::Unit => 0,
                Fields::Tuple => 1,
                Fields::Named(names) => names.len(),
            };
            let fields = match &record.body {
                Body::Struct(fields) => vec![count(fields)],
                Body::Enum(variants) => variants.iter().map(|it| count(&it.fields)).collect(),
            };
            let slots = record.constructors().iter().map(|shape| shape.slots().len());
            assert_eq!(slots.collect::<Vec<_>>(), fields, "{source}");
        }
    }
}

#[test]
fn long_chains_take_no_stack() {
    let chain = |last: &str| {
        let links = (0..5000).map(|n| format!("type T{n} = t[T{}];", n + 1));
        rust(&format!("{} type T5000 = {last};", links.collect::<String>()))
    };
    assert_eq!(chain("t[]")[0], "struct T0");
    assert_eq!(chain("t[u8]")[0], "struct T0 { t: T1 }");
    assert_eq!(chain("t[T0?]")[0], "struct T0 { t: Box<T1> }");
}

#[test]
fn the_deepest_type_is_laid_out() {
    let records = rust(&format!("type A = {}u8{};", "a[@b[u8], ".repeat(120), "]".repeat(120)));
    assert_eq!(records.len(), 120);
}

//! Turns shapes into a grammar whose decisions are those that generated code makes.

use xml_types_model::Schema;
use xml_types_model::grammar::{Head, Lowering, Tree};
use xml_types_runtime::CollectVec;
use xml_types_runtime::grammar::{Facts, First, Grammar, Mentions, Node, NodeId};

use crate::layout::{Change, Form, Layout, Shape};

/// A grammar, and the node of each shape in it.
pub(crate) struct Nodes {
    pub grammar: Grammar,
    /// Equal shapes that name records may have different nodes.
    of_shape: Vec<NodeId>,
}

/// What counts as a label that two shapes have in common. Each includes those before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd)]
pub(crate) enum Overlap {
    /// A child, or text.
    Content,
    /// An attribute that both name, or that both leave to `@~*`.
    Attributes,
    /// An attribute that the first names and the second leaves to `@~*`.
    IntoWildcard,
    /// The same the other way round.
    Any,
}

impl Nodes {
    pub(super) fn new(schema: &Schema, layout: &Layout) -> Self {
        let mut lowering = Lowering::new(layout.records.iter().map(|it| &it.shape).collect_vec());
        // An element that is a Rust type gets a node of its own, by which a coercion knows that type.
        lowering.set_elements_apart();
        let declared =
            schema.dependency_order().into_iter().filter_map(|id| layout.of_decl[id.0 as usize]);
        for id in declared.chain(layout.record_ids()) {
            lowering.definition(id.index());
        }
        lowering.define_reserved();
        let mut of_shape = vec![NodeId(0); layout.shapes as usize];
        for (shape, node) in lowering.lowered {
            of_shape[shape.id.index()] = node;
        }
        Self { grammar: lowering.builder.finish(), of_shape }
    }

    pub(crate) fn of(&self, shape: &Shape) -> NodeId {
        self.of_shape[shape.id.index()]
    }

    pub(crate) fn facts(&self, shape: &Shape) -> Facts {
        self.grammar.facts(self.of(shape))
    }

    pub(crate) fn first(&self, shape: &Shape) -> &First {
        self.grammar.first(self.of(shape))
    }

    /// Whether `shape` may have an item that is among `theirs`.
    pub(crate) fn touches(&self, shape: &Shape, theirs: &Mentions, overlap: Overlap) -> bool {
        let own = self.mentions(shape);
        let attributes = [
            (Overlap::Attributes, &own.attributes, &theirs.attributes),
            (Overlap::Attributes, &own.other_attributes, &theirs.other_attributes),
            (Overlap::IntoWildcard, &own.attributes, &theirs.other_attributes),
            (Overlap::Any, &own.other_attributes, &theirs.attributes),
        ];
        own.children.overlaps(&theirs.children)
            || own.text && theirs.text
            || attributes.iter().any(|(least, a, b)| overlap >= *least && a.overlaps(b))
    }

    /// The indices of the `members` that `shape` [touches](Self::touches).
    pub(crate) fn takers(&self, shape: &Shape, members: &[Shape], overlap: Overlap) -> Vec<usize> {
        let takes = |&index: &usize| self.touches(shape, self.mentions(&members[index]), overlap);
        (0..members.len()).filter(takes).collect_vec()
    }

    pub(crate) fn mentions(&self, shape: &Shape) -> &Mentions {
        self.grammar.mentions(self.of(shape))
    }
}

impl Tree for Shape {
    fn parts(&self) -> &[Self] {
        self.parts()
    }

    fn head(&self) -> Head<'_> {
        match &self.form {
            Form::Record(id) => Head::Name(id.index()),
            Form::Element(it) => Head::Element(&it.label, it.open, &it.type_names),
            Form::Attribute(it) => Head::Attribute(&it.name, it.default.as_deref()),
            Form::Boxed(_) | Form::Unit(_) | Form::Changed(Change::Renamed, _) => Head::Transparent,
            Form::Changed(Change::Discarded, _) => Head::Unary(Node::Discarded),
            Form::Node => Head::AnyNode,
            Form::AnyElement => Head::AnyElement,
            Form::Empty => Head::Plain(Node::Empty),
            Form::Never => Head::Plain(Node::Never),
            Form::Literal(text) => Head::Plain(Node::Literal(text.clone())),
            Form::Leaf(leaf) => Head::Plain(Node::Leaf(leaf.clone())),
            Form::OtherAttributes(names) => Head::Plain(Node::OtherAttributes(names.clone())),
            Form::Sequence(_) => Head::Group(Node::Sequence),
            Form::Interleave(_) => Head::Group(Node::Interleave),
            Form::Choice(_) => Head::Group(Node::Choice),
            Form::Optional(_) => Head::Unary(Node::Optional),
            Form::Nillable(_) => Head::OrNil,
            Form::List(_, bounds) => Head::Counted(Node::List, *bounds),
            Form::Repeat(_, bounds, _) => Head::Counted(Node::Repeat, *bounds),
        }
    }
}

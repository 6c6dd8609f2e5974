//! What can occur in a document of a type, at any depth.

use xml_types_model::graph;
use xml_types_runtime::grammar::{Element, Grammar, Label, Node};
use xml_types_runtime::{CollectVec, Name, XML_NAMESPACE, sorted_set};

use crate::layout::Layout;

/// Any further prefixes are left for the writer to declare where it needs them.
const PREFIXES: usize = 128;

pub(crate) struct Reach {
    /// Each prefix with its namespace, and by node, whether documents may hold it.
    pub prefixes: Vec<([String; 2], Vec<bool>)>,
    /// By node, whether some element below it takes both text and children.
    pub mixed: Vec<bool>,
    /// By node, whether documents may hold an `Id` or an `IdRef`.
    pub private_names: Vec<bool>,
    /// By node, whether values may hold the name of an element or an attribute.
    pub wildcards: Vec<bool>,
    /// By record, whether values may hold a dimension `T{n}`.
    pub dimensions: Vec<bool>,
    /// By declaration, whether a dimension is written in it.
    pub own_dimensions: Vec<bool>,
}

impl Reach {
    pub(super) fn new(layout: &Layout, grammar: &Grammar) -> Self {
        let nodes = grammar.node_ids().map(|id| &grammar[id]).collect_vec();
        let parts = |node: &&Node| node.parts().iter().map(|part| part.0 as usize).collect_vec();
        let holders = graph::reversed(&nodes.iter().map(parts).collect_vec());
        let holding = |wanted: &dyn Fn(&Node) -> bool| {
            let found = (0..nodes.len()).filter(|&index| wanted(nodes[index])).collect_vec();
            graph::reached(&holders, &found)
        };
        let prefixes = sorted_set(nodes.iter().filter_map(|node| prefix(node)).collect_vec());
        let with_holders =
            |it: [&str; 2]| (it.map(str::to_owned), holding(&|node| prefix(node) == Some(it)));
        let prefixes = prefixes.into_iter().take(PREFIXES).map(with_holders);
        let mut own_dimensions = vec![false; layout.of_decl.len()];
        for record in &layout.records {
            own_dimensions[record.owner.0 as usize] |= record.ty.has_dimension();
        }
        Self {
            prefixes: prefixes.collect_vec(),
            mixed: holding(&|node| is_mixed(node, grammar)),
            private_names: holding(&|node| node.role().is_some()),
            wildcards: holding(&is_wildcard),
            dimensions: layout.holding(&|id| layout[id].ty.has_dimension()),
            own_dimensions,
        }
    }
}

fn prefix(node: &Node) -> Option<[&str; 2]> {
    let (Node::Element(Element { label: Label::Fixed(name), .. }) | Node::Attribute(name, ..)) =
        node
    else {
        return None;
    };
    let Name { prefix, namespace, .. } = name.as_name();
    (!prefix.is_empty() && namespace != XML_NAMESPACE).then_some([prefix, namespace])
}

fn is_mixed(node: &Node, grammar: &Grammar) -> bool {
    let Node::Element(element) = node else { return false };
    let facts = grammar.facts(element.content);
    (facts.text || facts.data) && (facts.elements || element.open)
}

fn is_wildcard(node: &Node) -> bool {
    use Label::Recorded;
    matches!(node, Node::Element(Element { label: Recorded(_), .. }) | Node::OtherAttributes(_))
}

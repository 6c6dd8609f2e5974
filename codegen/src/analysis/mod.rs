//! What code generation needs to know of a layout as a whole.

mod dimensions;
mod entities;
mod lookahead;
mod nodes;
mod reach;

use xml_types_runtime::source::Spacing;
use xml_types_schema::model::Schema;

use crate::layout::{Layout, Shape};

pub(crate) use dimensions::Dimensions;
pub(crate) use lookahead::Member;
pub(crate) use nodes::{Nodes, Overlap};
pub(crate) use reach::Prefix;

/// The grammar of a layout, and how each part of it is best read and written.
pub(crate) struct Analysis {
    pub nodes: Nodes,
    pub entities: entities::Entities,
    pub dimensions: Dimensions,
    /// By shape, for the content of each element and for each record.
    plans: Vec<Option<Plan>>,
    prefixes: reach::Prefixes,
    /// By node, whether documents may hold an `Id` or an `IdRef`.
    pub private_names: Vec<bool>,
    /// By node, whether values may hold the name of an element or an attribute.
    pub wildcards: Vec<bool>,
}

/// How to treat a shape that is all of an element's content, or all of a fragment.
#[derive(Clone, Copy)]
pub(crate) struct Plan {
    /// Whether one look ahead decides.
    pub direct: bool,
    pub spacing: Spacing,
}

impl Analysis {
    pub(crate) fn new(schema: &Schema, layout: &Layout) -> Self {
        let nodes = Nodes::new(schema, layout);
        let mut lookahead = lookahead::Lookahead::new(layout, &nodes);
        let reaches_mixed = reach::mixed(&nodes.grammar);
        let mut plans = vec![None; layout.shapes as usize];
        let mut plan = |content: &Shape| {
            let (direct, node) = (lookahead.decides(content), nodes.of(content));
            let facts = nodes.grammar.facts(node);
            // Another type for one of the children might take the indentation inside it as text.
            let has_rivals =
                !direct && reaches_mixed[node.0 as usize] && lookahead.has_repeats(node);
            let verbatim = facts.text || facts.data || has_rivals;
            let spacing = if verbatim { Spacing::Verbatim } else { Spacing::Free };
            plans[content.id.index()] = Some(Plan { direct, spacing });
        };
        for record in &layout.records {
            plan(&record.shape);
            record.shape.for_each_element(&mut |_, element| plan(&element.content));
        }
        Self {
            prefixes: reach::Prefixes::new(&nodes.grammar),
            entities: entities::Entities::new(schema, layout),
            dimensions: Dimensions::new(layout),
            private_names: reach::private_names(&nodes.grammar),
            wildcards: reach::wildcards(&nodes.grammar),
            plans,
            nodes,
        }
    }

    pub(crate) fn plan(&self, content: &Shape) -> Plan {
        self.plans[content.id.index()].expect("the shape is all of some content")
    }

    /// The prefixes of the names that documents of `shape` may hold.
    pub(crate) fn prefixes(&self, shape: &Shape) -> impl Iterator<Item = &Prefix> {
        self.prefixes.of(self.nodes.of(shape))
    }
}

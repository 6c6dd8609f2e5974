//! What code generation needs to know of a layout as a whole.

mod entities;
mod lookahead;
mod nodes;
mod reach;

use xml_types_model::Schema;
use xml_types_runtime::source::Spacing;

use crate::layout::{Layout, Shape};

pub(crate) use lookahead::Member;
pub(crate) use nodes::{Nodes, Overlap};

/// The grammar of a layout, and how each part of it is best read and written.
pub(crate) struct Analysis {
    pub nodes: Nodes,
    pub entities: entities::Entities,
    pub reach: reach::Reach,
    /// By shape, for the content of each element and for each record.
    plans: Vec<Option<Plan>>,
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
        let reach = reach::Reach::new(layout, &nodes.grammar);
        let mut plans = vec![None; layout.shapes as usize];
        let mut plan = |content: &Shape| {
            let (direct, node) = (lookahead.decides(content), nodes.of(content));
            let facts = nodes.grammar.facts(node);
            // Another type for one of the children might take the indentation inside it as text.
            let has_rivals = !direct && reach.mixed[node.0 as usize] && lookahead.has_repeats(node);
            let verbatim = facts.text || facts.data || has_rivals;
            let spacing = if verbatim { Spacing::Verbatim } else { Spacing::Free };
            plans[content.id.index()] = Some(Plan { direct, spacing });
        };
        for record in &layout.records {
            plan(&record.shape);
            record.shape.for_each_element(&mut |_, element| plan(&element.content));
        }
        Self { entities: entities::Entities::new(schema, layout), reach, plans, nodes }
    }

    pub(crate) fn plan(&self, content: &Shape) -> Plan {
        self.plans[content.id.index()].expect("the shape is all of some content")
    }
}

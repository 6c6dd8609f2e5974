//! Where the dimensions `T{n}` are.

use rustc_hash::FxHashSet;
use xml_types_schema::model::DeclId;

use crate::layout::{Form, Layout, RecordId, Shape};

pub(crate) struct Dimensions {
    declarers: FxHashSet<DeclId>,
    /// By record.
    holders: Vec<bool>,
}

impl Dimensions {
    pub(super) fn new(layout: &Layout) -> Self {
        let records = layout.records.iter().filter(|record| has_own(&record.shape));
        Self {
            declarers: records.map(|record| record.owner).collect(),
            holders: layout.holding(|id| has_own(&layout[id].shape)),
        }
    }

    /// Whether one is written in the declaration.
    pub(crate) fn declares(&self, decl: DeclId) -> bool {
        self.declarers.contains(&decl)
    }

    /// Whether a value of the record may hold one, at any depth.
    pub(crate) fn holds(&self, id: RecordId) -> bool {
        self.holders[id.index()]
    }
}

fn has_own(shape: &Shape) -> bool {
    matches!(shape.form, Form::Repeat(.., Some(_))) || shape.parts().iter().any(has_own)
}

//! What the generators of impls, coercions and functions share.

use std::cell::{Cell, RefCell};

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident};
use xml_types_model::Label;
use xml_types_runtime::CollectVec;
use xml_types_runtime::grammar::NodeId;
use xml_types_runtime::leaf::LeafType;

use crate::analysis::{Analysis, Nodes};
use crate::layout::{Form, Layout, RecordId, Shape};
use crate::paths::Paths;

pub(crate) struct Generator<'a> {
    pub layout: &'a Layout,
    pub nodes: &'a Nodes,
    pub paths: &'a Paths<'a>,
    pub analysis: &'a Analysis,
    variables: Cell<usize>,
    /// The node of each constant that has been named, with repeats.
    pub(super) named: RefCell<Vec<NodeId>>,
    /// The refined leaves that have been named, with repeats.
    pub(super) refined: RefCell<Vec<LeafType>>,
}

impl<'a> Generator<'a> {
    pub(crate) fn new(layout: &'a Layout, analysis: &'a Analysis, paths: &'a Paths<'a>) -> Self {
        let (variables, named, refined) = Default::default();
        Self { layout, nodes: &analysis.nodes, paths, analysis, variables, named, refined }
    }

    /// A name that the current function does not use yet.
    pub(crate) fn variable(&self) -> Ident {
        format_ident!("__{}", self.variables.replace(self.variables.get() + 1))
    }

    /// A new variable for each slot of `shape`.
    pub(crate) fn variables(&self, shape: &Shape) -> Vec<TokenStream> {
        shape.slots().iter().map(|_| self.variable().into_token_stream()).collect_vec()
    }

    /// Begins the names of variables anew.
    pub(crate) fn reset_variables(&self) {
        self.variables.set(0);
    }

    /// Whether a general coercion may carry the record in one piece.
    pub(crate) fn can_move_whole(&self, id: RecordId) -> bool {
        let Form::Element(element) = &self.layout[id].shape.form else { return false };
        matches!(element.label, Label::Name(_))
    }
}

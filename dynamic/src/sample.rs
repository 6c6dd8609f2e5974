//! Makes a random valid document of a schema.

use xml_types_import::ENTITY_NAME;
use xml_types_runtime::grammar::{self, Grammar, Label, Node, NodeId};
use xml_types_runtime::leaf::{Facet, Role};

use xml_types_model::{DeclId, Schema, graph};

use crate::load::Loaded;
use crate::sampler::{Aim, Sampler};
use crate::types::{add_document, add_union};

/// How many more elements a sample may have than it must.
const SPARE: u64 = 60;
/// How often a sample is made anew where its IDs cannot be mended.
const ATTEMPTS: u64 = 200;
/// After so many attempts, the samples are half as large.
const PATIENCE: u64 = 25;

/// Why there is no sample.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoSample {
    /// The schema has no documents.
    Empty,
    /// Its root has attributes outside any element.
    LooseAttributes,
    /// Its smallest document is vast.
    TooLarge,
    /// Its IDs or its facets may allow no document.
    NotFound,
}

impl Loaded {
    /// A random valid document. One seed gives one document, on every machine.
    pub fn sample(&self, seed: u64) -> Result<String, NoSample> {
        let mut schema = self.schema.clone();
        let outermost = add_union(&mut schema, &outermost(&self.schema, &self.roots));
        let documents = [outermost, self.root].map(|root| add_document(&mut schema, root));
        let (nodes, validator) = (schema.grammar(), schema.validator(&self.roots));
        let grammar = &nodes.grammar;

        // The schema may ask more of a wildcard or an `ENTITY` than our types do.
        let is_shunned = |node| match &grammar[node] {
            Node::Element(grammar::Element { label: Label::Recorded(names), .. })
            | Node::OtherAttributes(names) => !names.is_finite() && !self.notes().is_empty(),
            Node::Attribute(_, value, _) => names_an_entity(grammar, *value),
            _ => false,
        };
        let mut sampler = Sampler::new(grammar, seed, is_shunned, Role::Id);
        let documents = documents.map(|id| nodes.of(id));
        let document = documents.into_iter().find(|&it| sampler.sizes.least(it).is_finite());
        let document = document.ok_or(NoSample::Empty)?;
        if grammar.facts(grammar.content(document)).attributes {
            return Err(NoSample::LooseAttributes);
        }
        for attempt in 0..ATTEMPTS {
            let aim = Aim::Spare(SPARE >> (attempt / PATIENCE));
            let draft = sampler.element(document, aim).ok_or(NoSample::TooLarge)?;
            let sample = sampler.mend_ids(draft, document, &|_| true);
            let xml = sample.map(|sample| sample.to_document(grammar));
            if let Some(xml) = xml.filter(|xml| validator.validate(xml).is_ok()) {
                return Ok(xml);
            }
        }
        Err(NoSample::NotFound)
    }
}

fn names_an_entity(grammar: &Grammar, value: NodeId) -> bool {
    match &grammar[value] {
        Node::Leaf(leaf) => {
            matches!(leaf.facets(), [Facet::Pattern(it)] if it.source() == ENTITY_NAME)
        }
        other => other.parts().iter().any(|&part| names_an_entity(grammar, part)),
    }
}

/// The roots that hold the most types. A DTD allows `<br/>` as a document, but `<html>` is meant.
fn outermost(schema: &Schema, roots: &[DeclId]) -> Vec<DeclId> {
    let parts = |id: DeclId| {
        let mut parts = Vec::new();
        schema[id].ty.for_each_ref(&mut |part| parts.push(part.0 as usize));
        parts
    };
    let parts: Vec<_> = schema.decl_ids().map(parts).collect();
    let reach = |root: &DeclId| graph::postorder(&parts, &[root.0 as usize]).len();
    let reaches: Vec<usize> = roots.iter().map(reach).collect();
    let most = reaches.iter().max();
    roots.iter().zip(&reaches).filter(|it| Some(it.1) == most).map(|it| *it.0).collect()
}

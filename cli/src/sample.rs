//! `xml-types sample`

use std::collections::BTreeSet;

use xml_types_import::{ENTITY_NAME, Purpose};
use xml_types_runtime::grammar::{self, Grammar, Label, Node, NodeId};
use xml_types_runtime::leaf::Facet;
use xml_types_runtime::matcher::Fidelity;
use xml_types_schema::model::{DeclId, Schema};

use crate::generate::{Aim, Generator};
use crate::load::{self, Input, Loaded};
use crate::notes;
use crate::terminal::{self, Answer, Trouble};

/// How many more elements a sample may have than it must.
const SPARE: u64 = 60;
/// How often a sample is made anew where its IDs cannot be mended.
const ATTEMPTS: u64 = 200;
/// After so many attempts, the samples are half as large.
const PATIENCE: u64 = 25;

pub(crate) fn run(argument: &str, seed: u64) -> Result<Answer, Trouble> {
    let Loaded { mut schema, roots, root, imported } =
        Input::new(argument)?.load(Purpose::Types)?;
    let notes = imported.notes;
    let outermost = outermost(&schema, &roots);
    let outermost = load::add_union(&mut schema, &outermost);
    let documents = [outermost, root].map(|root| load::add_document(&mut schema, root));
    let (nodes, validator) = (schema.grammar(), schema.validator(&roots));
    let grammar = &nodes.grammar;

    // The schema may ask more of a wildcard or an `ENTITY` than our types do.
    let is_doubtful = |node| match &grammar[node] {
        Node::Element(grammar::Element { label: Label::Recorded(names), .. })
        | Node::OtherAttributes(names) => !names.is_finite() && !notes.is_empty(),
        Node::Attribute(_, value, _) => names_an_entity(grammar, *value),
        _ => false,
    };
    let mut generator = Generator::new(grammar, seed, is_doubtful);
    let documents = documents.map(|id| nodes.of(id));
    let Some(document) = documents.into_iter().find(|&it| generator.sizes.least(it).is_finite())
    else {
        terminal::answer(Answer::No, &format!("{argument} has no documents"), None);
        return Ok(Answer::No);
    };
    if grammar.facts(grammar.content(document)).attributes {
        return Err(Trouble::new(format!("{argument} has attributes outside any element")));
    }
    for attempt in 0..ATTEMPTS {
        let too_large =
            || Trouble::new(format!("the smallest document of {argument} is too large to print"));
        let aim = Aim::Spare(SPARE >> (attempt / PATIENCE));
        let draft = generator.element(document, aim).ok_or_else(too_large)?;
        let sample = generator.mend_ids(draft, |it| it.fits(grammar, document, Fidelity::Read));
        let xml = sample.map(|sample| sample.to_document(grammar));
        if let Some(xml) = xml.filter(|xml| validator.validate(xml).is_ok()) {
            terminal::print(&xml)?;
            notes::sum_up(&notes);
            return Ok(Answer::Yes);
        }
    }
    Err(Trouble::new(format!(
        "found no valid document of {argument}: its IDs or its facets may allow none"
    )))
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
        let mut parts = BTreeSet::new();
        schema[id].ty.for_each_ref(&mut |part| parts.extend([part]));
        parts
    };
    let parts: Vec<_> = schema.decl_ids().map(parts).collect();
    let reach = |&root: &DeclId| {
        let (mut is_reached, mut pending, mut count) = (vec![false; parts.len()], vec![root], 0);
        while let Some(DeclId(id)) = pending.pop() {
            if !std::mem::replace(&mut is_reached[id as usize], true) {
                pending.extend(&parts[id as usize]);
                count += 1;
            }
        }
        count
    };
    let reaches: Vec<usize> = roots.iter().map(reach).collect();
    let most = reaches.iter().max();
    roots.iter().zip(&reaches).filter(|it| Some(it.1) == most).map(|it| *it.0).collect()
}

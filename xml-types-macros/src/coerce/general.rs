//! Describes a pair of types to the runtime's general coercion.

use proc_macro2::TokenStream;
use quote::quote;
use xml_types_runtime::grammar::{Node, SymbolSet};

use crate::analysis::reachable;
use crate::check::Pair;
use crate::generate::{Generator, number};
use crate::layout::RecordId;

/// An expression for the `Coercion`.
pub(super) fn coercion(pair: Pair, generator: &Generator<'_>) -> TokenStream {
    let (layout, nodes) = (generator.layout, generator.nodes);
    let shared = shared_elements(pair, generator);
    let whole = shared.into_iter().map(|id| {
        let (path, node) = (generator.paths.record(id), number(nodes.of_record(layout, id).0));
        quote!(__rt::Whole::of::<#path>(#node))
    });
    let [from, to] = [pair.from, pair.to].map(|id| generator.site(&layout[id].shape));
    quote!((__rt::Coercion { from: #from, to: #to, whole: const { &[#(#whole),*] } }))
}

/// The element types of both sides that have their label to themselves in the target, so that
/// nothing needs to look inside them.
fn shared_elements(pair: Pair, generator: &Generator<'_>) -> Vec<RecordId> {
    let (layout, nodes, grammar) = (generator.layout, generator.nodes, &generator.nodes.grammar);
    let [source, target] =
        [pair.from, pair.to].map(|id| reachable(grammar, nodes.of_record(layout, id)));
    let (mut used, mut contested) = (SymbolSet::default(), SymbolSet::default());
    for node in grammar.node_ids().filter(|node| target[node.0 as usize]) {
        if let Node::Element(_) = grammar[node] {
            let labels = &grammar.first(node).labels;
            contested.include(&used.intersection(labels));
            used.include(labels);
        }
    }
    let is_shared = |&id: &RecordId| {
        let shape = &layout[id].shape;
        let index = nodes.of(shape).0 as usize;
        generator.can_move_whole(id)
            && source[index]
            && target[index]
            && generator.paths.can_name(id)
            && !nodes.first(shape).labels.overlaps(&contested)
    };
    layout.record_ids().filter(is_shared).collect()
}

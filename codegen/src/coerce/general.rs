//! Describes a pair of types to the runtime's general coercion.

use proc_macro2::TokenStream;
use quote::quote;
use xml_types_model::Schema;
use xml_types_runtime::CollectVec;
use xml_types_runtime::grammar::{Node, SymbolSet};
use xml_types_runtime::rename::Renames;

use crate::check::Pair;
use crate::emit::{Generator, number};
use crate::layout::{RecordId, Role};

/// An expression for the `Coercion`.
pub(super) fn coercion(pair: Pair, generator: &Generator<'_>, schema: &Schema) -> TokenStream {
    let (layout, nodes) = (generator.layout, generator.nodes);
    let shared = shared_elements(pair, generator);
    let whole = shared.into_iter().map(|id| {
        let (path, node) = (generator.paths.record(id), number(nodes.of(&layout[id].shape).0));
        quote!(__rt::Whole::of::<#path>(#node))
    });
    let [from, to] = [pair.from, pair.to].map(|id| generator.site(&layout[id].shape));
    let renames = |id: RecordId| match layout[id].role {
        Role::View { check, .. } => Some(&schema.checks[check].renaming.as_ref()?.names),
        _ => None,
    };
    let before = embedded(renames(pair.from));
    let after = embedded(renames(pair.to).map(Renames::inverse).as_ref());
    quote! {
        (__rt::Coercion { from: #from, to: #to, whole: const { &[#(#whole),*] }, before: #before, after: #after })
    }
}

fn embedded(renames: Option<&Renames>) -> TokenStream {
    let Some(encoded) = renames.map(Renames::encode) else { return quote!(__rt::None) };
    quote!({
        static __RENAMES: __rt::LazyLock<__rt::Renames> = __rt::LazyLock::new(|| __rt::Renames::decode(#encoded));
        __rt::Some(&*__RENAMES)
    })
}

/// The element types of both sides that have their label to themselves in the target, so that
/// nothing needs to look inside them.
fn shared_elements(pair: Pair, generator: &Generator<'_>) -> Vec<RecordId> {
    let (layout, nodes, grammar) = (generator.layout, generator.nodes, &generator.nodes.grammar);
    let [source, target] =
        [pair.from, pair.to].map(|id| grammar.reachable(nodes.of(&layout[id].shape)));
    let (mut used, mut contested) = (SymbolSet::default(), SymbolSet::default());
    for &node in &target {
        if let Node::Element(_) = grammar[node] {
            let labels = &grammar.first(node).labels;
            contested.include(&used.intersection(labels));
            used.include(labels);
        }
    }
    let is_shared = |&id: &RecordId| {
        let shape = &layout[id].shape;
        let node = nodes.of(shape);
        generator.can_move_whole(id)
            && [pair.from, pair.to].into_iter().all(|end| end == id || layout.original(end) != id)
            && source.binary_search(&node).is_ok()
            && target.binary_search(&node).is_ok()
            && generator.paths.can_name(id)
            && !nodes.first(shape).labels.overlaps(&contested)
    };
    layout.record_ids().filter(is_shared).collect_vec()
}

//! Makes patterns well-formed, from their leaves up.

mod attributes;
mod leaves;
mod mender;
mod patterns;
mod profile;
mod text;

use xml_types_runtime::sorted_set;

use super::graph;
use crate::draft::{DefinitionId, Draft, Pattern};
use mender::Mender;

/// Mends a lifted draft. Returns the Cargo features that it needs and that are off.
///
/// What stands outside elements comes first, dependencies first, which gives what each
/// definition holds. The contents of elements, which may name any definition, come after.
pub(super) fn mend(draft: &mut Draft) -> Vec<&'static str> {
    let uses = graph::uses(draft);
    for id in draft.ids().filter(|id| uses[id.0 as usize] == 0) {
        draft[id].pattern = Pattern::Never;
    }
    let (ids, order) = (draft.ids(), graph::components(draft, graph::is_unguarded));
    let (known, views, missing_features) = Default::default();
    let mut mender = Mender { draft, current: DefinitionId(0), known, views, missing_features };
    order.iter().for_each(|component| mender.component(component));
    for id in ids {
        if let Pattern::Element(names, content) = mender.draft[id].pattern.clone() {
            mender.current = id;
            mender.draft[id].pattern = Pattern::Element(names, Box::new(mender.content(*content)));
        }
    }
    sorted_set(mender.missing_features)
}

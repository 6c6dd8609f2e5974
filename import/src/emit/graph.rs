//! How definitions refer to each other.

use xml_types_runtime::CollectVec;

use crate::draft::{DefinitionId, Draft, Pattern, Sort};

/// Calls `visit` with each reference in the parts of `pattern` that `enters` lets it into.
pub(super) fn for_each_ref(
    pattern: &Pattern,
    enters: fn(&Pattern) -> bool,
    visit: &mut dyn FnMut(DefinitionId),
) {
    match pattern {
        Pattern::Ref(id) => visit(*id),
        _ if enters(pattern) => {
            pattern.children().iter().for_each(|child| for_each_ref(child, enters, visit));
        }
        _ => {}
    }
}

/// How often each definition is named by those that are printed. One for each of those that are
/// printed in any case.
pub(super) fn uses(draft: &Draft) -> Vec<usize> {
    let mut uses = vec![0; draft.definitions.len()];
    let mut pending = draft.ids().filter(|&id| draft[id].sort != Sort::Helper).collect_vec();
    pending.extend(&draft.roots);
    while let Some(id) = pending.pop() {
        uses[id.0 as usize] += 1;
        if uses[id.0 as usize] == 1 {
            for_each_ref(&draft[id].pattern, |_| true, &mut |next| pending.push(next));
        }
    }
    uses
}

/// The groups of definitions that lead to each other, dependencies first.
pub(super) fn components(draft: &Draft, enters: fn(&Pattern) -> bool) -> Vec<Vec<DefinitionId>> {
    let successors = |id| {
        let mut next = Vec::new();
        for_each_ref(&draft[id].pattern, enters, &mut |id| next.push(id.0 as usize));
        next
    };
    let components = xml_types_model::graph::components(&draft.ids().map(successors).collect_vec());
    components
        .iter()
        .map(|ids| ids.iter().map(|&id| DefinitionId(id as u32)).collect_vec())
        .collect_vec()
}

pub(super) fn is_unguarded(pattern: &Pattern) -> bool {
    !matches!(pattern, Pattern::Element(..))
}

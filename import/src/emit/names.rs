//! Gives each definition the name of a Rust type.

use heck::{ToSnakeCase, ToUpperCamelCase};
use rustc_hash::FxHashMap;
use xml_types_runtime::{CollectVec, sort_by};

use crate::draft::{ById, Definition, DefinitionId, Draft, Pattern, Sort};

/// The built-in types, and what Rust has in scope everywhere. Spelled out, as a name that has been
/// released must not change when either grows.
const RESERVED: &str = "Any Base64 CData Date DateTime Decimal Duration Element Hex Id IdRef QName \
    String Time Token Self AsMut AsRef AsyncFn AsyncFnMut AsyncFnOnce Box Clone Copy Debug Default \
    DoubleEndedIterator Drop Eq Err ExactSizeIterator Extend Fn FnMut FnOnce From FromIterator \
    Future Hash Into IntoFuture IntoIterator Iterator None Ok Option Ord PartialEq PartialOrd \
    Result Send Sized Some Sync ToOwned ToString TryFrom TryInto Unpin Vec";

/// Those that can have their own name come first. Then a clash with an earlier sort or a reserved
/// name brings a suffix, one with another namespace the prefix, and any other a number.
pub(super) fn choose(draft: &Draft, ids: &[DefinitionId]) -> ById<String> {
    let is_foreign = |id: DefinitionId| draft[id].name.as_name().namespace != draft.namespace;
    let entry = |&id: &DefinitionId| {
        ((draft[id].sort, is_foreign(id), id), type_name(draft[id].name.local_name()))
    };
    let mut waiting = ids.iter().map(entry).collect_vec();
    sort_by(&mut waiting, |a, b| a.0.cmp(&b.0));
    let mut holders: FxHashMap<String, Option<Sort>> =
        RESERVED.split(' ').map(|name| (name.to_owned(), None)).collect();
    let (mut names, mut numbers) = (ById::default(), FxHashMap::<String, usize>::default());
    for round in 0.. {
        waiting.retain_mut(|((_, is_foreign, id), wish)| {
            let definition = &draft[*id];
            let name = match round {
                0 => wish.clone(),
                1 => {
                    let holder = holders.get(wish).copied().flatten();
                    let is_helper = definition.sort == Sort::Helper && holder.is_some();
                    if holder != Some(definition.sort) && !is_helper {
                        *wish += suffix(definition);
                    }
                    wish.clone()
                }
                2 if *is_foreign => prefix(draft, definition) + wish,
                2 => return true,
                _ => {
                    let number = numbers.entry(wish.clone()).and_modify(|n| *n += 1).or_insert(2);
                    format!("{wish}{number}")
                }
            };
            let is_taken = name.is_empty() || holders.contains_key(&name);
            if !is_taken {
                holders.insert(name.clone(), Some(definition.sort));
                names.insert(*id, name);
            }
            is_taken
        });
        if waiting.is_empty() {
            break;
        }
    }
    names
}

fn suffix(definition: &Definition) -> &'static str {
    match definition.sort {
        Sort::Element => "Element",
        Sort::Helper if matches!(definition.pattern, Pattern::Element(..)) => "Element",
        Sort::Type | Sort::Helper => "Type",
        Sort::Group => "Group",
        Sort::Attributes => "Attributes",
        Sort::Attribute => "Attribute",
    }
}

fn prefix(draft: &Draft, definition: &Definition) -> String {
    type_name(super::prefixes::preferred(draft, definition.name.as_name().namespace).unwrap_or(""))
}

fn type_name(name: &str) -> String {
    identifier(&name.to_upper_camel_case())
}

/// The name of a field or a variant, which is empty if nothing of `name` is left.
pub(super) fn field_name(name: &str) -> String {
    identifier(&name.to_snake_case())
}

fn identifier(text: &str) -> String {
    let text: String = text.chars().filter(|&c| unicode_ident::is_xid_continue(c)).collect();
    if text.starts_with(|c| !unicode_ident::is_xid_start(c)) { format!("_{text}") } else { text }
}

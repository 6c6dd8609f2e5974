//! The entities that are in force in a module.

use rustc_hash::FxHashSet;
use syn::{Error, Result};

use super::lexical;
use crate::common::diagnostic::Diagnostics;
use crate::model::Entity;
use crate::syntax::ast::{Block, EntityItem, Item};

/// Those of `block` over the `inherited` ones, sorted by name.
pub(super) fn in_force(
    inherited: &[Entity],
    block: &Block,
    diagnostics: &mut Diagnostics,
) -> Vec<Entity> {
    let (mut all, mut own) = (inherited.to_vec(), FxHashSet::default());
    for item in &block.items {
        let Item::Entity(item) = item else { continue };
        if diagnostics.ok(check(item, own.insert(item.name.value.clone()))).is_none() {
            continue;
        }
        let entity = Entity { name: item.name.value.clone(), text: item.text.value.clone() };
        match all.binary_search_by(|other| other.name.cmp(&entity.name)) {
            Ok(at) => all[at] = entity,
            Err(at) => all.insert(at, entity),
        }
    }
    all
}

fn check(EntityItem { name, text }: &EntityItem, is_new: bool) -> Result<()> {
    lexical::local_name(name)?;
    lexical::characters(&text.value, text.span)?;
    let problem = match name.value.as_str() {
        "amp" | "lt" | "gt" | "quot" | "apos" => "is built into XML: remove this",
        _ if !is_new => "is already declared in this block: remove one of them",
        _ => return Ok(()),
    };
    Err(Error::new(name.span, format!("the entity `{}` {problem}", name.value)))
}

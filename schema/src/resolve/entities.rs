//! The entities that are in force in a module.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;
use syn::{Error, Result};

use crate::diagnostic::Diagnostics;
use crate::model::Entity;
use crate::syntax::ast::{Block, EntityItem, Item};
use crate::validate::lexical;

/// Those of `block` over the `inherited` ones, sorted by name.
pub(super) fn in_force(
    inherited: &[Entity],
    block: &Block,
    diagnostics: &mut Diagnostics,
) -> Vec<Entity> {
    let mut all: BTreeMap<_, _> =
        inherited.iter().map(|entity| (&entity.name, &entity.text)).collect();
    let mut own = FxHashSet::default();
    for item in &block.items {
        let Item::Entity(item) = item else { continue };
        match check(item, own.insert(&item.name.value)) {
            Ok(()) => drop(all.insert(&item.name.value, &item.text.value)),
            Err(error) => diagnostics.push(error),
        }
    }
    all.into_iter().map(|(name, text)| Entity { name: name.clone(), text: text.clone() }).collect()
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

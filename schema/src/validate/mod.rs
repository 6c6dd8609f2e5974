//! The rules that a well-formed type obeys, one function a rule.
//!
//! Each rule reports what breaks it and replaces that part, mostly with `!`, which breaks no other
//! rule. So one mistake gives one message, and the invariants of the model hold beside errors.

mod attributes;
mod children;
mod facts;
pub(crate) mod lexical;
mod names;
mod values;
mod walk;

use crate::diagnostic::Diagnostics;
use crate::model::Schema;

pub(crate) use names::explicit_names;
pub(crate) use walk::content;

/// A check on a type that was replaced would fail, or hold, for no reason that its author gave.
pub(crate) fn drop_faulty_checks(schema: &mut Schema, diagnostics: &Diagnostics) {
    if diagnostics.is_clean() {
        return;
    }
    let mut users = vec![Vec::new(); schema.decls.len()];
    for user in schema.decl_ids() {
        schema[user].ty.for_each_ref(&mut |used| users[used.0 as usize].push(user));
    }
    let mut spoilt = vec![false; schema.decls.len()];
    let mut pending: Vec<_> =
        schema.decl_ids().filter(|&id| diagnostics.is_faulty(schema.owner(id))).collect();
    while let Some(id) = pending.pop() {
        spoilt[id.0 as usize] = true;
        pending.append(&mut users[id.0 as usize]);
    }
    schema.checks.retain(|check| !spoilt[check.left.0 as usize] && !spoilt[check.right.0 as usize]);
}

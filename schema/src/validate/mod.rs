//! The rules that a well-formed type obeys, one function a rule.
//!
//! Each rule reports what breaks it and replaces that part, mostly with `!`, which breaks no other
//! rule. So one mistake gives one message, and the invariants of the model hold beside errors.

mod attributes;
mod children;
mod holdings;
mod names;
mod rules;
mod values;
mod walk;

use xml_types_model::{Origin, Schema};

use crate::diagnostic::Diagnostics;

pub(crate) use names::explicit_names;
pub(crate) use walk::content;

/// A check on a type that was replaced would fail, or hold, for no reason that its author gave.
/// So would a function.
pub(crate) fn drop_faulty_checks(schema: &mut Schema, diagnostics: &Diagnostics) {
    if diagnostics.is_clean() {
        return;
    }
    let spoilt = schema.holding(|id| diagnostics.is_faulty(schema.owner(id)));
    schema.checks.retain(|check| !spoilt[check.left.0 as usize] && !spoilt[check.right.0 as usize]);
    for id in schema.decl_ids() {
        if let Origin::Anonymous(function) = schema[id].origin {
            schema[function].is_spoilt |= spoilt[id.0 as usize];
        }
    }
}

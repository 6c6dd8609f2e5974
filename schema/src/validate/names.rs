//! The rule on `name:`.

use proc_macro2::Ident;
use rustc_hash::FxHashSet;
use xml_types_model::spelling::unraw;
use xml_types_model::{Kind, Origin, Schema, Type};

use crate::diagnostic::Diagnostics;

/// A derived name gives way on a clash, but one that the author chose must not change silently.
///
/// This runs before tail recursion is solved, which may copy a name.
pub(crate) fn explicit_names(schema: &mut Schema, diagnostics: &mut Diagnostics) {
    for id in schema.decl_ids() {
        let owner = schema.owner(id);
        // In a pattern a name is a variable, which gets all that it stands before.
        if schema[id].foreign.is_some() || matches!(schema[owner].origin, Origin::Anonymous(_)) {
            continue;
        }
        visit(&mut schema[id].ty, &mut |name, what| {
            let message = format!("two {what} are named `{name}`: rename one of them");
            diagnostics.error_in(owner, name.span(), message);
        });
    }
}

fn visit(ty: &mut Type, report: &mut dyn FnMut(&Ident, &str)) {
    let mut taken = FxHashSet::default();
    match &mut ty.kind {
        Kind::Sequence(_) | Kind::Interleave(_) => fields(ty, &mut taken, report),
        Kind::Choice(alternatives) => {
            for alternative in alternatives {
                claim(alternative, &mut taken, "alternatives of this choice", report);
            }
        }
        _ => ty.children_mut().iter_mut().for_each(|child| visit(child, report)),
    }
}

/// A nested sequence is flattened, so its fields are those of the one around it.
fn fields(ty: &mut Type, taken: &mut FxHashSet<String>, report: &mut dyn FnMut(&Ident, &str)) {
    match &mut ty.kind {
        Kind::Sequence(items) | Kind::Interleave(items) => {
            items.iter_mut().for_each(|item| fields(item, taken, report));
        }
        _ => claim(ty, taken, "fields of this sequence", report),
    }
}

fn claim(
    ty: &mut Type,
    taken: &mut FxHashSet<String>,
    what: &str,
    report: &mut dyn FnMut(&Ident, &str),
) {
    visit(ty, report);
    if let Kind::Named(name, inner) = &mut ty.kind
        && !taken.insert(unraw(name))
    {
        report(name, what);
        ty.kind = std::mem::replace(&mut inner.kind, Kind::Never);
    }
}

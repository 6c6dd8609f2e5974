//! `T && U`, where `T` is literals and `U` says what else they are.

use syn::{Error, Result};
use xml_types_model::{Kind, Type};
use xml_types_runtime::leaf::{Also, Role};
use xml_types_runtime::{Bounds, chars};

/// `literals`, each of which must be an `other` too.
pub(super) fn both(mut literals: Type, other: &Type) -> Result<Kind> {
    let (also, is_list) = match &other.kind {
        Kind::Never => (Some(Also::Never), false),
        Kind::List(item, Bounds::ANY) => (role(item).map(Also::Name), true),
        _ => (role(other).map(Also::Name), false),
    };
    qualify(&mut literals, also.unwrap_or(Also::Never), is_list)?;
    let message = "only `Id`, `IdRef`, a list of either, or `!` may follow `&&`";
    also.map(|_| literals.kind).ok_or_else(|| Error::new(other.span, message))
}

fn role(ty: &Type) -> Option<Role> {
    match &ty.kind {
        Kind::Leaf(leaf) if leaf.facets().is_empty() => leaf.base().role(),
        _ => None,
    }
}

fn qualify(ty: &mut Type, also: Also, is_list: bool) -> Result<()> {
    match &mut ty.kind {
        Kind::Choice(_) | Kind::Named(..) => {
            ty.children_mut().iter_mut().try_for_each(|it| qualify(it, also, is_list))
        }
        Kind::Literal(literal) if literal.also == Also::Text => {
            let are_names = if is_list {
                chars::words(literal).all(chars::is_ncname)
            } else {
                chars::is_ncname(literal)
            };
            literal.also = if are_names { also } else { Also::Never };
            Ok(())
        }
        _ => Err(Error::new(
            ty.span,
            "`&&` follows a literal or a choice of them; for members in any order, write `&`",
        )),
    }
}

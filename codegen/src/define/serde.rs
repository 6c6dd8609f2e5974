//! Helps serde's derives with the fields whose standard types it does not cover.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use xml_types_runtime::CollectVec;

use crate::layout::{Container, Form, Slot};
use crate::paths::Attribute;

/// The longest array that serde has impls for.
const LONGEST: u32 = 32;

/// The attribute that the field needs, if `derives` has one of serde's. `module` must be a name for
/// the runtime's helpers, as `$crate` cannot stand in a string.
pub(super) fn field(slot: Slot<'_>, derives: &[Attribute], module: &Ident) -> Option<TokenStream> {
    let is_serde = |attribute: &&Attribute| {
        ["Serialize", "Deserialize"].iter().any(|name| attribute.derives(name).is_some())
    };
    let conditions = derives.iter().filter(is_serde).map(Attribute::condition).collect_vec();
    let with =
        format!("{module}::With::<{}>", way(slot, module).filter(|_| !conditions.is_empty())?);
    Some(quote!(#[cfg_attr(any(#(#conditions),*), serde(with = #with))]))
}

fn way(slot: Slot<'_>, module: &Ident) -> Option<String> {
    let Slot::Value(shape) = slot else { return None };
    let inner = || way(*shape.parts().first()?.slots().first()?, module);
    let (outer, inner) = match &shape.form {
        Form::Never => return Some(format!("{module}::Never")),
        Form::Repeat(_, bounds, _) if matches!(Container::of(*bounds), Container::Array(length) if length > LONGEST) => {
            ("Items", inner().unwrap_or_else(|| format!("{module}::Own")))
        }
        Form::Repeat(..) | Form::List(..) => ("Items", inner()?),
        Form::Optional(_) | Form::Nillable(_) => ("Maybe", inner()?),
        Form::Boxed(_) => ("Boxed", inner()?),
        _ => return None,
    };
    Some(format!("{module}::{outer}<{inner}>"))
}

//! How names are spelled in declarations.

use proc_macro2::Ident;

/// The text of `ident` without `r#`.
pub fn unraw(ident: &Ident) -> String {
    let text = ident.to_string();
    text.strip_prefix("r#").map(str::to_owned).unwrap_or(text)
}

//! The macro behind `xml_types::xml_type!`. Depend on `xml-types` instead.

/// Takes the path of the `xml_types` crate as one token, the declarations in braces, and what other
/// invocations have answered about the types that those use.
#[doc(hidden)]
#[proc_macro]
pub fn xml_type(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    xml_types_codegen::expand_macro(&input.into()).into()
}

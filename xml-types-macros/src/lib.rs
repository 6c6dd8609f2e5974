//! The macro behind `xml_types::xml_type!`. Depend on `xml-types` instead.

mod page;

use proc_macro::{Literal, TokenStream, TokenTree};
use xml_types_import::FileImporter;

/// Takes the path of the `xml_types` crate as one token, the declarations in braces, and what other
/// invocations have answered about the types that those use.
#[doc(hidden)]
#[proc_macro]
pub fn xml_type(input: TokenStream) -> TokenStream {
    xml_types_codegen::expand_macro(&input.into(), &FileImporter::on_disk()).into()
}

/// Takes the name of a module of `xml_types::manual`, and gives its documentation.
#[doc(hidden)]
#[proc_macro]
pub fn page(name: TokenStream) -> TokenStream {
    match page::read(&name.to_string()) {
        Ok(page) => TokenTree::from(Literal::string(&page)).into(),
        Err(error) => panic!("cannot read the page `{name}`: {error}"),
    }
}

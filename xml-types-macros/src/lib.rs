//! The macro behind `xml_types::xml_type!`. Depend on `xml-types` instead.

mod analysis;
mod check;
mod coerce;
mod define;
mod generate;
mod layout;

use proc_macro2::TokenStream;
use quote::quote;

use crate::analysis::Analysis;
use crate::check::Checks;
use crate::define::Paths;
use crate::generate::Generator;

/// Takes the path of the `xml_types` crate as one token, and then the declarations.
#[doc(hidden)]
#[proc_macro]
pub fn xml_type(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let mut tokens = TokenStream::from(input).into_iter();
    let krate = tokens.next().into_iter().collect();
    expand(krate, tokens.collect()).into()
}

/// The types are emitted even beside errors, so that one mistake is one message.
fn expand(krate: TokenStream, declarations: TokenStream) -> TokenStream {
    let (schema, mut errors) = xml_types_schema::compile(declarations);
    let layout = layout::lay_out(&schema);
    let analysis = Analysis::new(&schema, &layout);
    let mut checks = Checks::new(&schema, &layout, &analysis);
    let conversions = checks.run(&mut errors);

    let paths = Paths::new(&schema, &layout, krate.clone());
    let generator = Generator::new(&layout, &analysis, &paths);
    let items = define::items(&schema, &layout, &paths);
    let defaults = define::defaults(&schema, &layout, &paths, &mut |shape, text| {
        generator.default_value(shape, text)
    });
    let coercions = coerce::implement(&conversions, &generator, &mut checks);
    let impls = generator.impls(&coercions.moved_whole);
    let (coercions, allow) = (coercions.items, paths.allow_deprecated());
    let errors = errors.into_iter().map(syn::Error::into_compile_error);
    quote! {
        #(#errors)*
        #items
        #allow
        #[allow(dead_code, unreachable_code, unreachable_patterns)]
        const _: () = {
            use #krate::__private as __rt;
            #defaults
            #impls
            #coercions
        };
    }
}

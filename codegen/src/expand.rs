//! The whole pipeline, from declarations to code.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use xml_types_checker::function::check_functions;
use xml_types_model::Schema;
use xml_types_schema::{Importer, compile_linked};

use crate::analysis::Analysis;
use crate::check::Checks;
use crate::emit::Generator;
use crate::link::{self, Answers, Invocation};
use crate::paths::Paths;
use crate::{coerce, define, function, impls, layout};

/// Takes the path of the `xml_types` crate as one token, the declarations in braces, and what other
/// invocations have answered about the types that those use.
///
/// The importers are passed in, so that Cargo builds them beside this crate.
pub fn expand_macro(input: &TokenStream, importer: &dyn Importer) -> TokenStream {
    expand(input, importer).unwrap_or_else(syn::Error::into_compile_error)
}

fn expand(input: &TokenStream, importer: &dyn Importer) -> syn::Result<TokenStream> {
    let mut tokens = input.clone().into_iter();
    let krate: TokenStream = tokens.next().into_iter().collect();
    let Some(TokenTree::Group(declarations)) = tokens.next() else {
        return Err(syn::Error::new_spanned(input, "call this through `xml_types::xml_type!`"));
    };
    let (declarations, answers) = (declarations.stream(), Answers::parse(tokens)?);
    let invocation = Invocation::current(&declarations);
    let compiled = compile_linked(declarations, invocation.id, &answers.list(), importer);
    let (schema, mut errors) = match compiled {
        Ok(compiled) => compiled,
        Err(questions) => return Ok(link::ask(&krate, input, &questions)),
    };
    // The types are emitted even beside errors, so that one mistake is one message.
    let items = emit(&schema, &mut errors, &krate, invocation);
    let errors = errors.into_iter().map(syn::Error::into_compile_error);
    // Cargo builds again when a file changes that the compiler has read.
    let files = schema.files.iter().filter_map(|file| file.to_str());
    Ok(quote! {
        #(#errors)*
        #(const _: &[::core::primitive::u8] = ::core::include_bytes!(#files);)*
        #items
    })
}

/// The items of `schema`. Failed checks and functions are added to `errors`.
pub(crate) fn emit(
    schema: &Schema,
    errors: &mut Vec<syn::Error>,
    krate: &TokenStream,
    invocation: Invocation,
) -> TokenStream {
    let is_faulty = !errors.is_empty();
    let layout = &layout::lay_out(schema);
    let analysis = &Analysis::new(schema, layout);
    let plan = &check_functions(schema, errors);
    let checks = &mut Checks::new(schema, layout, analysis);
    let conversions = checks.run(errors);

    let paths = &Paths::new(schema, layout, krate.clone(), invocation);
    let (definer, indexes) = (paths.definer(is_faulty), paths.indexes());
    let items = define::items(paths, plan);

    let generator = &Generator::new(layout, analysis, paths);
    let defaults = define::defaults(paths, &mut |shape, text| generator.default_value(shape, text));
    let coercions = coerce::implement(&conversions, generator, checks);
    let functions = function::implement(schema, plan, generator);
    let impls = impls::implement(generator);
    // Last, as only the constants that some code has named are defined.
    let constants = generator.constants();

    let (aliases, allow) = (&paths.imports.definitions, paths.allow_deprecated());
    quote! {
        #definer
        #items
        #allow
        #[allow(dead_code, non_local_definitions, unreachable_code, unreachable_patterns)]
        #[allow(clippy::unused_unit)]
        const _: () = {
            use #krate::__private as __rt;
            // The prelude may be off.
            #[allow(unused_imports, redundant_imports)]
            use ::core::{
                convert::{From as _, Into as _},
                iter::{ExactSizeIterator as _, Extend as _, Iterator as _},
            };
            #aliases #indexes #defaults #constants #impls #coercions #functions
        };
    }
}

/// The code for declarations, which must have no mistake.
#[cfg(test)]
#[track_caller]
pub(crate) fn expansion(declarations: &str) -> String {
    let tokens: TokenStream = declarations.parse().unwrap();
    let importer = xml_types_import::FileImporter::on_disk();
    let code = expand(&quote!(xml_types { #tokens }), &importer).unwrap().to_string();
    let error = code.split_once("compile_error").map(|(_, rest)| rest.split('}').next());
    assert_eq!(error, None, "{declarations}");
    code
}

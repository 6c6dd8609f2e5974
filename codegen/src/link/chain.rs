//! The chain of macro calls: the questions, the macro that answers one, and the answers.

use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::quote;
use xml_types_model::description::Description;
use xml_types_model::{DeclId, RustPath};
use xml_types_runtime::CollectVec;
use xml_types_schema::Answer;

use super::import::spell;

const VERSION: &str = env!("CARGO_PKG_VERSION");

/// Calls the macro of each path, and then `xml_type!` with `input` and their answers.
pub(crate) fn ask(krate: &TokenStream, input: &TokenStream, questions: &[RustPath]) -> TokenStream {
    let (mut callee, mut chain) = (quote!(#krate::__private::xml_type), input.clone());
    for question in questions.iter().rev() {
        chain = quote!([#callee] { #chain });
        callee = spell(question, 0, 0);
    }
    quote!(#callee! { #chain })
}

/// What the macros of the types have added to the input.
#[derive(Default)]
pub(crate) struct Answers {
    descriptions: Vec<Description>,
    /// Each type, and the index of its description.
    types: Vec<(usize, DeclId)>,
}

impl Answers {
    /// Each answer is `("version" invocation declaration "description")`.
    pub(crate) fn parse(tokens: impl Iterator<Item = TokenTree>) -> syn::Result<Self> {
        let (mut this, mut known) = (Self::default(), Vec::new());
        for token in tokens {
            let TokenTree::Group(answer) = token else { continue };
            let mut parts = answer.stream().into_iter();
            let mut next = || parts.next().into_iter().collect::<TokenStream>();
            let version = syn::parse2::<syn::LitStr>(next())?.value();
            if version != VERSION {
                let message = format!(
                    "a type that this uses comes from xml-types {version}, and this is xml-types \
                     {VERSION}: make both crates depend on one version"
                );
                return Err(syn::Error::new(Span::call_site(), message));
            }
            let invocation = syn::parse2::<Ident>(next())?;
            let decl = DeclId(syn::parse2::<syn::LitInt>(next())?.base10_parse()?);
            let index = known.iter().position(|other| *other == invocation).unwrap_or(known.len());
            if index == known.len() {
                known.push(invocation);
                let description = Description::decode(&syn::parse2::<syn::LitStr>(next())?.value());
                let message = "a type that this uses comes from another build of xml-types";
                let damaged = || syn::Error::new(Span::call_site(), message);
                this.descriptions.push(description.ok_or_else(damaged)?);
            }
            this.types.push((index, decl));
        }
        Ok(this)
    }

    pub(crate) fn list(&self) -> Vec<Answer<'_>> {
        let answer = |&(index, decl): &(usize, DeclId)| Answer {
            description: &self.descriptions[index],
            decl,
        };
        self.types.iter().map(answer).collect_vec()
    }
}

/// A macro that defines the macro of one type. The description is long, and this way it is in the
/// output once.
pub(crate) fn definer(name: &Ident, description: &Description) -> TokenStream {
    let description = Literal::string(&description.encode());
    quote! {
        #[allow(unused_macros)]
        macro_rules! #name {
            ($d:tt $(#[$attribute:meta])* $hidden:ident $decl:literal) => {
                #[doc(hidden)]
                #[allow(unused_macros, non_local_definitions)]
                $(#[$attribute])*
                macro_rules! $hidden {
                    ([$d($d next:tt)*] { $d($d input:tt)* } $d($d answer:tt)*) => {
                        $d($d next)*! {
                            $d($d input)* $d($d answer)* (#VERSION #name $decl #description)
                        }
                    };
                }
            };
        }
    }
}

//! Generates the methods of checked newtypes.

use proc_macro2::TokenStream;
use quote::quote;
use xml_types_runtime::leaf::{Family, LeafType};

use crate::emit::{Generator, constants};
use crate::layout::{Form, RecordId, unraw};

impl Generator<'_> {
    /// What a newtype with a private field offers in its place, if `id` is one.
    pub(super) fn checked_newtype(&self, id: RecordId) -> Option<TokenStream> {
        let record = Some(&self.layout[id]).filter(|record| record.is_checked())?;
        let (cfg, path) = (self.paths.cfg(id), self.paths.record(id));
        let inner = self.paths.value_type(&record.shape);
        let (mut parameter, mut value) = (inner.clone(), quote!(__value));
        let (checked, text) = match &record.shape.form {
            Form::Leaf(leaf) => {
                if is_string(leaf) {
                    (parameter, value) = (quote!(impl __rt::Into<#inner>), quote!(__value.into()));
                }
                let ty = self.leaf(leaf);
                (quote!(<#ty>::check(#value)), Some(self.text_impls(id, leaf)))
            }
            Form::List(_, bounds) => {
                let bounds = constants::bounds(*bounds);
                (quote!(__rt::counted(#value, #bounds)), None)
            }
            _ => return None,
        };
        let doc = format!(" Checks that the value is a `{}`.", unraw(&record.name));
        let head = quote!(#cfg #[automatically_derived]);
        let try_from = try_from(&path, &inner, &quote!(__value));
        Some(quote! {
            #cfg
            impl #path {
                #[doc = #doc]
                ///
                /// # Errors
                ///
                /// Names the facet that fails.
                pub fn new(__value: #parameter) -> __rt::Result<Self, __rt::Error> {
                    #checked.map(Self)
                }

                /// The plain value.
                #[must_use]
                pub fn into_inner(self) -> #inner {
                    self.0
                }

                #[doc(hidden)]
                #[must_use]
                pub fn __proved(__value: #inner) -> Self {
                    Self(__value)
                }
            }
            #head #try_from

            #head impl __rt::From<#path> for #inner {
                fn from(__value: #path) -> Self {
                    __value.0
                }
            }
            #head impl ::core::ops::Deref for #path {
                type Target = #inner;

                fn deref(&self) -> &#inner {
                    &self.0
                }
            }
            #text
        })
    }

    /// The impls of a checked newtype that go to and from text.
    fn text_impls(&self, id: RecordId, leaf: &LeafType) -> TokenStream {
        let (cfg, path, ty) = (self.paths.cfg(id), self.paths.record(id), self.leaf(leaf));
        let (head, text) = (quote!(#cfg #[automatically_derived]), quote!(::core::primitive::str));
        let try_from = try_from(&path, &quote!(&#text), &quote!(__text));
        let from_str = is_string(leaf).then(|| quote!(#head #try_from));
        quote! {
            #head impl ::core::fmt::Display for #path {
                fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    ::core::fmt::Display::fmt(&self.0, __f)
                }
            }
            #head impl ::core::str::FromStr for #path {
                type Err = __rt::Error;

                fn from_str(__text: &#text) -> __rt::Result<Self, __rt::Error> {
                    <#ty>::read(__text).map(Self)
                }
            }
            #from_str
        }
    }
}

/// The impl by which `path` is made of a `source` with its `new`.
fn try_from(path: &TokenStream, source: &TokenStream, name: &TokenStream) -> TokenStream {
    quote! {
        impl __rt::TryFrom<#source> for #path {
            type Error = __rt::Error;

            fn try_from(#name: #source) -> __rt::Result<Self, __rt::Error> {
                Self::new(#name)
            }
        }
    }
}

/// Whether a value of `leaf` can be made from any `&str`.
fn is_string(leaf: &LeafType) -> bool {
    matches!(leaf.base().family(), Family::String | Family::PrivateName)
}

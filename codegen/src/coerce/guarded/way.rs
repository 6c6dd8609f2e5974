//! A test and a move.

use proc_macro2::TokenStream;
use quote::quote;

use crate::check::Pair;

/// How to make a value, and when that can be done.
#[derive(Default)]
pub(crate) struct Way {
    /// All must hold.
    pub tests: Vec<TokenStream>,
    pub value: TokenStream,
    /// The pairs whose functions are called.
    pub calls: Vec<Pair>,
}

impl Way {
    pub(super) fn sure(value: TokenStream) -> Self {
        Self { value, ..Self::default() }
    }

    pub(crate) fn test(&self) -> TokenStream {
        let tests = &self.tests;
        if tests.is_empty() { quote!(true) } else { quote!((#(#tests)&&*)) }
    }

    pub(super) fn requiring(mut self, test: TokenStream) -> Self {
        self.tests.insert(0, test);
        self
    }

    /// The same way, in a scope that `test` and `value` each put around their expression.
    pub(super) fn within(
        self,
        test: impl FnOnce(TokenStream) -> TokenStream,
        value: impl FnOnce(TokenStream) -> TokenStream,
    ) -> Self {
        let tests = Vec::from_iter((!self.tests.is_empty()).then(|| test(self.test())));
        Self { tests, value: value(self.value), calls: self.calls }
    }

    pub(super) fn map(self, value: impl FnOnce(TokenStream) -> TokenStream) -> Self {
        Self { value: value(self.value), ..self }
    }
}

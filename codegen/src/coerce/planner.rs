//! What the two ways to coerce field by field share: the cases of the old value, and its texts.
//!
//! They differ in how an item finds its field, and in what happens where only the value can tell
//! whether it fits: `structural` gives up, and `guarded` adds a test.

use std::mem;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use xml_types_checker::subtype::leaf_fits;
use xml_types_runtime::leaf::{Base, Family, LeafType};

use crate::check::Pair;
use crate::emit::{Access, Generator, Held, INLINE_ARMS};
use crate::layout::{Form, RecordId, Shape};

/// How far types are followed, where their records are never in step, and how many ways are tried.
pub(super) const DEPTH: usize = 48;
pub(super) const STEPS: usize = 200_000;

/// Makes one value of all of some items.
pub(super) type FromItems<'f, 'a, P> = &'f dyn Fn(&mut P, Vec<Held<'a>>) -> Option<TokenStream>;

/// What the arms of a `match` use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Arms {
    /// Only what their patterns bind.
    Closed,
    /// Perhaps other parts of the value too.
    Shared,
}

/// What the code so far relies on.
#[derive(Default)]
pub(super) struct Guard {
    /// All must hold. They borrow the value.
    pub tests: Vec<TokenStream>,
    /// The pairs whose functions are called.
    pub calls: Vec<Pair>,
}

/// How to make a value, and when that can be done.
pub(super) struct Way {
    pub tests: Vec<TokenStream>,
    pub value: TokenStream,
}

impl Way {
    pub(super) fn test(&self) -> TokenStream {
        let tests = &self.tests;
        if tests.is_empty() { quote!(true) } else { quote!((#(#tests)&&*)) }
    }
}

/// Finds the expression for a new value.
pub(super) trait Planner<'m, 'a: 'm>: Sized {
    fn generator(&self) -> &'m Generator<'a>;

    /// `None` if the code must do for every value.
    fn guard(&mut self) -> Option<&mut Guard>;

    /// Goes on for the values that pass `test`, or gives up.
    fn require(&mut self, test: TokenStream) -> Option<()> {
        self.guard().map(|guard| guard.tests.push(test))
    }

    /// Runs `plan`, and keeps its tests apart.
    fn way(&mut self, plan: &dyn Fn(&mut Self) -> Option<TokenStream>) -> Option<Way> {
        let Some(mut outer) = self.guard().map(mem::take) else {
            return Some(Way { tests: Vec::new(), value: plan(self)? });
        };
        let value = plan(self);
        let Guard { tests, calls } = mem::take(self.guard()?);
        outer.calls.extend(calls.into_iter().filter(|_| value.is_some()));
        *self.guard()? = outer;
        Some(Way { tests, value: value? })
    }

    /// Runs `plan`, whose tests need the variables that `scope` binds around them.
    fn within(
        &mut self,
        scope: &dyn Fn(TokenStream) -> TokenStream,
        plan: &dyn Fn(&mut Self) -> Option<TokenStream>,
    ) -> Option<TokenStream> {
        let way = self.way(plan)?;
        if !way.tests.is_empty() {
            self.require(scope(way.test()))?;
        }
        Some(way.value)
    }

    /// What `convert` makes of the items of the struct `id`, or of those of each variant.
    fn cases(
        &mut self,
        id: RecordId,
        value: &dyn ToTokens,
        kind: Arms,
        convert: FromItems<'_, 'a, Self>,
    ) -> Option<TokenStream> {
        let (generator, has_tests) = (self.generator(), self.guard().is_some());
        let record = &generator.layout[id];
        // A test cannot move out of it.
        if has_tests && record.is_checked() {
            let (inner, ty) =
                (generator.bound(&record.shape), generator.paths.value_type(&record.shape));
            let scope = |test| quote!(({ let #inner: &#ty = &#value; #test }));
            let moved = self.within(&scope, &|this| convert(this, vec![inner.clone()]))?;
            return Some(quote!({ let #inner = #value.into_inner(); #moved }));
        }
        if let Some(fields) = generator.fields(id, value, Access::Move) {
            return convert(self, generator.items(&fields));
        }
        let (mut tests, mut patterns, mut values) = (TokenStream::new(), Vec::new(), Vec::new());
        for (pattern, arm) in generator.arms(id) {
            let items = generator.variant_items(id, arm);
            let Some(way) = self.way(&|this| convert(this, items.clone())) else {
                self.guard()?;
                continue;
            };
            let test = way.test();
            tests.extend(quote!(#pattern => #test,));
            patterns.push(pattern);
            values.push(way.value);
        }
        if has_tests {
            let path = generator.paths.record(id);
            self.require(
                quote!(({ let __it: &#path = &#value; match __it { #tests _ => false } })),
            )?;
        }
        (!values.is_empty()).then(|| matching(generator, id, value, kind, [&patterns, &values]))
    }

    /// The leaf or the literal `target`, from one.
    fn text(&mut self, item: &Held<'a>, target: &Shape) -> Option<TokenStream> {
        let (generator, has_tests) = (self.generator(), self.guard().is_some());
        match (&item.shape.form, &target.form) {
            (Form::Literal(from), Form::Literal(to)) if from == to => Some(quote!(())),
            // Only the check of a `From` has proved that a `QName` needs no prefix.
            (Form::Literal(text), Form::Leaf(to))
                if is_plain(to) || !has_tests && to.identity().is_none() =>
            {
                to.keeps(text).then(|| generator.default_value(target, text))
            }
            (Form::Leaf(from), Form::Literal(text))
                if text.reads(text) && from.base().family() == Family::String =>
            {
                let text = &text.text;
                self.require(quote!((#item.as_str() == #text))).map(|()| quote!(()))
            }
            (Form::Leaf(from), Form::Leaf(to)) => {
                // Rust does not keep a field within its refinement.
                let fits = (!has_tests || from.facets().is_empty()) && leaf_fits(from, to);
                (fits || has_tests && is_plain(from) && is_plain(to)).then_some(())?;
                let (from, to, site) =
                    (generator.leaf(from), generator.leaf(to), generator.site(target));
                if !fits {
                    self.require(quote!(__rt::keeps::<#from>(&#item, #site)))?;
                }
                Some(quote!(__rt::widen::<#from, #to>(#item)))
            }
            _ => None,
        }
    }
}

/// The name of a function for `pair`. It `coerce`s, or else asks if a value `fits` and then `narrow`s.
pub(super) fn function(verb: &str, pair: Pair) -> Ident {
    format_ident!("__{verb}_{}_{}", pair.from.0, pair.to.0)
}

/// A `match` on `value`, an enum `id`, with these patterns and expressions.
///
/// Unoptimised, every arm has stack of its own, at each level of a recursive value. So those of a
/// large enum become functions where they can.
fn matching(
    generator: &Generator<'_>,
    id: RecordId,
    value: &dyn ToTokens,
    kind: Arms,
    [patterns, values]: [&[TokenStream]; 2],
) -> TokenStream {
    let holds_records = generator.layout[id].shape.any(&|it| it.as_record().is_some());
    let (path, rest) = (generator.paths.record(id), quote!(_ => ::core::unreachable!()));
    if values.len() <= INLINE_ARMS || !holds_records || kind == Arms::Shared {
        return quote!((match #value { #(#patterns => #values,)* #rest }));
    }
    quote!({
        let __value = #value;
        let __arm: fn(#path) -> _ = match &__value {
            #(#patterns => |__value| match __value { #patterns => #values, #rest },)*
            #rest
        };
        __arm(__value)
    })
}

/// Whether the text of a value is all there is to it.
fn is_plain(leaf: &LeafType) -> bool {
    !matches!(leaf.base(), Base::Custom | Base::QName)
}

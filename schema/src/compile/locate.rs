//! Finds the line and column of each mistake in a text.
//!
//! Inside a macro, all tokens that are lexed from a string have the span of the call. But one other
//! span is at hand, so a run in which some tokens have that one tells one bit of the number of each
//! error's token. Making proc-macro2 lex by itself lost: that switch is shared by every macro in
//! the process.

use proc_macro2::{Group, LineColumn, Span, TokenStream, TokenTree};
use syn::Error;

use super::lexemes;
use crate::diagnostic::in_source_order;
use crate::syntax;

/// Gives the mistakes in some tokens, in an order that does not hang on their spans.
type Run<'r> = dyn FnMut(TokenStream) -> Vec<Error> + 'r;

/// The mistakes that `run` finds in `text`, in source order and each once. `marker` is the span of
/// any token of the invocation.
pub(super) fn locate(text: &str, marker: Span, run: &mut Run<'_>) -> Vec<(LineColumn, Error)> {
    let errors = syntax::lex(text).map_or_else(|error| vec![error], &mut *run);
    let starts = match errors.iter().any(points_at_a_token) {
        true => errors.iter().map(|error| error.span().start()).collect(),
        false => starts(text, &errors, marker, run),
    };
    in_source_order(starts.into_iter().zip(errors).collect())
}

/// Where each of `errors` begins, without a look at the spans that lexing gives.
fn starts(text: &str, errors: &[Error], marker: Span, run: &mut Run<'_>) -> Vec<LineColumn> {
    if errors.is_empty() {
        return Vec::new();
    }
    let (tokens, extents) = match (syntax::lex(text), lexemes::scan(text)) {
        (Ok(tokens), Ok(extents)) => (tokens, extents),
        (_, scanned) => return vec![line_column(text, scanned.err().unwrap_or(0)); errors.len()],
    };
    // Tokens are numbered from 1, which leaves 0 to an error that points at none.
    let mut numbers = vec![0_usize; errors.len()];
    for bit in 0..usize::BITS - extents.len().leading_zeros() {
        let mut count = 0_usize;
        let marked = respan(tokens.clone(), &mut || {
            count += 1;
            if count >> bit & 1 == 1 { marker } else { Span::call_site() }
        });
        for (number, error) in numbers.iter_mut().zip(run(marked)) {
            *number |= usize::from(points_at_a_token(&error)) << bit;
        }
    }
    let start = |(number, error): (usize, &Error)| {
        let extent = number.checked_sub(1).and_then(|index| extents.get(index));
        // A group that is given a span has it for both of its brackets.
        let offset = extent.map_or(0, |extent| match extent.close {
            Some(close) if syntax::is_at_closing_bracket(error, extent.is_empty) => close,
            _ => extent.start,
        });
        line_column(text, offset)
    };
    numbers.into_iter().zip(errors).map(start).collect()
}

/// Whether `error` begins anywhere but at the call. Spans have no `==`, and an editor's may have
/// no lines, so they are compared as they print.
fn points_at_a_token(error: &Error) -> bool {
    let call = Span::call_site();
    let first = error.to_compile_error().into_iter().next().map_or(call, |token| token.span());
    format!("{:?}", call.located_at(first)) != format!("{call:?}")
}

fn line_column(text: &str, offset: usize) -> LineColumn {
    let before = &text[..offset];
    let column = before.chars().rev().take_while(|&c| c != '\n').count();
    LineColumn { line: before.split('\n').count(), column }
}

/// `tokens`, each with the `next` span. A group comes before what is in it.
pub(super) fn respan(tokens: TokenStream, next: &mut dyn FnMut() -> Span) -> TokenStream {
    let moved = |mut token| {
        let span = next();
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), respan(group.stream(), next)).into();
        }
        token.set_span(span);
        token
    };
    tokens.into_iter().map(moved).collect()
}

#[cfg(test)]
mod tests;

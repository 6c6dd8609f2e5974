//! Parses what follows `if`.

use proc_macro2::Delimiter;
use syn::parse::ParseStream;
use syn::parse::discouraged::Speculative;
use syn::{Error, Result, Token, token};
use xml_types_model::Comparison;

use super::Parser;
use crate::syntax::ast;
use crate::syntax::ast::expr::{Condition, Expr, ExprKind};
use crate::syntax::token::{eat, expected, group, next_punct, skip};

impl Parser {
    /// `c || c`
    pub(super) fn any(&mut self, input: ParseStream<'_>) -> Result<Condition> {
        let mut parts = vec![self.every(input)?];
        while eat(input, "||") {
            parts.push(self.every(input)?);
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { Condition::Any(parts) })
    }

    /// `c && c`
    fn every(&mut self, input: ParseStream<'_>) -> Result<Condition> {
        let mut parts = vec![self.test(input)?];
        while eat(input, "&&") {
            parts.push(self.test(input)?);
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { Condition::All(parts) })
    }

    fn test(&mut self, input: ParseStream<'_>) -> Result<Condition> {
        if eat(input, "!") {
            return self.nested(input, |this| Ok(Condition::Not(this.test(input)?.into())));
        } else if input.peek(token::Brace) && !input.peek2(Token![as]) {
            return Ok(Condition::Rust(input.parse()?));
        } else if ends_after_next(input)
            && let Some((content, _)) = group(input, Delimiter::Parenthesis)
        {
            let condition = self.nested(input, |this| this.any(&content))?;
            return if content.is_empty() { Ok(condition) } else { Err(expected(&content, "`)`")) };
        }
        let left = self.item(input)?;
        let is_negated = input.peek(Token![!=]);
        let Some(comparison) = comparison(input)? else {
            let truth = ast::Text { value: "true".to_owned(), span: left.spans.0 };
            let truth = Expr { kind: ExprKind::Text(truth), spans: left.spans };
            return Ok(Condition::Compare(left.into(), Comparison::Equal, Box::new(truth)));
        };
        let condition = Condition::Compare(left.into(), comparison, self.item(input)?.into());
        Ok(if is_negated { Condition::Not(condition.into()) } else { condition })
    }
}

/// Whether the next token or group is all of a condition.
fn ends_after_next(input: ParseStream<'_>) -> bool {
    let is_last = input.cursor().token_tree().is_some_and(|(_, rest)| rest.eof());
    is_last || input.peek2(token::Brace) || input.peek2(Token![&&]) || input.peek2(Token![||])
}

fn comparison(input: ParseStream<'_>) -> Result<Option<Comparison>> {
    let (ahead, first) = (input.fork(), next_punct(input));
    skip(&ahead);
    let comparison = match (first, eat(&ahead, "=")) {
        (Some('=' | '!'), true) => Comparison::Equal,
        (Some('='), false) => return Err(Error::new(input.span(), "a comparison is written `==`")),
        (Some('<'), true) => Comparison::AtMost,
        (Some('<'), false) => Comparison::Less,
        (Some('>'), true) => Comparison::AtLeast,
        (Some('>'), false) => Comparison::Greater,
        _ => return Ok(None),
    };
    input.advance_to(&ahead);
    Ok(Some(comparison))
}

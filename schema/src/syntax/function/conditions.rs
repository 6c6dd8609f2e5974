//! Parses what follows `if`.

use syn::parse::ParseStream;
use syn::parse::discouraged::Speculative;
use syn::{Error, Result, Token, parenthesized, token};

use super::{Parser, is_last};
use crate::syntax::ast;
use crate::syntax::ast::expr::{Condition, Expr, ExprKind};
use crate::syntax::shared::Comparison;
use crate::syntax::token::{eat, expected, next_punct, skip};

impl Parser {
    /// `c || c`
    pub(super) fn any(&mut self, input: ParseStream<'_>) -> Result<Condition> {
        let mut parts = vec![self.every(input)?];
        while input.parse::<Option<Token![||]>>()?.is_some() {
            parts.push(self.every(input)?);
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { Condition::Any(parts) })
    }

    /// `c && c`
    fn every(&mut self, input: ParseStream<'_>) -> Result<Condition> {
        let mut parts = vec![self.test(input)?];
        while input.parse::<Option<Token![&&]>>()?.is_some() {
            parts.push(self.test(input)?);
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { Condition::All(parts) })
    }

    fn test(&mut self, input: ParseStream<'_>) -> Result<Condition> {
        if eat(input, '!') {
            return self.nested(input, |this| Ok(Condition::Not(this.test(input)?.into())));
        } else if input.peek(token::Brace) && !input.peek2(Token![as]) {
            return Ok(Condition::Rust(input.parse()?));
        } else if input.peek(token::Paren)
            && (input.peek2(token::Brace)
                || input.peek2(Token![&&])
                || input.peek2(Token![||])
                || is_last(input))
        {
            let content;
            parenthesized!(content in input);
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

fn comparison(input: ParseStream<'_>) -> Result<Option<Comparison>> {
    let (ahead, first) = (input.fork(), next_punct(input));
    skip(&ahead);
    let comparison = match (first, eat(&ahead, '=')) {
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

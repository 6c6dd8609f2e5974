//! Parses checked functions.

mod blanks;
mod conditions;

use self::blanks::{Extent, built_in, spell_out_blanks};
use proc_macro2::{Delimiter, Group, Ident};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, Lit, LitStr, Result, Token, token};
use xml_types_model::Passing;

use super::ast::expr::{Case, Expr, ExprKind, NEEDS_A_NAME, TypeIndex};
use super::ast::{self, Kind, Label};
use super::label::{self, Last, Word};
use super::nesting::{MAX_NESTING, too_deep};
use super::token::{
    default_value, eat, expected, group, new_name, next_punct, require, separated, skip,
};
use super::ty;

/// Collects the types of one function, which are resolved as declarations are.
#[derive(Default)]
pub(super) struct Parser {
    pub types: Vec<ast::Type>,
    nesting: usize,
}

impl Parser {
    /// The parameters of `(x: &A) -> B`.
    pub(super) fn signature(&mut self, input: ParseStream<'_>) -> Result<Vec<(Ident, Passing)>> {
        let (content, _) = group(input, Delimiter::Parenthesis)
            .ok_or_else(|| expected(input, "the parameters in parentheses"))?;
        let parameters = separated(&content, ",", "`,`", &mut || self.parameter(&content))?;
        require(input, "->", "`->` and the type of the result")?;
        self.name_of_type(input)?;
        Ok(parameters)
    }

    fn parameter(&mut self, input: ParseStream<'_>) -> Result<(Ident, Passing)> {
        let name = new_name(input, "the parameter")?;
        require(input, ":", "`:` and a type, as in `book: &Book`")?;
        let passing = if eat(input, "&") { Passing::Reference } else { Passing::Value };
        let span = input.span();
        if passing == Passing::Reference && eat(input, "str") {
            self.add(built_in("String", span));
            return Ok((name, Passing::Str));
        }
        self.name_of_type(input)?;
        Ok((name, passing))
    }

    /// A type that Rust has too.
    fn name_of_type(&mut self, input: ParseStream<'_>) -> Result<TypeIndex> {
        let span = input.span();
        let path = label::words(input, "the name of a type")?.to_path();
        let is_compound =
            input.peek(token::Bracket) || matches!(next_punct(input), Some('*' | '+' | '?' | '<'));
        let path = path.filter(|_| !is_compound).ok_or_else(|| Error::new(span, NEEDS_A_NAME))?;
        Ok(self.add(ast::Type { kind: Kind::Path(path), span }))
    }

    fn add(&mut self, ty: ast::Type) -> TypeIndex {
        self.types.push(ty);
        TypeIndex(self.types.len() - 1)
    }

    /// `{ e }`
    pub(super) fn block(&mut self, input: ParseStream<'_>) -> Result<Expr> {
        self.inside(input, Delimiter::Brace, "an expression in braces")
    }

    /// All that stands between the brackets that are next, which a message calls `what`.
    fn inside(&mut self, input: ParseStream<'_>, delimiter: Delimiter, what: &str) -> Result<Expr> {
        let (content, span) = group(input, delimiter).ok_or_else(|| expected(input, what))?;
        if content.is_empty() {
            return Ok(Expr {
                kind: ExprKind::Sequence(Vec::new()),
                spans: (span.join(), span.join()),
            });
        }
        let expr = self.sequence(&content)?;
        match next_punct(&content) {
            _ if content.is_empty() => Ok(expr),
            Some(';') => Err(Error::new(
                content.span(),
                "the items of a sequence are separated by `,`, and `;` only ends a `let` or a case",
            )),
            _ => Err(expected(&content, "`,`")),
        }
    }

    /// `e, e`
    fn sequence(&mut self, input: ParseStream<'_>) -> Result<Expr> {
        let mut items = vec![self.item(input)?];
        while eat(input, ",") && !input.is_empty() && next_punct(input) != Some(';') {
            items.push(self.item(input)?);
        }
        let spans = (items[0].spans.0, items[items.len() - 1].spans.1);
        Ok(if items.len() == 1 {
            items.remove(0)
        } else {
            Expr { kind: ExprKind::Sequence(items), spans }
        })
    }

    fn nested<T>(
        &mut self,
        input: ParseStream<'_>,
        parse: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        if self.nesting == MAX_NESTING {
            return Err(too_deep(input.span()));
        }
        self.nesting += 1;
        let parsed = parse(self);
        self.nesting -= 1;
        parsed
    }

    /// An expression with no `,` outside its brackets, but for the body of a `let`.
    fn item(&mut self, input: ParseStream<'_>) -> Result<Expr> {
        let first = input.span();
        let kind = self.nested(input, |this| this.primary(input))?;
        self.steps(input, Expr { kind, spans: (first, input.cursor().prev_span()) })
    }

    fn steps(&mut self, input: ParseStream<'_>, from: Expr) -> Result<Expr> {
        if !eat(input, "/") {
            return Ok(from);
        }
        let (first, what) = (from.spans.0, "a label, `~` or `@name`");
        let kind = if eat(input, "@") {
            let mend = "a path takes one attribute by name: for the others, match `@~*`";
            ExprKind::AttributeOf(from.into(), label::name(input, what, mend)?)
        } else {
            ExprKind::ElementsOf(from.into(), label::label(input, what)?)
        };
        let spans = (first, input.cursor().prev_span());
        self.nested(input, |this| this.steps(input, Expr { kind, spans }))
    }

    fn primary(&mut self, input: ParseStream<'_>) -> Result<ExprKind> {
        if input.peek(token::Paren) {
            return Ok(self.inside(input, Delimiter::Parenthesis, "an expression")?.kind);
        } else if input.peek(token::Brace) {
            return self.rust(input);
        } else if eat(input, "@") {
            let Label::Name(name) = label::label(input, "the name of an attribute")? else {
                return Err(Error::new(
                    input.cursor().prev_span(),
                    "an attribute that is built needs a name",
                ));
            };
            return Ok(ExprKind::Attribute(name, self.bracketed(input)?.into()));
        }
        let ahead = input.fork();
        let is_label = label::words(&ahead, "").is_ok() && ahead.peek(token::Bracket);
        let keyword =
            input.cursor().ident().filter(|_| !is_label).map(|(word, _)| word.to_string());
        match keyword.as_deref() {
            Some("let") => self.binding(input),
            Some("for") => self.iteration(input),
            Some("if") => self.conditional(input),
            Some("match") => self.cases(input),
            _ if !is_label && (input.peek(LitStr) || input.fork().parse::<Lit>().is_ok()) => {
                Ok(ExprKind::Text(default_value(input)?))
            }
            _ => self.worded(input),
        }
    }

    fn bracketed(&mut self, input: ParseStream<'_>) -> Result<Expr> {
        self.inside(input, Delimiter::Bracket, "the value in square brackets")
    }

    /// An element, a call or a variable.
    fn worded(&mut self, input: ParseStream<'_>) -> Result<ExprKind> {
        let span = input.span();
        let words = label::words(input, "an expression")?;
        if input.peek(token::Bracket) {
            let Label::Name(name) = words.into_label()? else {
                return Err(Error::new(span, "an element that is built needs a name"));
            };
            return Ok(ExprKind::Element(name, self.bracketed(input)?.into()));
        }
        let Some(path) = words.to_path() else {
            let message = match words.last {
                Last::Word(Word { ident: None, is_quoted: false, .. }) => {
                    "an element needs brackets, and arithmetic goes in `{ rust } as T`"
                }
                _ => "an element needs brackets",
            };
            return Err(Error::new(span, message));
        };
        if let Some((content, _)) = group(input, Delimiter::Parenthesis) {
            let arguments = separated(&content, ",", "`,`", &mut || self.item(&content))?;
            return Ok(ExprKind::Call(path, arguments));
        } else if input.peek(Token![.]) {
            return Err(Error::new(
                input.span(),
                format!("take a child with `{path}/label`, or write Rust in `{{ ... }} as T`"),
            ));
        }
        Ok(ExprKind::Variable(path))
    }

    /// `{ rust } as T`
    fn rust(&mut self, input: ParseStream<'_>) -> Result<ExprKind> {
        let block: Group = input.parse()?;
        if !eat(input, "as") {
            let message = "braces hold Rust, whose type must follow, as in `{ n + 1 } as u32`: to group, use parentheses";
            return Err(Error::new(block.span(), message));
        }
        Ok(ExprKind::Rust(block, self.name_of_type(input)?))
    }

    /// `let x = e; e`
    fn binding(&mut self, input: ParseStream<'_>) -> Result<ExprKind> {
        skip(input);
        let name = new_name(input, "the variable")?;
        require(input, "=", "`=`")?;
        let value = self.sequence(input)?;
        require(input, ";", "`;`")?;
        Ok(ExprKind::Let(name, value.into(), self.sequence(input)?.into()))
    }

    /// `for x in e { e }`
    fn iteration(&mut self, input: ParseStream<'_>) -> Result<ExprKind> {
        skip(input);
        let name = if input.peek(Token![_]) {
            Ident::parse_any(input)?
        } else {
            new_name(input, "the variable")?
        };
        require(input, "in", "`in`")?;
        Ok(ExprKind::For(name, self.sequence(input)?.into(), self.block(input)?.into()))
    }

    /// `if c { e } else { e }`
    fn conditional(&mut self, input: ParseStream<'_>) -> Result<ExprKind> {
        let span = Ident::parse_any(input)?.span();
        let (condition, then) = (self.any(input)?, self.block(input)?);
        let otherwise = match eat(input, "else") {
            false => Expr { kind: ExprKind::Sequence(Vec::new()), spans: (span, then.spans.1) },
            true if input.peek(Token![if]) => self.item(input)?,
            true => self.block(input)?,
        };
        Ok(ExprKind::If(condition.into(), then.into(), otherwise.into()))
    }

    /// `match e { pattern => e; }`
    fn cases(&mut self, input: ParseStream<'_>) -> Result<ExprKind> {
        skip(input);
        let subject = self.sequence(input)?;
        let (content, _) =
            group(input, Delimiter::Brace).ok_or_else(|| expected(input, "the cases in braces"))?;
        let cases = separated(&content, ";", "`;`", &mut || self.case(&content))?;
        Ok(ExprKind::Match(subject.into(), cases))
    }

    fn case(&mut self, input: ParseStream<'_>) -> Result<Case> {
        let first = input.span();
        let mut pattern = ty::parse(input)?;
        let spans = (first, input.cursor().prev_span());
        require(input, "=>", "`=>`")?;
        spell_out_blanks(&mut pattern, Extent::Whole);
        let body = self.sequence(input)?;
        if input.peek(Token![=>]) || input.peek(Token![:]) {
            return Err(Error::new(
                input.span(),
                "a case ends with `;`, as `,` makes a sequence: put one after the case before this",
            ));
        }
        Ok(Case { pattern: self.add(pattern), body, spans })
    }
}

//! Parses types by recursive descent, with one function for each level of precedence.

use proc_macro2::{Delimiter, Ident, Span, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{ParseBuffer, ParseStream};
use syn::{Error, LitStr, Result, Token, token};

use super::ast::{Attribute, Kind, Label, Type};
use super::bounds::{dimension, repetition};
use super::label::{self, Last, Word, Words};
use super::nesting::{MAX_NESTING, check_height, too_deep};
use super::recover::begins_item;
use super::token::{
    after_colon, default_value, eat, group, is_keyword, new_name, next_punct, require,
};
use super::{facets, habits, print};

/// How many postfix operators may stand in a row.
const MAX_POSTFIX: usize = 16;

/// The right side of a declaration.
pub(super) fn parse(input: ParseStream<'_>) -> Result<Type> {
    if begins_item(input.cursor()) {
        return Err(Error::new(input.cursor().prev_span(), "expected a type after this"));
    }
    let ty = Parser { input, nesting: 0 }.choice()?;
    check_height(&ty)?;
    Ok(ty)
}

#[derive(Clone, Copy)]
struct Parser<'a> {
    input: ParseStream<'a>,
    /// How many brackets and prefix operators are open.
    nesting: usize,
}

impl Parser<'_> {
    fn deeper(self) -> Result<Self> {
        if self.nesting == MAX_NESTING {
            return Err(too_deep(self.input.span()));
        }
        Ok(Self { nesting: self.nesting + 1, ..self })
    }

    /// All that stands between two brackets, the first of which is at `open`.
    fn enclosed(self, content: &ParseBuffer<'_>, open: Span, closer: char) -> Result<Type> {
        if content.is_empty() {
            return Ok(Type { kind: Kind::Empty, span: open });
        }
        let ty = Parser { input: content, nesting: self.nesting }.deeper()?.choice()?;
        if content.is_empty() { Ok(ty) } else { Err(habits::after_type(content, closer)) }
    }

    /// The type in the brackets that are next.
    fn inside(self, delimiter: Delimiter) -> Result<Type> {
        let (content, span) =
            group(self.input, delimiter).ok_or_else(|| habits::not_a_type(self.input))?;
        self.enclosed(
            &content,
            span.open(),
            if delimiter == Delimiter::Bracket { ']' } else { ')' },
        )
    }

    /// `T && U`
    fn choice(self) -> Result<Type> {
        let left = self.alternatives()?;
        if !eat(self.input, "&&") {
            return Ok(left);
        }
        Ok(Type { span: left.span, kind: Kind::Both(Box::new([left, self.alternatives()?])) })
    }

    /// `T | U`
    fn alternatives(self) -> Result<Type> {
        let mut alternatives = vec![self.sequence()?];
        let bar = self.input.span();
        while eat(self.input, "|") {
            alternatives.push(self.sequence()?);
        }
        Ok(joined(alternatives, &|alternatives| Kind::Choice(alternatives, bar)))
    }

    /// `T, U`
    fn sequence(self) -> Result<Type> {
        let mut items = vec![self.interleave()?];
        while eat(self.input, ",") && !self.at_end() {
            items.push(self.interleave()?);
        }
        Ok(joined(items, &Kind::Sequence))
    }

    fn at_end(self) -> bool {
        self.input.is_empty()
            || next_punct(self.input) == Some(';')
            || (self.nesting == 0 && begins_item(self.input.cursor()))
    }

    /// `T & U`
    fn interleave(self) -> Result<Type> {
        let mut members = vec![self.named()?];
        while !self.input.peek(Token![&&]) && eat(self.input, "&") {
            members.push(self.named()?);
        }
        Ok(joined(members, &Kind::Interleave))
    }

    /// `name: T`
    fn named(self) -> Result<Type> {
        if self.input.cursor().ident().is_none_or(|(_, rest)| after_colon(rest).is_none()) {
            return self.postfix();
        }
        let name = field_name(Ident::parse_any(self.input)?)?;
        eat(self.input, ":");
        let inner = self.deeper()?.named()?;
        Ok(Type { span: name.span(), kind: Kind::Named(name, Box::new(inner)) })
    }

    /// `T?`, `T*`, `T+`, `T{2..=5}`
    fn postfix(self) -> Result<Type> {
        let operand = self.primary()?;
        self.operators(operand)
    }

    fn operators(self, mut ty: Type) -> Result<Type> {
        for _ in 0..=MAX_POSTFIX {
            let span = ty.span;
            let kind = if eat(self.input, "?") {
                // Validation says why a default and `?` do not go together.
                if let Kind::Attribute(attribute) = &mut ty.kind {
                    self.default(attribute)?;
                }
                Kind::Optional(Box::new(ty))
            } else if let Some(name) = dimension(self.input) {
                Kind::Dimension(Box::new(ty), name)
            } else if let Some(bounds) = repetition(self.input)? {
                Kind::Repeat(Box::new(ty), bounds)
            } else {
                return Ok(ty);
            };
            ty = Type { kind, span };
        }
        Err(too_deep(ty.span))
    }

    /// What no operator splits, and its `where`.
    fn primary(self) -> Result<Type> {
        let input = self.input;
        let span = input.span();
        let kind = match next_punct(input) {
            _ if is_compound_fragment(input) => self.fragment()?,
            None if input.cursor().ident().is_some() || input.peek(LitStr) => self.worded()?,
            None => match self.inside(Delimiter::Parenthesis)? {
                Type { kind: Kind::Empty, .. } => Kind::Empty,
                inner => Kind::Group(Box::new(inner)),
            },
            Some('~') => self.worded()?,
            Some('@') => self.attribute()?,
            _ if eat(input, "!") => Kind::Never,
            _ if eat(input, "...") => return Err(Error::new(span, "write `..`, with two dots")),
            _ if eat(input, "..") => Kind::Rest,
            _ => return Err(habits::not_a_type(input)),
        };
        let ty = Type { kind, span };
        let Some(clause) = facets::clause(input)? else { return Ok(ty) };
        Ok(Type { span, kind: Kind::Refined(Box::new(ty), Box::new(clause)) })
    }

    /// What a `macro_rules!` passes on as one fragment binds as if it were in parentheses.
    fn fragment(self) -> Result<Kind> {
        let TokenTree::Group(group) = self.input.parse()? else {
            return Err(habits::not_a_type(self.input));
        };
        let inner = |content: ParseStream<'_>| self.enclosed(content, group.span(), ')');
        Ok(Kind::Group(Box::new(syn::parse::Parser::parse2(inner, group.stream())?)))
    }

    /// Whatever begins with a word, a string or `~`. Any word before `[` is a label.
    fn worded(self) -> Result<Kind> {
        let words = label::words(self.input, "a type")?;
        if self.input.peek(token::Bracket) {
            return Ok(Kind::Element(
                Box::new(words.into_label()?),
                Box::new(self.inside(Delimiter::Bracket)?),
            ));
        }
        let Words { leading, last: Last::Word(word) } = &words else { return self.path(words) };
        if !leading.is_empty() {
            self.path(words)
        } else if word.is_quoted {
            Ok(Kind::Literal(word.text.value.clone()))
        } else if word.ident.as_ref().is_some_and(|ident| ident == "box") {
            Ok(Kind::Boxed(Box::new(self.deeper()?.primary()?)))
        } else if word.text.value == "list" && self.input.peek(token::Paren) {
            Ok(Kind::List(Box::new(self.inside(Delimiter::Parenthesis)?)))
        } else if let Some(variable) = self.mu_variable(word)? {
            Ok(Kind::Mu(variable, Box::new(self.deeper()?.choice()?)))
        } else {
            self.path(words)
        }
    }

    /// The `X` of `mu X.`, if `word` begins that. Rust reads `μX` as one word.
    fn mu_variable(self, word: &Word) -> Result<Option<Ident>> {
        let text = word.text.value.as_str();
        let variable = match text.strip_prefix(['μ', 'µ']).or((text == "mu").then_some("")) {
            Some("") if self.input.cursor().ident().is_some() => new_name(self.input, "the `mu`")?,
            Some(rest) if next_punct(self.input) == Some('.') => {
                let Ok(mut variable) = syn::parse_str::<Ident>(rest) else { return Ok(None) };
                variable.set_span(word.text.span);
                variable
            }
            _ => return Ok(None),
        };
        require(self.input, ".", &format!("the `.` of `mu {variable}. T`"))?;
        Ok(Some(variable))
    }

    /// The name of a type, as no `[` follows `words`.
    fn path(self, words: Words) -> Result<Kind> {
        if let Last::Word(word) = &words.last {
            label::refuse_dot(self.input, word)?;
        }
        if let Some(path) = words.to_path() {
            return habits::after_path(self.input, &path).map_or(Ok(Kind::Path(path)), Err);
        }
        if after_colon(self.input.cursor()).is_some() {
            return Err(habits::after_type(self.input, ']'));
        }
        let label = words.into_label()?;
        let text = print::label(&label);
        let message = format!("a label needs brackets: write `{text}[]`, with any content inside");
        Err(Error::new(label.span(), message))
    }

    /// `@name[L]`, `@name[L] = default` or `@~*`
    fn attribute(self) -> Result<Kind> {
        let at = self.input.parse::<Token![@]>()?.span;
        let label = label::label(self.input, "the name of an attribute")?;
        let message = match label {
            Label::Wildcard(wildcard) if eat(self.input, "*") => {
                return Ok(Kind::OtherAttributes(Box::new(wildcard)));
            }
            Label::Name(name) if self.input.peek(token::Bracket) => {
                let value = self.inside(Delimiter::Bracket)?;
                let mut attribute = Box::new(Attribute { name, value, default: None });
                self.default(&mut attribute)?;
                return Ok(Kind::Attribute(attribute));
            }
            Label::Wildcard(_) => "any other attributes are written `@~*`, with no type".to_owned(),
            Label::Name(_) => format!(
                "an attribute has its type in square brackets, as in `@{}[String]`",
                print::label(&label)
            ),
        };
        Err(Error::new(at, message))
    }

    fn default(self, attribute: &mut Attribute) -> Result<()> {
        if attribute.default.is_none() && !self.input.peek(Token![=>]) && eat(self.input, "=") {
            attribute.default = Some(default_value(self.input)?);
        }
        Ok(())
    }
}

/// The only one of `types`, or else all of them under an operator.
fn joined(mut types: Vec<Type>, operator: &dyn Fn(Vec<Type>) -> Kind) -> Type {
    if types.len() == 1 {
        types.remove(0)
    } else {
        Type { span: types[0].span, kind: operator(types) }
    }
}

/// Whether an invisible group with an infix operator is next. Syn sees through the others.
fn is_compound_fragment(input: ParseStream<'_>) -> bool {
    let Some((mut cursor, ..)) = input.cursor().group(Delimiter::None) else { return false };
    while let Some((token, rest)) = cursor.token_tree() {
        if matches!(token, TokenTree::Punct(punct) if matches!(punct.as_char(), '|' | '&' | ',')) {
            return true;
        }
        cursor = rest;
    }
    false
}

/// `name` in a spelling that Rust allows for a field.
fn field_name(name: Ident) -> Result<Ident> {
    let text = name.to_string();
    match text.as_str() {
        "_" => {
            Err(Error::new(name.span(), "`_` cannot name a field: choose a name, or remove `_:`"))
        }
        "self" | "Self" | "crate" | "super" => Ok(Ident::new(&format!("{text}_"), name.span())),
        _ if is_keyword(&name) => Ok(Ident::new_raw(&text, name.span())),
        _ => Ok(name),
    }
}

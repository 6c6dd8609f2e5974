//! Labels and paths, which look alike until the `[` that follows a label.

use proc_macro2::{Ident, Span};
use syn::buffer::Cursor;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, Result, Token, parenthesized, token};
use xml_types_runtime::leaf::Base;

use super::ast::{Label, Name, Path, Text, Wildcard};
use super::nesting::first_beyond;
use super::token::{after_colon, after_punct, after_word, eat, expected, next_punct, skip, string};
use crate::common::spelling::{self, unraw};

/// How deep an exception may have exceptions of its own.
const MAX_EXCEPTIONS: usize = 8;

/// One part of a label or a path.
pub(super) struct Word {
    pub text: Text,
    pub spelling: Spelling,
}

pub(super) enum Spelling {
    Ident(Ident),
    Hyphenated,
    Quoted,
}

/// Words with `::` between them, the last of which may be a wildcard.
pub(super) struct Words {
    pub leading: Vec<Word>,
    pub last: Last,
}

pub(super) enum Last {
    Word(Word),
    Wildcard(Span, Vec<Label>),
}

/// `name`, `mime-type`, `utf-8`, `r#type` or `"a.b"`
pub(super) fn word(input: ParseStream<'_>, what: &str) -> Result<Word> {
    if input.cursor().ident().is_none() {
        return Ok(Word { text: string(input, what)?, spelling: Spelling::Quoted });
    }
    let ident = Ident::parse_any(input)?;
    let mut text = Text { value: unraw(&ident), span: ident.span() };
    let mut spelling = Spelling::Ident(ident);
    while eat(input, '-') {
        spelling = Spelling::Hyphenated;
        text.value.push('-');
        text.value += &input.step(|cursor| Ok(after_hyphen(*cursor)))?;
    }
    Ok(Word { text, spelling })
}

fn after_hyphen(cursor: Cursor<'_>) -> (String, Cursor<'_>) {
    if let Some((ident, rest)) = cursor.ident() {
        return (unraw(&ident), rest);
    }
    let literal = cursor.literal().map(|(literal, rest)| (literal.to_string(), rest));
    literal
        .filter(|(text, _)| text.starts_with(|c: char| c.is_ascii_digit()))
        .unwrap_or((String::new(), cursor))
}

pub(super) fn words(input: ParseStream<'_>, what: &str) -> Result<Words> {
    let mut leading = Vec::new();
    loop {
        if next_punct(input) == Some('~') {
            let tilde = input.parse::<Token![~]>()?.span;
            return Ok(Words { leading, last: Last::Wildcard(tilde, exceptions(input)?) });
        }
        let word = word(input, if leading.is_empty() { what } else { "a name" })?;
        if next_punct(input) != Some(':') || after_colon(input.cursor()).is_some() {
            return Ok(Words { leading, last: Last::Word(word) });
        }
        input.parse::<Token![::]>()?;
        leading.push(word);
    }
}

/// `(except a, dc::~)`, if it follows.
fn exceptions(input: ParseStream<'_>) -> Result<Vec<Label>> {
    if !input.peek(token::Paren) {
        return Ok(Vec::new());
    }
    let content;
    let parens = parenthesized!(content in input);
    if after_word(content.cursor(), "except").is_none() {
        let message = "a wildcard is written `~[T]`, or `~(except a, b)[T]` to leave names out";
        return Err(Error::new(parens.span.open(), message));
    }
    if let Some(span) = first_beyond(content.cursor().token_stream(), MAX_EXCEPTIONS) {
        return Err(Error::new(span, "exceptions are nested too deeply: list the names instead"));
    }
    skip(&content);
    let mut labels = vec![label(&content, "a label")?];
    while eat(&content, ',') && !content.is_empty() {
        labels.push(label(&content, "a label")?);
    }
    if content.is_empty() { Ok(labels) } else { Err(expected(&content, "`,` or `)`")) }
}

/// A label where nothing else may stand.
pub(super) fn label(input: ParseStream<'_>, what: &str) -> Result<Label> {
    let words = words(input, what)?;
    if let Last::Word(word) = &words.last {
        refuse_colon(input, word)?;
        refuse_dot(input, word)?;
    }
    words.into_label()
}

/// XML has one colon after a prefix. In `@id: u32`, the author thought of a Rust field instead.
fn refuse_colon(input: ParseStream<'_>, first: &Word) -> Result<()> {
    let ahead = input.fork();
    let Some(second) = eat(&ahead, ':').then(|| word(&ahead, "a name").ok()).flatten() else {
        return Ok(());
    };
    let (first, second) = (spelling::word(&first.text.value), spelling::word(&second.text.value));
    let message = if !ahead.peek(token::Bracket) && Base::named(&second).is_some() {
        format!("the type goes in square brackets: write `{first}[{second}]`")
    } else {
        format!("a prefix is followed by `::`: write `{first}::{second}`")
    };
    Err(Error::new(input.span(), message))
}

/// Rust reads `a.b` as three tokens.
pub(super) fn refuse_dot(input: ParseStream<'_>, word: &Word) -> Result<()> {
    let Some((next, _)) = after_punct(input.cursor(), '.').and_then(Cursor::token_tree) else {
        return Ok(());
    };
    if matches!(next, proc_macro2::TokenTree::Ident(_) | proc_macro2::TokenTree::Literal(_)) {
        let message = format!("a label with a dot needs quotes: `\"{}.{next}\"`", word.text.value);
        return Err(Error::new(word.text.span, message));
    }
    Ok(())
}

impl Words {
    pub(super) fn into_label(self) -> Result<Label> {
        let mut prefixes = self.leading.into_iter().map(|word| word.text);
        let prefix = prefixes.next();
        if let Some(second) = prefixes.next() {
            return Err(Error::new(
                second.span,
                "a label has at most one prefix, as in `dc::title`",
            ));
        }
        Ok(match self.last {
            Last::Word(word) => Label::Name(Name { prefix, local: word.text }),
            Last::Wildcard(tilde, except) => Label::Wildcard(Wildcard { prefix, tilde, except }),
        })
    }

    /// The path that these words are, unless one of them can only be part of a label.
    pub(super) fn to_path(&self) -> Option<Path> {
        let ident = |word: &Word| match &word.spelling {
            Spelling::Ident(ident) => Some(ident.clone()),
            Spelling::Hyphenated | Spelling::Quoted => None,
        };
        let Last::Word(last) = &self.last else { return None };
        Some(Path {
            modules: self.leading.iter().map(ident).collect::<Option<_>>()?,
            name: ident(last)?,
        })
    }
}

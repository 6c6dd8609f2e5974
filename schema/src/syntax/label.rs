//! Labels and paths, which look alike until the `[` that follows a label.

use proc_macro2::{Delimiter, Ident, Span, TokenTree};
use syn::buffer::Cursor;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, Result, token};
use xml_types_model::spelling::{self, unraw};
use xml_types_runtime::leaf::Base;

use super::ast::{Label, Name, Path, Text, Wildcard};
use super::nesting::first_beyond;
use super::token::{after, eat, expected, group, string};

/// How deep an exception may have exceptions of its own.
const MAX_EXCEPTIONS: usize = 8;

/// One part of a label or a path.
pub(super) struct Word {
    pub text: Text,
    /// The word, if it is one identifier.
    pub ident: Option<Ident>,
    pub is_quoted: bool,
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
        return Ok(Word { text: string(input, what)?, ident: None, is_quoted: true });
    }
    let ident = Ident::parse_any(input)?;
    let mut text = Text { value: unraw(&ident), span: ident.span() };
    let mut ident = Some(ident);
    while eat(input, "-") {
        ident = None;
        text.value.push('-');
        text.value += &input.step(|cursor| Ok(after_hyphen(*cursor)))?;
    }
    Ok(Word { text, ident, is_quoted: false })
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
        if let Some((tilde, _)) = input.cursor().punct()
            && eat(input, "~")
        {
            return Ok(Words { leading, last: Last::Wildcard(tilde.span(), exceptions(input)?) });
        }
        let word = word(input, if leading.is_empty() { what } else { "a name" })?;
        if !eat(input, "::") {
            return Ok(Words { leading, last: Last::Word(word) });
        }

        leading.push(word);
    }
}

/// `(except a, dc::~)`, if it follows.
fn exceptions(input: ParseStream<'_>) -> Result<Vec<Label>> {
    let Some((content, parens)) = group(input, Delimiter::Parenthesis) else {
        return Ok(Vec::new());
    };
    if !eat(&content, "except") {
        let message = "a wildcard is written `~[T]`, or `~(except a, b)[T]` to leave names out";
        return Err(Error::new(parens.open(), message));
    }
    if let Some(span) = first_beyond(content.cursor().token_stream(), MAX_EXCEPTIONS) {
        return Err(Error::new(span, "exceptions are nested too deeply: list the names instead"));
    }

    let mut labels = vec![label(&content, "a label")?];
    while eat(&content, ",") && !content.is_empty() {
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

/// A label where a wildcard is a mistake, for which `mend` is the message.
pub(super) fn name(input: ParseStream<'_>, what: &str, mend: &str) -> Result<Name> {
    match label(input, what)? {
        Label::Name(name) => Ok(name),
        wildcard => Err(Error::new(wildcard.span(), mend)),
    }
}

/// XML has one colon after a prefix. In `@id: u32`, the author thought of a Rust field instead.
fn refuse_colon(input: ParseStream<'_>, first: &Word) -> Result<()> {
    let ahead = input.fork();
    let Some(second) = eat(&ahead, ":").then(|| word(&ahead, "a name").ok()).flatten() else {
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
    let Some((next, _)) = after(input.cursor(), ".").and_then(Cursor::token_tree) else {
        return Ok(());
    };
    if matches!(next, TokenTree::Ident(_) | TokenTree::Literal(_)) {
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
        let Last::Word(last) = &self.last else { return None };
        let mut segments = Vec::new();
        for word in &self.leading {
            segments.push(word.ident.clone()?);
        }
        segments.push(last.ident.clone()?);
        Some(Path { is_global: false, segments })
    }
}

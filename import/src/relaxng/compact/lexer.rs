//! The tokens of the compact syntax (appendix A.2 of its specification).

use std::fmt;

use crate::files::source::Source;
use crate::report::{Place, Result};
use xml_types_runtime::chars;

/// Stands for the end of a line, which unlike `\x{A}` ends a comment. XML has no such character.
const NEWLINE: char = '\0';

const KEYWORDS: &str = "attribute datatypes default div element empty external grammar include \
    inherit list mixed namespace notAllowed parent start string text token";

/// The longer ones first.
const SYMBOLS: [&str; 18] =
    ["|=", "&=", ">>", "=", "{", "}", "(", ")", "[", "]", ",", "&", "|", "?", "*", "+", "-", "~"];

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Token {
    Keyword(&'static str),
    Symbol(&'static str),
    Identifier(String),
    /// `prefix:local`
    Prefixed(String, String),
    /// `prefix:*`
    Namespace(String),
    Literal(String),
    /// Adjacent lines that begin with `##`.
    Documentation(String),
    End,
}

impl fmt::Display for Token {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Keyword(word) => write!(f, "the keyword `{word}`"),
            Self::Symbol(symbol) => write!(f, "`{symbol}`"),
            Self::Identifier(name) => write!(f, "`{name}`"),
            Self::Prefixed(prefix, local) => write!(f, "`{prefix}:{local}`"),
            Self::Namespace(prefix) => write!(f, "`{prefix}:*`"),
            Self::Literal(text) => write!(f, "the literal {text:?}"),
            Self::Documentation(_) => {
                f.write_str("a `##` comment, which must precede what it documents")
            }
            Self::End => f.write_str("the end of the file"),
        }
    }
}

/// Each token with its place. The last is [`Token::End`].
pub(super) fn tokens(source: &Source) -> Result<Vec<(Token, Place)>> {
    let text = unescape(source)?;
    let mut lexer = Lexer { rest: &text, place: source.line(1) };
    let mut tokens = Vec::new();
    loop {
        lexer.skip_separators();
        let place = lexer.place.clone();
        if lexer.rest.is_empty() {
            tokens.push((Token::End, place));
            return Ok(tokens);
        }
        tokens.push((lexer.token()?, place));
    }
}

/// Replaces each `\x{41}` by its character, and each end of a line by [`NEWLINE`].
fn unescape(source: &Source) -> Result<String> {
    let mut rest = source.text.as_str();
    let (mut plain, mut line) = (String::with_capacity(rest.len()), 1);
    while let Some(mut c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        if c == '\n' {
            plain.push(NEWLINE);
            line += 1;
            continue;
        }
        if c == '\\'
            && rest.starts_with('x')
            && let Some(escape) = rest.trim_start_matches('x').strip_prefix('{')
        {
            let cause = "an escape is the hexadecimal code of a character, as in `\\x{41}`";
            (c, rest) = escaped(escape).ok_or_else(|| source.line(line).error(cause))?;
        }
        if !chars::is_char(c) {
            let cause = format!("XML does not allow the character U+{:04X}", u32::from(c));
            return Err(source.line(line).error(cause));
        }
        plain.push(c);
    }
    Ok(plain)
}

fn escaped(text: &str) -> Option<(char, &str)> {
    let (digits, rest) = text.split_at(text.find(|c: char| !c.is_ascii_hexdigit())?);
    Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest.strip_prefix('}')?))
}

struct Lexer<'a> {
    rest: &'a str,
    place: Place,
}

impl<'a> Lexer<'a> {
    fn take(&mut self, len: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(len);
        self.place.line += taken.matches(NEWLINE).count() as u32;
        taken
    }

    fn take_while(&mut self, test: fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|c| !test(c)).unwrap_or(self.rest.len()))
    }

    fn eat(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    fn skip_separators(&mut self) {
        loop {
            self.take_while(|c| matches!(c, ' ' | '\t' | '\n' | NEWLINE));
            if !self.rest.starts_with('#') || self.rest.starts_with("##") {
                return;
            }
            self.take_while(|c| c != NEWLINE);
        }
    }

    fn token(&mut self) -> Result<Token> {
        if let Some(symbol) = SYMBOLS.into_iter().find(|symbol| self.eat(symbol)) {
            return Ok(Token::Symbol(symbol));
        }
        if let Some(quote) = ["\"\"\"", "'''", "\"", "'"].into_iter().find(|quote| self.eat(quote))
        {
            return self.literal(quote);
        }
        if self.rest.starts_with("##") {
            return Ok(self.documentation());
        }
        if self.eat("\\") {
            return Ok(Token::Identifier(self.name()?));
        }
        let name = self.name()?;
        Ok(if self.eat(":*") {
            Token::Namespace(name)
        } else if self.eat(":") {
            Token::Prefixed(name, self.name()?)
        } else {
            let keyword = KEYWORDS.split(' ').find(|&keyword| keyword == name);
            keyword.map_or(Token::Identifier(name), Token::Keyword)
        })
    }

    fn name(&mut self) -> Result<String> {
        let cause = match self.rest.chars().next() {
            Some(c) if chars::is_name_start(c) => {
                return Ok(self.take_while(chars::is_name_char).to_owned());
            }
            None | Some(NEWLINE) => "expected a name, found the end of the line".to_owned(),
            Some(c) => format!("unexpected character {c:?}"),
        };
        Err(self.place.error(cause))
    }

    fn literal(&mut self, quote: &str) -> Result<Token> {
        let fits = |len: &usize| quote.len() == 3 || !self.rest[..*len].contains(NEWLINE);
        let Some(len) = self.rest.find(quote).filter(fits) else {
            return Err(self.place.error(format!("this literal lacks its closing `{quote}`")));
        };
        let text = self.take(len).replace(NEWLINE, "\n");
        self.eat(quote);
        Ok(Token::Literal(text))
    }

    fn documentation(&mut self) -> Token {
        let mut lines = Vec::new();
        loop {
            self.take_while(|c| c == '#');
            self.eat(" ");
            lines.push(self.take_while(|c| c != NEWLINE));
            self.take(self.rest.len().min(NEWLINE.len_utf8()));
            self.take_while(|c| matches!(c, ' ' | '\t'));
            if !self.rest.starts_with("##") {
                return Token::Documentation(lines.join("\n"));
            }
        }
    }
}

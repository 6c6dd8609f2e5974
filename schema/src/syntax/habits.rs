//! Messages for what people write out of habit from Rust, regular expressions and XML.

use proc_macro2::{Delimiter, TokenTree};
use syn::parse::ParseStream;
use syn::{Error, Lit, Token};

use super::ast::Path;
use super::token::{after, after_colon, expected, next_punct};

/// Why the next token cannot begin a type.
pub(super) fn not_a_type(input: ParseStream<'_>) -> Error {
    let cursor = input.cursor();
    let message = match (next_punct(input), input.fork().parse()) {
        (_, Ok(Lit::Int(number))) => format!("a literal type needs quotes: `\"{number}\"`"),
        (_, Ok(Lit::Float(number))) => format!("a literal type needs quotes: `\"{number}\"`"),
        (_, Ok(Lit::Char(c))) => {
            format!("a literal type needs double quotes: `{:?}`", c.value().to_string())
        }
        (Some('#'), _) => "doc comments and Rust attributes go before a `type`, not inside it: \
            use `//` for a comment here"
            .to_owned(),
        (Some('<'), _) => "an element is written `label[T]`, not `<label>`".to_owned(),
        _ if cursor.group(Delimiter::Bracket).is_some() => {
            "expected a label before `[`: an element is `label[T]`, and a repetition is `T*`"
                .to_owned()
        }
        _ => return expected(input, "a type"),
    };
    Error::new(input.span(), message)
}

/// The mistake in what follows `path`, if it shows that no type's name was meant.
pub(super) fn after_path(input: ParseStream<'_>, path: &Path) -> Option<Error> {
    let cursor = input.cursor();
    let message = if cursor.group(Delimiter::Parenthesis).is_some() {
        format!("the content of an element goes in square brackets: write `{path}[...]`")
    } else if after(cursor, "<").is_some_and(|rest| after_colon(rest).is_none()) {
        generic(path)
    } else {
        return None;
    };
    Some(Error::new(path.span(), message))
}

fn generic(path: &Path) -> String {
    let mend = match path.last().to_string().as_str() {
        "Vec" => "`T*`, or `list(T)` for values with white space between them",
        "Option" => "`T?`",
        "Box" => "`box T`",
        "NonEmpty" => "`T+`",
        "Repeated" => "`T{2..=5}`",
        "list" | "List" => "`list(T)`",
        _ => return format!("types take no parameters: an element is written `{path}[T]`"),
    };
    format!("`{path}<T>` is Rust, not an XML type: write {mend}")
}

/// Why the next token cannot follow a whole type, where `closer` could.
pub(super) fn after_type(input: ParseStream<'_>, closer: char) -> Error {
    let cursor = input.cursor();
    let message = match next_punct(input) {
        _ if after(cursor, "where").is_some() => {
            "`where` comes right after its leaf, as in `(u8 where 1..=12)?`"
        }
        Some('=') => "only an attribute has a default, as in `@name[u8] = 1`",
        Some(':') => {
            "a field is named by one Rust identifier before all else, as in `mime_type: box T`, \
            and a prefix is followed by `::`"
        }
        Some(';') => "the items of a sequence have `,` between them, not `;`",
        _ if begins_type(input) => "missing `,` before this, or `|` if it is an alternative",
        _ => return expected(input, &format!("`,`, `|`, `&` or `{closer}`")),
    };
    Error::new(input.span(), message)
}

fn begins_type(input: ParseStream<'_>) -> bool {
    let cursor = input.cursor();
    cursor.ident().is_some()
        || cursor.group(Delimiter::Parenthesis).is_some()
        || matches!(cursor.token_tree(), Some((TokenTree::Literal(_), _)))
        || matches!(next_punct(input), Some('@' | '~'))
        || input.peek(Token![..])
}

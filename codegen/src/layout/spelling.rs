//! Turns any text into a Rust identifier.

use heck::{ToSnakeCase, ToUpperCamelCase};
use proc_macro2::{Ident, Span};
use unicode_ident::{is_xid_continue, is_xid_start};
use xml_types_runtime::CollectVec;

/// How a kind of name is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Case {
    /// A field.
    Snake,
    /// A type or a variant.
    Camel,
}

impl Case {
    /// `text` in this case, without what no identifier may hold. It may come out empty.
    pub(super) fn convert(self, text: &str) -> String {
        let mut word = match self {
            Self::Snake => text.to_snake_case(),
            Self::Camel => text.to_upper_camel_case(),
        };
        if word.is_ascii() {
            return word;
        }
        // Heck keeps all that is alphanumeric, such as `²`.
        word.retain(is_xid_continue);
        word.split('_').filter(|part| !part.is_empty()).collect_vec().join("_")
    }

    /// Whether rustc takes the identifier `name` to be in this case.
    pub(super) fn fits(self, name: &str) -> bool {
        let name = name.trim_matches('_');
        match self {
            Self::Snake => {
                !name.is_empty() && !name.contains("__") && !name.contains(char::is_uppercase)
            }
            Self::Camel => name.starts_with(|c: char| !c.is_lowercase()) && !name.contains('_'),
        }
    }

    /// Two words that are in this case, as one.
    pub(super) fn join(self, first: &str, second: &str) -> String {
        let separator = if self == Self::Snake { "_" } else { "" };
        [first.trim_end_matches('_'), separator, second.trim_start_matches('_')].concat()
    }
}

/// `word`, made of the characters of identifiers, as a name that is legal at least when raw.
pub(super) fn legal(word: &str) -> String {
    let name = match word {
        "self" | "Self" | "crate" | "super" | "_" => format!("{word}_"),
        _ if word.starts_with(|c| c == '_' || is_xid_start(c)) => word.to_owned(),
        _ => format!("_{word}"),
    };
    // The compiler normalises identifiers, which can make two of them one.
    if name.is_ascii() { name } else { Ident::new(&name, Span::call_site()).to_string() }
}

/// A [`legal`] name as an identifier. Editors find it at `place`; lints know it to be generated.
pub(super) fn ident(name: &str, place: Span) -> Ident {
    let span = Span::call_site().located_at(place);
    if is_keyword(name) { Ident::new_raw(name, span) } else { Ident::new(name, span) }
}

/// Whether any edition reserves `name`.
fn is_keyword(name: &str) -> bool {
    const KEYWORDS: [&str; 48] = [
        "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do",
        "dyn", "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in",
        "let", "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref",
        "return", "static", "struct", "trait", "true", "try", "type", "typeof", "unsafe",
        "unsized", "use", "virtual", "where", "while", "yield",
    ];
    KEYWORDS.binary_search(&name).is_ok()
}

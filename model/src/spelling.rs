//! How names and defaults are spelled in declarations.

use proc_macro2::Ident;
use xml_types_runtime::QName;

/// The text of `ident` without `r#`.
pub fn unraw(ident: &Ident) -> String {
    let text = ident.to_string();
    text.strip_prefix("r#").map(str::to_owned).unwrap_or(text)
}

/// `name` as a label.
pub fn name(name: &QName) -> String {
    prefixed(name.prefix(), &word(name.local_name()))
}

/// `prefix::rest`
pub fn prefixed(prefix: Option<&str>, rest: &str) -> String {
    prefix.map_or_else(|| rest.to_owned(), |prefix| format!("{}::{rest}", word(prefix)))
}

/// A prefix or a local name, in quotes unless Rust is sure to lex it.
pub fn word(text: &str) -> String {
    let is_ident = |part: &str| {
        part.starts_with(|c: char| !c.is_ascii_digit())
            && part.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
    };
    let is_number = |part: &str| !part.is_empty() && part.chars().all(|c| c.is_ascii_digit());
    let mut parts = text.split('-');
    let plain = parts.next().is_some_and(is_ident) && parts.all(|p| is_ident(p) || is_number(p));
    if plain { text.to_owned() } else { format!("{text:?}") }
}

/// `~` in the namespace of `prefix`, without `exceptions`.
pub fn wildcard(prefix: Option<&str>, exceptions: &[String]) -> String {
    match exceptions {
        [] => prefixed(prefix, "~"),
        _ => prefixed(prefix, &format!("~(except {})", exceptions.join(", "))),
    }
}

/// What follows an attribute's brackets.
pub fn default(text: Option<&str>) -> String {
    let is_token = |text: &str| {
        let (whole, fraction) = text.split_once('.').unwrap_or((text, "0"));
        let is_integer = whole.parse::<i128>().is_ok_and(|number| number.to_string() == whole);
        let is_fraction = !fraction.is_empty() && fraction.bytes().all(|b| b.is_ascii_digit());
        matches!(text, "true" | "false") || (is_integer && is_fraction)
    };
    match text {
        Some(text) if is_token(text) => format!(" = {text}"),
        Some(text) => format!(" = {text:?}"),
        None => String::new(),
    }
}

/// The candidate that `word` is most likely a misspelling of.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const MAX_MISSPELT_LEN: usize = 80;
    if word.len() > MAX_MISSPELT_LEN {
        return None;
    }
    let word = word.to_lowercase();
    let tolerance = word.chars().count() / 3;
    let mut best = None;
    for candidate in candidates {
        if candidate.len().abs_diff(word.len()) <= tolerance {
            let this = (strsim::osa_distance(&word, &candidate.to_lowercase()), candidate);
            best = Some(best.map_or(this, |best| this.min(best)));
        }
    }
    best.filter(|&(distance, _)| distance <= tolerance).map(|(_, candidate)| candidate)
}

//! Turns plain text into doc comments in which Markdown finds no code, link, tag or heading.

use std::path::Path;

use crate::files::uri;
use crate::report::{Note, Place};

const WIDTH: usize = 96;

/// `text` as lines that each begin with `marker`.
pub(super) fn comment(marker: &str, text: &str) -> String {
    let mut lines = Vec::new();
    for line in text.split('\n') {
        // A line of mere punctuation is a rule or a frame.
        if line.contains(char::is_alphanumeric) {
            lines.extend(wrap(line));
        } else if lines.last().is_some_and(|last: &String| !last.is_empty()) {
            lines.push(String::new());
        }
    }
    lines.pop_if(|last| last.is_empty());
    lines.iter().map(|line| format!("{marker} {line}").trim_end().to_owned() + "\n").collect()
}

/// The documentation of the module: the schema's own, and what is not enforced.
pub(super) fn header(documentation: &str, notes: &[Note], schema: &Path) -> String {
    let mut out = comment("//!", documentation);
    if !notes.is_empty() {
        out += if out.is_empty() { "" } else { "//!\n" };
        out += "//! # Not enforced\n//!\n";
    }
    let mut places = rustc_hash::FxHashMap::<&str, usize>::default();
    notes.iter().for_each(|note| *places.entry(&note.message).or_default() += 1);
    for note in notes {
        let others = match places.remove(&*note.message) {
            None => continue,
            Some(1) => String::new(),
            Some(count) => format!(" and {} more", count - 1),
        };
        let file = note.place.file.strip_prefix(uri::folder(schema)).ok();
        let file = file.or(note.place.file.file_name().map(Path::new)).unwrap_or(Path::new(""));
        let place = Place { file: file.into(), ..note.place };
        let text = format!("{place}{others}: {}", note.message.replace('`', ""));
        for (index, line) in wrap(&text).iter().enumerate() {
            out += &format!("//! {} {line}\n", if index == 0 { '-' } else { ' ' });
        }
    }
    out
}

fn wrap(text: &str) -> Vec<String> {
    // rustc refuses the controls of direction in a comment.
    let is_gap = |c: char| {
        c.is_whitespace()
            || c.is_control()
            || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
    };
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(is_gap).filter(|word| !word.is_empty()).map(escape) {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < WIDTH - 4 => *line += &format!(" {word}"),
            _ => lines.push(unmarked(&word)),
        }
    }
    lines
}

/// The first word of a line, which must not begin a list, a quotation or a heading.
fn unmarked(word: &str) -> String {
    let digits = word.len() - word.trim_start_matches(|c: char| c.is_ascii_digit()).len();
    match word.split_at(digits) {
        ("", rest) if rest.starts_with(['#', '>', '-', '+', '=', '|', '_', ':']) => {
            format!("\\{word}")
        }
        (number, rest @ ("." | ")")) if digits > 0 => format!("{number}\\{rest}"),
        _ => word.to_owned(),
    }
}

fn escape(word: &str) -> String {
    let Some(start) = ["http://", "https://"].iter().filter_map(|it| word.find(it)).min() else {
        let escaped =
            |c: char| if r"\`*[]<~&".contains(c) { format!("\\{c}") } else { c.to_string() };
        return word.chars().map(escaped).collect();
    };
    // rustdoc warns of an address that is no link.
    let (before, rest) = word.split_at(start);
    let url = rest.split(['<', '>', '"', '\'', '`', '\\', '[', ']']).next().unwrap_or(rest);
    let url = url.trim_end_matches(['.', ',', ';', ')']);
    format!("{}<{url}>{}", escape(before), escape(&rest[url.len()..]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_is_escaped() {
        let text = "\n  =====\n  # See [1] (http://a.example/b_c).\n\n\n      <a> */ ```\r\u{202e}x\n1. &lt;\n";
        let expected = r"/// \# See \[1\] (<http://a.example/b_c>).
///
/// \<a> \*/ \`\`\` x
/// 1\. \&lt;
";
        assert_eq!(comment("///", text), expected);
    }
}

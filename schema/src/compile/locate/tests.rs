//! Outside a macro tokens know their lines, so those are the oracle for what is worked out without.

use proc_macro2::{LineColumn, TokenStream};
use syn::Error;

use super::starts;
use crate::compile::steps;
use crate::syntax;

fn run(tokens: TokenStream) -> Vec<Error> {
    steps::mistakes(tokens, &[], &mut |_| Err(vec!["no such file".to_owned()]))
}

/// Where the mistakes in `text` are, which must be where their spans say.
#[track_caller]
fn located(text: &str) -> Vec<(usize, usize)> {
    let marker = syntax::lex("marker").unwrap().into_iter().next().unwrap().span();
    let errors = syntax::lex(text).map_or_else(|error| vec![error], run);
    let found = starts(text, &errors, marker, &mut run);
    let wanted: Vec<LineColumn> = errors.iter().map(|error| error.span().start()).collect();
    assert_eq!(found, wanted, "{text}\n{errors:?}");
    found.iter().map(|at| (at.line, at.column + 1)).collect()
}

#[test]
fn comments_are_passed_over() {
    assert_eq!(located("// ] \"\n/* [ /* ' */ é */ /**/ /***/ //// x\ntype A = B;"), [(3, 10)]);
}

#[test]
fn a_doc_comment_is_an_attribute() {
    assert_eq!(located("//! ]\n/*! \" */\n/// [\n/** é */ type A = B;"), [(4, 19)]);
    assert_eq!(located("type A = a[\n  /// One.\n  b[]];"), [(2, 3)]);
}

#[test]
fn literals_hold_anything() {
    assert_eq!(located("type A = a[r#\"]\" // \"# | r\"\\\" | \"\\\"]\n\" | B];"), [(2, 5)]);
    let rust = "'a 'b' b'\\'' '\\\\' '\"' br#\"]\"# c\"[\" r#type 1..2 1.5e-3f32 1.max 0xe+1 2.";
    assert_eq!(located(&format!("fn f() -> u8 {{ {{ {rust} }} as u8 }}\ntype A = B;")), [(2, 10)]);
}

#[test]
fn a_line_may_end_in_crlf() {
    assert_eq!(located("/// One.\r\ntype A = a[\"x\r\ny\"];\r\ntype B = C;\r\n"), [(4, 10)]);
}

#[test]
fn columns_count_characters() {
    assert_eq!(located("type É = e\u{301}[\"日本\" | B];"), [(1, 20)]);
    assert_eq!(located("\u{feff}type A = B;\ntype C = D;"), [(1, 11), (2, 10)]);
}

#[test]
fn what_cannot_be_lexed_has_a_place() {
    assert_eq!(located("type A = a[\n  b[c[], d[];"), [(2, 4)]);
    assert_eq!(located("type A = a[b(]];"), [(1, 14)]);
    for rest in ["]", "\"open", "r#\"open\"", "/* /* */", "'two'", "\\", "€", "\"\\q\"", "0b2"] {
        assert_eq!(located(&format!("type A = {rest};")), [(1, 10)]);
    }
}

#[test]
fn the_brackets_of_a_group_are_told_apart() {
    assert_eq!(located("type A = a[b[]]\ntype B = b[];"), [(1, 15)]);
    assert_eq!(located("type A = a[]"), [(1, 12)]);
    assert_eq!(located("type A = a[b[] |];"), [(1, 16)]);
    assert_eq!(located("type A = a[(u8 | i8)*];"), [(1, 12)]);
    assert_eq!(located("#[a::] type A = a[];"), [(1, 6)]);
}

#[test]
fn the_table_of_mistakes_is_located() {
    let table = include_str!("../../../tests/front_end/errors.txt");
    assert!(table.lines().map(|line| located(line).len()).sum::<usize>() > 300);
}

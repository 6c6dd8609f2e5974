//! Where a document fits in several ways, the reader decides as a Perl regex does.

use xml_types::xml_type;

use crate::{read, refusal, rewrite};

#[test]
fn a_repetition_leaves_what_the_rest_needs() {
    xml_type! { type R = r[all: a[u8]*, last: a[u8], more: a[u8]?]; }
    assert_eq!(
        read::<R>("<r><a>1</a><a>2</a><a>3</a></r>"),
        R { all: vec![1, 2], last: 3, more: None }
    );
}

#[test]
fn the_first_alternative_wins_even_if_it_is_empty() {
    xml_type! { type R = r[first: (() | a[]), rest: a[]*]; }
    assert_eq!(read::<R>("<r><a/></r>"), R { first: RFirst::Empty, rest: vec![()] });
}

#[test]
fn alternatives_may_differ_only_deep_inside() {
    xml_type! { type R = r[(tel: p[n[String], c[t[u8]]] | fax: p[n[String], c[t[String]]])*]; }
    let r = read::<R>("<r><p><n>a</n><c><t>x</t></c></p> <p><n>b</n><c><t>1</t></c></p></r>");
    assert!(matches!(r.content[..], [RContent::Fax { .. }, RContent::Tel { c: 1, .. }]));
}

#[test]
fn nested_alternatives_need_no_backtracking() {
    xml_type! { type T = (l: t[T?, a[]]) | (r: t[T?, b[]]); }
    let text = "<t>".repeat(100) + &"<b/></t>".repeat(100);
    assert_eq!(rewrite::<T>(&text), text);
    let broken = "<t>".repeat(100) + "<c/>";
    assert!(refusal::<T>(&broken).ends_with("expected <t>, <a> or <b>, found <c>"));
}

#[test]
fn white_space_is_data_only_in_the_alternative_that_takes_text() {
    xml_type! { type R = r[list: a[]+ | String]; }
    assert!(matches!(read::<R>("<r> <a/> </r>"), R::List(_)));
    assert_eq!(read::<R>("<r> </r>"), R::Text(" ".into()));
}

#[test]
fn a_run_of_text_is_never_split() {
    xml_type! { type R = r[a: String, b: String, c: String?]; }
    assert_eq!(read::<R>("<r>xy</r>"), R { a: "xy".into(), b: String::new(), c: None });
}

#[test]
fn a_fragment_may_be_ambiguous() {
    xml_type! { type F = most: a[]*, last: a[u8?]; }
    assert_eq!(read::<F>("<a/>\n<a/>\n<a/>"), F { most: vec![(), ()], last: None });
}

#[test]
fn a_counter_leaves_enough_for_its_next_round() {
    xml_type! { type R = r[rounds: (a[]{2..=3})*]; }
    let rounds = read::<R>("<r><a/><a/><a/><a/></r>").rounds;
    assert_eq!(rounds.iter().map(|round| round.len()).collect::<Vec<_>>(), [2, 2]);
}

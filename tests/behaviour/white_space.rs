//! Where white space alone is data, and where it is skipped.

use xml_types::xml_type;

use crate::{read, refusal, rewrite};

#[test]
fn mixed_content_keeps_the_space_that_an_inner_repetition_could_skip() {
    xml_type! {
        type Runs = p[(b[String]+ | String)*];
        type Pairs = p[(b[String]+, String)*];
        type Few = p[(b[String] | String){0..=5}];
    }
    let text = "<p><b>one</b> <b>two</b></p>";
    assert_eq!(rewrite::<Runs>(text), text);
    assert_eq!(rewrite::<Pairs>(text), text);
    assert_eq!(rewrite::<Few>(text), text);
}

#[test]
fn mixed_content_skips_the_space_that_has_no_place() {
    xml_type! { type L = l[(String | dt[], dd[])*]; }
    assert_eq!(rewrite::<L>("<l> <dt/> <dd/> </l>"), "<l> <dt/><dd/> </l>");
}

#[test]
fn indentation_does_not_end_an_interleave() {
    xml_type! { type R = r[(a[]? & b[]?), rest: Any]; }
    assert_eq!(read::<R>("<r> <b/> <a/></r>"), R { a: true, b: true, rest: vec![] });
}

#[test]
fn skipping_white_space_is_not_consuming() {
    xml_type! { type R = r[(a[]? & b[]?)?, String]; }
    assert_eq!(read::<R>("<r> </r>"), R { content: None, value: " ".into() });
}

#[test]
fn an_empty_value_that_comes_first_skips_white_space() {
    xml_type! { type R = r[number: u8? | String]; }
    assert_eq!(read::<R>("<r> </r>"), R::Number(None));
}

#[test]
fn only_a_string_takes_text_that_dropped_children_split() {
    xml_type! {
        type Either = r[(u8 | String), ..];
        type Number = r[u8, ..];
    }
    assert_eq!(read::<Either>("<r>1<x/>2</r>"), Either::Text("12".into()));
    assert_eq!(read::<Either>("<r> <x/>2</r>"), Either::U8(2));
    assert_eq!(read::<Number>("<r> <x/> 2 <x/> </r>"), Number(2));
    assert!(refusal::<Number>("<r>1<x/>2</r>").ends_with(r#"expected </r>, found "2""#));
}

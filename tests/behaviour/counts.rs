//! Counted types that can divide one document in many ways.

use xml_types::xml_type;

use crate::{read, refusal};

fn run(child: &str, count: usize) -> String {
    format!("<r>{}</r>", child.repeat(count))
}

#[test]
fn nested_counts_fill_each_round_in_turn() {
    xml_type! {
        type Round = a[]{1..=999}, b[]?;
        type Nested = r[Round{1..=999}];
    }
    let nested: Nested = read(&run("<a/>", 2_500));
    assert_eq!(Vec::from_iter(nested.round.iter().map(|it| it.a.len())), [999, 999, 502]);
}

#[test]
fn the_last_round_that_fits_is_found() {
    xml_type! {
        type Round = a[]{2..=3}, b[]?;
        type Nested = r[Round{1..=3}];
    }
    let lengths = |count| {
        Vec::from_iter(read::<Nested>(&run("<a/>", count)).round.iter().map(|it| it.a.len()))
    };
    assert_eq!([lengths(4), lengths(7), lengths(9)], [vec![2, 2], vec![3, 2, 2], vec![3, 3, 3]]);
    assert!(refusal::<Nested>(&run("<a/>", 10)).contains("found <a>"));
}

#[test]
fn optional_members_stop_at_the_count() {
    xml_type! {
        type Pair = a[]?, b[]?;
        type Pairs = r[Pair{1..=9999}];
    }
    assert_eq!(read::<Pairs>(&run("<a/><b/>", 9_999)).pair.len(), 9_999);
    assert!(refusal::<Pairs>(&run("<b/>", 10_000)).contains("found <b>"));
}

#[test]
fn a_star_takes_all_before_a_count() {
    xml_type! { type Tail = r[first: a[u32]*, last: a[u32]{0..=1000000}]; }
    let children: String = (0..20_000).map(|n| format!("<a>{n}</a>")).collect();
    let tail: Tail = read(&run(&children, 1));
    assert_eq!((tail.first, tail.last.len()), (Vec::from_iter(0..20_000), 0));
}

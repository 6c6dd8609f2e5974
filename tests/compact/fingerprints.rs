//! What tells one type's bytes from another's.

use std::collections::HashSet;

use xml_types::to_compact;

/// The fingerprint of the type `A`, of which `text` is a document.
macro_rules! fingerprint {
    ($text:literal, $($declarations:tt)*) => {{
        xml_types::xml_type! { $($declarations)* }
        to_compact(&xml_types::from_str::<A>($text).unwrap()).unwrap()[7..15].to_vec()
    }};
}

#[test]
fn names_comments_and_neighbours_play_no_part() {
    let plain = fingerprint!("<r x='1'/>", type A = r[@x[u8], @y[u8] = 1, (a[A*] | b[u8])*];);
    let named = fingerprint! {
        "<r x='1'/>",
        type Other = z[String];
        /// A comment.
        type A = r[Common, items: Item*];
        type Common = wide: @x[Byte], @y[u8] = 2;
        type Item = first: a[Again*] | box B;
        type Again = r[Common, (), (a[A*] | B)*];
        type B = b[Byte];
        type Byte = u8;
    };
    assert_eq!(plain, named);
    assert_eq!(
        fingerprint!("<r xmlns='u'/>", namespace "u"; type A = r[];),
        fingerprint!("<r xmlns='u'/>", namespace p = "u"; type A = p::r[];)
    );
}

#[test]
fn nor_does_what_else_a_literal_is() {
    assert_eq!(
        fingerprint!("<r>p</r>", type A = r["p" | "q"];),
        fingerprint!("<r>p</r>", type A = r[("p" && Id) | ("q" && !)];)
    );
}

#[test]
fn each_part_of_the_structure_does() {
    let all = [
        fingerprint!("<r/>", type A = r[];),
        fingerprint!("<s/>", type A = s[];),
        fingerprint!("<r xmlns='u'/>", namespace "u"; type A = r[];),
        fingerprint!("<r/>", type A = ~[];),
        fingerprint!("<r/>", type A = ~(except a)[];),
        fingerprint!("<r/>", type A = r[..];),
        fingerprint!("<r/>", type A = r[@~*];),
        fingerprint!("<r/>", type A = r[String];),
        fingerprint!("<r/>", type A = r[Token];),
        fingerprint!("<r/>", type A = r[String where len ..=3];),
        fingerprint!("<r/>", type A = r[String where pattern "a*"];),
        fingerprint!("<r/>", type A = r[String | nil];),
        fingerprint!("<r/>", type A = r[list(u8)];),
        fingerprint!("<r/>", type A = r[@x[u8]?];),
        fingerprint!("<r/>", type A = r[@x[u8] = 1];),
        fingerprint!("<r/>", type A = r[@x[i8]?];),
        fingerprint!("<r/>", type A = r[@x[u8 where > 1]?];),
        fingerprint!("<r/>", type A = r[@x[u8 where < 9]?];),
        fingerprint!("<r/>", type A = r[@x["a" | "b"]?];),
        fingerprint!("<r/>", type A = r[@x["b" | "a"]?];),
        fingerprint!("<r/>", type A = r[x[u8]?];),
        fingerprint!("<r/>", type A = r[x[u8]*];),
        fingerprint!("<r/>", type A = r[x[u8]{0..=5}];),
        fingerprint!("<r/>", type A = r[x[]?, y[]?];),
        fingerprint!("<r/>", type A = r[y[]?, x[]?];),
        fingerprint!("<r/>", type A = r[x[]? & y[]?];),
        fingerprint!("<r/>", type A = r[A?];),
        fingerprint!("<r/>", type A = r[r[r[r[r[u8]?]?]?]?];),
        fingerprint!("<r/>", type A = r[r[r[r[r[i8]?]?]?]?];),
        fingerprint!("<r/>", type A = r[B?]; type B = r[C?]; type C = r[A*];),
        fingerprint!("<r/>", type A = r[B?]; type B = r[C?]; type C = r[B*];),
    ];
    assert_eq!(all.iter().collect::<HashSet<_>>().len(), all.len());
}

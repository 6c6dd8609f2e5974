//! `From` and `TryFrom`.

use std::fmt::Debug;

use xml_types::{Xml, xml_type};

use crate::{read, write};

/// Coerces the `A` of `text`, and checks that it then writes `expected`.
#[track_caller]
fn coerce<A: Xml + PartialEq + Debug, B: Xml + From<A>>(text: &str, expected: &str) -> B {
    let wide = B::from(read::<A>(text));
    assert_eq!(write(&wide), expected);
    wide
}

xml_type! {
    type Book = addrbook[Person*];
    type Person = person[@id[u32], name[String], email[String]*, tel[String]?];
    type Book2 = addrbook[Person2*];
    type Person2 = person[@id[u64], name[String], contacts: (email[String] | tel[String])*];
    Book <: Book2;
}

const BOOK: &str =
    r#"<addrbook><person id="1"><name>A</name><email>e</email><tel>t</tel></person></addrbook>"#;

#[test]
fn strings_are_moved_there_and_back() {
    let old = read::<Book>(BOOK);
    let (copy, address) = (old.clone(), old.person[0].email[0].as_ptr());
    let new = Book2::from(old);
    assert!(
        matches!(&new.person[0].contacts[0], Person2Contacts::Email(text) if text.as_ptr() == address)
    );
    let back = Book::try_from(new).unwrap();
    assert_eq!((back.person[0].email[0].as_ptr(), &back), (address, &copy));
}

#[test]
fn a_refused_value_is_handed_back() {
    let mut new = coerce::<Book, Book2>(BOOK, BOOK);
    new.person[0].contacts.reverse();
    let error = Book::try_from(new.clone()).unwrap_err();
    assert_eq!(error.to_string(), "at /addrbook/person: expected </person>, found <email>");
    assert_eq!(error.into_inner(), new);
    new.person[0].id = 1 << 32;
    assert_eq!(Book::try_from(new).unwrap_err().path(), Some("/addrbook/person/@id"));
}

#[test]
fn equivalent_types_convert_both_ways() {
    xml_type! {
        type Inside = r[a[x[u8] | y[u8]], (b[], c[])*, b[]];
        type Outside = r[(a[x[u8]] | a[y[u8]]), b[], (c[], b[])*];
        Inside == Outside;
    }
    let text = "<r><a><y>1</y></a><b/><c/><b/></r>";
    assert_eq!(Inside::from(coerce::<Inside, Outside>(text, text)), read(text));
}

#[test]
fn a_shared_type_is_moved_whole() {
    xml_type! {
        type Item = item[part[u8]*];
        type Odd = r[Item, (Item, Item)*];
        type Even = r[(Item, Item)*, Item];
        Odd == Even;
    }
    let odd = read::<Odd>("<r><item><part>1</part></item></r>");
    let address = odd.item.part.as_ptr();
    assert_eq!(Even::from(odd).item.part.as_ptr(), address);
}

#[test]
fn leaves_keep_their_values() {
    xml_type! {
        type A = r[@n["1" | "2"], a[f32], b[i8], c[bool], d[list(u8)], e[u8]];
        type B = r[@n[u8], a[f64], b[String], c["true" | "false"], d[String], e[i8 | u16]];
        A <: B;
    }
    let text = r#"<r n="2"><a>0.1</a><b>-3</b><c>true</c><d>1 2</d><e>200</e></r>"#;
    let mut b = coerce::<A, B>(text, text);
    assert_eq!(A::try_from(b.clone()).unwrap(), read(text));
    b.a = 0.123_456_789_012;
    assert_eq!(A::try_from(b).unwrap_err().path(), Some("/r/a"));
}

#[test]
fn attributes_go_by_name() {
    xml_type! {
        type A = a[@x[u8], @y[u8]?, @~*];
        type B = a[@y[u16] = 5, @z[String]?, @~*];
        type C = a[@x[u8], @y[u8]?];
        type D = a[@w[bool] = true, @y[u16] = 5, @x[u8]?];
        A <: B;
        C <: D;
    }
    coerce::<A, B>(r#"<a x="1" z="2"/>"#, r#"<a y="5" z="2" x="1"/>"#);
    coerce::<C, D>(r#"<a x="1"/>"#, r#"<a w="true" y="5" x="1"/>"#);
}

#[test]
fn a_view_drops_the_rest_and_a_tree_keeps_it() {
    xml_type! {
        type Full = r[@id[u8], a[u8], (b[u8] | c[String])*];
        type View = r[b[u8]* & a[u8], ..];
        type Tree = Element;
        Full <: View;
        Full <: Tree;
    }
    let text = r#"<r id="1"><a>1</a><c>x</c><b>2</b></r>"#;
    coerce::<Full, View>(text, "<r><b>2</b><a>1</a></r>");
    assert_eq!(Full::try_from(coerce::<Full, Tree>(text, text)).unwrap(), read(text));
}

#[test]
fn groups_and_choices_are_taken_apart() {
    xml_type! {
        type A = r[(@x[u8] | @y[u8]), (k[u8], v[u8])*, (a[] | b[u8]), (c[], d[String])?];
        type B = r[@x[u8]?, @y[u8]?, (k[u8] | v[u8])*, a[]?, b[u8]?, c[]?, d[(String | i[])*]?];
        type View = r[v[u8]*, d[String]?, ..];
        A <: B;
        A <: View;
    }
    let text = r#"<r y="1"><k>2</k><v>3</v><k>4</k><v>5</v><b>6</b><c/><d/></r>"#;
    assert_eq!(coerce::<A, B>(text, text), read(text));
    coerce::<A, View>(text, "<r><v>3</v><v>5</v><d/></r>");
}

#[test]
fn the_way_back_moves_strings_and_refuses_what_breaks_a_refinement() {
    xml_type! {
        type Month = month[@name[Token], u8 where 1..=12];
        type Loose = month[@name[String], @days[u8]?, u16 where 1..=12];
        Month <: Loose;
    }
    let loose = |name: &str, value| Loose { name: name.into(), days: None, value };
    let may = loose("May", 5);
    let address = may.name.as_ptr();
    assert_eq!(Month::try_from(may).unwrap().name.as_ptr(), address);
    assert_eq!(Month::try_from(loose("May", 300)).unwrap_err().path(), Some("/month"));
    assert!(Month::try_from(loose("May ", 5)).unwrap_err().to_string().contains(r#""May ""#));
}

//! Types that would exhaust the checker's fixed amount of work, or the stack, if taken naively.

use xml_types_checker::subtype::{Checker, Verdict};

use crate::Pair;

/// `pattern` for each number below `count`, with `#` as the number and `%` as the next.
fn each(count: usize, pattern: &str, separator: &str) -> String {
    let item =
        |it: usize| pattern.replace('#', &it.to_string()).replace('%', &(it + 1).to_string());
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

/// Each row is `A`, `B`, and the nodes of the witness.
fn assert_sizes(rows: &[(&str, &str, Option<u64>)]) {
    for &(a, b, nodes) in rows {
        let witness = Pair::of(a, b).witness();
        assert_eq!(witness.as_ref().map(|it| it.nodes()), nodes, "{a:.99} <: {b:.99}: {witness:?}");
    }
}

#[test]
fn groups_of_forty() {
    let (narrow, wide) = (each(40, "m#[u8]?", " & "), each(40, "m#[u16]?", " & "));
    let (sequence, required) = (each(40, "m#[u8]?", ", "), each(40, "m#[u8]", " & "));
    let choice = format!("({})*", each(40, "m#[u16]", " | "));
    assert_sizes(&[
        (&narrow, &wide, None),
        (&wide, &narrow, Some(2)),
        (&narrow, &each(41, "m#[u16]?", " & "), None),
        (&narrow, &each(39, "m#[u16]?", " & "), Some(2)),
        (&narrow, &sequence, Some(4)),
        (&sequence, &wide, None),
        (&narrow, &choice, None),
        (&choice, &wide, Some(4)),
        (&required, &wide, None),
        (&required, &sequence, Some(80)),
        (&required, &each(40, "m#[i8]", " & "), Some(80)),
    ]);
}

#[test]
fn groups_of_forty_in_their_surroundings() {
    let (narrow, wide) = (each(40, "m#[u8]?", " & "), each(40, "m#[u16]?", " & "));
    let sequence = each(40, "m#[u8]?", ", ");
    let pairs = each(20, "(k#[], v#[u8])?", " & ");
    assert_sizes(&[
        (&format!("({narrow}, end[])*"), &format!("({wide}, end[])*"), None),
        (&format!("({sequence}, end[])*"), &format!("({wide}, end[])*"), None),
        (&format!("({narrow})*"), &format!("({wide})*"), None),
        (&format!("(id[] & {narrow})*"), &format!("(id[] & {wide})*"), None),
        (&format!("{narrow}, x[]?, {narrow}"), &format!("{wide}, x[]?, {wide}"), None),
        (&format!("a[{narrow}, ..]"), &format!("a[{wide}, ..]"), None),
        (&format!("a[{narrow}]"), "a[m7[u16]? & m30[u8]?, ..]", None),
        (&format!("a[{narrow} & A?]"), &format!("a[{wide} & B?] | a[{sequence}]"), None),
        (&pairs, &each(20, "k#[]? & v#[u16]?", " & "), None),
        (&each(40, "m#[u8]{0..=999}", " & "), &each(40, "m#[u16]{0..=1000}", " & "), None),
        (&each(40, "m#[u8]{0..=999}", " & "), &each(40, "m#[u16]{0..=998}", " & "), Some(1998)),
    ]);
}

#[test]
fn many_attributes() {
    let narrow = format!("a[{}]", each(200, "@x#[u8]?", ", "));
    let choices = |leaf| format!("a[{}]", each(40, &format!("(@x#[{leaf}] | @y#[{leaf}])"), ", "));
    assert_sizes(&[
        (&narrow, &narrow.replace("u8", "u16"), None),
        (&narrow, "a[@~*]", None),
        (&narrow, &narrow.replace("@x199[u8]", "@x199[i8]"), Some(2)),
        (&choices("u8"), &choices("u16"), None),
        (&choices("u16"), &choices("u8"), Some(41)),
    ]);
}

#[test]
fn counters_are_not_unrolled() {
    let rows = [
        ("a[u8]{0..=N}", "a[u16]{0..=N}", None),
        ("a[u8]{0..=N}", "a[u16]*", None),
        ("a[]{0..=N}", "a[]{0..=99999999}", Some(100_000_000)),
        ("a[]*", "a[]{0..=N}", Some(100_000_001)),
        ("a[u8]{N}", "a[u16]{N..}", None),
        ("a[u16]{N}", "a[u8]{N}", Some(200_000_000)),
        ("a[]{99999999..}", "a[]{N..}", Some(99_999_999)),
        ("a[]{N}", "(a[], a[])*", None),
        ("a[]{N..}", "(a[], a[])*", Some(100_000_001)),
        ("(k[], v[u8]?){1..=N}", "(k[], v[u16]?){0..=N}", None),
        ("(k[], v[]*){0..=N}, z[]", "(k[], v[]*){0..=99999999}, z[]", Some(100_000_001)),
        ("(k[], v[]){N}", "(k[] | v[]){200000000}", None),
        ("(k[] | v[u8]){N}", "(k[] | v[u16] | z[]){5..=N}", None),
        ("a[]{N}, c[]{N}", "(a[] | c[]){200000000}", None),
        ("a[]{0..=N}, c[]{0..=N}", "(a[] | c[]){0..=200000000}", None),
        ("a[]{0..=N}, c[]{0..=N}", "(a[] | c[]){0..=199999999}", Some(200_000_000)),
        ("(a[u8]{1..=N}, z[]){0..=N}", "(a[u16]{1..=N}, z[]){0..=N}", None),
        ("(a[]{N}, z[]){N}", "(a[]{N}, z[]){0..=99999999}", Some(10_000_000_100_000_000)),
        ("a[]*", "a[]{0..=N} | a[]{100000002..}", Some(100_000_001)),
        ("(a[] | c[]){0..=N}", "(a[] | c[])*, a[], c[]* | c[]*", None),
        ("(String | a[u8]){0..=N}", "(String | a[u16]){0..=N}", None),
        ("(String | a[]){0..=N}", "(String | a[]){0..=99999999}", Some(100_000_000)),
        ("(a[u8]?, c[]?){0..=N}", "(a[u16] | c[])*", None),
        ("(a[]?, c[]?){0..=N}", "(a[]?, c[]?){0..=99999999}", Some(100_000_000)),
        ("(a[], c[]*){0..=N}", "(a[] | c[]){2..=41}{0..=62}", Some(1)),
        ("(a[u16]{18..}, a[u16]{0..=60}?)+", "(a[u8]{18..}, a[u16]{0..=59}){1..=22}", Some(36)),
        (
            "(a[]{37..} & c[]*){0..=33}",
            "((a[] | k[], k[]){36..} & c[]*, a[]{37..} & c[]*){0..=17}",
            Some(37),
        ),
        (
            "(a[]{13..=57} & c[]{0..=52} | a[], c[]), (a[], c[]){0..=45}",
            "(a[]{13..=59} & c[]{1..=55} | a[], c[]), (a[] | c[])*",
            Some(13),
        ),
        ("a[]{0..=100}, c[]{50}", "(a[] | c[]){0..=100} | (a[] | c[]){102..}", Some(101)),
        ("a[]*", "a[]{0..=4294967295}", Some(1 << 32)),
    ];
    for (a, b, nodes) in rows {
        assert_sizes(&[(&a.replace('N', "100000000"), &b.replace('N', "100000000"), nodes)]);
    }
}

#[test]
fn long_runs_are_abbreviated_only_in_messages() {
    let witness = |a, b| Pair::of(a, b).witness().expect("a witness");
    let run = witness("r[a[]{0..=100000}]", "r[a[]{0..=99999}]");
    assert_eq!(run.to_string(), "<r><a/><!-- and 99999 more of these --></r>");
    assert_eq!(run.to_xml(), format!("<r>{}</r>", "<a/>".repeat(100_000)));
    let pairs = witness("(k[], v[]){50}", "!").to_string();
    assert_eq!(pairs, "<!-- 50 times from here --><k/><v/><!-- to here -->");
}

#[test]
fn a_vast_witness_is_cut_short_and_stays_well_formed() {
    let doubling = each(100, "type T# = a[T%], c[T%];", " ");
    let pair = Pair::new(&format!("{doubling} type T100 = (); type A = r[T0]; type B = !;"));
    let shown = pair.witness().expect("a witness").to_string();
    assert!(shown.len() < 5000 && shown.contains("<!-- and so on -->"), "{shown}");
    assert!(roxmltree::Document::parse(&shown).is_ok(), "{shown}");
}

#[test]
fn long_sequences_and_enumerations() {
    let optional = each(2000, "m#[u8]?", ", ");
    let alternating = each(5000, "a[u8], c[]", ", ");
    let codes = |count| each(count, "\"c#\"", " | ");
    assert_sizes(&[
        (&optional, &optional.replace("u8", "u16"), None),
        (&alternating, &alternating.replace("u8", "u16"), None),
        (&alternating, "(a[u8], c[])*, z[]", Some(15_000)),
        (&codes(5000), &codes(5001), None),
        (&codes(5001), &codes(5000), Some(1)),
    ]);
}

#[test]
fn long_chains_of_declarations() {
    const LINKS: usize = 3000;
    let nodes = |link: &str| {
        let chain = |name: &str, leaf| {
            let links = each(LINKS, &format!("type T# = {link};"), " ");
            format!("{links} type T{LINKS} = z[{leaf}];").replace('T', name)
        };
        let (a, b) = (chain("A", "u16"), chain("B", "u8"));
        let witness = Pair::new(&format!("{a} {b} type A = A0; type B = B0;")).witness()?;
        assert!(witness.to_xml().contains("<z>256</z>"));
        Some(witness.nodes() as usize)
    };
    for link in ["a[T%]", "a[], T%", "T%, a[]", "(a[], T%)?"] {
        assert_eq!(nodes(link), Some(LINKS + 2), "{link}");
    }
    assert_eq!(nodes("a#[] | T%"), Some(2));
}

#[test]
fn nesting_outside_elements_is_limited_before_the_stack_is() {
    for link in ["(T%, a[])?", "(T% | c[]), a[]", "(T%, a[])*", "(T%, @x#[u8])?", "(T% & a#[])?"] {
        let verdict = |links| {
            let chain = |name, leaf| {
                let chain = each(links, &format!("type T# = {link};"), " ");
                format!("{chain} type T{links} = @z[{leaf}]?;").replace('T', name)
            };
            let source = chain("A", "u8") + &chain("B", "u16") + "type A = A0; type B = B0;";
            let source = if link.contains('@') { source } else { source.replace("@z", "z") };
            Pair::new(&source).verdict()
        };
        assert!(matches!(verdict(5), Verdict::Subtype), "{link}");
        assert!(matches!(verdict(1000), Verdict::TooHard), "{link}");
    }
}

/// The shape of DocBook: hundreds of mutually recursive elements, with many attributes and mixed
/// content, of which the next version has a few more.
#[test]
fn a_large_document_type_and_its_next_version() {
    let version = |name: &str, inlines, attributes| {
        let common = each(attributes, "@x#[String]?", ", ");
        let inline = each(inlines, "I#", " | ");
        let inlines = each(inlines, "pub type I# = i#[Common, @y#[u8]?, (String | Inline)*];", " ");
        let blocks = each(200, "pub type K# = k#[Common, I0?, (Inline | K%)*];", " ");
        let rest = format!("type K200 = K0; type Common = {common}; type Inline = {inline};");
        format!("mod {name} {{ {inlines} {blocks} {rest} }}")
    };
    let versions = version("old", 150, 20) + &version("new", 155, 21);
    let pair = |a, b| Pair::new(&format!("{versions} type A = {a}::K0; type B = {b}::K0;"));
    assert!(pair("old", "new").witness().is_none());
    assert_eq!(pair("new", "old").witness().map(|it| it.nodes()), Some(2));
}

#[test]
fn ambiguity_need_not_be_determinised() {
    let nth_last = |leaf| format!("(a[{leaf}] | c[])*, a[{leaf}], (a[{leaf}] | c[]){{30}}");
    assert_sizes(&[(&nth_last("u8"), &nth_last("u16"), None)]);
}

#[test]
fn the_checker_gives_up_and_can_go_on() {
    // Every order of the group is covered, but only by cases that each mind the order.
    let group = each(40, "m#[]", " & ");
    let any = format!("({})*", each(40, "m#[]", " | "));
    let cases = format!("{any}, m0[], {any}, m1[], {any} | {any}, m1[], {any}, m0[], {any}");
    let cases = format!("{cases} | {}", each(40, "m#[]", ", "));
    let pair = Pair::of(&group, &cases);
    let mut checker = Checker::new(&pair.schema);
    assert!(matches!(checker.check(pair.ty("A"), pair.ty("B")), Verdict::TooHard));
    assert!(matches!(checker.check(pair.ty("B"), pair.ty("A")), Verdict::NotSubtype(_)));
}

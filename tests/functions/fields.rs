//! What must hold whether a function works on fields or on items.

use std::sync::atomic::{AtomicU32, Ordering};

use xml_types::xml_type;

use crate::apply;

xml_type! {
    type List = list[(a[u8] | b[@tag[String]?])*];
    type Numbered = numbered[(n[u32], again[u32])*];

    fn numbered(list: &List) -> Numbered {
        numbered[for item in list/~ {
            let n = {
                static NEXT: AtomicU32 = AtomicU32::new(1);
                NEXT.fetch_add(1, Ordering::Relaxed)
            } as u32;
            n[n], again[n]
        }]
    }

    type Flags = (empty[] | early[] | other[])*;

    fn flags(list: &List) -> Flags {
        for b in list/b { if b/@tag == "" { empty[] } else if b/@tag < "m" { early[] } else { other[] } }
    }

    type Line = p[(String | b[])*];

    fn line(list: &List) -> Line {
        p["", for it in list/~ { match it { a[n: _] => n, " "; _ => b[], ""; } }]
    }

    type Steps = step[u32]*;

    fn countdown(from: u32) -> Steps {
        if from > 0 { step[from], countdown({ from - 1 } as u32) }
    }

    fn last(from: u32) -> Line {
        if from > 0 { last({ from - 1 } as u32) } else { p["done"] }
    }
}

#[test]
fn a_block_is_one_piece_of_code_and_runs_once_for_its_variable() {
    let expected = "<numbered><n>1</n><again>1</again><n>2</n><again>2</again></numbered>";
    assert_eq!(apply(numbered, "<list><a>7</a><b/></list>"), expected);
}

#[test]
fn an_absent_string_is_compared_as_the_empty_one() {
    let list = "<list><b/><b tag=''/><b tag='a'/><b tag='z'/></list>";
    assert_eq!(apply(flags, list), "<empty/><empty/><early/><other/>");
}

#[test]
fn texts_join_and_none_is_empty() {
    let list = xml_types::from_str("<list><b/><a>1</a><a>2</a><b/></list>").unwrap();
    let expected = [LineContent::B, LineContent::Text("1 2 ".into()), LineContent::B];
    assert_eq!(line(&list).content, expected);
}

#[test]
fn a_tail_call_uses_no_stack() {
    let run = || (countdown(200_000).step.len(), last(200_000).content.len());
    let thread = std::thread::Builder::new().stack_size(256 << 10).spawn(run).unwrap();
    assert_eq!(thread.join().unwrap(), (200_000, 1));
}

#[test]
fn a_call_sees_leaves_as_their_values_write_them() {
    xml_type! {
        type Flag = flag[bool];
        type Bit = bit[u8 where 0..=1];
        type Words = word["true" | "false"]*;

        fn word(flag: &Flag) -> Words { word[children(flag)] }
        fn on() -> Flag { flag[1] }
        fn words(bit: &Bit) -> Words { word(flag[0]), word(flag[children(bit)]), word(on()) }
        fn on_items(bit: &Bit, _any: &Element) -> Words { words(bit) }
    }
    let (expected, any) = ("<word>false</word><word>true</word><word>true</word>", "<any/>");
    assert_eq!(apply(words, "<bit>1</bit>"), expected);
    assert_eq!(
        apply(|bit| on_items(bit, &xml_types::from_str(any).unwrap()), "<bit>1</bit>"),
        expected
    );
}

#[test]
#[deny(unused_mut)]
fn a_block_has_the_parameters_and_the_lints_of_its_function() {
    xml_type! {
        #[allow(unused_mut)]
        fn is_axis(name: &str) -> bool { { let mut it = name; matches!(it, "x" | "y") } as bool }
    }
    assert!(is_axis("x") && !is_axis("z"));
}

#[test]
fn a_variant_with_several_fields_is_one_element() {
    xml_type! {
        type Shape = shape[dot[] | rect[w[u8], h[u8]]];
        type Sides = (w[u8] | h[u8])*;

        fn sides(shape: &Shape) -> Sides { shape/rect/~ }
        fn on_items(shape: &Shape, _any: &Element) -> Sides { sides(shape) }
    }
    let (shape, any) = (Shape::Rect { w: 2, h: 3 }, xml_types::from_str("<any/>").unwrap());
    assert_eq!(xml_types::to_string(&on_items(&shape, &any)).unwrap(), "<w>2</w><h>3</h>");
    assert_eq!(sides(&shape), on_items(&shape, &any));
}

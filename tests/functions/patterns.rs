//! What `match` takes, and what its variables then hold.

use xml_types::xml_type;

use crate::apply;

xml_type! {
    type Letters = (a[] | b[] | c[])*;
    type Halves = left[Letters], right[Letters];
    type Others = (b[] | c[])*;

    fn greedy(all: &Letters) -> Halves {
        match all {
            left: Letters, b[], right: Letters => left[left], right[right];
            none: _ => left[], right[none];
        }
    }

    fn sorted(all: &Letters) -> Halves {
        match all { (first: a[] | second: ~[])* => left[first], right[second]; }
    }

    /// The last case knows that there is no `a`.
    fn without_a(all: &Letters) -> Others {
        match all {
            before: Others, a[], after: _ => before, without_a(after);
            rest: _ => rest;
        }
    }
}

#[test]
fn a_repetition_takes_all_that_it_can() {
    assert_eq!(apply(greedy, "<a/><b/><b/><c/>"), "<left><a/><b/></left><right><c/></right>");
    assert_eq!(apply(greedy, "<a/><c/>"), "<left/><right><a/><c/></right>");
}

#[test]
fn a_variable_under_a_repetition_gets_every_match() {
    assert_eq!(apply(sorted, "<a/><b/><a/><c/>"), "<left><a/><a/></left><right><b/><c/></right>");
}

#[test]
fn a_later_case_knows_that_the_earlier_ones_failed() {
    assert_eq!(apply(without_a, "<b/><a/><a/><c/>"), "<b/><c/>");
}

xml_type! {
    type Input = input[@kind[String]?, @size[String] = "1", String];
    type Field = number[@size[u8], i32] | flag[bool] | words[list(Token)] | other[@~*, String];

    fn field(input: &Input) -> Field {
        match input {
            input[@kind["number"], size: @size[u8], value: i32] => number[size, value];
            input[@size[_], "yes"] => flag[true];
            input[@kind["list"], @~*, all: list(Token)] => words[all];
            input[attributes: @~*, text: String] => other[attributes, text];
        }
    }
}

#[test]
fn attributes_and_text_are_tested_as_a_reader_would() {
    for (input, expected) in [
        (r#"<input kind=" number " size="02"> -7 </input>"#, r#"<number size="2">-7</number>"#),
        (
            r#"<input kind="number" size="300">7</input>"#,
            r#"<other kind="number" size="300">7</other>"#,
        ),
        ("<input> yes</input>", "<flag>true</flag>"),
        (r#"<input kind="list"> a  b</input>"#, "<words>a b</words>"),
        (r#"<input kind="">yes</input>"#, r#"<other kind="" size="1">yes</other>"#),
    ] {
        assert_eq!(apply(field, input), expected);
    }
}

xml_type! {
    type Untyped = doc[Any];
    type Point = point[x[f64] & y[f64]];
    type Found = found[(Point | titled[String] | deep[])*];
    type Deep = n[Deep, a[]] | n[Deep, b[]] | end[];

    fn find(doc: &Untyped) -> Found {
        found[for child in doc/~ {
            match child {
                point: Point => point;
                ~[title[text: String], ..] => titled[text];
                Deep => deep[];
                _ => ();
            }
        }]
    }
}

#[test]
fn typed_values_are_found_in_untyped_content() {
    let doc = "<doc><point> <y>2</y> <x>1</x> </point><point><x>a</x><y>2</y></point>
        <book id='1'>by <title>T</title><isbn/></book></doc>";
    assert_eq!(
        apply(find, doc),
        "<found><point><x>1</x><y>2</y></point><titled>T</titled></found>"
    );
}

#[test]
fn rival_types_are_not_tried_again_at_each_depth() {
    let doc = format!("<doc>{}<end/>{}</doc>", "<n>".repeat(60), "<b/></n>".repeat(60));
    assert_eq!(apply(find, &doc), "<found><deep/></found>");
}

#[test]
fn an_element_is_not_taken_for_its_own_content() {
    xml_type! {
        type Bag = bag[Any];
        type Items = items[item[Element]*];
        fn items(bag: &Bag) -> Items {
            match bag { bag[all: item[Element]*] => items[all]; _ => items[]; }
        }
    }
    assert_eq!(apply(items, "<bag><item><b/></item></bag>"), "<items><item><b/></item></items>");
}

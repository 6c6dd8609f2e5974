//! The table of reading cases: what a document is written back as, or what its error says.

use crate::tree::Content;

struct Case {
    name: &'static str,
    input: &'static str,
    result: &'static str,
    rewrite: fn(&str) -> Result<String, xml_types::Error>,
}

macro_rules! case {
    ($name:literal, $input:literal, $result:literal, $($declarations:tt)*) => {{
        xml_types::xml_type! { $($declarations)* }
        let rewrite = |text: &str| xml_types::to_string(&xml_types::from_str::<A>(text)?);
        Case { name: $name, input: $input, result: $result, rewrite }
    }};
}

static CASES: &[Case] = &include!(concat!(env!("OUT_DIR"), "/cases.rs"));

#[test]
fn each_row_gives_its_result() {
    for Case { name, input, result, rewrite } in CASES {
        match (rewrite(input), result.strip_prefix("error: ")) {
            (Ok(written), None) => {
                assert_eq!(Content::parse(&written), Content::parse(result), "{name}")
            }
            (Err(error), Some(part)) => {
                assert!(error.to_string().contains(part), "{name}: {error}")
            }
            (outcome, _) => panic!("{name}: expected {result}, got {outcome:?}"),
        }
    }
}

//! The text of a declaration, as rustdoc shows it.

use fastrand::Rng;
use xml_types_model::{Origin, Schema};
use xml_types_schema::compile_str;

use crate::mutation::{any_type, declare};
use crate::{listing, schema};

fn source<'a>(schema: &'a Schema, name: &str) -> &'a str {
    match &schema[schema.find(name).unwrap()].origin {
        Origin::Declared { source, .. } => source,
        _ => unreachable!(),
    }
}

#[test]
fn it_is_tidied_but_not_resolved() {
    let schema = schema(
        r#"namespace p = "urn:p"; type A = r#type [ @ n[u8]=0x10, p :: "a.b"[ ] {1..},(μX.()|s[],X), .., ];"#,
    );
    assert_eq!(source(&schema, "A"), r#"type[@n[u8] = 16, p::"a.b"[]+, (mu X. () | s[], X), ..]"#);
}

#[test]
fn a_long_one_is_broken_into_lines() {
    let text = r#"interface[
    @name[String],
    description[@summary[String], String]?,
    (
        request[@name[String], @since[u32] = 1, arg[@name[String]]*]
        | event[@name[String], @since[u32] = 1, arg[@name[String]]*]
    )+,
    day[
        "monday" | "tuesday" | "wednesday" | "thursday" | "friday" | "saturday"
        | "sunday"
    ]
]"#;
    let schema = schema(&format!("type A = {};", text.replace('\n', " ")));
    assert_eq!(source(&schema, "A"), text);
    assert_eq!(schema.print_wrapped(&schema.decls[0].ty), text);
}

#[test]
fn it_means_what_the_declaration_meant() {
    let mut compared = 0;
    for seed in 0..2_000 {
        let rng = &mut Rng::with_seed(seed);
        let text = declare(&any_type(rng, 4), &any_type(rng, 2));
        let Ok(first) = compile_str(&text) else { continue };
        let second = schema(&declare(source(&first, "A"), source(&first, "B")));
        assert_eq!(listing(&second), listing(&first), "{text}");
        compared += 1;
    }
    assert!(compared > 500, "only {compared} were well-formed");
}

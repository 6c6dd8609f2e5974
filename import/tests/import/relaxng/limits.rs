//! Schemas that are deep, long, explosive or damaged.

use std::fmt::Write;

use xml_types_import::{ImportError, Imported, import};

use crate::table::{folder, write};

fn import_text(name: &str, text: &str) -> Result<Imported, ImportError> {
    let path = folder("limits").join(name);
    write(&path, text);
    import(path)
}

/// `d0` to `d{count}`, each but the last made by `step` of the name of the next.
fn chain(count: usize, step: impl Fn(&str) -> String, last: &str) -> String {
    let mut text = format!("start = element r {{ d0 }}\nd{count} = {last}\n");
    (0..count).for_each(|n| writeln!(text, "d{n} = {}", step(&format!("d{}", n + 1))).unwrap());
    text
}

#[test]
fn deep_nesting_is_an_error() {
    for (name, text) in [
        ("parentheses.rnc", "(".repeat(50_000)),
        ("names.rnc", format!("element {}", "(".repeat(50_000))),
        ("annotations.rnc", "a [ ".repeat(50_000)),
        ("grammars.rnc", "grammar { start = ".repeat(50_000)),
        ("groups.rng", "<group>".repeat(50_000)),
        ("references.rnc", chain(5000, str::to_owned, "text")),
    ] {
        let cause = import_text(name, &text).unwrap_err().cause;
        assert!(cause.contains("deep"), "{name}: {cause}");
    }
}

#[test]
fn references_are_not_expanded() {
    let text = chain(60, |next| format!("{next}?, {next}?"), "element a { empty }");
    assert!(import_text("doubling.rnc", &text).unwrap().declarations.len() < 10_000);
}

#[test]
fn a_file_that_is_referred_to_twice_is_there_once() {
    write(&folder("limits").join("external40.rnc"), "element a { empty }");
    for n in 0..40 {
        let next = format!("external 'external{}.rnc'", n + 1);
        write(
            &folder("limits").join(format!("external{n}.rnc")),
            &format!("element a {{ {next}, {next} }}"),
        );
    }
    let imported = import_text("external.rnc", "external 'external0.rnc'").unwrap();
    assert_eq!(imported.declarations.matches("pub type").count(), 41);
}

#[test]
fn includes_that_double_are_an_error() {
    write(&folder("limits").join("include40.rnc"), "start |= element a { empty }");
    for n in 0..40 {
        let text = format!("include 'include{}.rnc'\n", n + 1).repeat(2);
        write(&folder("limits").join(format!("include{n}.rnc")), &text);
    }
    let error = import_text("include.rnc", "include 'include0.rnc'").unwrap_err();
    assert_eq!(error.cause, "the schema includes this file too many times");
}

#[test]
fn a_damaged_schema_compiles_or_is_refused_at_a_line() {
    let schema = r#"namespace p = "urn:p" start = a | element p:* - p:x { b* } ## doc
        a = [ p:n = "v" p:e [ 'x' ] ] element a { attribute k { "x" | string "y" } ? , ( b & c + ) }
        b = element b { mixed { a * } } c |= element \x{63} { list { xsd:int { minInclusive = "1" } + } }
        c |= grammar { start = element d { attribute * { text } * , parent b } } >> p:e [ ]"#;
    let words: Vec<_> = schema.split(' ').filter(|word| !word.is_empty()).collect();
    import_text("whole.rnc", &words.join(" ")).unwrap();
    let mut random = fastrand::Rng::with_seed(7);
    for _ in 0..1000 {
        let mut damaged = words.clone();
        damaged[random.usize(..words.len())] =
            random.choice(&words).filter(|_| random.bool()).unwrap_or(&"");
        let text = damaged.join(" ");
        match import_text("damaged.rnc", &text) {
            Ok(imported) => assert_eq!(imported.compile().err(), None, "{text}"),
            Err(error) => assert!(error.place.line > 0, "{text}"),
        }
    }
}

//! DTDs, and documents that have one.

use xml_types_import::{ImportError, Imported, import};
use xml_types_runtime::leaf::Pattern;

use crate::table::{folder, run, write};

#[test]
fn declarations() {
    run("dtd/declarations", include_str!("declarations.txt"));
}

#[test]
fn entities() {
    run("dtd/entities", include_str!("entities.txt"));
}

#[test]
fn errors() {
    run("dtd/errors", include_str!("errors.txt"));
}

fn import_text(name: &str, text: &str) -> Result<Imported, ImportError> {
    let path = folder("dtd").join(name).with_extension("dtd");
    write(&path, text);
    import(path)
}

/// The entities `e0` to `e{count}`, each but the first made by `step` of the name before it.
fn chain(kind: &str, count: usize, step: impl Fn(&str) -> String) -> String {
    let entity = |n: usize| format!("<!ENTITY {kind} e{} '{}'>", n + 1, step(&format!("e{n}")));
    format!("<!ENTITY {kind} e0 'a'>") + &(0..count).map(entity).collect::<String>()
}

#[test]
fn deep_nesting_is_an_error() {
    let parentheses = format!("<!ELEMENT a {}", "(".repeat(50_000));
    let entities = chain("%", 500, |name| format!("&#37;{name};")) + "<!ELEMENT a (%e500;)>";
    for (name, text) in [("parentheses", parentheses), ("entities", entities)] {
        let cause = import_text(name, &text).unwrap_err().cause;
        assert!(cause.contains("more than 128 deep"), "{name}: {cause}");
    }
}

#[test]
fn entities_that_double_are_stopped() {
    let parameters = chain("%", 60, |name| format!("%{name};|%{name};"));
    let cause = import_text("parameters", &parameters).unwrap_err().cause;
    assert!(cause.contains("far more text"), "{cause}");

    let general = chain("", 60, |name| format!("&{name};&{name};")) + "<!ELEMENT a ANY>";
    let notes = import_text("general", &general).unwrap().notes;
    assert!(notes.last().unwrap().message.contains("far more text"), "{notes:?}");
}

#[test]
fn a_damaged_dtd_is_refused_or_compiles() {
    let whole = "<!-- é --><!ENTITY % c 'k ID #IMPLIED x:l (m|n) \"m\"'><!ENTITY % g 'b|x:c'>\
        <![INCLUDE[<!ELEMENT a (b,(%g;)*)+>]]><!ATTLIST a %c; xmlns:x CDATA #FIXED 'u&#x72;n'>\
        <!ELEMENT b (#PCDATA|a)*><!ELEMENT x:c ANY><!ENTITY e '&#38;lt;'><![IGNORE[é]]>";
    assert!(import_text("damaged", whole).is_ok());
    let (characters, mut random) = (Vec::from_iter(whole.chars()), fastrand::Rng::with_seed(5));
    for _ in 0..1500 {
        let mut text = characters.clone();
        let at = random.usize(..text.len());
        match random.u8(..3) {
            0 => drop(text.drain(at..text.len().min(at + random.usize(1..6)))),
            1 => text.insert(at, *random.choice(&characters).unwrap()),
            _ => text[at] = *random.choice(&characters).unwrap(),
        }
        let text = String::from_iter(text);
        if let Ok(Err(error)) = import_text("damaged", &text).map(|it| it.compile()) {
            panic!("{error}\n{text}");
        }
    }
}

/// Other patterns would need the feature `regex`, which any crate of a build may turn on.
#[test]
fn names_get_the_patterns_that_every_build_matches() {
    let text = "<!ELEMENT a EMPTY> <!ATTLIST a b NMTOKEN #REQUIRED c ENTITY #REQUIRED>";
    let imported = import_text("names", text).unwrap();
    for source in [Pattern::NAME_TOKEN, Pattern::NAME] {
        assert!(imported.declarations.contains(&format!("Token where pattern r\"{source}\"")));
    }
    assert!(imported.missing_features.is_empty());
    assert!(imported.notes.iter().all(|note| !note.message.contains("feature")));
}

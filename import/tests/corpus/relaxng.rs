//! James Clark's test suites for RELAX NG, and Atom.

use std::fs;
use std::path::{Path, PathBuf};

use roxmltree::{Document, Node, ParsingOptions};
use xml_types_checker::subtype::{Checker, Verdict};
use xml_types_import::{ImportError, Imported, import};
use xml_types_schema::compile_str;

use crate::corpus;

/// The suite is right in all its verdicts. These cases have so many invalid instances that the types
/// take, each for the one limit in the manual that this note tells of.
const NOT_ENFORCED: [(&str, usize, &str); 9] = [
    ("141", 3, "the exceptions to `token` are taken too"),
    ("247", 1, "that one of several attributes must be there is not checked"),
    ("263", 3, "the exceptions to `string` are taken too"),
    ("266", 1, "the exceptions to `string` are taken too"),
    ("344", 1, "that one of several attributes must be there is not checked"),
    ("377", 3, "the values that an `xs:QName` is restricted to are not enforced"),
    ("378", 3, "the values that an `xs:QName` is restricted to are not enforced"),
    ("379", 3, "the values that an `xs:QName` is restricted to are not enforced"),
    ("383", 1, "the order and the exact number of the items of a list are not checked"),
];

#[test]
#[ignore = "needs XML_TYPES_CORPUS"]
fn instances_get_the_right_verdict() {
    let (mut right, mut wrong) = (0, Vec::new());
    each_case("spectest", |case, folder| {
        let Some(correct) = child(case, "correct") else { return };
        let imported = import_case(correct, folder, "rng").unwrap();
        let accepts = acceptor(&imported);
        for instance in children(case, "valid").map(content) {
            assert!(accepts(&instance), "{}: {instance} is valid", folder.display());
            right += 1;
        }
        let invalid = children(case, "invalid").map(content);
        let (taken, refused): (Vec<_>, Vec<_>) = invalid.partition(|instance| accepts(instance));
        right += refused.len();
        if !taken.is_empty() {
            let notes: Vec<_> = imported.notes.iter().map(|note| note.message.as_str()).collect();
            let number = folder.file_name().unwrap().display();
            wrong.push((number.to_string(), taken.len(), notes.join("; ")));
        }
    });
    assert_eq!(wrong, NOT_ENFORCED.map(|(case, count, note)| (case.into(), count, note.into())));
    assert_eq!(right, 561);
}

#[test]
#[ignore = "needs XML_TYPES_CORPUS"]
fn incorrect_schemas_are_refused() {
    let (mut refused, mut accepted) = (0, Vec::new());
    each_case("spectest", |case, folder| {
        let Some(incorrect) = child(case, "incorrect") else { return };
        match import_case(incorrect, folder, "rng") {
            Err(error) => {
                assert!(error.place.line > 0, "{error}");
                refused += 1;
            }
            Ok(_) => accepted.push(content(incorrect)),
        }
    });
    println!("{refused} are refused, and {} accepted", accepted.len());
    // The fifth edition of XML lets a name begin with this Thai vowel.
    accepted.retain(|schema| !schema.contains("&#xE35;"));
    assert!(accepted.is_empty() && refused > 0, "{}", accepted.join("\n"));
}

/// A "correct" case need only parse, so it may be refused, but then just as its XML form is.
#[test]
#[ignore = "needs XML_TYPES_CORPUS"]
fn the_compact_syntax_means_what_its_translation_does() {
    let (mut cases, mut faults) = (0, Vec::new());
    each_case("compacttest", |case, folder| {
        let import_form = |form, extension| {
            let form = child(case, form)?;
            write_resources(form, folder);
            let schema = child(form, "correct").or(child(form, "incorrect"))?;
            Some(import_case(schema, folder, extension).map_err(|error| error.cause))
        };
        let is_right = match (import_form("compact", "rnc").unwrap(), import_form("xml", "rng")) {
            (Ok(compact), Some(Ok(xml))) => are_equivalent(&compact, &xml),
            // One case lacks a resource in its XML form.
            (Err(compact), Some(Err(xml))) if xml.starts_with("cannot find") => {
                compact == "the grammar has no `start`"
            }
            (Err(compact), Some(Err(xml))) => compact == xml,
            (Err(compact), None) => !compact.contains("`start`"),
            _ => false,
        };
        faults.extend((!is_right).then(|| folder.display().to_string()));
        cases += 1;
    });
    println!("{cases} cases");
    assert!(faults.is_empty() && cases > 0, "{}", faults.join("\n"));
}

#[test]
#[ignore = "needs XML_TYPES_CORPUS"]
fn atom_is_the_same_in_both_syntaxes_and_agrees_with_xmllint() {
    let folder = corpus().join("real/atom");
    let forms = ["atom.rng", "atom.rnc"].map(|it| import(folder.join("schema").join(it)).unwrap());
    let verdicts = fs::read_to_string(folder.join("verdicts.tsv")).unwrap();
    for accepts in forms.iter().map(acceptor) {
        for row in verdicts.lines().skip(1).map(|row| row.split('\t').collect::<Vec<_>>()) {
            let document = fs::read_to_string(folder.join(row[0])).unwrap();
            assert_eq!(accepts(&document), row[2] == "valid", "{}", row[0]);
        }
    }
    assert!(are_equivalent(&forms[0], &forms[1]));
}

/// Whether both have the same roots and types, and the checker finds each pair equivalent.
fn are_equivalent(a: &Imported, b: &Imported) -> bool {
    let both = format!("mod a {{ {} }} mod b {{ {} }}", a.declarations, b.declarations);
    let schema = compile_str(&both).unwrap();
    let mut checker = Checker::new(&schema);
    a.roots == b.roots
        && schema.decl_ids().all(|id| {
            let side = if schema.qualified_name(id).starts_with("a::") { "b" } else { "a" };
            schema.find(&format!("{side}::{}", schema[id].name)).is_some_and(|twin| {
                matches!(checker.check(&schema[id].ty, &schema[twin].ty), Verdict::Subtype)
            })
        })
}

fn acceptor(imported: &Imported) -> impl Fn(&str) -> bool + use<> {
    let schema =
        imported.compile().unwrap_or_else(|error| panic!("{error}\n{}", imported.declarations));
    let validator = schema.validator(&imported.find_roots(&schema, None));
    move |document| validator.validate(document).is_ok()
}

/// Calls `visit` with each case of a suite, and a folder that holds its resources.
fn each_case(suite: &str, mut visit: impl FnMut(Node<'_, '_>, &Path)) {
    let text = fs::read_to_string(corpus().join(format!("relaxng/{suite}.xml"))).unwrap();
    // Cases are cut out of the text, so the one entity is expanded first.
    let text = text.replace("&dii;", "<\u{E14}\u{E35}/>");
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let document = Document::parse_with_options(&text, options).unwrap();
    let test = std::thread::current().name().unwrap().replace("::", "-");
    for (number, case) in
        document.descendants().filter(|it| it.has_tag_name("testCase")).enumerate()
    {
        let folder =
            PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(&test).join(number.to_string());
        write_resources(case, &folder);
        visit(case, &folder);
    }
}

fn write_resources(parent: Node<'_, '_>, folder: &Path) {
    fs::create_dir_all(folder).unwrap();
    let path = |node: Node<'_, '_>| folder.join(node.attribute("name").unwrap());
    children(parent, "resource").for_each(|it| fs::write(path(it), content(it)).unwrap());
    children(parent, "dir").for_each(|it| write_resources(it, &path(it)));
}

fn import_case(
    schema: Node<'_, '_>,
    folder: &Path,
    extension: &str,
) -> Result<Imported, ImportError> {
    let path = folder.join("schema").with_extension(extension);
    fs::write(&path, content(schema)).unwrap();
    import(path)
}

fn children<'a>(parent: Node<'a, 'a>, name: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    parent.children().filter(move |node| node.has_tag_name(name))
}

fn child<'a>(parent: Node<'a, 'a>, name: &'a str) -> Option<Node<'a, 'a>> {
    children(parent, name).next()
}

/// The element inside `node` as the suite spells it, or else its text.
fn content(node: Node<'_, '_>) -> String {
    match node.first_element_child() {
        Some(element) => node.document().input_text()[element.range()].to_owned(),
        None => node.text().unwrap_or_default().to_owned(),
    }
}

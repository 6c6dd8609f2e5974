//! Gathers the documentation of a definition. Only a type has any, so that of its parts goes there.

use xml_types_runtime::{CollectVec, chars};

use super::assembly::{Assembly, Definition};
use super::syntax::{Kind, Pattern};

pub(super) fn of(definition: &Definition, assembly: &Assembly) -> String {
    let (mut whole, mut of_parts) = (Vec::new(), Vec::new());
    for part in &definition.parts {
        whole.extend(
            part.documentation
                .iter()
                .chain(&part.pattern.annotations.documentation)
                .map(|text| unindented(text)),
        );
        gather(&part.pattern, assembly, &mut of_parts);
    }
    whole.extend(of_parts);
    whole.retain(|paragraph| !paragraph.is_empty());
    whole.join("\n\n")
}

/// Adds a paragraph for each thing that is said inside `pattern`.
fn gather(pattern: &Pattern, assembly: &Assembly, paragraphs: &mut Vec<String>) {
    for child in pattern.children() {
        let texts = child.annotations.documentation.iter().filter(|text| !chars::is_blank(text));
        paragraphs.extend(texts.map(|text| match subject(child, assembly) {
            Some(subject) => format!("{subject}: {}", unindented(text)),
            None => unindented(text),
        }));
        gather(child, assembly, paragraphs);
    }
}

fn subject(pattern: &Pattern, assembly: &Assembly) -> Option<String> {
    match &pattern.kind {
        Kind::Element(names, _) => names.single().map(|name| name.as_name().to_string()),
        Kind::Attribute(names, _) => names.single().map(|name| format!("@{}", name.as_name())),
        Kind::Value(_, text) => Some(format!("{text:?}")),
        Kind::Defined(id) => assembly[*id].name.clone(),
        Kind::Repeat(_, item) => subject(item, assembly),
        _ => None,
    }
}

fn unindented(text: &str) -> String {
    chars::trim(text).lines().map(chars::trim).collect_vec().join("\n")
}

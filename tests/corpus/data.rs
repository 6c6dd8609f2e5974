//! The data in a document as roxmltree sees it, apart from how it is spelled.

use roxmltree::{Document, Node, ParsingOptions};

/// One line for each tag, attribute and text.
pub(crate) fn of(text: &str) -> Vec<String> {
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let mut lines = Vec::new();
    element(Document::parse_with_options(text, options).unwrap().root_element(), &mut lines);
    lines
}

fn element(node: Node<'_, '_>, lines: &mut Vec<String>) {
    let name = node.tag_name().name();
    lines.push(format!("<{name}>"));

    let first = lines.len();
    lines.extend(node.attributes().map(|it| format!("@{}={}", it.name(), it.value())));
    if name == "plist" && !node.has_attribute("version") {
        lines.push("@version=1.0".into());
    }
    lines[first..].sort();

    node.children().filter(Node::is_element).for_each(|child| element(child, lines));
    let text: String = node.children().filter(Node::is_text).filter_map(|it| it.text()).collect();
    lines.push(match name {
        "real" => text.parse::<f64>().unwrap().to_string(),
        "copyright" | "description" | "key" | "string" | "data" => text,
        _ => text.trim().into(),
    });
    lines.push(format!("</{name}>"));
}

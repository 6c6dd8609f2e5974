//! The documentation that is generated for types, variants and fields.

use xml_types_model::{Label, Origin, Schema};
use xml_types_runtime::{Bounds, CollectVec};

use crate::layout::{Form, Layout, Record, Role, Shape, unraw};

/// What follows the user's documentation of `record`: its XML type.
pub(super) fn record(schema: &Schema, record: &Record) -> String {
    let owner = &schema[record.owner];
    match (record.role, &owner.origin) {
        (Role::Declared, Origin::Declared { source, .. }) => code_block(source),
        _ => {
            let block = code_block(&schema.print_wrapped(&record.ty));
            format!(" A part of [`{0}`](type@{0}).\n{block}", unraw(&owner.name))
        }
    }
}

/// A line for the variant or the field that has this shape.
pub(super) fn line(layout: &Layout, shape: &Shape) -> String {
    sentence(&describe(layout, shape))
}

/// A line for each field of the struct or the variant that has this shape.
pub(super) fn fields(layout: &Layout, shape: &Shape) -> Vec<String> {
    let mut lines = Vec::new();
    let mut content = shape;
    if let Form::Element(element) = &shape.form {
        content = &element.content;
        if !matches!(element.label, Label::Name(_)) {
            lines.push(sentence("the name of the element"));
        }
    }
    let held = content.members().into_iter().filter(|member| !member.slots().is_empty());
    lines.extend(held.map(|member| line(layout, member)));
    lines
}

/// A noun phrase for `shape`, which does not look inside elements.
fn describe(layout: &Layout, shape: &Shape) -> String {
    let describe = |shape| describe(layout, shape);
    match &shape.form {
        Form::Empty => "nothing".to_owned(),
        Form::Never => "what no document has".to_owned(),
        Form::Literal(text) => format!("the text {}", quoted(text)),
        Form::Leaf(leaf) if leaf.is_text() => "the text".to_owned(),
        Form::Leaf(_) => "the value".to_owned(),
        Form::List(..) => "the items of the list".to_owned(),
        Form::Choice(_) => "a choice".to_owned(),
        Form::Sequence(items) | Form::Interleave(items) => {
            let mut parts = items.iter().take(3).map(describe).collect_vec();
            parts.extend((items.len() > 3).then(|| "more".to_owned()));
            format!("a group ({})", parts.join("; "))
        }
        Form::Element(element) => match &element.label {
            Label::Name(name) => format!("the element `<{}>`", name.as_name()),
            Label::Subtagged { name, .. } => format!("a `<{}>` or a subtag", name.as_name()),
            Label::Wildcard(_) => "an element".to_owned(),
        },
        Form::Attribute(attribute) => {
            let default = attribute.default.as_deref().map(quoted);
            let default = default.map(|text| format!(", by default {text}")).unwrap_or_default();
            format!("the attribute `{}`{default}", attribute.name.as_name())
        }
        Form::OtherAttributes(_) => "the other attributes".to_owned(),
        Form::Optional(inner) if inner.slots().is_empty() => {
            format!("whether {} is there", describe(inner))
        }
        Form::Optional(inner) => format!("{}, if it is there", describe(inner)),
        Form::Nillable(inner) => format!("{}, or `None` for nil", describe(inner)),
        Form::Repeat(item, bounds, _) => format!("{}, {}", describe(item), times(*bounds)),
        Form::Record(id) => match &layout[*id] {
            Record { shape, .. } if matches!(shape.form, Form::Element(_)) => describe(shape),
            Record { name, .. } => format!("the `{}`", unraw(name)),
        },
        Form::Node => "an element or text".to_owned(),
        Form::AnyElement => "an element".to_owned(),
        Form::Boxed(inner) | Form::Unit(inner) | Form::Changed(_, inner) => describe(inner),
    }
}

fn times(bounds: Bounds) -> String {
    match (bounds.min, bounds.max) {
        (0, None) => "any number of times".to_owned(),
        (1, None) => "at least once".to_owned(),
        (1, Some(1)) => "once".to_owned(),
        (min, None) => format!("at least {min} times"),
        (min, Some(max)) if min == max => format!("{min} times"),
        (min, Some(max)) => format!("{min} to {max} times"),
    }
}

fn sentence(phrase: &str) -> String {
    let mut rest = phrase.chars();
    let first = rest.next().unwrap_or_default().to_ascii_uppercase();
    format!(" {first}{}.", rest.as_str())
}

fn quoted(text: &str) -> String {
    let fence = fence(text, 1);
    format!("{fence}{text:?}{fence}")
}

/// A paragraph of its own. Each line starts with a space, as the lines of a `///` comment do.
fn code_block(code: &str) -> String {
    let fence = fence(code, 3);
    format!("\n{fence}text\n{code}\n{fence}").replace('\n', "\n ")
}

/// More backticks than `code` has in a row.
fn fence(code: &str, at_least: usize) -> String {
    let longest = code.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(at_least.max(longest + 1))
}

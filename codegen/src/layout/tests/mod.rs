//! Layouts are compared as the Rust that a person would write for them.

mod invariants;
mod names;
pub(crate) mod random;
mod shapes;

use quote::quote;
use xml_types_model::Schema;

use super::{Body, Fields, Layout, Shape, lay_out};
use crate::paths::{Paths, Viewpoint};

#[track_caller]
pub(crate) fn laid_out(source: &str) -> (Schema, Layout) {
    let schema = xml_types_schema::compile_str(source);
    let schema = schema.unwrap_or_else(|errors| panic!("{source}: {}", errors[0]));
    let layout = lay_out(&schema);
    (schema, layout)
}

/// As [`laid_out`], whatever mistakes `source` has.
pub(crate) fn salvaged(source: &str) -> (Schema, Layout) {
    let (schema, _) = xml_types_schema::compile(source.parse().unwrap());
    let layout = lay_out(&schema);
    (schema, layout)
}

/// Every record of `source`, with no paths before the names of libraries.
fn rust(source: &str) -> Vec<String> {
    let (schema, layout) = laid_out(source);
    let paths =
        Paths::new(&schema, &layout, quote!(::xml), crate::link::Invocation::current(&quote!()));
    let define = |id| {
        let (record, name) = (&layout[id], paths.record(id).to_string().replace(' ', ""));
        match &record.body {
            Body::Struct(body) => format!("struct {name}{}", fields(body, &record.shape, &paths)),
            Body::Enum(variants) => {
                let variants =
                    variants.iter().zip(record.constructors()).map(|(variant, shape)| {
                        format!("{}{}", variant.name, fields(&variant.fields, shape, &paths))
                    });
                format!("enum {name} {{ {} }}", variants.collect::<Vec<_>>().join(", "))
            }
        }
    };
    layout.record_ids().map(define).collect()
}

fn fields(fields: &Fields, shape: &Shape, paths: &Paths<'_>) -> String {
    let types = shape
        .slots()
        .into_iter()
        .map(|slot| short(&paths.slot_in(Viewpoint::Impls, slot).to_string()));
    match fields {
        Fields::Unit => String::new(),
        Fields::Tuple => format!("({})", types.collect::<String>()),
        Fields::Named(names) => {
            let fields = names.iter().zip(types).map(|(name, ty)| format!("{name}: {ty}"));
            format!(" {{ {} }}", fields.collect::<Vec<_>>().join(", "))
        }
    }
}

fn short(ty: &str) -> String {
    let homes = "::core::primitive:: ::core::option:: ::core::convert:: ::std::string:: \
        ::std::vec:: ::std::boxed:: ::xml::";
    let ty = homes.split(' ').fold(ty.replace(' ', ""), |ty, home| ty.replace(home, ""));
    ty.replace(',', ", ").replace(';', "; ")
}

/// Checks cases that blank lines part: declarations, then `=>` before each record that they must
/// give. Declared types that a case does not list may be anything, but there is no other helper.
fn check(cases: &str) {
    let mut failures = Vec::new();
    for case in cases.split("\n\n") {
        let mut parts = case.split("=>").map(str::trim);
        let source = parts.next().unwrap();
        let (expected, found) = (parts.collect::<Vec<_>>(), rust(source));
        let declared = source.matches("type ").count();
        let is_listed = |record: &String| expected.contains(&record.as_str());
        let is_found = |record: &&str| found.iter().any(|found| found == record);
        assert!(!expected.is_empty(), "{source}");
        if !(expected.iter().all(is_found) && found[declared..].iter().all(is_listed)) {
            failures.push(format!("{source}\n  expected {expected:?}\n     found {found:?}"));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

//! Tests of the way from tokens to a schema.

mod arden;
mod invariants;
mod limits;
mod meaning;
mod mutation;
mod source;
mod tables;
mod validator;

use xml_types_model::Schema;
use xml_types_schema::compile_str;

/// The schema of `text`, which must have no mistake.
#[track_caller]
fn schema(text: &str) -> Schema {
    let schema = compile_str(text).unwrap_or_else(|errors| panic!("{text}\n{errors:#?}"));
    invariants::check(&schema, text);
    schema
}

/// The schema of `text`, mistaken or not, and each error as `line:column: message`.
#[track_caller]
fn outcome(text: &str) -> (Schema, Vec<String>) {
    let (schema, errors) = xml_types_schema::compile(text.parse().expect("Rust tokens"));
    invariants::check(&schema, text);
    let located = |error: syn::Error| {
        let start = error.span().start();
        format!("{}:{}: {error}", start.line, start.column + 1)
    };
    (schema, errors.into_iter().map(located).collect())
}

/// Every declaration and check of `schema`, on one line.
fn listing(schema: &Schema) -> String {
    use xml_types_model::Relation::{Equivalent, Subtype};
    let name = |id| schema.qualified_name(id);
    let decls =
        schema.decl_ids().map(|id| format!("{} = {};", name(id), schema.print(&schema[id].ty)));
    let checks = schema.checks.iter().map(|check| match check.relation {
        Subtype => format!("{} <: {};", name(check.left), name(check.right)),
        Equivalent => format!("{} == {};", name(check.left), name(check.right)),
    });
    decls.chain(checks).collect::<Vec<_>>().join(" ")
}

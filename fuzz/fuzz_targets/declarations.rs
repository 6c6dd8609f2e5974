//! Any text as declarations. Even beside errors, the schema must keep its invariants.

#![no_main]

#[path = "../../schema/tests/front_end/invariants.rs"]
mod invariants;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let verdict = xml_types_schema::compile_str(text);
    assert!(verdict.is_ok() || verdict.is_err_and(|errors| !errors.is_empty()));
    if let Ok(tokens) = text.parse() {
        let (schema, _) = xml_types_schema::compile(tokens);
        invariants::check(&schema, text);
        for id in schema.decl_ids() {
            assert!(!schema.print_wrapped(&schema[id].ty).is_empty());
        }
    }
    // The lexer keeps each text for the sake of its spans.
    proc_macro2::extra::invalidate_current_thread_spans();
});

//! Any text, read as a type by the fast path, the matcher and a stream, and then written.

#![no_main]

use xml_types::{Element, ReadOptions};
use xml_types_fuzz::types::{Names, Root};
use xml_types_fuzz::{laws, read_sizes};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let small = ReadOptions::new().max_entity_expansion(10_000).from_str::<Element>(text);
    // A stream heeds what these say of its encoding, and `from_str` does not.
    let is_recoded = text.contains('\0') || text.contains("encoding");
    if is_recoded || small.is_err_and(|error| error.message().contains("max_entity_expansion")) {
        return;
    }
    if let Ok(names) = ReadOptions::new().max_depth(12).from_str::<Names>(text) {
        laws::reads_back(&names, text);
    }
    for skip in [false, true] {
        let options = ReadOptions::new().max_depth(12).skip_unknown(skip);
        let _ = laws::typed::<Root>(&options, "a", text, &read_sizes(text.as_bytes()));
    }
});

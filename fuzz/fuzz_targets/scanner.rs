//! Any bytes, read whole and as a stream: decoding, well-formedness, and the places of errors.

#![no_main]

use xml_types::ReadOptions;
use xml_types_fuzz::{laws, read_sizes};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (options, sizes) = (ReadOptions::new().max_depth(12), read_sizes(bytes));
    // Expanding all that the default limit allows would leave no time for anything else.
    let small = options.clone().max_entity_expansion(10_000).max_record_size(40);
    laws::records::<xml_types::Element>(&small, bytes, &sizes);
    let whole = small.from_slice::<xml_types::Element>(bytes);
    if !whole.is_err_and(|error| error.message().contains("max_entity_expansion")) {
        let _ = laws::untyped(&options, bytes, &sizes);
    }
});

//! Any sections under a sound header, read as the compact form.

#![no_main]

use std::sync::LazyLock;

use xml_types::{from_compact, to_compact, to_string};
use xml_types_fuzz::types::Whole;

static HEADER: LazyLock<Vec<u8>> =
    LazyLock::new(|| to_compact(&Whole::default()).unwrap()[..15].to_vec());

libfuzzer_sys::fuzz_target!(|sections: &[u8]| {
    let _ = from_compact::<Whole>(sections);
    // No mutation would get past the checksum.
    let mut bytes = [&HEADER, sections].concat();
    let checksum = crc32fast::hash(&bytes[7..]);
    bytes[3..7].copy_from_slice(&checksum.to_le_bytes());
    let Ok(value) = from_compact::<Whole>(&bytes) else { return };

    let text = to_string(&value).unwrap();
    xml_types::from_str::<Whole>(&text).expect(&text);
    let again = from_compact::<Whole>(&to_compact(&value).unwrap()).unwrap();
    assert_eq!(to_string(&again).unwrap(), text);
});

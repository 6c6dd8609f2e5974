//! Any text, read as a type by the fast path, the matcher and a stream, and then written.

#![no_main]

use xml_types::{Element, ReadOptions};
use xml_types_fuzz::{laws, read_sizes};

xml_types::xml_type! {
    namespace p = "u";

    type Root = a[(Leaves | Mixed | Group | Ambiguous | Open | Wild | Rich | Root)*];
    type Leaves = l[@a[u8] = 1, @b["x" | "y" | i8]?, @p::c[list(bool)]?, n[f64 | nil]*, t[Token]?, p::c[CData]?];
    type Rich = r[@q[QName]?, @n[u8 where 1..=12]?, (d[Decimal] | t[DateTime | Date | Time | Duration] | b[Base64] | h[Hex] | q[list(QName)])*];
    type Mixed = m[(String | Mixed | b[])*];
    type Group = g[b[u8] & c[]? & d[String]{0..=2}];
    type Ambiguous = q[(@a[u8], b[]* | @a[String], c[]?), first: d[u8]*, last: d[String], Ambiguous?];
    type Open = o[@a[u8]?, (b[u8, ..] | c[String, ..])*, Open?, ..];
    type Wild = w[@~*, p::~[u8]*, ~(except p::~)[Any]?];
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let small = ReadOptions::new().max_entity_expansion(10_000).from_str::<Element>(text);
    // A stream heeds what these say of its encoding, and `from_str` does not.
    let is_recoded = text.contains('\0') || text.contains("encoding");
    if is_recoded || small.is_err_and(|error| error.message().contains("max_entity_expansion")) {
        return;
    }
    for skip in [false, true] {
        let options = ReadOptions::new().max_depth(12).skip_unknown(skip);
        let _ = laws::typed::<Root>(&options, "a", text, &read_sizes(text.as_bytes()));
    }
});

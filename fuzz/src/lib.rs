//! What the targets share.

#[path = "../../tests/xml/laws.rs"]
pub mod laws;
pub mod types;

/// The sizes of the reads of a stream. They follow from the input, which so stays a plain file.
pub fn read_sizes(input: &[u8]) -> [usize; 3] {
    let sum: usize = input.iter().map(|&byte| usize::from(byte)).sum();
    [1 + sum % 97, 1 + sum % 7, 1 + input.len() % 3]
}

//! Reads an address book, coerces it to a wider type, and prints the XML.
//!
//! ```text
//! cargo run --example addrbook [FILE]
//! ```

use std::process::ExitCode;

xml_types::xml_type! {
    /// Last year's address book.
    type Book = addrbook[Person*];
    type Person = person[@id[u32], name[String], email[String]*, tel[String]?];

    /// This year's: wider ids, and contacts in any order.
    type Book2 = addrbook[Person2*];
    type Person2 = person[@id[u64], name[String], contacts: (email[String] | tel[String])*];

    // Turn this round to see a counterexample.
    Book <: Book2;
}

const SAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/addrbook/book.xml");

fn main() -> ExitCode {
    match upgrade() {
        Ok(xml) => {
            println!("{xml}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("addrbook: {error}");
            ExitCode::FAILURE
        }
    }
}

fn upgrade() -> Result<String, xml_types::Error> {
    let path = std::env::args_os().nth(1).unwrap_or(SAMPLE.into());
    let old: Book = xml_types::from_path(path)?;
    let mut new = Book2::from(old);

    // Only the new type has room for a second telephone.
    if let Some(first) = new.person.first_mut() {
        first.contacts.push(Person2Contacts::Tel("+44 7700 900018".into()));
    }
    xml_types::to_string_pretty(&new)
}

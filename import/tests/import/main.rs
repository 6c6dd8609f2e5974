//! Importing, on small schemas.

mod dtd;
mod relaxng;
mod table;
mod xsd;

#[test]
fn catalogs() {
    let root = "<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'";
    table::run(
        "catalogs",
        &include_str!("catalogs.txt").replace(".xml <catalog", &format!(".xml {root}")),
    );
}

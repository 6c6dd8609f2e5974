//! Upgrades a payment order to the next version of its schema, which has another namespace and
//! has renamed an element, and downgrades it again where that is possible.
//!
//! ```text
//! cargo run --example upgrade -- order.xml
//! ```

use std::path::PathBuf;
use std::process::ExitCode;

use xml_types::{Error, xml_type};

xml_type! {
    mod v1 {
        namespace "urn:example:order:1";
        type Order = order[@version["1.0"], Payment+];
        type Payment = payment[cents[u32], account[Token], bank[BIC[Token]]];
    }

    mod v2 {
        namespace "urn:example:order:2";
        type Order = order[@version["2.0"], Payment+];
        type Payment = payment[cents[u64], account[Token], bank[BICFI[Token] | LEI[Token]], note[String]?];
    }

    v1::Order <: v2::Order
        where namespace "urn:example:order:1" => "urn:example:order:2", BIC => BICFI, @version => "2.0";
}

const SAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/upgrade/order.xml");

fn main() -> ExitCode {
    let path = std::env::args_os().nth(1).map_or(SAMPLE.into(), PathBuf::from);
    if let Err(error) = xml_types::from_path(path).and_then(there_and_back) {
        eprintln!("upgrade: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn there_and_back(old: v1::Order) -> Result<(), Error> {
    let mut new = v2::Order::from(old);
    println!("Upgraded:\n{}\n", xml_types::to_string_pretty(&new)?);

    new.payment[0].note = Some("Rent for March".into());
    let mut new = match v1::Order::try_from(new) {
        Ok(_) => unreachable!("version 1 has no notes"),
        Err(refusal) => {
            println!("With a note it cannot go back: {refusal}\n");
            refusal.into_inner()
        }
    };

    new.payment[0].note = None;
    println!("Without it:\n{}", xml_types::to_string_pretty(&v1::Order::try_from(new)?)?);
    Ok(())
}

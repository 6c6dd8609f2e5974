//! Lists the items of an RSS 2.0 feed, or of the sample if none is named.
//!
//! ```text
//! cargo run --example rss -- feed.xml
//! ```

mod feed;

use std::path::PathBuf;
use std::process::ExitCode;

use feed::{Channel, Rss};

const SAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/rss/sample.xml");

fn main() -> ExitCode {
    let path = std::env::args_os().nth(1).map_or(SAMPLE.into(), PathBuf::from);
    match xml_types::from_path::<Rss>(&path) {
        Ok(rss) => {
            list(&rss.channel);
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("rss: {error}");
            ExitCode::FAILURE
        }
    }
}

fn list(channel: &Channel) {
    println!("{}", channel.title);
    if let Some(own) = channel.atom_link.iter().find(|link| link.rel == "self") {
        println!("from {}", own.href);
    }
    for item in &channel.items {
        println!("\n* {}", item.title.as_deref().unwrap_or("(no title)"));
        if !item.creator.is_empty() {
            println!("  by {}", item.creator.join(", "));
        }
        let dates = item.pub_date.iter().chain(&item.updated).take(1);
        let enclosures = item.enclosure.iter().map(|enclosure| &enclosure.url);
        dates.chain(&item.link).chain(enclosures).for_each(|line| println!("  {line}"));
    }
}

//! RSS 2.0 feeds, by the view of the example.

#[path = "../../examples/rss/feed.rs"]
mod feed;

use std::process::Command;

use feed::Rss;

use crate::{Case, cases};

/// What xmllint makes of an XPath expression.
fn evaluate(case: &Case, expression: &str) -> String {
    let mut xmllint = Command::new("xmllint");
    let output = xmllint.args(["--nonet", "--xpath", expression]).arg(&case.document).output();
    String::from_utf8(output.unwrap().stdout).unwrap().trim_end_matches('\n').to_owned()
}

#[test]
#[ignore = "needs xmllint and the corpus, at XML_TYPES_CORPUS"]
fn the_view_reads_every_well_formed_feed() {
    let mut feeds = 0;
    for case in cases("rss2", "verdicts.tsv", "-") {
        let (result, name) = (xml_types::from_path::<Rss>(&case.document), case.document.display());
        assert_eq!(
            result.as_ref().err().map(xml_types::Error::kind),
            case.fault,
            "{name}: {result:?}"
        );
        let Ok(Rss { channel }) = result else { continue };
        let creators: usize = channel.items.iter().map(|item| item.creator.len()).sum();
        for (found, expression) in [
            (channel.title, "normalize-space(/rss/channel/title)"),
            (channel.items.len().to_string(), "count(/rss/channel/item)"),
            (creators.to_string(), "count(/rss/channel/item/*[name() = 'dc:creator'])"),
        ] {
            assert_eq!(found, evaluate(&case, expression), "{name}: {expression}");
        }
        feeds += 1;
    }
    assert_eq!(feeds, 21);
}

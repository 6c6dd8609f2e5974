//! Wayland protocols, by the types of the example.

#[path = "../../examples/wayland/protocol.rs"]
mod protocol;

use std::fmt::Debug;

use protocol::latest::Protocol;
use protocol::{v2013, v2015};
use xml_types::Xml;

use crate::{Case, cases};

fn latest() -> Vec<Case> {
    cases("wayland", "verdicts.tsv", "schema/wayland.dtd")
}

/// Reading, `From` and `TryFrom` all agree with xmllint on which documents an older `dtd` takes.
/// Returns how many those are.
fn older<Old>(dtd: &str) -> usize
where
    Old: Xml + PartialEq + Debug + TryFrom<Protocol> + Into<Protocol>,
{
    let latest_dtd = &latest()[0].dtd;
    let coerced = |case: &&Case| {
        let (old, new) = (case.read::<Old>(), xml_types::from_path(&case.document).unwrap());
        assert_eq!(Old::try_from(Protocol::clone(&new)).ok(), old, "{}", case.document.display());
        let Some(coerced) = old.map(Into::into) else { return false };
        assert_eq!(coerced, new, "{}", case.document.display());
        case.check_written(&coerced, latest_dtd);
        true
    };
    cases("wayland", "cross.tsv", dtd).iter().filter(coerced).count()
}

#[test]
#[ignore = "needs xmllint and the corpus, at XML_TYPES_CORPUS"]
fn every_protocol_is_read_and_written() {
    assert_eq!(latest().iter().filter_map(Case::read::<Protocol>).count(), 20);
}

#[test]
#[ignore = "needs xmllint and the corpus, at XML_TYPES_CORPUS"]
fn older_versions_take_what_their_dtds_take_and_coerce_to_the_latest() {
    assert_eq!(older::<v2013::Protocol>("schema/history/wayland-2013-10-23-05f95c8.dtd"), 7);
    assert_eq!(older::<v2015::Protocol>("schema/history/wayland-2015-11-10-e65aed4.dtd"), 19);
}

//! The narrowest leaf that takes some texts.

use xml_types_runtime::chars;
use xml_types_runtime::leaf::{Base, Family, LeafType};

use crate::draft::Pattern;

/// The leaves that are tried, best first. Samples say little of a number's range, so those are wide.
const LEAVES: [Base; 9] = [
    Base::Bool,
    Base::U64,
    Base::I64,
    Base::F64,
    Base::Decimal,
    Base::Date,
    Base::DateTime,
    Base::Time,
    Base::Duration,
];

/// What some texts have in common.
#[derive(Clone, Copy, Default)]
pub(super) struct Values {
    pub count: u64,
    /// How many of those are empty, or white space.
    pub blanks: u64,
    /// For each of [`LEAVES`], whether another text has ruled it out.
    ruled_out: [bool; LEAVES.len()],
}

impl Values {
    pub(super) fn add(&mut self, text: &str) {
        self.count += 1;
        match chars::trim(text) {
            "" => self.blanks += 1,
            text => {
                for (base, is_ruled_out) in LEAVES.into_iter().zip(&mut self.ruled_out) {
                    *is_ruled_out = *is_ruled_out || !suits(base, text);
                }
            }
        }
    }

    pub(super) fn merge(&mut self, other: Self) {
        self.count += other.count;
        self.blanks += other.blanks;
        self.ruled_out.iter_mut().zip(other.ruled_out).for_each(|(own, other)| *own |= other);
    }

    /// The leaf for the texts that are not blank, unless it is `String`.
    pub(super) fn leaf(&self) -> Option<Pattern> {
        let (base, _) =
            LEAVES.iter().zip(self.ruled_out).find(|(_, is_ruled_out)| !is_ruled_out)?;
        (self.blanks < self.count).then(|| Pattern::leaf(base.name()))
    }
}

/// A number must be written back as it was, or a postcode would lose its zero and a price its cents.
fn suits(base: Base, text: &str) -> bool {
    let leaf = LeafType::from(base);
    match base.family() {
        Family::Moment | Family::Duration => leaf.reads(text),
        Family::Float if text.contains(['e', 'E']) && text.contains('.') => leaf.keeps(text),
        _ => leaf.writes(text),
    }
}

//! How often something may stand in a sequence or in a choice.

use xml_types_runtime::Bounds;

/// Not at all.
pub const NONE: Bounds = Bounds { min: 0, max: Some(0) };

/// At least the counts of `a, b`.
pub fn sum(a: Bounds, b: Bounds) -> Bounds {
    let max = a.max.zip(b.max).and_then(|(a, b)| a.checked_add(b));
    Bounds { min: a.min.saturating_add(b.min), max }
}

/// At least the counts of `a | b`.
pub fn hull(a: Bounds, b: Bounds) -> Bounds {
    Bounds { min: a.min.min(b.min), max: a.max.zip(b.max).map(|(a, b)| a.max(b)) }
}

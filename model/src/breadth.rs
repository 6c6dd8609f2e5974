//! How many places of a type one child can go to.
//!
//! The matcher follows them all, and a few names that each name the next twice make them vast.

use crate::{DeclId, Kind, Schema, Type};

#[derive(Clone, Copy, Default)]
struct Breadth {
    /// The places that can come first.
    first: u64,
    is_nullable: bool,
    /// The most places that the parts of one of its levels offer, beyond one each.
    most: u64,
}

impl Schema {
    /// A declaration in which more than `limit` places may be open at once, if there is one.
    pub fn broader_than(&self, limit: u64) -> Option<DeclId> {
        let mut known = vec![Breadth::default(); self.decls.len()];
        let order = self.dependency_order();
        for &id in &order {
            known[id.0 as usize] = breadth(&self[id].ty, &known);
        }
        // Only now is all known that stands inside elements.
        order.into_iter().find(|&id| breadth(&self[id].ty, &known).most > limit)
    }
}

fn breadth(ty: &Type, known: &[Breadth]) -> Breadth {
    let parts: Vec<_> = ty.children().iter().map(|child| breadth(child, known)).collect();
    let sum = |parts: &[Breadth]| parts.iter().map(|it| it.first).fold(0, u64::saturating_add);
    let required = parts.iter().position(|it| !it.is_nullable);
    let (first, is_nullable) = match &ty.kind {
        Kind::Ref(id) => return Breadth { most: 0, ..known[id.0 as usize] },
        Kind::Element(_) | Kind::AnyElement | Kind::Never => (1, false),
        Kind::Sequence(_) => {
            (sum(&parts[..required.map_or(parts.len(), |at| at + 1)]), required.is_none())
        }
        Kind::Choice(_) => (sum(&parts), parts.iter().any(|it| it.is_nullable)),
        Kind::Optional(_) => (sum(&parts), true),
        Kind::Repeat(_, bounds) => (sum(&parts), bounds.min == 0 || required.is_none()),
        _ => (sum(&parts).max(1), required.is_none()),
    };

    let excess = sum(&parts).saturating_sub(parts.len() as u64);
    Breadth { first, is_nullable, most: parts.iter().map(|it| it.most).fold(excess, u64::max) }
}

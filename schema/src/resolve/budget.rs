//! A limit on rewriting, which can make a type exponentially larger than its source.

use xml_types_model::{Schema, Type};

use crate::syntax::MAX_DEPTH;

/// How many more nodes may be visited or copied.
pub(super) struct Budget(usize);

/// The result would be too large or too deep.
pub(super) struct Exhausted;

impl Budget {
    /// For all the rewriting of `schema`: linear in its size, with a reserve for intricate loops.
    pub(super) fn new(schema: &Schema) -> Self {
        Self(1_000_000 + 16 * schema.decls.iter().map(|decl| size(&decl.ty)).sum::<usize>())
    }

    /// Leaves enough for an ordinary loop, so that a type that used it all spoils no other.
    pub(super) fn top_up(&mut self) {
        self.0 = self.0.max(10_000);
    }

    pub(super) fn spend(&mut self, nodes: usize) -> Result<(), Exhausted> {
        self.0 = self.0.checked_sub(nodes).ok_or(Exhausted)?;
        Ok(())
    }

    /// A copy of `ty`, to be put below `depth` constructors.
    pub(super) fn copy(&mut self, ty: &Type, depth: usize) -> Result<Type, Exhausted> {
        self.admit(ty, depth)?;
        Ok(ty.clone())
    }

    /// Pays for `ty`, and makes sure that it fits below `depth` constructors.
    pub(super) fn admit(&mut self, ty: &Type, depth: usize) -> Result<(), Exhausted> {
        if depth >= MAX_DEPTH {
            return Err(Exhausted);
        }
        self.spend(1)?;
        ty.children().iter().try_for_each(|child| self.admit(child, depth + 1))
    }
}

fn size(ty: &Type) -> usize {
    1 + ty.children().iter().map(size).sum::<usize>()
}

//! Finds texts that a type takes, but writes in another way: `1` is a `bool`, which writes `true`.

use std::rc::Rc;

use rustc_hash::FxHashSet;
use xml_types_model::DeclId;
use xml_types_runtime::leaf::{Family, LeafType};

use super::ty::Ty;
use super::types::Types;
use crate::subtype::leaf_fits;

/// The texts of a type, at any depth.
#[derive(Default)]
struct Texts {
    leaves: FxHashSet<LeafType>,
    literals: FxHashSet<Rc<str>>,
    names: FxHashSet<DeclId>,
}

impl Types<'_> {
    /// Whether a text of `ty` that `target` has no like of may go to a leaf that respells it.
    pub(super) fn may_be_respelled(&self, ty: &Ty, target: &Ty) -> bool {
        let theirs = self.texts(target, FxHashSet::default());
        let own = self.texts(ty, theirs.names);
        theirs.leaves.iter().any(|leaf| {
            let mut literals = own.literals.difference(&theirs.literals);
            let mut leaves = own.leaves.difference(&theirs.leaves);
            literals.any(|text| leaf.reads(text) && !leaf.writes(text))
                || leaves.any(|own| !spell_alike(own, leaf) && leaf_fits(own, leaf))
        })
    }

    /// Passes over the types with these `names`.
    fn texts(&self, ty: &Ty, names: FxHashSet<DeclId>) -> Texts {
        let (mut texts, mut pending) = (Texts { names, ..Texts::default() }, vec![ty.clone()]);
        while let Some(ty) = pending.pop() {
            match ty {
                Ty::Named(id, view) => {
                    pending
                        .extend(texts.names.insert(id).then(|| Ty::of(&self.schema[id].ty, view)));
                }
                Ty::Leaf(leaf) => texts.leaves.extend([leaf]),
                Ty::Literal(text) => texts.literals.extend([text]),
                Ty::Element(_, inner) | Ty::Attribute(_, inner) | Ty::List(inner, _) => {
                    pending.push((*inner).clone());
                }
                _ => pending.extend_from_slice(ty.operands()),
            }
        }
        texts
    }
}

fn spell_alike(from: &LeafType, to: &LeafType) -> bool {
    match [from, to].map(|leaf| leaf.base().family()) {
        [_, Family::String] | [Family::Integer, Family::Float | Family::Decimal] => true,
        [from, to] => from == to,
    }
}

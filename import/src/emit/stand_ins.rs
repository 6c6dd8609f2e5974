//! The leaves that declarations cannot say.
//!
//! Each is printed as a custom leaf, which takes any text, and is put in its place once the
//! declarations are compiled. So the language needs no words that the macro could not keep.

use rustc_hash::FxHashMap;
use xml_types_model::{Kind, Schema, Type};
use xml_types_runtime::QName;
use xml_types_runtime::leaf::{Base, Facet, LeafType};

/// No name that an importer chooses has a `_` after a letter.
const STEM: &str = "Leaf_";

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct StandIns {
    leaves: Vec<LeafType>,
    numbers: FxHashMap<LeafType, usize>,
    /// The names that a redundant `xsi:type` may give to each base, sorted by the base.
    type_names: Vec<(Base, QName)>,
}

impl StandIns {
    /// The name of the custom leaf for `leaf`, if it needs one.
    pub(super) fn name(&mut self, leaf: &LeafType) -> Option<String> {
        let is_unsaid = |facet: &Facet| matches!(facet, Facet::Listed(_) | Facet::Unchecked(_));
        if !Base::OF_SCHEMAS.contains(&leaf.base()) && !leaf.facets().iter().any(is_unsaid) {
            return None;
        }
        let number = self.numbers.entry(leaf.clone()).or_insert_with(|| {
            self.leaves.push(leaf.clone());
            self.leaves.len() - 1
        });
        Some(format!("{STEM}{number}"))
    }

    pub(super) fn name_type(&mut self, base: Base, name: &QName) {
        let index = self.type_names.partition_point(|(other, _)| other.name() <= base.name());
        self.type_names.insert(index, (base, name.clone()));
    }

    /// The `leaf` items.
    pub(super) fn items(&self) -> String {
        (0..self.leaves.len()).map(|number| format!("leaf {STEM}{number} = Unsaid;\n")).collect()
    }

    pub(crate) fn replace(&self, schema: &mut Schema) {
        if !self.leaves.is_empty() {
            schema.decls.iter_mut().for_each(|decl| self.replace_in(&mut decl.ty));
        }
    }

    fn replace_in(&self, ty: &mut Type) {
        if let Some(leaf) = self.leaf_for(ty) {
            ty.kind = Kind::Leaf(leaf.clone());
        } else if let Kind::Element(element) = &mut ty.kind
            && let Some(leaf) = self.leaf_for(element.content.subject())
        {
            element.type_names = self.names_of(leaf.base());
        }
        ty.children_mut().iter_mut().for_each(|child| self.replace_in(child));
    }

    fn leaf_for(&self, ty: &Type) -> Option<&LeafType> {
        let Kind::Leaf(leaf) = &ty.kind else { return None };
        self.leaves.get(leaf.name().strip_prefix(STEM)?.parse::<usize>().ok()?)
    }

    /// They include those that the Rust type of `base` would have.
    fn names_of(&self, base: Base) -> Vec<QName> {
        let bases = match base {
            Base::Integer => &[base, Base::I64, Base::U64][..],
            Base::Normalized => &[base, Base::String],
            _ => &[base],
        };
        let mut names = Vec::new();
        for base in bases {
            names.extend(self.type_names.iter().filter(|it| it.0 == *base).map(|it| it.1.clone()));
        }
        names
    }
}

//! The two schemas of a check, as one.

use rustc_hash::FxHashSet;
use xml_types_checker::subtype::{Checker, Effort, Semantics, Verdict};
use xml_types_import::{Imported, Purpose};
use xml_types_model::{DeclId, Kind, Rename, Renaming, Schema};
use xml_types_runtime::leaf::Base;

use crate::error::Error;
use crate::load::{Input, Loaded};
use crate::types::reference;

pub(super) struct Joined {
    pub schema: Schema,
    /// How many of the declarations are the old schema's.
    pub boundary: usize,
    pub old: DeclId,
    pub renaming: Option<Renaming>,
    /// `old` after the renames.
    pub renamed: DeclId,
    pub new: DeclId,
    pub imported: [Imported; 2],
    /// Whether the two are plainly the same.
    pub is_unchanged: bool,
}

/// Loads both sides, and says for which purpose.
pub(super) fn load(inputs: [&Input; 2]) -> Result<([Loaded; 2], Purpose), Error> {
    let load = |purpose| Ok([inputs[0].load(purpose)?, inputs[1].load(purpose)?]);
    let loaded: [Loaded; 2] = load(Purpose::Comparison)?;
    let (declared, other) = match loaded.each_ref().map(|it| it.imported.is_declared()) {
        [true, false] => (&loaded[0], inputs[1]),
        [false, true] => (&loaded[1], inputs[0]),
        _ => return Ok((loaded, Purpose::Comparison)),
    };
    // What `import` prints lists the same as not enforced, and stands for its schema.
    let is_printed = other.import(Purpose::Types)?.declarations == declared.imported.declarations;
    let purpose = if is_printed { Purpose::Types } else { Purpose::Validation };
    Ok((load(purpose)?, purpose))
}

impl Joined {
    pub(super) fn new([old, new]: [Loaded; 2], rules: &[Rename]) -> Result<Self, Error> {
        let is_unchanged =
            old.imported.has_types_of(&new.imported) && old.roots == new.roots && rules.is_empty();
        let (boundary, mut schema) = (old.schema.decls.len(), old.schema);
        let new_root = schema.append(new.schema, new.root);
        let renaming = (!rules.is_empty())
            .then(|| xml_types_schema::rename(&mut schema, old.root, new_root, rules));
        let renaming = renaming.transpose().map_err(Error::new)?;
        let renamed = renaming.as_ref().map_or(old.root, |it| it.root);
        let (imported, old, new) = ([old.imported, new.imported], old.root, new_root);
        Ok(Self { schema, boundary, old, renaming, renamed, new, imported, is_unchanged })
    }

    /// Whether the new schema has a leaf that the old one lacks, and that may change a text.
    pub(super) fn has_new_leaves(&self) -> bool {
        let (old, new) = self.schema.decls.split_at(self.boundary);
        let [old, new] = [old, new].map(|decls| {
            let (mut pending, mut leaves) =
                (Vec::from_iter(decls.iter().map(|it| &it.ty)), FxHashSet::default());
            while let Some(ty) = pending.pop() {
                pending.extend(ty.children());
                leaves.extend(if let Kind::Leaf(leaf) = &ty.kind { Some(leaf) } else { None });
            }
            leaves
        });
        new.difference(&old).any(|leaf| matches!(leaf.base(), Base::Token | Base::F32 | Base::F64))
    }

    pub(super) fn check(&self, semantics: Semantics, effort: Effort) -> Verdict {
        let [old, new] = [self.renamed, self.new].map(reference);
        Checker::with(&self.schema, semantics, effort).check(&old, &new)
    }
}

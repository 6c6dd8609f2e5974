//! What could make a yes wrong: all that the schemas say and their types do not enforce.

use xml_types_checker::subtype::{Effort, Semantics, Verdict, Witness};
use xml_types_import::Purpose;
use xml_types_model::Rename;
use xml_types_runtime::matcher::Fidelity;
use xml_types_runtime::read::general::{self, Fault};

use super::joined::Joined;
use crate::error::Error;
use crate::load::Input;

/// Why a document of the old schema might break what the new one does not enforce, if one might.
pub(super) fn risk(inputs: [&Input; 2], rules: &[Rename]) -> Result<Option<String>, Error> {
    let (mut old, new) = (inputs[0].load(Purpose::Caution)?, inputs[1].load(Purpose::Caution)?);
    old.imported.marks.forgive(&mut old.schema, &new.imported.marks);
    let joined = Joined::new([old, new], rules)?;
    if joined.is_unchanged {
        return Ok(None);
    }
    Ok(match joined.check(Semantics::Documents, Effort::Full) {
        Verdict::Subtype => None,
        Verdict::NotSubtype(witness) => Some(describe(&joined, &witness)),
        Verdict::Unknown(open) => Some(format!("the answer depends on {open}")),
        Verdict::TooHard => Some("comparing what is not enforced takes too much work".to_owned()),
    })
}

fn describe(joined: &Joined, witness: &Witness) -> String {
    let nodes = joined.schema.grammar();
    let Err(Fault::Matcher(mismatch, _)) =
        general::check(&witness.to_xml(), &nodes.grammar, nodes.of(joined.new), Fidelity::Read)
    else {
        return "the schemas differ in what is not enforced".to_owned();
    };
    let [old, new] = joined.imported.each_ref().map(|it| &it.marks);
    let given = format!("{} {}", mismatch.found, mismatch.path);
    // An attribute that is refused may be the old schema's mark, where the new one has another.
    let is_value = mismatch.attribute.is_some() && old.mentioned(&mismatch.found).is_none();
    let missing = new.mentioned(&mismatch.expected).filter(|_| !is_value);
    match missing.or_else(|| old.mentioned(&given)).or_else(|| new.mentioned(&given)) {
        Some(note) => format!("the schemas differ in this: {} ({})", note.message, note.place),
        None => format!(
            "a lax wildcard or an `xs:anyType` is not checked against the global declarations, and if it \
             were, the new schema would refuse at {}: {mismatch}",
            mismatch.path
        ),
    }
}

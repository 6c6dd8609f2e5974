//! A schema, or some sample documents, as declarations for `xml_type!`.

use xml_types_import::{Imported, Inference, Note, Purpose};
use xml_types_model::Schema;

use crate::error::Error;
use crate::load::Input;

/// Types in the language of `xml_type!`.
pub struct Declarations {
    /// Their source.
    pub text: String,
    /// All that they do not enforce.
    pub notes: Vec<Note>,
    /// The Cargo features without which `xml_type!` would refuse them, sorted.
    pub features: Vec<&'static str>,
}

impl Declarations {
    /// The types of a schema.
    pub fn import(input: &Input) -> Result<Self, Error> {
        let (imported, schema) = input.compile(Purpose::Types)?;
        if input.root.is_some() {
            input.roots(&imported, &schema)?;
        }
        Ok(Self::new(imported, &schema))
    }

    /// Types that accept the documents that `inference` was given.
    pub fn infer(inference: Inference) -> Result<Self, Error> {
        let imported = inference.finish();
        let schema = imported.compile().map_err(|error| Error::new(error.cause))?;
        Ok(Self::new(imported, &schema))
    }

    fn new(imported: Imported, schema: &Schema) -> Self {
        Self { text: imported.declarations, notes: imported.notes, features: schema.features() }
    }
}

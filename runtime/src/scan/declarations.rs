//! What the internal subset of the DOCTYPE declares, as far as it changes the document.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

/// It owns its text, so it outlives the prolog.
#[derive(Default)]
pub(super) struct Dtd {
    pub general_entities: HashMap<Box<str>, Entity>,
    pub parameter_entities: HashMap<Box<str>, Entity>,
    pub attribute_lists: HashMap<Box<str>, AttributeList>,
    /// Whether some attribute has a default.
    pub has_defaults: bool,
    /// Whether the DOCTYPE names a file, which may hold declarations that are missing here.
    pub has_external_subset: bool,
}

pub(super) enum Entity {
    Internal(Arc<Replacement>),
    External,
    Unparsed,
}

/// The replacement text of an internal entity.
pub(super) struct Replacement {
    /// A small number that no other entity has.
    pub id: usize,
    /// `&name;` or `%name;`
    pub reference: String,
    pub text: String,
}

/// The attributes declared for one element.
#[derive(Default)]
pub(super) struct AttributeList {
    pub declared: HashSet<String>,
    /// Those that are not `CDATA`.
    pub tokenized: HashSet<String>,
    pub defaults: Vec<DefaultValue>,
}

pub(super) struct DefaultValue {
    pub name: Box<str>,
    pub local_start: usize,
    pub value: String,
}

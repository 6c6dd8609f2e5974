//! What a field or a variant would be called if it had no neighbours.

use proc_macro2::{Ident, Span};
use xml_types_model::{DeclId, Kind, Label, Schema};
use xml_types_runtime::QName;

use super::spelling::Case;
use super::unraw;

#[derive(Clone)]
pub(super) struct Hint {
    text: String,
    pub source: Source,
    /// The prefix of the label.
    pub prefix: Option<String>,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Source {
    /// `name: T`
    Given,
    Attribute,
    Other,
}

impl Hint {
    pub(super) fn word(text: impl Into<String>, span: Span) -> Self {
        Self { text: text.into(), source: Source::Other, prefix: None, span }
    }

    pub(super) fn given(name: &Ident) -> Self {
        Self { source: Source::Given, ..Self::word(unraw(name), name.span()) }
    }

    pub(super) fn element(name: &QName, span: Span) -> Self {
        Self { prefix: name.prefix().map(str::to_owned), ..Self::word(name.local_name(), span) }
    }

    pub(super) fn attribute(name: &QName, span: Span) -> Self {
        Self { source: Source::Attribute, ..Self::element(name, span) }
    }

    /// Whether there is a letter or a digit to make a name of.
    pub(super) fn is_usable(&self) -> bool {
        !Case::Camel.convert(&self.text).is_empty()
    }

    /// The name in `case`. One that the user gave in that case stays as it is.
    pub(super) fn in_case(&self, case: Case) -> String {
        if self.source == Source::Given && case.fits(&self.text) {
            return self.text.clone();
        }
        let word = case.convert(&self.text);
        if word.is_empty() { case.convert("unnamed") } else { word }
    }
}

/// The name that `label` was written with, unless it is a wildcard.
pub(super) fn written(label: &Label) -> Option<&QName> {
    match label {
        Label::Name(name) | Label::Subtagged { name, .. } => Some(name),
        Label::Wildcard(_) => None,
    }
}

/// What references to the declarations go by.
pub(super) struct References<'a> {
    pub schema: &'a Schema,
    /// The label of each declaration that is one element, itself or through other names.
    labels: Vec<Option<&'a QName>>,
}

impl<'a> References<'a> {
    pub(super) fn new(schema: &'a Schema) -> Self {
        let mut labels = vec![None; schema.decls.len()];
        for id in schema.dependency_order() {
            labels[id.0 as usize] = match &schema[id].ty.bare().kind {
                Kind::Element(element) => written(&element.label),
                Kind::Ref(other) => labels[other.0 as usize],
                _ => None,
            };
        }
        Self { schema, labels }
    }

    /// As a field, a reference goes by its label if it has one.
    pub(super) fn field(&self, id: DeclId, span: Span) -> Hint {
        match self.labels[id.0 as usize] {
            Some(label) => Hint::element(label, span),
            None => Hint::word(unraw(&self.schema[id].name), span),
        }
    }

    /// As a variant it goes by the name of its type, which the variable of a `mu` is not.
    pub(super) fn variant(&self, id: DeclId, span: Span) -> Hint {
        if self.schema.owner(id) == id {
            Hint::word(unraw(&self.schema[id].name), span)
        } else {
            self.field(id, span)
        }
    }
}

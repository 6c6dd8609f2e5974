//! The choices in writing XML.

use crate::leaf::Ids;

/// How to write XML.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct WriteOptions {
    pub(super) indent: Option<String>,
    pub(super) declaration: bool,
    pub(super) doctype: Option<String>,
    pub(super) empty_elements: EmptyElements,
    pub(super) omit_defaults: bool,
    pub(crate) ids: Ids,
    /// Namespaces, each once, and the locations of their schemas.
    pub(super) schema_locations: Vec<(String, String)>,
    /// Prefixes, each once, and their namespaces.
    pub(super) namespaces: Vec<(String, String)>,
    pub(super) misc: Vec<Misc>,
}

/// `[27] Misc`: what may stand before the root.
#[derive(Clone, Debug)]
pub(super) enum Misc {
    Comment(String),
    Instruction { target: String, data: String },
}

/// How an element with no content is spelled. All three read the same.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EmptyElements {
    /// `<a/>`
    #[default]
    SelfClosing,
    /// `<a />`
    Spaced,
    /// `<a></a>`
    Expanded,
}

impl WriteOptions {
    /// The options of [`to_string`](crate::to_string).
    pub fn new() -> Self {
        Self::default()
    }

    /// Puts each element on its own line, with `unit` once for each element around it. Content
    /// that takes text is left as it is.
    pub fn indent(mut self, unit: impl Into<String>) -> Self {
        self.indent = Some(unit.into());
        self
    }

    /// Begins with `<?xml version="1.0" encoding="UTF-8"?>`. Writing fails if the type takes text
    /// outside its elements.
    pub fn declaration(mut self, declare: bool) -> Self {
        self.declaration = declare;
        self
    }

    /// Puts `<!DOCTYPE {text}>` before the root. Writing fails if that is not well-formed, or if the
    /// type is not one element.
    pub fn doctype(mut self, text: impl Into<String>) -> Self {
        self.doctype = Some(text.into());
        self
    }

    /// How an element with no content is spelled: `<a/>` by default.
    pub fn empty_elements(mut self, spelling: EmptyElements) -> Self {
        self.empty_elements = spelling;
        self
    }

    /// Leaves out an attribute that equals its declared default. One inside a `|` or a `?` is kept,
    /// since it may be all that shows the alternative.
    pub fn omit_defaults(mut self, omit: bool) -> Self {
        self.omit_defaults = omit;
        self
    }

    /// Says on the root where the schema of `namespace` is, in `xsi:schemaLocation`, or for `""` in
    /// `xsi:noNamespaceSchemaLocation`. Call it once for each namespace. Writing fails if the value
    /// has that attribute itself.
    pub fn schema_location(
        mut self,
        namespace: impl Into<String>,
        location: impl Into<String>,
    ) -> Self {
        let namespace = namespace.into();
        self.schema_locations.retain(|(known, _)| *known != namespace);
        self.schema_locations.push((namespace, location.into()));
        self
    }

    /// Declares `prefix` on the root, or for `""` the default namespace. Text may then use it, and
    /// the names that wildcards hold in that namespace are written with it. Writing fails if the
    /// type gives the prefix to another namespace.
    pub fn namespace(mut self, prefix: impl Into<String>, uri: impl Into<String>) -> Self {
        let prefix = prefix.into();
        self.namespaces.retain(|(known, _)| *known != prefix);
        self.namespaces.push((prefix, uri.into()));
        self
    }

    /// Puts `<?{target} {data}?>` after the XML declaration and what earlier calls have put there.
    /// Writing fails if that is not one well-formed processing instruction.
    pub fn instruction(mut self, target: impl Into<String>, data: impl Into<String>) -> Self {
        self.misc.push(Misc::Instruction { target: target.into(), data: data.into() });
        self
    }

    /// Puts `<!--{text}-->` where an [`instruction`](Self::instruction) would go. Writing fails if
    /// the text has `--` in it, or ends in `-`.
    pub fn comment(mut self, text: impl Into<String>) -> Self {
        self.misc.push(Misc::Comment(text.into()));
        self
    }

    /// Whether a duplicate `Id` or a dangling `IdRef` is an error, as it is by default. A
    /// [`RecordWriter`](crate::RecordWriter) never checks.
    pub fn check_ids(mut self, check: bool) -> Self {
        self.ids = Ids::checked_if(check);
        self
    }
}

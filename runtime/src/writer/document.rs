//! What the options add to a document: its prolog, and the root's namespaces and schema locations.

use super::options::Misc;
use super::{Escaping, WriteOptions, Writer};
use crate::error::wording;
use crate::scan::namespaces::check_reserved;
use crate::scan::{Root, Scanner, Settings, USUAL_DECLARATION};
use crate::source::{Spacing, TypeInfo};
use crate::{Error, ErrorKind, Name, XSI_NAMESPACE, chars};

impl WriteOptions {
    /// Checks the options, and gives what comes before a value of the type.
    pub(crate) fn prolog(&self, info: &TypeInfo) -> Result<String, Error> {
        self.check(info).map_err(|message| Error::new(ErrorKind::Unwritable, message))?;
        let mut out = String::with_capacity(256);
        let takes_text = !info.single && info.spacing == Spacing::Verbatim;
        let line_end = if self.indent.is_some() && !takes_text { "\n" } else { "" };
        if self.declaration {
            out.extend([USUAL_DECLARATION, line_end]);
        }
        for misc in &self.misc {
            match misc {
                Misc::Comment(text) => out.extend(["<!--", text, "-->", line_end]),
                Misc::Instruction { target, data } => {
                    let gap = if data.is_empty() { "" } else { " " };
                    out.extend(["<?", target, gap, data, "?>", line_end]);
                }
            }
        }
        if let Some(text) = &self.doctype {
            out.extend(["<!DOCTYPE ", text, ">", line_end]);
        }
        Ok(out)
    }

    fn check(&self, info: &TypeInfo) -> Result<(), String> {
        if self.indent.as_deref().is_some_and(|unit| !chars::is_blank(unit)) {
            return Err("the indent must be white space".into());
        }
        // A reader could not tell white space in the value from that after the declaration.
        if self.declaration && !info.single && info.spacing == Spacing::Verbatim {
            return Err("a fragment that takes text cannot have an XML declaration".into());
        }
        if self.doctype.is_some() && !info.single {
            return Err("a DOCTYPE needs one root element, but this type is a fragment".into());
        }
        self.doctype.as_deref().map_or(Ok(()), check_doctype)?;
        self.misc.iter().try_for_each(Misc::check)?;
        self.namespaces.iter().try_for_each(|(prefix, uri)| check_namespace(prefix, uri, info))?;
        self.schema_locations
            .iter()
            .try_for_each(|(namespace, location)| check_schema_location(namespace, location))
    }
}

impl Misc {
    /// `[15] Comment` and `[16] PI`, in which nothing can be escaped.
    fn check(&self) -> Result<(), String> {
        let (Self::Comment(text) | Self::Instruction { data: text, .. }) = self;
        if let Some(c) = text.chars().find(|&c| !chars::is_char(c)) {
            return Err(wording::forbidden(c));
        }
        Err(match self {
            Self::Comment(_) if text.contains("--") || text.ends_with('-') => {
                format!("a comment cannot hold `--` or end in `-`, as {text:?} does")
            }
            Self::Instruction { target, .. } if target.eq_ignore_ascii_case("xml") => {
                "`xml` cannot be the target of an instruction: use `declaration(true)`".into()
            }
            Self::Instruction { target, .. } if !chars::is_ncname(target) => {
                format!(
                    "the target of an instruction is a name with no colon, and {target:?} is none"
                )
            }
            Self::Instruction { .. } if text.contains("?>") => {
                format!("an instruction cannot hold `?>`, as {text:?} does")
            }
            _ => return Ok(()),
        })
    }
}

fn check_namespace(prefix: &str, uri: &str, info: &TypeInfo) -> Result<(), String> {
    if !prefix.is_empty() && !chars::is_ncname(prefix) {
        return Err(format!("a prefix is a name with no colon, and {prefix:?} is none"));
    }
    match info.prefixes.iter().find(|(own, _)| *own == prefix) {
        Some((_, own)) if !info.prefixes.contains(&(prefix, uri)) => Err(clash(prefix, own)),
        _ => check_reserved(prefix, uri),
    }
}

fn clash(prefix: &str, other: &str) -> String {
    let what =
        if prefix.is_empty() { "the default namespace".into() } else { format!("`{prefix}`") };
    format!("`namespace` cannot declare {what}: the document needs it for {other:?}")
}

/// Reads the DOCTYPE as a reader will.
fn check_doctype(text: &str) -> Result<(), String> {
    if text.trim_start().starts_with('<') {
        return Err("give the DOCTYPE without its `<!DOCTYPE` and `>`, as in \"html\"".into());
    }
    let (document, settings) = (format!("<!DOCTYPE {text}><"), Settings::default());
    match Scanner::new(&document, &settings, Root::Element) {
        Ok(scanner) if scanner.offset() == document.len() - 1 => Ok(()),
        Ok(_) => Err("the DOCTYPE is not well-formed: it ends before its text does".into()),
        Err(error) => Err(format!("the DOCTYPE is not well-formed: {}", error.message())),
    }
}

fn check_schema_location(namespace: &str, location: &str) -> Result<(), String> {
    for uri in [namespace, location] {
        if !uri.chars().all(chars::is_char) || !chars::is_word(uri) && !namespace.is_empty() {
            return Err(format!("{uri:?} cannot be in a schema location: it is not one URI"));
        }
    }
    Ok(())
}

/// The attribute that gives the location of the schema for `namespace`.
fn attribute_for(namespace: &str) -> Name<'static> {
    let local = if namespace.is_empty() { "noNamespaceSchemaLocation" } else { "schemaLocation" };
    Name::new(XSI_NAMESPACE, "xsi", local)
}

impl Writer<'_> {
    /// Adds the options' namespaces to the start tag of a root, whose name has the prefix `own`.
    pub(super) fn given_namespaces(&mut self, own: &str) {
        for (prefix, namespace) in &self.options.namespaces {
            match self.namespaces.get(prefix).map(str::to_owned) {
                Some(bound) if bound == *namespace => {}
                Some(bound) if prefix == own => self.refuse_namespace(prefix, &bound),
                _ => self.declare(prefix.clone().into(), namespace.clone().into()),
            }
        }
    }

    #[cold]
    pub(super) fn refuse_namespace(&mut self, prefix: &str, other: &str) {
        self.fail(ErrorKind::Unwritable, clash(prefix, other));
    }

    /// The prefix that the options give to `namespace`, unless it is hidden here.
    pub(super) fn given_prefix(&self, namespace: &str) -> Option<&str> {
        let given = self.options.namespaces.iter().filter(|(_, uri)| uri == namespace);
        let is_in_force =
            |prefix: &&str| self.depth == 0 || self.namespaces.get(prefix) == Some(namespace);
        given.map(|(prefix, _)| prefix.as_str()).find(is_in_force)
    }

    /// Adds the options' schema locations to the start tag of a root.
    #[cold]
    pub(super) fn schema_locations(&mut self) {
        for is_plain in [false, true] {
            let (mut uris, mut name) = (Vec::new(), None);
            for (namespace, location) in &self.options.schema_locations {
                if namespace.is_empty() == is_plain {
                    name = Some(attribute_for(namespace));
                    uris.extend([&**namespace, location]);
                }
            }
            let Some(name) = name else { continue };
            uris.retain(|uri| !uri.is_empty());
            self.out.pop();
            self.attribute_name(name);
            self.out.push_str("=\"");
            self.escaping = Escaping::Attribute;
            self.text(&uris.join(" "));
            self.escaping = Escaping::Content;
            self.out.push('"');
            self.seal();
        }
    }

    /// Refuses a root's own attribute `name`, if the options have given it too.
    #[cold]
    pub(super) fn check_schema_location(&mut self, name: Name<'_>) {
        let mut given = self.options.schema_locations.iter();
        if given.any(|(namespace, _)| attribute_for(namespace) == name) {
            let message = format!("both the value and `schema_location` give the attribute {name}");
            self.fail(ErrorKind::Unwritable, message);
        }
    }
}

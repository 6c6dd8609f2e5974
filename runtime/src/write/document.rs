//! What the options add to a document: its prolog, and the locations of its schemas.

use super::{Place, WriteOptions, Writer};
use crate::scan::{Root, Scanner, Settings, USUAL_DECLARATION};
use crate::source::Spacing;
use crate::xml::TypeInfo;
use crate::{Error, ErrorKind, Name, XSI_NAMESPACE, chars};

impl WriteOptions {
    /// Checks the options, and gives what comes before a value of the type.
    pub(super) fn prolog(&self, info: &TypeInfo) -> Result<String, Error> {
        self.check(info).map_err(|message| Error::new(ErrorKind::Unwritable, message))?;
        let mut out = String::with_capacity(256);
        let line_end = if self.indent.is_some() { "\n" } else { "" };
        if self.declaration {
            out.extend([USUAL_DECLARATION, line_end]);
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
        self.schema_locations
            .iter()
            .try_for_each(|(namespace, location)| check_schema_location(namespace, location))
    }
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
    /// Adds the options' schema locations to the start tag of a root.
    #[cold]
    pub(super) fn schema_locations(&mut self) {
        let locations = self.options.schema_locations.iter();
        let (plain, paired): (Vec<_>, Vec<_>) = locations.partition(|pair| pair.0.is_empty());
        for group in [paired, plain] {
            let Some((namespace, _)) = group.first() else { continue };
            let name = attribute_for(namespace);
            let uris = group.iter().flat_map(|(namespace, location)| [&**namespace, &**location]);
            let value = uris.filter(|uri| !uri.is_empty()).collect::<Vec<_>>().join(" ");
            self.out.pop();
            let prefix = self.prefix_in_tag(name);
            self.out.extend([" ", &prefix, ":", name.local, "=\""]);
            self.place = Place::Attribute;
            self.text(&value);
            self.place = Place::Content;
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

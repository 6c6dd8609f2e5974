//! Tells which language a file is in.

use std::path::Path;

use xml_types_runtime::XSD_NAMESPACE;
use xml_types_runtime::scan::{Root, Scanner, Settings};

use super::source::Source;
use crate::report::Result;

pub(crate) const RELAX_NG_NAMESPACE: &str = "http://relaxng.org/ns/structure/1.0";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Language {
    Declarations,
    Dtd,
    XmlSchema,
    RelaxNg,
    CompactRelaxNg,
}

impl Language {
    /// By the extension, or else by what is in the file, as a pipe has none.
    pub(crate) fn of(source: &Source) -> Result<Self> {
        Self::named(&source.path).or_else(|| Self::seen(source)).ok_or_else(|| {
            let cause =
                "a schema is a .dtd, .xsd, .rng, .rnc or .xt file, or a document with a DOCTYPE";
            source.line(0).error(cause)
        })
    }

    pub(crate) fn named(path: &Path) -> Option<Self> {
        Some(match path.extension()?.to_ascii_lowercase().to_str()? {
            "xt" => Self::Declarations,
            "dtd" => Self::Dtd,
            "xsd" => Self::XmlSchema,
            "rng" => Self::RelaxNg,
            "rnc" => Self::CompactRelaxNg,
            _ => return None,
        })
    }

    /// Whether a file can name its encoding.
    pub(crate) fn is_markup(self) -> bool {
        !matches!(self, Self::Declarations | Self::CompactRelaxNg)
    }

    fn seen(source: &Source) -> Option<Self> {
        let (text, settings) = (&source.text, Settings::default());
        let root = Scanner::new(text, &settings, Root::Element).ok().and_then(|mut scanner| {
            scanner.next().ok().map(|_| scanner.name().namespace.to_owned())
        });
        let is_plain = source.path.extension().is_none() && !text.trim_start().starts_with('<');
        let mut words = Vec::new();
        for line in text.lines().filter(|line| is_plain && !line.trim_start().starts_with('#')) {
            words.extend(line.split_whitespace());
        }
        match root.as_deref() {
            Some(XSD_NAMESPACE) => Some(Self::XmlSchema),
            Some(RELAX_NG_NAMESPACE) => Some(Self::RelaxNg),
            _ if text.contains("<!DOCTYPE") || text.contains("<!ELEMENT") => Some(Self::Dtd),
            _ if words.windows(3).any(|it| matches!(it, ["type", _, "="])) => {
                Some(Self::Declarations)
            }
            _ if words.contains(&"element") => Some(Self::CompactRelaxNg),
            _ => None,
        }
    }
}

//! One element of a schema file, and the lexical rules of its attributes.

use std::num::IntErrorKind;

use roxmltree::Node;
use xml_types_runtime::{Bounds, QName, XSD_NAMESPACE, chars};

use crate::files::source::{self, Source, text_of};
use crate::report::{ImportError, Place, Result, suggestion};
use crate::xsd::component::Methods;

#[derive(Clone, Copy)]
pub(super) struct Tag<'a> {
    pub node: Node<'a, 'a>,
    pub source: &'a Source,
}

impl<'a> Tag<'a> {
    pub(super) fn name(self) -> &'a str {
        self.node.tag_name().name()
    }

    pub(super) fn is_xsd(self) -> bool {
        self.node.tag_name().namespace() == Some(XSD_NAMESPACE)
    }

    pub(super) fn place(self) -> Place {
        self.source.place_of(self.node)
    }

    pub(super) fn error(self, cause: impl Into<String>) -> ImportError {
        self.place().error(cause)
    }

    pub(super) fn children(self) -> impl Iterator<Item = Self> {
        self.node.children().filter(Node::is_element).map(move |node| Self { node, ..self })
    }

    /// The value of an attribute, with its white space.
    pub(super) fn raw(self, name: &str) -> Option<&'a str> {
        source::attribute(self.node, name)
    }

    pub(super) fn get(self, name: &str) -> Option<&'a str> {
        self.raw(name).map(chars::trim)
    }

    pub(super) fn lacks(self, name: &str) -> ImportError {
        self.error(format!("<{}> needs the attribute `{name}`", self.name()))
    }

    /// The attribute `name`, in `namespace`.
    pub(super) fn declared_name(self, namespace: &str) -> Result<QName> {
        match self.get("name").ok_or_else(|| self.lacks("name"))? {
            name if chars::is_ncname(name) => Ok(QName::in_namespace(namespace, name)),
            name => Err(self.error(format!("{name:?} is not an XML name without a prefix"))),
        }
    }

    /// The meaning of an attribute that is one of `words`.
    pub(super) fn word<T: Copy>(self, name: &str, words: &[(&str, T)]) -> Result<Option<T>> {
        let Some(value) = self.get(name) else { return Ok(None) };
        let found = words.iter().find(|(word, _)| *word == value).ok_or_else(|| {
            let words: Vec<_> = words.iter().map(|(word, _)| *word).collect();
            self.error(format!("`{name}` must be one of {}, but it is {value:?}", words.join(", ")))
        })?;
        Ok(Some(found.1))
    }

    pub(super) fn flag(self, name: &str) -> Result<Option<bool>> {
        self.word(name, &[("true", true), ("false", false), ("1", true), ("0", false)])
    }

    pub(super) fn is_qualified(self, name: &str) -> Result<Option<bool>> {
        self.word(name, &[("qualified", true), ("unqualified", false)])
    }

    pub(super) fn methods(self, name: &str) -> Result<Option<Methods>> {
        let add = |methods, word| match word {
            "#all" => Ok(Methods::ALL),
            "extension" => Ok(methods | Methods::EXTENSION),
            "restriction" => Ok(methods | Methods::RESTRICTION),
            "substitution" => Ok(methods | Methods::SUBSTITUTION),
            _ => Err(self.error(format!(
                "`{name}` takes #all, extension, restriction and substitution, not {word:?}"
            ))),
        };
        self.get(name).map(|it| chars::words(it).try_fold(Methods::default(), add)).transpose()
    }

    /// `minOccurs` and `maxOccurs`. No document reaches the largest count, so that is no bound.
    pub(super) fn bounds(self) -> Result<Bounds> {
        let count = |name| match self.get(name).map(|text| (text, text.parse::<u32>())) {
            None => Ok(1),
            Some((_, Ok(count))) => Ok(count),
            Some(("unbounded", _)) if name == "maxOccurs" => Ok(u32::MAX),
            Some((_, Err(error))) if *error.kind() == IntErrorKind::PosOverflow => Ok(u32::MAX),
            Some((text, _)) => {
                let other = if name == "maxOccurs" { " or `unbounded`" } else { "" };
                Err(self
                    .error(format!("`{name}` must be a whole number from 0{other}, not {text:?}")))
            }
        };
        let (min, max) = (count("minOccurs")?, count("maxOccurs")?);
        if min > max {
            return Err(self.error(format!("`minOccurs` is {min}, but `maxOccurs` is only {max}")));
        }
        Ok(Bounds { min, max: (max < u32::MAX).then_some(max) })
    }

    /// The name that `text` spells here. One with no namespace gets `fallback`.
    pub(super) fn resolve(self, text: &str, fallback: &str) -> Result<QName> {
        let (prefix, local) = text.split_once(':').map_or((None, text), |(a, b)| (Some(a), b));
        if !prefix.is_none_or(chars::is_ncname) || !chars::is_ncname(local) {
            return Err(self.error(format!("{text:?} is not a name, or a prefix and a name")));
        }
        let Some(prefix) = prefix else {
            let namespace = self.node.lookup_namespace_uri(None).filter(|uri| !uri.is_empty());
            return Ok(QName::in_namespace(namespace.unwrap_or(fallback), local));
        };
        let namespace = source::namespace(self.node, prefix).ok_or_else(|| {
            self.error(format!(
                "the prefix of `{text}` is not declared: add `xmlns:{prefix}=\"...\"`"
            ))
        })?;
        Ok(QName::in_namespace(namespace, local).with_prefix(prefix))
    }

    /// Refuses any attribute but `id`, those with a namespace, and the words of `allowed`.
    pub(super) fn allow_attributes(self, allowed: &str) -> Result<()> {
        let names =
            self.node.attributes().filter(|it| it.namespace().is_none()).map(|it| it.name());
        for name in names {
            if name != "id" && !allowed.split(' ').any(|it| it == name) {
                let hint = suggestion(name, allowed.split(' '));
                return Err(self.error(format!("<{}> takes no `{name}` here{hint}", self.name())));
            }
        }
        Ok(())
    }

    /// The documentation of a declaration, or else that of the type inside it.
    pub(super) fn declared_documentation(self) -> String {
        let is_inner = |it: &Tag<'_>| it.name().ends_with("Type") || it.name().ends_with("Content");
        let texts =
            [self].into_iter().chain(self.children().filter(is_inner)).map(Tag::documentation);
        texts.into_iter().find(|text| !text.is_empty()).unwrap_or_default()
    }

    /// Its documentation as paragraphs. The longest comes first, as the others tend to be labels.
    pub(super) fn documentation(self) -> String {
        let annotations = self.children().filter(|it| it.name() == "annotation");
        let parts = annotations.flat_map(Self::children).filter(|it| it.name() == "documentation");
        let mut parts: Vec<_> = parts.map(|it| (it.get("source"), it.paragraphs())).collect();
        parts.retain(|(_, text)| !text.is_empty());
        if parts.iter().all(|(source, _)| source.is_some_and(chars::is_ncname)) {
            parts.sort_by_key(|(_, text)| std::cmp::Reverse(text.len()));
            for (source, text) in parts.iter_mut().skip(1) {
                *text = format!("({}: {text})", source.unwrap_or_default());
            }
        }
        parts.into_iter().map(|(_, text)| text).collect::<Vec<_>>().join("\n\n")
    }

    fn paragraphs(self) -> String {
        let text = text_of(self.node);
        let lines: Vec<_> = text.lines().collect();
        let paragraphs = lines.split(|line| chars::is_blank(line)).filter(|it| !it.is_empty());
        let paragraphs = paragraphs.map(|lines| chars::collapse(&lines.join(" ")).into_owned());
        paragraphs.collect::<Vec<_>>().join("\n\n")
    }
}

/// The one of `tags`, if there is any.
pub(super) fn at_most_one<'a>(tags: impl IntoIterator<Item = Tag<'a>>) -> Result<Option<Tag<'a>>> {
    let mut tags = tags.into_iter();
    match (tags.next(), tags.next()) {
        (Some(first), Some(second)) => {
            Err(second.error(format!("<{}> cannot stand beside <{}>", second.name(), first.name())))
        }
        (first, _) => Ok(first),
    }
}

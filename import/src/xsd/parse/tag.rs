//! The lexical rules of the attributes in a schema file, and its documentation.

use std::num::IntErrorKind;

use xml_types_runtime::{Bounds, CollectVec, QName, chars, sort_by};

use crate::files::tag::{Tag, text_of};
use crate::report::{Result, suggestion};
use crate::xsd::component::Methods;

impl<'a> Tag<'a> {
    /// The value of an attribute, without white space around it.
    pub(super) fn get(self, name: &str) -> Option<&'a str> {
        self.attribute(name).map(chars::trim)
    }

    pub(super) fn children_named(self, name: &str) -> Vec<Self> {
        self.children().into_iter().filter(|it| it.name() == name).collect_vec()
    }

    /// The attribute `name`, in `namespace`.
    pub(super) fn declared_name(self, namespace: &str) -> Result<QName> {
        match self.get("name").ok_or_else(|| self.lacks("name"))? {
            name if chars::is_ncname(name) => Ok(QName::in_namespace(namespace, name)),
            name => Err(self.error(format!("{name:?} is not an XML name without a prefix"))),
        }
    }

    /// Which of `words` an attribute is.
    pub(super) fn word(self, name: &str, words: &str) -> Result<Option<&'a str>> {
        let value = self.get(name);
        let Some(other) = value.filter(|it| !is_among(it, words)) else { return Ok(value) };
        let words = words.replace(' ', ", ");
        Err(self.error(format!("`{name}` must be one of {words}, but it is {other:?}")))
    }

    pub(super) fn flag(self, name: &str) -> Result<Option<bool>> {
        Ok(self.word(name, "true false 1 0")?.map(|word| matches!(word, "true" | "1")))
    }

    pub(super) fn is_qualified(self, name: &str) -> Result<Option<bool>> {
        Ok(self.word(name, "qualified unqualified")?.map(|word| word == "qualified"))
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
        let namespace = self.namespace_of(prefix).ok_or_else(|| {
            self.error(format!(
                "the prefix of `{text}` is not declared: add `xmlns:{prefix}=\"...\"`"
            ))
        })?;
        Ok(QName::in_namespace(namespace, local).with_prefix(prefix))
    }

    /// Refuses any attribute but `id`, those with a namespace, and the words of `allowed`.
    pub(super) fn allow_attributes(self, allowed: &str) -> Result<()> {
        for attribute in self.node.attributes() {
            let name = attribute.name();
            if attribute.namespace().is_none() && name != "id" && !is_among(name, allowed) {
                let hint = suggestion(name, allowed.split(' ').collect_vec());
                return Err(self.error(format!("{self} takes no `{name}` here{hint}")));
            }
        }
        Ok(())
    }

    /// The documentation of a declaration, or else that of the type inside it.
    pub(super) fn declared_documentation(self) -> String {
        let mut text = self.documentation();
        for child in self.children() {
            if text.is_empty()
                && (child.name().ends_with("Type") || child.name().ends_with("Content"))
            {
                text = child.documentation();
            }
        }
        text
    }

    /// Its documentation as paragraphs. The longest comes first, as the others tend to be labels.
    pub(super) fn documentation(self) -> String {
        let mut parts = Vec::new();
        for annotation in self.children_named("annotation") {
            for part in annotation.children_named("documentation") {
                parts.push((part.get("source"), part.paragraphs()));
            }
        }
        parts.retain(|(_, text)| !text.is_empty());
        if parts.iter().all(|(source, _)| source.is_some_and(chars::is_ncname)) {
            sort_by(&mut parts, |a, b| b.1.len().cmp(&a.1.len()));
            for (source, text) in parts.iter_mut().skip(1) {
                *text = format!("({}: {text})", source.unwrap_or_default());
            }
        }
        parts.into_iter().map(|(_, text)| text).collect_vec().join("\n\n")
    }

    fn paragraphs(self) -> String {
        let text = text_of(self.node);
        let lines = text.lines().collect_vec();
        let paragraphs = lines.split(|line| chars::is_blank(line)).filter(|it| !it.is_empty());
        let paragraphs = paragraphs.map(|lines| chars::collapse(&lines.join(" ")).into_owned());
        paragraphs.collect_vec().join("\n\n")
    }
}

/// Whether `name` is one of `words`, which have spaces between them.
pub(super) fn is_among(name: &str, words: &str) -> bool {
    words.split(' ').any(|word| word == name)
}

/// The only one of `tags` whose name is a word of `names`.
pub(super) fn one_of<'a>(tags: &[Tag<'a>], names: &str) -> Result<Option<Tag<'a>>> {
    at_most_one(tags.iter().copied().filter(|tag| is_among(tag.name(), names)).collect_vec())
}

/// The one of `tags`, if there is any.
pub(super) fn at_most_one(tags: Vec<Tag<'_>>) -> Result<Option<Tag<'_>>> {
    match tags[..] {
        [first, second, ..] => Err(second.error(format!("{second} cannot stand beside {first}"))),
        _ => Ok(tags.first().copied()),
    }
}

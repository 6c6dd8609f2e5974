//! Reads the rules that rename before a check.

use std::collections::BTreeSet;

use xml_types_model::{Kind, Label, Pattern, Rename, Schema, Type};
use xml_types_runtime::{NameSet, QName, XML_NAMESPACE, chars};

/// The names that a schema mentions.
#[derive(Default)]
pub(super) struct Vocabulary {
    elements: BTreeSet<QName>,
    attributes: BTreeSet<QName>,
    namespaces: BTreeSet<String>,
}

impl Vocabulary {
    pub(super) fn of(schema: &Schema) -> Self {
        let mut this = Self::default();
        schema.decls.iter().for_each(|decl| this.add(&decl.ty));
        let attributes = this.attributes.iter().filter(|it| it.namespace().is_some());
        let names = this.elements.iter().chain(attributes);
        this.namespaces.extend(names.map(|name| name.as_name().namespace.to_owned()));
        this
    }

    fn add(&mut self, ty: &Type) {
        let mut add_set =
            |names: &NameSet| self.namespaces.extend(names.namespaces().map(str::to_owned));
        match &ty.kind {
            Kind::Element(element) => match &element.label {
                Label::Name(name) => self.elements.extend([name.clone()]),
                Label::Subtagged { names, .. } => self.elements.extend(names.names().cloned()),
                Label::Wildcard(names) => add_set(names),
            },
            Kind::Attribute(attribute) => self.attributes.extend([attribute.name.clone()]),
            Kind::OtherAttributes(names) => add_set(names),
            _ => {}
        }
        ty.children().iter().for_each(|child| self.add(child));
    }

    /// The name that `local`, `prefix:local` or `{uri}local` stands for, and whether it is the first.
    fn name(&self, text: &str) -> Result<(QName, bool), String> {
        let braced = text.strip_prefix('{').and_then(|it| it.rsplit_once('}'));
        let (namespace, prefix, local) = match (braced, text.split_once(':')) {
            (Some((namespace, local)), _) => (namespace, "", local),
            (None, Some((prefix, it))) => {
                (self.namespace(prefix)?, prefix, it.trim_start_matches(':'))
            }
            (None, None) => ("", "", text),
        };
        if !chars::is_ncname(local) {
            return Err(format!("`{text}` is not an XML name"));
        }
        Ok((QName::in_namespace(namespace, local).with_prefix(prefix), local == text))
    }

    fn namespace(&self, prefix: &str) -> Result<&str, String> {
        let named =
            self.elements.iter().chain(&self.attributes).find(|it| it.prefix() == Some(prefix));
        let namespace =
            named.and_then(QName::namespace).or((prefix == "xml").then_some(XML_NAMESPACE));
        namespace.ok_or_else(|| format!("the schema has no prefix `{prefix}`: write `{{URI}}name`"))
    }

    fn pattern(&self, text: &str) -> Result<Pattern, String> {
        let (name, is_local) = self.name(text)?;
        Ok(if is_local { Pattern::Local(name) } else { Pattern::Exact(name) })
    }

    /// Whether the schema has the old name of `rule`.
    fn has(&self, rule: &Rename) -> bool {
        match rule {
            Rename::Namespace(old, _) => self.namespaces.contains(old),
            Rename::Element(Pattern::Exact(old), _) => self.elements.contains(old),
            Rename::Element(Pattern::Local(old), _) => {
                self.elements.iter().any(|it| it.local_name() == old.local_name())
            }
            Rename::Attribute(name, _) | Rename::Value(name, _) => self.attributes.contains(name),
        }
    }
}

/// A change of names, which is made to the old version before it is compared.
pub struct Rule {
    pub(super) rename: Rename,
    /// Whether the old version lacks the name, which is most likely a mistake.
    pub is_idle: bool,
}

impl Rule {
    fn new(rename: Rename, [old, new]: &[Vocabulary; 2]) -> Self {
        let is_used = old.has(&rename) || matches!(rename, Rename::Value(..)) && new.has(&rename);
        Self { rename, is_idle: !is_used }
    }
}

/// A URI may hold `=`, so of several the one is meant that has the schemas' namespaces beside it.
pub(super) fn namespace(text: &str, both @ [old, new]: &[Vocabulary; 2]) -> Result<Rule, String> {
    let splits: Vec<_> =
        text.match_indices('=').map(|(at, _)| (&text[..at], &text[at + 1..])).collect();
    let known = |&(from, to): &(&str, &str)| {
        u8::from(old.namespaces.contains(from)) + u8::from(new.namespaces.contains(to))
    };
    let most = splits.iter().map(known).max();
    match splits.iter().filter(|split| Some(known(split)) == most).collect::<Vec<_>>()[..] {
        [] => Err("write the old URI, `=` and the new URI".to_owned()),
        [&(from, to)] => Ok(Rule::new(Rename::Namespace(from.into(), to.into()), both)),
        _ => {
            Err("no one `=` in it parts a namespace of the old schema from one of the new"
                .to_owned())
        }
    }
}

pub(super) fn rename(text: &str, both @ [old, new]: &[Vocabulary; 2]) -> Result<Rule, String> {
    let braced = text.trim_start_matches('@').starts_with('{');
    let start = text.find('}').filter(|_| braced).unwrap_or(0);
    let at = text[start..].find('=').ok_or("write `old=new`, `@old=@new` or `@name=value`")?;
    let (from, to) = (&text[..start + at], &text[start + at + 1..]);
    let rename = match (from.strip_prefix('@'), to.strip_prefix('@')) {
        (None, None) => Rename::Element(old.pattern(from)?, new.pattern(to)?),
        (Some(from), Some(to)) => Rename::Attribute(old.name(from)?.0, new.name(to)?.0),
        (Some(name), None) => {
            let value = to.strip_prefix('"').and_then(|it| it.strip_suffix('"')).unwrap_or(to);
            let (name, _) = old.name(name).or_else(|_| new.name(name))?;
            Rename::Value(name, chars::collapse(value).into_owned())
        }
        (None, Some(_)) => return Err("an element cannot become an attribute".to_owned()),
    };
    Ok(Rule::new(rename, both))
}

//! What labels stand for: namespaces, subtags and wildcards.

use std::rc::Rc;

use rustc_hash::FxHashSet;
use syn::{Error, Result};
use xml_types_model::{Label, spelling};
use xml_types_runtime::{Name, NameSet, QName};

use super::lexical;
use super::resolver::Resolver;
use super::scope::Labels;
use crate::syntax::ast::{self, Block, Item, Text};
use crate::syntax::print;

/// What a name belongs to. The default namespace and subtags are for elements only.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum NameKind {
    Element,
    Attribute,
}

impl Resolver {
    /// Puts the namespaces and subtags of `block` in force.
    pub(super) fn declare_labels(&mut self, block: &Block) {
        let mut declared = FxHashSet::default();
        let mut errors = Vec::new();
        for item in &block.items {
            if let Item::Namespace(item) = item {
                errors.extend(self.declare_namespace(item, &mut declared).err());
            }
        }
        for item in &block.items {
            if let Item::Subtag(below, above) = item {
                errors.extend(self.declare_subtag(below, above).err());
            }
        }
        for error in errors {
            self.diagnostics.push(error);
            self.diagnostics.mark_all_faulty();
        }
    }

    fn declare_namespace(
        &mut self,
        item: &ast::NamespaceItem,
        declared: &mut FxHashSet<String>,
    ) -> Result<()> {
        let prefix = item.prefix.as_ref();
        if !declared.insert(spelling::prefixed(prefix.map(|prefix| prefix.value.as_str()), "")) {
            return Err(declared_twice(item));
        }
        let verdict = lexical::namespace(prefix, item.uri.as_ref());
        let uri = item.uri.as_ref().filter(|_| verdict.is_ok()).map(|uri| uri.value.clone());
        match (prefix, uri) {
            (Some(prefix), Some(uri)) => {
                Rc::make_mut(&mut self.here().labels.prefixes).insert(prefix.value.clone(), uri);
            }
            (Some(prefix), None) => self.assume(prefix),
            (None, uri) => self.here().labels.default = uri.unwrap_or_default(),
        }
        verdict
    }

    /// Gives a prefix that has been reported a namespace of its own, so that it is reported once.
    fn assume(&mut self, prefix: &Text) {
        let stand_in = || format!("urn:undeclared:{}", prefix.value.escape_default());
        let prefixes = Rc::make_mut(&mut self.here().labels.prefixes);
        prefixes.entry(prefix.value.clone()).or_insert_with(stand_in);
    }

    fn declare_subtag(&mut self, below: &ast::Name, above: &ast::Name) -> Result<()> {
        let below = self.name(below, NameKind::Element)?;
        let above = self.name(above, NameKind::Element)?;
        Rc::make_mut(&mut self.here().labels.subtags).entry(above).or_default().push(below);
        Ok(())
    }

    pub(super) fn is_prefix(&self, word: &str) -> bool {
        self.labels().prefixes.contains_key(word)
    }

    fn labels(&self) -> &Labels {
        &self.scope(self.module).labels
    }

    fn namespace(&mut self, prefix: &Text) -> Result<&str> {
        lexical::prefix(prefix)?;
        let word = &prefix.value;
        if !self.is_prefix(word) {
            let known = || self.labels().prefixes.keys().map(String::as_str).collect();
            let mend = match self.diagnostics.closest(word, &known) {
                Some(near) => format!("did you mean `{near}`?"),
                None => format!("declare it with `namespace {} = \"uri\";`", spelling::word(word)),
            };
            self.diagnostics.error(prefix.span, format!("unknown prefix `{word}`: {mend}"));
            self.diagnostics.mark_all_faulty();
            self.assume(prefix);
        }
        Ok(&self.labels().prefixes[word])
    }

    pub(super) fn name(&mut self, name: &ast::Name, kind: NameKind) -> Result<QName> {
        lexical::local_name(&name.local)?;
        let (namespace, prefix) = match (&name.prefix, kind) {
            (Some(prefix), _) => (self.namespace(prefix)?, prefix.value.as_str()),
            (None, NameKind::Element) => (self.labels().default.as_str(), ""),
            (None, NameKind::Attribute) => ("", ""),
        };
        // XML cannot bind a prefix to no namespace.
        let prefix = if namespace.is_empty() { "" } else { prefix };
        Ok(Name::new(namespace, prefix, &name.local.value).into())
    }

    pub(super) fn label(&mut self, label: &ast::Label, kind: NameKind) -> Result<Label> {
        let name = match label {
            ast::Label::Name(name) => self.name(name, kind)?,
            ast::Label::Wildcard(wildcard) => {
                return self.wildcard(wildcard, kind).map(Label::Wildcard);
            }
        };
        if kind == NameKind::Element && self.labels().subtags.contains_key(&name) {
            let names = self.at_or_below(&name);
            if names.only().is_none() {
                return Ok(Label::Subtagged { name, names });
            }
        }
        Ok(Label::Name(name))
    }

    fn at_or_below(&self, name: &QName) -> NameSet {
        let (mut found, mut pending) = (FxHashSet::default(), vec![name]);
        while let Some(name) = pending.pop() {
            if found.insert(name)
                && let Some(subtags) = self.labels().subtags.get(name)
            {
                pending.extend(subtags);
            }
        }
        NameSet::of(found.into_iter().cloned())
    }

    /// The names that `wildcard` takes. An exception leaves out all that it would take as a label.
    pub(super) fn wildcard(&mut self, wildcard: &ast::Wildcard, kind: NameKind) -> Result<NameSet> {
        let whole = match &wildcard.prefix {
            Some(prefix) => NameSet::in_namespace(self.namespace(prefix)?),
            None => NameSet::all(),
        };
        // Single names are taken out together, as each difference copies the set.
        let (mut names, mut singles) = (whole.clone(), Vec::new());
        for exception in &wildcard.except {
            let excepted = self.label(exception, kind)?.names();
            let message = if whole.intersection(&excepted).is_empty() {
                format!(
                    "`{}` is not in the wildcard's namespace: give it the same prefix, or remove it",
                    print::label(exception)
                )
            } else if excepted.is_finite() {
                singles.extend(excepted.names().cloned());
                continue;
            } else {
                names = names.difference(&excepted);
                if !names.is_finite() {
                    continue;
                }
                "this exception leaves the wildcard no namespace to take: remove it".to_owned()
            };
            return Err(Error::new(exception.span(), message));
        }
        Ok(names.difference(&NameSet::of(singles)))
    }
}

fn declared_twice(item: &ast::NamespaceItem) -> Error {
    match &item.prefix {
        Some(Text { value, span }) => Error::new(
            *span,
            format!("the prefix `{value}` is already declared in this block: rename one of them"),
        ),
        None => Error::new(
            item.keyword,
            "this block already has a default namespace: give this one a prefix, as in \
             `namespace p = \"uri\";`, or a `mod` of its own",
        ),
    }
}

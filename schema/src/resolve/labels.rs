//! What labels stand for: namespaces, subtags and wildcards.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use syn::{Error, Result};
use xml_types_runtime::{Name, NameSet, QName, XML_NAMESPACE, XSI_NAMESPACE};

use super::lexical;
use crate::common::diagnostic::Diagnostics;
use crate::common::spelling;
use crate::model::{Label, ModuleId};
use crate::syntax::ast::{self, Block, Item, Text};
use crate::syntax::print;

/// The namespaces and subtags of each module.
#[derive(Default)]
pub(super) struct Labels(Vec<Context>);

/// What is in force in one module: its own declarations, over those of the modules around it.
#[derive(Clone)]
pub(super) struct Context {
    default: String,
    prefixes: Rc<FxHashMap<String, String>>,
    /// The direct subtags of each name.
    subtags: Rc<FxHashMap<QName, Vec<QName>>>,
}

/// What a name belongs to. The default namespace and subtags are for elements only.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum NameKind {
    Element,
    Attribute,
}

impl Labels {
    pub(super) fn add_module(
        &mut self,
        parent: Option<ModuleId>,
        block: &Block,
        diagnostics: &mut Diagnostics,
    ) {
        let mut context = parent.map_or_else(Context::built_in, |parent| self.of(parent).clone());
        let mut declared = FxHashSet::default();
        let mut errors = Vec::new();
        for item in &block.items {
            if let Item::Namespace(item) = item {
                errors.extend(context.declare_namespace(item, &mut declared).err());
            }
        }
        for item in &block.items {
            if let Item::Subtag(item) = item {
                errors.extend(context.declare_subtag(item, diagnostics).err());
            }
        }
        for error in errors {
            diagnostics.push(error);
            diagnostics.mark_all_faulty();
        }
        self.0.push(context);
    }

    pub(super) fn of(&mut self, module: ModuleId) -> &mut Context {
        &mut self.0[module.0 as usize]
    }
}

impl Context {
    fn built_in() -> Self {
        let prefixes = [("xml", XML_NAMESPACE), ("xsi", XSI_NAMESPACE)];
        Self {
            default: String::new(),
            prefixes: Rc::new(
                prefixes.iter().map(|&(prefix, uri)| (prefix.into(), uri.into())).collect(),
            ),
            subtags: Rc::default(),
        }
    }

    fn declare_namespace<'a>(
        &mut self,
        item: &'a ast::NamespaceItem,
        declared: &mut FxHashSet<Option<&'a str>>,
    ) -> Result<()> {
        let prefix = item.prefix.as_ref();
        if !declared.insert(prefix.map(|prefix| prefix.value.as_str())) {
            return Err(declared_twice(item));
        }
        let verdict = lexical::namespace(prefix, item.uri.as_ref());
        let uri = item.uri.as_ref().filter(|_| verdict.is_ok()).map(|uri| uri.value.clone());
        match (prefix, uri) {
            (Some(prefix), Some(uri)) => {
                Rc::make_mut(&mut self.prefixes).insert(prefix.value.clone(), uri);
            }
            (Some(prefix), None) => self.assume(prefix),
            (None, uri) => self.default = uri.unwrap_or_default(),
        }
        verdict
    }

    /// Gives a prefix that has been reported a namespace of its own, so that it is reported once.
    fn assume(&mut self, prefix: &Text) {
        let stand_in = || format!("urn:undeclared:{}", prefix.value.escape_default());
        Rc::make_mut(&mut self.prefixes).entry(prefix.value.clone()).or_insert_with(stand_in);
    }

    fn declare_subtag(
        &mut self,
        item: &ast::SubtagItem,
        diagnostics: &mut Diagnostics,
    ) -> Result<()> {
        let below = self.name(&item.below, NameKind::Element, diagnostics)?;
        let above = self.name(&item.above, NameKind::Element, diagnostics)?;
        Rc::make_mut(&mut self.subtags).entry(above).or_default().push(below);
        Ok(())
    }

    pub(super) fn is_prefix(&self, word: &str) -> bool {
        self.prefixes.contains_key(word)
    }

    fn namespace(&mut self, prefix: &Text, diagnostics: &mut Diagnostics) -> Result<&str> {
        lexical::prefix(prefix)?;
        let word = &prefix.value;
        if !self.is_prefix(word) {
            let mend = match diagnostics.closest(word, self.prefixes.keys().map(String::as_str)) {
                Some(near) => format!("did you mean `{near}`?"),
                None => format!("declare it with `namespace {} = \"uri\";`", spelling::word(word)),
            };
            diagnostics.error(prefix.span, format!("unknown prefix `{word}`: {mend}"));
            diagnostics.mark_all_faulty();
            self.assume(prefix);
        }
        Ok(&self.prefixes[word])
    }

    pub(super) fn name(
        &mut self,
        name: &ast::Name,
        kind: NameKind,
        diagnostics: &mut Diagnostics,
    ) -> Result<QName> {
        lexical::local_name(&name.local)?;
        let (namespace, prefix) = match (&name.prefix, kind) {
            (Some(prefix), _) => (self.namespace(prefix, diagnostics)?, prefix.value.as_str()),
            (None, NameKind::Element) => (self.default.as_str(), ""),
            (None, NameKind::Attribute) => ("", ""),
        };
        // XML cannot bind a prefix to no namespace.
        let prefix = if namespace.is_empty() { "" } else { prefix };
        Ok(Name::new(namespace, prefix, &name.local.value).into())
    }

    pub(super) fn label(
        &mut self,
        label: &ast::Label,
        kind: NameKind,
        diagnostics: &mut Diagnostics,
    ) -> Result<Label> {
        let name = match label {
            ast::Label::Name(name) => self.name(name, kind, diagnostics)?,
            ast::Label::Wildcard(wildcard) => {
                return self.wildcard(wildcard, kind, diagnostics).map(Label::Wildcard);
            }
        };
        if kind == NameKind::Element && self.subtags.contains_key(&name) {
            let names = self.at_or_below(&name);
            if names.len() > 1 {
                let names = NameSet::of(names.into_iter().cloned());
                return Ok(Label::Subtagged { name, names });
            }
        }
        Ok(Label::Name(name))
    }

    fn at_or_below<'a>(&'a self, name: &'a QName) -> FxHashSet<&'a QName> {
        let mut found = FxHashSet::default();
        let mut pending = vec![name];
        while let Some(name) = pending.pop() {
            if found.insert(name) {
                pending.extend(self.subtags.get(name).into_iter().flatten());
            }
        }
        found
    }

    /// The names that `wildcard` takes. An exception leaves out all that it would take as a label.
    pub(super) fn wildcard(
        &mut self,
        wildcard: &ast::Wildcard,
        kind: NameKind,
        diagnostics: &mut Diagnostics,
    ) -> Result<NameSet> {
        let whole = match &wildcard.prefix {
            Some(prefix) => NameSet::in_namespace(self.namespace(prefix, diagnostics)?),
            None => NameSet::all(),
        };
        // Single names are taken out together, as each difference copies the set.
        let (mut names, mut singles) = (whole.clone(), Vec::new());
        for exception in &wildcard.except {
            let excepted = self.label(exception, kind, diagnostics)?.names();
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

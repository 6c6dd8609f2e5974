//! Names as a document spells them, and the elements and attributes that have them.

use std::borrow::Cow;

use super::fault::{Brief, Fault, Result};
use super::namespaces::{Namespace, Namespaces};
use super::run::keep;
use crate::names::Name;

/// `[NS 7] QName` as the document spells it.
pub(crate) struct Spelling<'a> {
    pub(crate) text: Cow<'a, str>,
    pub(crate) local_start: usize,
    pub(crate) namespace: Namespace,
}

pub(super) struct OpenElement<'a> {
    pub(super) name: Spelling<'a>,
    pub(super) began: Began,
    /// How many namespace declarations came before the element's own.
    pub(super) outer_bindings: usize,
}

/// Where an element began. Lines are counted only when the text is let go.
#[derive(Clone, Copy)]
pub(super) enum Began {
    Offset(usize),
    Line(u64),
}

/// An attribute of the last start tag.
pub(crate) struct Specified<'a> {
    pub(crate) name: Spelling<'a>,
    pub(crate) value: Cow<'a, str>,
    pub(super) offset: usize,
}

impl<'a> Spelling<'a> {
    #[inline]
    pub(super) fn new(document: &'a str, (text, local_start): (&str, usize)) -> Self {
        Self { text: keep(document, text), local_start, namespace: Namespace::None }
    }

    #[inline]
    fn prefix(&self) -> &str {
        &self.text[..self.local_start.saturating_sub(1)]
    }

    #[inline]
    pub(super) fn local(&self) -> &str {
        &self.text[self.local_start..]
    }

    #[inline]
    pub(crate) fn resolved<'s>(&'s self, namespaces: &'s Namespaces) -> Name<'s> {
        Name::new(namespaces.uri(self.namespace), self.prefix(), self.local())
    }

    /// The prefix that an attribute of this name declares.
    #[inline]
    pub(super) fn declared_prefix(&self) -> Option<&str> {
        match self.text.strip_prefix("xmlns")? {
            "" => Some(""),
            rest => rest.strip_prefix(':'),
        }
    }

    /// The constraint Prefix Declared.
    #[inline]
    pub(super) fn resolve(&mut self, namespaces: &Namespaces, at: usize) -> Result<()> {
        self.namespace = namespaces.resolve(self.prefix()).ok_or_else(|| self.undeclared(at))?;
        Ok(())
    }

    #[cold]
    fn undeclared(&self, at: usize) -> Fault {
        let (prefix, name) = (Brief(self.prefix()), Brief(&self.text));
        if self.prefix() == "xmlns" {
            return Fault::syntax(at, "an element cannot have the prefix `xmlns`");
        }
        let remedy = format!("add xmlns:{prefix}=\"...\" to this element or one around it");
        Fault::syntax(at, format!("the prefix `{prefix}` of `{name}` is not declared: {remedy}"))
    }
}

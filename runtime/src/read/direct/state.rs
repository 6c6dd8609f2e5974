//! What a reader knows of the text around its place.

use std::borrow::Cow;

use crate::grammar::{Grammar, Site, Symbol};
use crate::scan::namespaces::Namespace;
use crate::scan::resume::StartTag;
use crate::scan::spelling::Spelling;
use crate::scan::{Scanner, plain};

/// The innermost open element.
#[derive(Clone, Copy)]
pub(super) struct Element {
    pub site: Site,
    /// Whether it drops what its content does not mention.
    pub drops: bool,
    /// Whether its name is part of the value.
    pub is_wildcard: bool,
    pub first_attribute: usize,
    pub end_attribute: usize,
    /// How many of its attributes have not been taken.
    pub untaken: usize,
    /// How many namespace declarations it and the elements around it have.
    pub bindings: usize,
}

impl Element {
    /// What stands for an element outside the root.
    pub(super) fn outermost(site: Site, drops: bool, bindings: usize) -> Self {
        Self {
            site,
            drops,
            is_wildcard: false,
            first_attribute: 0,
            end_attribute: 0,
            untaken: 0,
            bindings,
        }
    }
}

pub(super) struct Attribute<'a> {
    pub name: Spelling<'a>,
    /// The normalised value, until it is taken.
    pub value: Option<Cow<'a, str>>,
}

impl<'a> Attribute<'a> {
    #[inline]
    pub(super) fn new(name: Spelling<'a>, value: Cow<'a, str>) -> Self {
        Self { name, value: Some(value) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn has_local_name(&self, local: &[u8]) -> bool {
        let name = self.name.text.as_bytes();
        name.get(self.name.local_start..).is_some_and(|own| plain::same(own, local))
    }
}

/// How the document spells the names of one namespace, which is that of the last element entered.
/// While it holds, a tag needs no look-up of its prefix.
#[derive(Clone, Copy)]
pub(super) struct Prefix<'a> {
    pub namespace: &'static str,
    pub binding: Namespace,
    /// The prefix with its colon, or nothing.
    pub text: &'a [u8],
}

impl Prefix<'_> {
    /// Matches no tag.
    pub(super) const UNKNOWN: Self = Self { namespace: "\0", binding: Namespace::None, text: b"" };

    #[inline]
    pub(super) fn initial(scanner: &Scanner<'_>) -> Self {
        let is_bare = scanner.namespaces().len() == 0 && !scanner.has_defaults();
        if is_bare { Self { namespace: "", ..Self::UNKNOWN } } else { Self::UNKNOWN }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn stands_for(self, namespace: &'static str) -> bool {
        std::ptr::eq(self.namespace, namespace)
            || plain::same(self.namespace.as_bytes(), namespace.as_bytes())
    }
}

/// What comes after white space, comments, and all that the open element drops.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Next {
    Text,
    /// A start tag. Its attributes are stacked, and its namespace declarations are in force.
    Start,
    /// An end tag, or the end of the text.
    End,
}

pub(super) struct Ahead<'a> {
    /// The place of the reader that this is true of.
    pub from: usize,
    pub next: Next,
    /// Where `next` begins.
    pub at: usize,
    /// Whether white space comes before `next`.
    pub spaced: bool,
    /// The last start tag that was read.
    pub tag: StartTag<'a>,
    /// Its class in the last grammar that asked.
    pub symbol: Option<(&'static Grammar, Symbol)>,
}

pub(super) const NOWHERE: usize = usize::MAX;

impl Ahead<'_> {
    pub(super) const NOTHING: Self = Self {
        from: NOWHERE,
        next: Next::End,
        at: 0,
        spaced: false,
        tag: StartTag { name: "", local: "", namespace: Namespace::None, empty: false, end: 0 },
        symbol: None,
    };
}

#[derive(Clone, Copy)]
pub(super) struct Cached<'a> {
    pub name: &'a [u8],
    pub grammar: &'static Grammar,
    /// The state of the namespace declarations that gave `name` its meaning.
    pub generation: u64,
    pub symbol: Symbol,
}

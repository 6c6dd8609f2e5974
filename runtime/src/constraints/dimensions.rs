//! Checks that the counts which a declaration calls `{n}` are equal.

use std::collections::HashMap;

use crate::grammar::Site;
use crate::source::Tag;
use crate::xml::Visitor;
use crate::{Error, ErrorKind, Name, QName, Xml};

/// A count that differs from the first of its name.
pub(crate) struct Unequal {
    name: &'static str,
    first: Count,
    other: Count,
}

#[derive(Clone)]
struct Count {
    items: usize,
    /// The way to the element that holds them.
    route: Route,
}

/// For each element on the way, its name and the number of earlier siblings with that name.
type Route = Vec<(QName, usize)>;

/// Checks `value`. For a type with no dimensions this compiles to nothing.
#[inline]
pub(crate) fn check<T: Xml>(value: &T) -> Result<(), Box<Unequal>> {
    if !T::__HAS_DIMENSIONS {
        return Ok(());
    }
    let walk = |siblings| {
        let mut counts = Counts { siblings, ..Counts::default() };
        T::__walk(value, &mut counts);
        counts.unequal
    };
    walk(Vec::new()).and_then(|_| walk(vec![HashMap::new()])).map_or(Ok(()), Err)
}

#[derive(Default)]
struct Counts {
    /// The first count of each name, in each open declaration.
    known: Vec<(&'static str, Count)>,
    /// Where each open declaration begins in `known`.
    declarations: Vec<usize>,
    route: Route,
    /// The children of each open element so far. Empty in a walk that keeps no route.
    siblings: Vec<HashMap<String, usize>>,
    unequal: Option<Box<Unequal>>,
}

impl Counts {
    #[inline]
    fn descend(&mut self, name: Name<'_>) {
        if let Some(siblings) = self.siblings.last_mut() {
            let key = format!("{} {}", name.local, name.namespace);
            let earlier = siblings.get(&key).copied().unwrap_or(0);
            siblings.insert(key, earlier + 1);
            self.route.push((name.into(), earlier));
            self.siblings.push(HashMap::new());
        }
    }
}

impl<'v> Visitor<'v> for Counts {
    #[inline]
    fn enter(&mut self, tag: &'static Tag) {
        self.descend(tag.name);
    }

    fn enter_any(&mut self, _: Site, name: &'v QName) {
        self.descend(name.as_name());
    }

    #[inline]
    fn leave(&mut self) {
        if !self.siblings.is_empty() {
            self.siblings.pop();
            self.route.pop();
        }
    }

    fn enter_declaration(&mut self) {
        self.declarations.push(self.known.len());
    }

    fn leave_declaration(&mut self) {
        self.known.truncate(self.declarations.pop().unwrap_or(0));
    }

    fn dimension(&mut self, name: &'static str, items: usize) {
        let own = &self.known[self.declarations.last().copied().unwrap_or(0)..];
        let here = || Count { items, route: self.route.clone() };
        match own.iter().find(|(known, _)| *known == name) {
            None => self.known.push((name, here())),
            Some((_, first)) if first.items != items && self.unequal.is_none() => {
                self.unequal = Some(Unequal { name, first: first.clone(), other: here() }.into());
            }
            Some(_) => {}
        }
    }
}

impl Unequal {
    /// The way to the element at fault: each name, and how many earlier siblings have it.
    pub(crate) fn route(&self) -> &[(QName, usize)] {
        &self.other.route
    }

    /// The error, with its path.
    pub(crate) fn error(&self) -> Error {
        self.error_below(None)
    }

    /// The error, for a value whose root element has the path `root`, if that is given.
    pub(crate) fn error_below(&self, root: Option<&str>) -> Error {
        let Self { name, first, other } = self;
        let path = |Count { route, .. }: &Count| {
            let mut path = root.unwrap_or_default().to_owned();
            for (name, earlier) in route.iter().skip(root.is_some().into()) {
                path += &match earlier {
                    0 => format!("/{}", name.as_name()),
                    _ => format!("/{}[{}]", name.as_name(), earlier + 1),
                };
            }
            path
        };
        let there = if first.route == other.route || first.route.is_empty() {
            "earlier".to_owned()
        } else {
            format!("at {}", path(first))
        };
        let message =
            format!("the count `{{{name}}}` is {} here, but {} {there}", other.items, first.items);
        Error::new(ErrorKind::Invalid, message).within(path(other))
    }
}

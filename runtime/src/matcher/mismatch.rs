//! Says why a match has failed.

use std::fmt;

use super::attributes::Treatment;
use super::automaton::{Input, Via};
use super::expected::{attribute_pattern, labels, objection, values};
use super::{Fidelity, Given, Matcher};
use crate::error::{Path, wording};
use crate::grammar::{Node, NodeId};
use crate::tape::AtomId;
use crate::{Error, ErrorKind, Name, Scope, chars};

/// Where a document stops fitting its type, and why.
#[derive(Debug)]
pub struct Mismatch(Box<Reason>);

/// The parts of a [`Mismatch`].
#[derive(Debug)]
pub struct Reason {
    /// As in `/addrbook/person[2]/@id`.
    pub path: String,
    /// As in `<tel> or </person>`.
    pub expected: String,
    /// As in `<fax>`.
    pub found: String,
    /// The type of the element that refuses, unless the fault is outside all elements.
    pub element: Option<NodeId>,
    /// The index of the attribute at fault.
    pub attribute: Option<usize>,
}

impl std::ops::Deref for Mismatch {
    type Target = Reason;

    fn deref(&self) -> &Reason {
        &self.0
    }
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "expected {}, found {}", self.expected, self.found)
    }
}

impl Mismatch {
    pub(crate) fn into_error(self) -> Error {
        Error::new(ErrorKind::Invalid, self.to_string()).within(self.0.path)
    }
}

#[derive(Clone, Copy)]
pub(super) enum Found<'n> {
    Element(Name<'n>),
    Text(AtomId, &'n dyn Scope),
    End,
}

impl Matcher<'_, '_> {
    /// No thread of the innermost frame takes what was found.
    #[cold]
    pub(super) fn refuse(&mut self, found: Found<'_>) -> Mismatch {
        let grammar = self.grammar;
        let threads = self.work.threads[self.frame().first_thread..].to_vec();
        let automaton = &mut self.work.automaton;
        let mut ways = Vec::new();
        for thread in &threads {
            let edges = automaton.edges(grammar, thread.state, Input::Anything);
            ways.extend(edges.map(|edge| automaton[edge].via));
        }
        let can_end =
            threads.iter().any(|thread| automaton.ending(grammar, thread.state).is_some());
        let end = match self.path.as_ref().and_then(Path::innermost) {
            Some(name) => format!("</{name}>"),
            None => "the end".to_owned(),
        };
        let namesake = match found {
            Found::Element(name) => Some(name.local),
            _ => None,
        };
        let mut expected = Vec::new();
        let mut confusable = false;
        for &via in &ways {
            match via {
                Via::Element(node) => confusable |= labels(grammar, node, namesake, &mut expected),
                Via::Value(node) => values(grammar, node, &mut expected),
                Via::Text | Via::MoreText | Via::Skip | Via::Postpone => {
                    expected.push("text".to_owned())
                }
            }
        }
        let found = match found {
            Found::Element(name) if confusable => {
                wording::with_namespace(format!("<{name}>"), name)
            }
            Found::Element(name) => format!("<{name}>"),
            Found::Text(text, scope) => {
                let text = self.atoms.get(text).text();
                let values = ways.iter().filter_map(|via| match *via {
                    Via::Value(node) => Some(node),
                    _ => None,
                });
                let reason = objection(grammar, values.collect(), &text, scope);
                // White space around a text is rarely what is wrong with it, unless a facet sees it
                // or the text has to be kept.
                let is_exact = reason.is_some() || self.fidelity != Fidelity::Read;
                wording::objected(if is_exact { &text } else { chars::trim(&text) }, reason)
            }
            Found::End => end.clone(),
        };
        let expected = wording::either(expected, can_end.then_some(end));
        let element = threads.first().and_then(|thread| thread.owner);
        Mismatch(Box::new(Reason { path: self.path(), expected, found, element, attribute: None }))
    }

    /// Gives only a place: that of `text`, which is the latest text or one of the attributes.
    #[cold]
    pub(super) fn point_at(&self, text: AtomId, given: &[Given<'_>]) -> Mismatch {
        let attribute = given.iter().position(|given| given.value == text);
        let (path, expected, found) =
            (self.path_to(given, attribute), String::new(), String::new());
        Mismatch(Box::new(Reason { path, expected, found, element: None, attribute }))
    }

    fn path_to(&self, given: &[Given<'_>], attribute: Option<usize>) -> String {
        attribute
            .map_or_else(|| self.path(), |index| format!("{}/@{}", self.path(), given[index].name))
    }

    /// The attributes fit no candidate. The one that knows most of their names is taken as meant.
    #[cold]
    pub(super) fn refuse_closest_attributes(
        &mut self,
        given: &[Given<'_>],
        scope: &dyn Scope,
    ) -> Mismatch {
        let closest = self.work.candidates.iter().copied().min_by_key(|&element| {
            let mentions = self.grammar.mentions(self.grammar.content(element));
            given
                .iter()
                .filter(|&&given| self.treatment(mentions, given) == Treatment::Unknown)
                .count()
        });
        self.refuse_attributes(closest, given, scope)
    }

    #[cold]
    pub(super) fn refuse_attributes(
        &mut self,
        element: Option<NodeId>,
        given: &[Given<'_>],
        scope: &dyn Scope,
    ) -> Mismatch {
        let known = self.sign(element, given, scope);
        let mut suspects =
            (0..given.len()).filter(|&index| !self.is_own_type(element, given[index], scope));
        let fault = suspects.find_map(|index| {
            let (expected, found) = if known {
                self.wrong_value(element, given[index], scope)?
            } else {
                self.unknown_attribute(element, given, given[index])?
            };
            Some((expected, found, Some(index)))
        });
        let (expected, found, attribute) = fault.unwrap_or_else(|| {
            let (expected, found) = self.wrong_combination(self.content(element), given);
            (expected, found, None)
        });
        let path = self.path_to(given, attribute);
        Mismatch(Box::new(Reason { path, expected, found, element, attribute }))
    }

    fn unknown_attribute(
        &self,
        element: Option<NodeId>,
        all: &[Given<'_>],
        given: Given<'_>,
    ) -> Option<(String, String)> {
        let mentions = self.grammar.mentions(self.content(element));
        if self.treatment(mentions, given) != Treatment::Unknown {
            return None;
        }
        let names =
            mentions.attributes.iter().filter_map(|name| self.grammar.alphabet().name(name));
        let absent: Vec<_> =
            names.filter(|&name| all.iter().all(|given| given.name != name)).collect();
        let confusable = absent.iter().any(|name| name.local == given.name.local);
        let spell = |name: Name<'_>| match confusable && name.local == given.name.local {
            true => wording::with_namespace(format!("@{name}"), name),
            false => format!("@{name}"),
        };
        let expected = match (absent.is_empty(), all.len()) {
            (true, 1) => "no attribute".to_owned(),
            (true, _) => "no other attribute".to_owned(),
            (false, _) => wording::either(absent.into_iter().map(spell).collect(), None),
        };
        Some((expected, spell(given.name)))
    }

    fn wrong_value(
        &self,
        element: Option<NodeId>,
        given: Given<'_>,
        scope: &dyn Scope,
    ) -> Option<(String, String)> {
        let mentions = self.grammar.mentions(self.content(element));
        let Treatment::Named(symbol) = self.treatment(mentions, given) else { return None };
        let (mut expected, mut types) = (Vec::new(), Vec::new());
        for node in mentions.attribute_nodes(symbol) {
            match self.grammar[node] {
                _ if self.work.signature.valid.contains(&node) => return None,
                Node::Attribute(_, value, _) => types.push(value),
                _ => expected.extend(["true", "false"].map(wording::quote)),
            }
        }
        types.iter().for_each(|&value| values(self.grammar, value, &mut expected));
        let text = self.atoms.get(given.value).text();
        let found = wording::objected(&text, objection(self.grammar, types, &text, scope));
        Some((wording::either(expected, None), found))
    }

    /// Each attribute is fine by itself, but one is missing, or they belong to rival alternatives.
    fn wrong_combination(&self, mut node: NodeId, given: &[Given<'_>]) -> (String, String) {
        let (grammar, signature) = (self.grammar, &self.work.signature);
        while !matches!(grammar[node], Node::Choice(_))
            && let Some(&part) =
                grammar[node].operands().iter().find(|&&part| !signature.fits(grammar, part))
        {
            node = part;
        }
        let names = wording::all(given.iter().map(|given| format!("@{}", given.name)).collect());
        let found = match given {
            [] => "no attributes".to_owned(),
            _ if matches!(grammar[node], Node::Choice(_)) => names,
            _ => format!("only {names}"),
        };
        (attribute_pattern(grammar, node), found)
    }
}

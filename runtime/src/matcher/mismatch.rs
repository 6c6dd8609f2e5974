//! Says why a match has failed.

use std::fmt;

use super::attributes::Treatment;
use super::automaton::{Input, Via};
use super::expected::{attribute_pattern, labels, objection, values};
use super::{Fidelity, Given, Matcher};
use crate::error::{Path, wording};
use crate::grammar::{Mentions, Node, NodeId, Symbol};
use crate::tape::AtomId;
use crate::{Error, ErrorKind, Name, Scope, chars};

/// A [`Reason`] that is cheap to return.
pub type Mismatch = Box<Reason>;

/// Where a document stops fitting its type, and why.
#[derive(Debug, Default)]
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

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "expected {}, found {}", self.expected, self.found)
    }
}

impl Reason {
    pub(crate) fn into_error(self) -> Error {
        Error::new(ErrorKind::Invalid, self.to_string()).within(self.path)
    }
}

/// What was expected, and what was found.
type Words = (String, String);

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
        let first_thread = self.frame().first_thread;
        let (threads, automaton) = (&self.work.threads[first_thread..], &mut self.work.automaton);
        let (mut ways, mut can_end) = (Vec::new(), false);
        for thread in threads {
            for edge in automaton.edges(grammar, thread.state, Input::Anything) {
                ways.push(automaton.edges[edge].via);
            }
            can_end = can_end || automaton.ending(grammar, thread.state).is_some();
        }
        let end = match self.path.as_ref().and_then(Path::innermost) {
            Some(name) => format!("</{name}>"),
            None => "the end".to_owned(),
        };
        let namesake = if let Found::Element(name) = found { Some(name.local) } else { None };
        let (mut expected, mut types, mut confusable) = (Vec::new(), Vec::new(), false);
        for via in ways {
            match via {
                Via::Element(node) => confusable |= labels(grammar, node, namesake, &mut expected),
                Via::Value(node) => {
                    values(grammar, node, &mut expected);
                    types.push(node);
                }
                _ => expected.push("text".to_owned()),
            }
        }
        let found = match found {
            Found::Element(name) if confusable => {
                wording::with_namespace(format!("<{name}>"), name)
            }
            Found::Element(name) => format!("<{name}>"),
            Found::Text(text, scope) => {
                let text = self.atoms.get(text).text();
                let reason = objection(grammar, types, &text, scope);
                // White space around a text is rarely what is wrong with it, unless a facet sees it
                // or the text has to be kept.
                let is_exact = reason.is_some() || self.fidelity != Fidelity::Read;
                wording::objected(if is_exact { &text } else { chars::trim(&text) }, reason)
            }
            Found::End => end.clone(),
        };
        let expected = wording::either(expected, can_end.then_some(end));
        let element = threads.first().and_then(|thread| thread.owner);
        Box::new(Reason { path: self.path(), expected, found, element, attribute: None })
    }

    /// Says only where the match is: at the innermost element, or at one of its attributes.
    #[cold]
    pub(super) fn place_of(&self, given: &[Given<'_>], attribute: Option<usize>) -> Reason {
        let step = attribute.map_or(String::new(), |index| format!("/@{}", given[index].name));
        Reason { path: self.path() + &step, attribute, ..Reason::default() }
    }

    /// The attributes fit no candidate. The one that knows most of their names is taken as meant.
    #[cold]
    pub(super) fn refuse_closest_attributes(&mut self, given: &[Given<'_>]) -> Mismatch {
        let closest = self.work.candidates.iter().copied().min_by_key(|&element| {
            let mentions = self.grammar.mentions(self.grammar.content(element));
            given.iter().filter(|&&it| self.treatment(mentions, it) == Treatment::Unknown).count()
        });
        self.refuse_attributes(closest, given)
    }

    #[cold]
    pub(super) fn refuse_attributes(
        &mut self,
        element: Option<NodeId>,
        all: &[Given<'_>],
    ) -> Mismatch {
        let (known, content) = (self.sign(element, all), self.content(element));
        let mentions = self.grammar.mentions(content);
        for (index, &given) in all.iter().enumerate() {
            let fault = match self.treatment(mentions, given) {
                _ if self.is_own_type(element, given) => None,
                Treatment::Named(symbol) if known => self.wrong_value(mentions, symbol, given),
                Treatment::Unknown if !known => Some(self.unknown_attribute(mentions, all, given)),
                _ => None,
            };
            if let Some((expected, found)) = fault {
                let place = self.place_of(all, Some(index));
                return Box::new(Reason { expected, found, element, ..place });
            }
        }
        let (expected, found) = self.wrong_combination(content, all);
        Box::new(Reason { expected, found, element, ..self.place_of(all, None) })
    }

    fn unknown_attribute(&self, mentions: &Mentions, all: &[Given<'_>], given: Given<'_>) -> Words {
        let mut absent = Vec::new();
        for symbol in mentions.attributes.iter() {
            let name = self.grammar.alphabet().name(symbol);
            absent.extend(name.filter(|&name| all.iter().all(|given| given.name != name)));
        }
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
        (expected, spell(given.name))
    }

    fn wrong_value(&self, mentions: &Mentions, name: Symbol, given: Given<'_>) -> Option<Words> {
        let (mut expected, mut types) = (Vec::new(), Vec::new());
        for node in mentions.attribute_nodes(name) {
            match self.grammar[node] {
                _ if self.work.signature.valid.contains(&node) => return None,
                Node::Attribute(_, value, _) => types.push(value),
                _ => expected.extend(["true", "false"].map(wording::quote)),
            }
        }
        types.iter().for_each(|&value| values(self.grammar, value, &mut expected));
        let text = self.atoms.get(given.value).text();
        let found = wording::objected(&text, objection(self.grammar, types, &text, given.scope));
        Some((wording::either(expected, None), found))
    }

    /// Each attribute is fine by itself, but one is missing, or they belong to rival alternatives.
    fn wrong_combination(&self, mut node: NodeId, given: &[Given<'_>]) -> Words {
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

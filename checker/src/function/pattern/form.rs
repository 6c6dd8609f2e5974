//! A pattern that has been taken apart.

use std::cell::Cell;
use std::rc::Rc;

use xml_types_model::Type;
use xml_types_runtime::function::pattern::{Filter, TextTest, Vars};
use xml_types_runtime::{NameSet, QName};

use super::automaton::{self, States};
use super::regex::{Regex, TooIntricate};

/// The names of a case's variables. Inside a declared type there are none: `name:` is a field there.
pub(in crate::function) type Binders = Option<Rc<[String]>>;

pub(in crate::function) enum Test<'s> {
    /// The type is absent for any text.
    Text(TextTest, Option<&'s Type>),
    Element(ElementTest<'s>),
}

impl<'s> Test<'s> {
    pub(super) fn element(labels: NameSet, ty: Option<&'s Type>, binders: Binders) -> Self {
        Self::Element(ElementTest { labels, ty, binders, looks_inside: false.into() })
    }
}

pub(in crate::function) struct ElementTest<'s> {
    pub labels: NameSet,
    /// Absent for any element.
    pub ty: Option<&'s Type>,
    /// The variables inside it.
    pub binders: Binders,
    /// Whether an element has been seen that has the label, and may not fit.
    pub looks_inside: Cell<bool>,
}

pub(in crate::function) struct Form<'s> {
    pub attributes: Vec<AttributeTest<'s>>,
    pub others: Vec<(NameSet, Vars)>,
    pub nfas: Vec<Nfa<'s>>,
}

pub(in crate::function) struct AttributeTest<'s> {
    pub name: QName,
    pub is_required: bool,
    pub vars: Vars,
    pub value: Nfa<'s>,
}

pub(in crate::function) struct Nfa<'s> {
    pub filter: Option<Filter>,
    pub full: Result<States, TooIntricate>,
    /// The last item, and an automaton that takes anything in its place.
    pub shortcut: Option<(&'s Type, States)>,
    /// Whether some sequence has been seen that the shortcut would wrongly take.
    pub needs_full: Cell<bool>,
}

pub(in crate::function) type Forms<'s> = Result<Rc<[Form<'s>]>, TooIntricate>;

pub(super) fn nfa<'s>(filter: Option<Filter>, regex: Regex<'s>) -> Nfa<'s> {
    let mut items = Vec::new();
    regex.flatten(&mut items);
    let shortcut = match items.split_last() {
        Some((&&Regex::Plain(ty, vars, _), before)) if filter.is_none() => {
            automaton::build(before, Some(vars)).ok().map(|states| (ty, states))
        }
        _ => None,
    };
    let full = automaton::build(&items, None);
    Nfa { full, needs_full: shortcut.is_none().into(), filter, shortcut }
}

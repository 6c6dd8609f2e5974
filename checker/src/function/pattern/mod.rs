//! Takes patterns apart into attributes and automata over children.

mod automaton;
mod compile;
mod form;
mod partial;
mod regex;
mod tables;

pub(super) use automaton::States;
pub(super) use compile::Compiled;
pub(super) use form::{ElementTest, Form, Forms, Nfa, Test};
pub(super) use partial::{MOST_FORMS, combinations};
pub(super) use tables::Tables;

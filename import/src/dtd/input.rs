//! The text of a DTD, with parameter entities expanded as they are met.

use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use xml_types_runtime::chars;

use super::entities::{self, Budget, MAX_DEPTH};
use super::syntax::{Origin, ParameterId};
use crate::files::source::Source;
use crate::files::{Files, Reference};
use crate::report::{ImportError, Place, Result};

pub(super) struct Parameter {
    pub name: String,
    pub value: Value,
    pub origin: Origin,
}

pub(super) enum Value {
    Internal(Rc<str>),
    External(External),
}

/// `[75] ExternalID`
#[derive(Clone)]
pub(super) struct External {
    pub public: Option<String>,
    pub system: Option<String>,
}

/// A text that is being read.
#[derive(Clone, Default)]
struct Frame {
    text: Rc<str>,
    at: usize,
    /// The file that it is all of.
    source: Option<Rc<Source>>,
    entity: Option<ParameterId>,
}

pub(super) struct Input<'a> {
    files: &'a mut Files,
    top: Frame,
    /// What is to be read after `top`, outermost first.
    outer: Vec<Frame>,
    schema: Rc<Source>,
    pub parameters: Vec<Parameter>,
    ids: FxHashMap<String, usize>,
    /// The entities that have been expanded since this was last taken.
    pub uses: Vec<ParameterId>,
    pub budget: Budget,
    counted: FxHashSet<Arc<Path>>,
}

impl<'a> Input<'a> {
    pub(super) fn new(schema: &Rc<Source>, files: &'a mut Files) -> Self {
        let (top, outer, parameters, ids, uses, budget, counted) = Default::default();
        let schema = schema.clone();
        let mut input = Self { files, top, outer, schema, parameters, ids, uses, budget, counted };
        input.top = input.file(input.schema.clone());
        input
    }

    /// A file after its text declaration.
    fn file(&mut self, source: Rc<Source>) -> Frame {
        let text = &source.text;
        if self.counted.insert(source.path.clone()) {
            self.budget.earn(text.len());
        }
        let is_declared =
            text.strip_prefix("<?xml").is_some_and(|it| it.starts_with(char::is_whitespace));
        let at = text.find("?>").filter(|_| is_declared).map_or(0, |end| end + 2);
        Frame { text: text.as_str().into(), at, source: Some(source), entity: None }
    }

    fn external(&mut self, id: &External, from: &Place) -> Result<Frame> {
        let reference = Reference { location: id.system.as_deref(), public: id.public.as_deref() };
        let source = self.files.follow(reference, from)?;
        Ok(self.file(source))
    }

    /// Forgets what is left to read, and goes on with the file `id`.
    pub(super) fn restart_in(&mut self, id: &External, from: &Place) -> Result<()> {
        self.top = self.external(id, from)?;
        self.outer.clear();
        Ok(())
    }

    /// Forgets what is left to read, and goes on with `text`.
    pub(super) fn restart(&mut self, text: &str) {
        self.top = Frame { text: text.into(), ..Frame::default() };
        self.outer.clear();
    }

    /// The line of the innermost file.
    pub(super) fn place(&self) -> Place {
        let place = |frame: &Frame| Some(frame.source.as_ref()?.place(frame.at));
        let place = place(&self.top).or_else(|| self.outer.iter().rev().find_map(place));
        place.unwrap_or_else(|| self.schema.line(0))
    }

    pub(super) fn error(&self, cause: impl Into<String>) -> ImportError {
        let entity = self.top.entity.filter(|_| self.top.source.is_none());
        let within = entity.map(|id| format!(" (in `%{};`)", self.parameters[id.0].name));
        self.place().error(cause.into() + &within.unwrap_or_default())
    }

    pub(super) fn expected(&self, what: &str) -> ImportError {
        let word: String =
            self.rest().chars().take_while(|c| !c.is_whitespace()).take(20).collect();
        let found = match word.as_str() {
            "" if self.rest().is_empty() => "but the text ends",
            "" => "found white space",
            _ => &format!("found `{word}`"),
        };
        self.error(format!("expected {what}, {found}"))
    }

    /// What is left of the innermost text. No token goes beyond it.
    pub(super) fn rest(&self) -> &str {
        &self.top.text[self.top.at..]
    }

    /// The innermost text before and after the `length` bytes that are next.
    pub(super) fn surroundings(&self, length: usize) -> (&str, &str) {
        let (before, rest) = self.top.text.split_at(self.top.at);
        (before, &rest[length..])
    }

    pub(super) fn is_outermost(&self) -> bool {
        self.outer.is_empty()
    }

    pub(super) fn advance(&mut self, length: usize) {
        self.top.at += length;
    }

    pub(super) fn eat(&mut self, text: &str) -> bool {
        let is_next = self.rest().starts_with(text);
        self.top.at += if is_next { text.len() } else { 0 };
        is_next
    }

    /// Skips white space, entering and leaving parameter entities, up to the next token.
    pub(super) fn skip(&mut self) -> Result<()> {
        loop {
            self.top.at = self.top.text.len() - self.rest().trim_ascii_start().len();
            if self.rest().is_empty() {
                let Some(outer) = self.outer.pop() else { return Ok(()) };
                self.top = outer;
            } else if self.is_reference() {
                let id = self.enter()?;
                self.uses.push(id);
            } else {
                return Ok(());
            }
        }
    }

    /// Skips to the next token, and takes it if it is `text`.
    pub(super) fn next_is(&mut self, text: &str) -> Result<bool> {
        self.skip()?;
        Ok(self.eat(text))
    }

    pub(super) fn expect(&mut self, text: &str) -> Result<()> {
        if self.next_is(text)? { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    /// `[7] Nmtoken`
    pub(super) fn token(&mut self, what: &str) -> Result<String> {
        self.skip()?;
        let token = entities::token(self.rest()).to_owned();
        self.advance(token.len());
        if token.is_empty() { Err(self.expected(what)) } else { Ok(token) }
    }

    /// `[5] Name`
    pub(super) fn name(&mut self, what: &str) -> Result<String> {
        self.skip()?;
        let begins = self.rest().starts_with(|c| chars::is_name_start(c) || c == ':');
        if begins { self.token(what) } else { Err(self.expected(what)) }
    }

    /// Takes the next token if it is the word `keyword`.
    pub(super) fn keyword(&mut self, keyword: &str) -> Result<bool> {
        self.skip()?;
        Ok(entities::token(self.rest()) == keyword && self.eat(keyword))
    }

    /// The length of what is between the quotes that are next.
    fn quoted_length(&mut self, what: &str) -> Result<usize> {
        self.skip()?;
        let Some(quote @ ('"' | '\'')) = self.rest().chars().next() else {
            return Err(self.expected(what));
        };
        self.rest()[1..].find(quote).ok_or_else(|| self.error("this quote is never closed"))
    }

    pub(super) fn quoted(&mut self, what: &str) -> Result<String> {
        let length = self.quoted_length(what)?;
        let text = self.rest()[1..=length].replace("\r\n", "\n");
        self.advance(length + 2);
        Ok(text)
    }

    /// `[9] EntityValue`, with parameter entities and character references replaced.
    pub(super) fn entity_value(&mut self) -> Result<String> {
        let length = self.quoted_length("the entity's text in quotes, `SYSTEM` or `PUBLIC`")?;
        let (end, depth) = (self.top.at + 1 + length, self.outer.len());
        let mut value = String::new();
        self.advance(1);
        loop {
            let is_own = self.outer.len() == depth;
            let rest = if is_own { &self.top.text[self.top.at..end] } else { self.rest() };
            let plain = rest.find(['%', '&']).unwrap_or(rest.len());
            value += &rest[..plain].replace("\r\n", "\n");
            let is_done = plain == rest.len();
            self.advance(plain);
            if is_done && is_own {
                self.advance(1);
                return Ok(value);
            } else if is_done {
                self.top = self.outer.pop().unwrap_or_else(|| self.top.clone());
            } else if self.is_reference() {
                let id = self.enter()?;
                self.uses.extend(is_own.then_some(id));
            } else if self.rest().starts_with("&#") {
                let Some((character, length)) = entities::character(self.rest()) else {
                    return Err(self.expected("a reference to a character that XML allows"));
                };
                value.push(character);
                self.advance(length);
            } else {
                value += &self.rest()[..1];
                self.advance(1);
            }
        }
    }

    fn is_reference(&self) -> bool {
        self.rest().strip_prefix('%').is_some_and(|rest| rest.starts_with(chars::is_name_start))
    }

    /// `[69] PEReference`
    fn enter(&mut self) -> Result<ParameterId> {
        let name = entities::token(&self.rest()[1..]).to_owned();
        self.advance(1 + name.len());
        if !self.eat(";") {
            return Err(self.expected(&format!("the `;` of `%{name};`")));
        }
        let undeclared = || format!("the parameter entity `%{name};` is not declared before this");
        let id = ParameterId(*self.ids.get(&name).ok_or_else(|| self.error(undeclared()))?);
        if self.top.entity == Some(id) || self.outer.iter().any(|frame| frame.entity == Some(id)) {
            return Err(self.error(format!("the parameter entity `%{name};` refers to itself")));
        }
        if self.outer.len() == MAX_DEPTH {
            return Err(self.error(format!("parameter entities nest more than {MAX_DEPTH} deep")));
        }
        let Parameter { value, origin, .. } = &self.parameters[id.0];
        let frame = match value {
            Value::Internal(text) => Frame { text: text.clone(), ..Frame::default() },
            Value::External(external) => self.external(&external.clone(), &origin.place.clone())?,
        };
        self.budget.spend(frame.text.len()).map_err(|cause| self.error(cause))?;
        self.outer.push(std::mem::replace(&mut self.top, Frame { entity: Some(id), ..frame }));
        Ok(id)
    }

    /// The first declaration of a name wins.
    pub(super) fn declare(&mut self, parameter: Parameter) {
        if !self.ids.contains_key(&parameter.name) {
            self.ids.insert(parameter.name.clone(), self.parameters.len());
            self.parameters.push(parameter);
        }
    }
}

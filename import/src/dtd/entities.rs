//! General entities, and the references that are not to parameter entities.

use rustc_hash::FxHashMap;
use xml_types_runtime::chars;

use crate::report::Place;

/// How deep entities, and the groups of a content model, may nest.
pub(super) const MAX_DEPTH: usize = 128;

/// How many more bytes entities may expand to, as ten lines can ask for a billion.
#[derive(Clone, Copy)]
pub(super) struct Budget(usize);

impl Default for Budget {
    fn default() -> Self {
        Self(4 << 20)
    }
}

impl Budget {
    /// Allows for a file of `length` bytes.
    pub(super) fn earn(&mut self, length: usize) {
        self.0 = self.0.saturating_add(length.saturating_mul(64));
    }

    pub(super) fn spend(&mut self, length: usize) -> Result<(), String> {
        let left = self.0.checked_sub(length + 8);
        self.0 = left.unwrap_or(0);
        left.map(drop).ok_or_else(|| "entities expand to far more text than the DTD has".to_owned())
    }
}

/// The parsed general entities.
#[derive(Default)]
pub(super) struct General {
    pub all: Vec<Entity>,
    places: FxHashMap<String, usize>,
}

pub(super) struct Entity {
    pub name: String,
    /// The replacement text, unless it is in a file.
    pub text: Option<String>,
    pub place: Place,
}

/// Where text is put.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Context {
    Content,
    /// Where each white space character is a space.
    Attribute,
}

impl General {
    /// The first declaration of a name wins.
    pub(super) fn declare(&mut self, entity: Entity) {
        if predefined(&entity.name).is_none() && !self.places.contains_key(&entity.name) {
            self.places.insert(entity.name.clone(), self.all.len());
            self.all.push(entity);
        }
    }

    /// `text` with every reference replaced, or why that is not plain text.
    pub(super) fn expand(
        &self,
        text: &str,
        context: Context,
        budget: &mut Budget,
    ) -> Result<String, String> {
        let (mut out, mut pending) = (String::new(), vec![text]);
        while let Some(text) = pending.pop() {
            let (plain, rest) = text.split_at(text.find(['&', '<']).unwrap_or(text.len()));
            let is_space = |c: char| context == Context::Attribute && c.is_ascii_whitespace();
            out.extend(plain.chars().map(|c| if is_space(c) { ' ' } else { c }));
            let Some(name) = rest.get(1..).map(token) else { continue };
            if let Some((character, length)) = character(rest) {
                out.push(character);
                pending.push(&rest[length..]);
                continue;
            }
            let after =
                rest.strip_prefix('&').and_then(|rest| rest[name.len()..].strip_prefix(';'));
            pending.push(after.ok_or("it holds markup")?);
            if let Some(character) = predefined(name) {
                out.push(character);
                continue;
            }
            let entity =
                self.places.get(name).ok_or_else(|| format!("`&{name};` is not declared"))?;
            let text =
                self.all[*entity].text.as_ref().ok_or_else(|| format!("`&{name};` is a file"))?;
            if pending.len() > MAX_DEPTH {
                return Err(format!("`&{name};` refers to itself, or is nested too deeply"));
            }
            budget.spend(text.len())?;
            pending.push(text);
        }
        Ok(out)
    }
}

fn predefined(name: &str) -> Option<char> {
    let all = [("lt", '<'), ("gt", '>'), ("amp", '&'), ("apos", '\''), ("quot", '"')];
    all.iter().find(|(known, _)| *known == name).map(|&(_, character)| character)
}

/// The name characters that `text` begins with.
pub(super) fn token(text: &str) -> &str {
    &text[..text.find(|c| !chars::is_name_char(c) && c != ':').unwrap_or(text.len())]
}

/// `[66] CharRef`, and its length, if `text` begins with one.
pub(super) fn character(text: &str) -> Option<(char, usize)> {
    let number = token(text.strip_prefix("&#")?);
    let code = match number.strip_prefix('x') {
        Some(digits) => u32::from_str_radix(digits, 16),
        None => number.parse(),
    };
    let character = char::from_u32(code.ok()?).filter(|&c| chars::is_char(c))?;
    text[2 + number.len()..].starts_with(';').then_some((character, number.len() + 3))
}

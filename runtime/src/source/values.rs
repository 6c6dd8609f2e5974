//! Reads one run of text as a value: a leaf, a literal, a list, or a choice of them.

use crate::base::{Step, Stop, require};
use crate::leaf::{Leaf, PackedSource};
use crate::packing::Unpacker;
use crate::tape::Atom;
use crate::{Bounds, Scope, chars};

/// What the value of an attribute, or the text of an element, is built from.
pub struct Values<'v>(Input<'v>);

enum Input<'v> {
    Text { rest: &'v str, context: &'v Context<'v> },
    Recorded(&'v mut dyn Recorded),
    Packed(Unpacker<'v>),
}

struct Context<'v> {
    scope: &'v dyn Scope,
    /// Whether white space was passed over, which a string would have had to keep.
    has_skipped: bool,
}

/// Decisions and leaves that were made earlier.
pub(crate) trait Recorded {
    fn decision(&mut self) -> Step<u32>;
    fn datum(&mut self) -> Step<Atom<'_>>;
}

/// Reads one alternative of a choice.
type Alternative<T> = fn(&mut Values<'_>) -> Step<T>;

impl<'v> Values<'v> {
    /// Lets `read` take all of `text`. White space alone is skipped if it cannot, but not to leave
    /// a string empty.
    #[inline]
    pub fn read<T>(
        text: &str,
        scope: &dyn Scope,
        read: impl Fn(&mut Values<'_>) -> Step<T>,
    ) -> Step<T> {
        Values::exactly(text, &Context { scope, has_skipped: false }, &read).or_else(|Stop| {
            require(chars::is_blank(text))?;
            Values::exactly("", &Context { scope, has_skipped: true }, &read)
        })
    }

    #[inline]
    fn exactly<T>(
        text: &str,
        context: &Context<'_>,
        read: &impl Fn(&mut Values<'_>) -> Step<T>,
    ) -> Step<T> {
        let mut values = Values(Input::Text { rest: text, context });
        let value = read(&mut values)?;
        if matches!(values.0, Input::Text { rest: "", .. }) { Ok(value) } else { Err(Stop) }
    }

    pub(crate) fn recorded(recorded: &'v mut dyn Recorded) -> Self {
        Self(Input::Recorded(recorded))
    }

    #[inline]
    pub(crate) fn packed(unpacker: Unpacker<'v>) -> Self {
        Self(Input::Packed(unpacker))
    }

    /// A leaf.
    #[inline]
    pub fn leaf<L: Leaf>(&mut self) -> Step<L::Value> {
        match &mut self.0 {
            Input::Text { rest, context } => {
                require(!(L::KEEPS_SPACE && context.has_skipped))?;
                L::parse(std::mem::take(rest), context.scope).ok_or(Stop)
            }
            Input::Recorded(recorded) => recorded.datum()?.into_leaf::<L>(),
            Input::Packed(unpacker) => L::unpack(unpacker),
        }
    }

    /// A literal.
    pub fn literal(&mut self, literal: &str) -> Step<()> {
        match &mut self.0 {
            Input::Text { .. } => self.literals(&[literal]).map(drop),
            Input::Recorded(_) | Input::Packed(_) => Ok(()),
        }
    }

    /// Which of a choice of literals.
    pub fn literals(&mut self, literals: &[&str]) -> Step<u32> {
        match &mut self.0 {
            Input::Text { rest, .. } => {
                let token = chars::collapse(std::mem::take(rest));
                let index = literals.iter().position(|literal| *literal == token);
                index.map(|index| index as u32).ok_or(Stop)
            }
            Input::Recorded(recorded) => recorded.decision(),
            Input::Packed(unpacker) => unpacker.choice(literals.len()),
        }
    }

    /// The first alternative that takes the whole text.
    pub fn first_of<T>(&mut self, alternatives: &[Alternative<T>]) -> Step<T> {
        match &mut self.0 {
            Input::Text { rest, context } => {
                let text = std::mem::take(rest);
                let mut results =
                    alternatives.iter().map(|read| Values::exactly(text, context, read));
                results.find(Result::is_ok).unwrap_or(Err(Stop))
            }
            Input::Recorded(recorded) => {
                alternatives.get(recorded.decision()? as usize).ok_or(Stop)?(self)
            }
            Input::Packed(unpacker) => {
                alternatives[unpacker.choice(alternatives.len())? as usize](self)
            }
        }
    }

    /// Whether an option is taken.
    pub fn more(&mut self) -> Step<bool> {
        match &mut self.0 {
            Input::Text { rest, .. } => Ok(!rest.is_empty()),
            Input::Recorded(recorded) => Ok(recorded.decision()? != 0),
            Input::Packed(unpacker) => unpacker.bit(),
        }
    }

    /// The items of a repetition: one for all the text, and empty ones up to the least count.
    pub fn repeat<T>(
        &mut self,
        bounds: Bounds,
        read: impl Fn(&mut Values<'_>) -> Step<T>,
    ) -> Step<Vec<T>> {
        match &mut self.0 {
            Input::Text { rest, .. } => {
                (0..bounds.min.max((!rest.is_empty()).into())).map(|_| read(self)).collect()
            }
            Input::Recorded(_) => self.list(bounds, read),
            Input::Packed(unpacker) => unpacker.items(bounds, |it| read(&mut Values::packed(it))),
        }
    }

    /// The items of a list.
    pub fn list<T>(
        &mut self,
        bounds: Bounds,
        read: impl Fn(&mut Values<'_>) -> Step<T>,
    ) -> Step<Vec<T>> {
        match &mut self.0 {
            Input::Text { rest, context } => {
                let words = chars::words(std::mem::take(rest));
                let items: Vec<T> =
                    words.map(|word| Values::exactly(word, context, &read)).collect::<Step<_>>()?;
                if bounds.contains(items.len()) { Ok(items) } else { Err(Stop) }
            }
            Input::Recorded(_) => {
                let mut items = Vec::new();
                while self.more()? {
                    items.push(read(self)?);
                }
                Ok(items)
            }
            Input::Packed(unpacker) => {
                let outer = std::mem::replace(&mut unpacker.cursor.wants_words, true);
                let items = unpacker.items(bounds, |it| read(&mut Values::packed(it)));
                unpacker.cursor.wants_words = outer;
                items
            }
        }
    }
}

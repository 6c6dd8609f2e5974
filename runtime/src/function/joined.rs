//! Joins texts, for functions that work on fields and have no items.

use std::any::Any;

use super::{Item, Text};
use crate::leaf::{Leaf, Value};

/// Texts as one. If only one is not empty, it keeps its value.
pub struct Joined(Option<Value>);

impl Joined {
    /// No text.
    pub const EMPTY: Self = Self(None);

    /// Adds a string.
    #[inline]
    pub fn push_str(&mut self, text: &str) {
        match &mut self.0 {
            _ if text.is_empty() => {}
            None => self.0 = Some(Value::Text(text.to_owned())),
            Some(Value::Text(all)) => all.push_str(text),
            Some(only) => *only = Value::Text(only.text().into_owned() + text),
        }
    }

    /// Adds a leaf.
    #[inline]
    pub fn push<L: Leaf>(&mut self, value: &L::Value) {
        if let Some(text) = (value as &dyn Any).downcast_ref::<String>() {
            return self.push_str(text);
        }
        let value = L::erase(value.clone());
        if self.0.as_ref().is_none_or(|all| all.text().is_empty()) {
            self.0 = Some(value);
        } else {
            self.push_str(&value.text());
        }
    }

    /// Adds the texts among `items`.
    pub fn push_items(&mut self, items: &[Item<'_>]) {
        self.push_str(&Text::joined(items).string());
    }

    /// This as a value of `L`, if it is one.
    #[inline]
    pub fn leaf<L: Leaf>(self) -> Option<L::Value> {
        match self.0 {
            None => L::parse("", &()),
            Some(Value::Text(text)) => L::take(text.into(), &()),
            Some(value) => L::restore(value),
        }
    }

    /// This as a value of `L`, which it is proved to be.
    #[inline]
    #[track_caller]
    pub fn proved<L: Leaf>(self) -> L::Value {
        self.leaf::<L>().unwrap_or_else(|| super::no_case())
    }
}

/// Adds an item to mixed content, in which no text is empty or stands beside another.
#[inline]
pub fn push_mixed<T>(items: &mut Vec<T>, mut item: T, text_of: fn(&mut T) -> Option<&mut String>) {
    match (text_of(&mut item), items.last_mut().and_then(text_of)) {
        (Some(text), Some(before)) => before.push_str(text),
        (Some(text), None) if text.is_empty() => {}
        _ => items.push(item),
    }
}

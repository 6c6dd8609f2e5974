//! Leaf types as data, for the checker and the matcher.

use std::fmt;

use super::{CData, Leaf, Text, Token, Value, float};
use crate::{Scope, chars};

macro_rules! bases {
    ($($variant:ident = $name:literal as $leaf:ty,)*) => {
        /// A built-in leaf.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Base {
            $(#[doc = concat!("`", $name, "`")] $variant,)*
        }

        impl Base {
            /// Every built-in leaf.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The name that declarations use.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            fn parse(self, text: &str, scope: &dyn Scope) -> Option<Value> {
                match self {
                    $(Self::$variant => <$leaf>::parse(text, scope).map(<$leaf>::erase),)*
                }
            }
        }
    };
}

bases! {
    String = "String" as Text,
    CData = "CData" as CData,
    Token = "Token" as Token,
    Bool = "bool" as bool,
    I8 = "i8" as i8,
    I16 = "i16" as i16,
    I32 = "i32" as i32,
    I64 = "i64" as i64,
    I128 = "i128" as i128,
    U8 = "u8" as u8,
    U16 = "u16" as u16,
    U32 = "u32" as u32,
    U64 = "u64" as u64,
    U128 = "u128" as u128,
    F32 = "f32" as f32,
    F64 = "f64" as f64,
}

impl Base {
    /// The leaf that declarations call `name`.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|base| base.name() == name)
    }
}

/// A leaf type.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LeafType {
    base: Base,
}

impl LeafType {
    /// The built-in leaf that this is.
    pub fn base(&self) -> Base {
        self.base
    }

    /// Whether this takes any text and keeps it exactly, so that it may stand beside elements.
    pub fn is_text(&self) -> bool {
        matches!(self.base, Base::String | Base::CData)
    }

    /// The value that `text` stands for.
    pub fn parse(&self, text: &str, scope: &dyn Scope) -> Option<Value> {
        self.base.parse(text, scope)
    }

    /// Whether `text` stands for a value.
    pub fn reads(&self, text: &str) -> bool {
        self.is_text() || self.parse(text, &()).is_some()
    }

    /// Whether `text` stands for a value, and reading changes no more than its spelling.
    pub fn keeps(&self, text: &str) -> bool {
        match self.base {
            Base::Token => chars::is_collapsed(text),
            Base::F32 | Base::F64 => {
                self.parse(text, &()).is_some_and(|value| float::same_number(text, &value.text()))
            }
            _ => self.reads(text),
        }
    }

    /// Whether some value is written as exactly `text`.
    pub fn writes(&self, text: &str) -> bool {
        self.parse(text, &()).is_some_and(|value| value.text() == text)
    }

    /// Whether this leaf [keeps](Self::keeps) the text of `value`.
    pub(crate) fn holds(&self, value: &Value) -> bool {
        match (self.base, value) {
            (Base::String | Base::CData, _)
            | (Base::Bool, Value::Bool(_))
            | (Base::F32 | Base::F64, Value::F32(_))
            | (Base::F64, Value::F64(_)) => true,
            _ => self.keeps(&value.text()),
        }
    }

    /// What the leaf takes, for a message: "a u32".
    pub(crate) fn describe(&self) -> String {
        match self.base {
            Base::String | Base::CData => "text".to_owned(),
            Base::Token => "a Token (text with single spaces between its words)".to_owned(),
            Base::Bool => "a bool (true, false, 1 or 0)".to_owned(),
            _ if self.base.name().starts_with(['i', 'f']) => format!("an {self}"),
            _ => format!("a {self}"),
        }
    }
}

impl From<Base> for LeafType {
    fn from(base: Base) -> Self {
        Self { base }
    }
}

/// The leaf as it is declared.
impl fmt::Display for LeafType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.base.name())
    }
}

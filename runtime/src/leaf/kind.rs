//! Leaf types as data, for the checker and the matcher.

use std::fmt;

macro_rules! bases {
    ($($variant:ident = $name:literal,)*) => {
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
        }
    };
}

bases! {
    String = "String", CData = "CData", Token = "Token", Bool = "bool",
    I8 = "i8", I16 = "i16", I32 = "i32", I64 = "i64", I128 = "i128",
    U8 = "u8", U16 = "u16", U32 = "u32", U64 = "u64", U128 = "u128",
    F32 = "f32", F64 = "f64",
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

//! The built-in leaves, by name.

use super::Role;
use crate::error::wording;
use crate::wire_product;

macro_rules! bases {
    ($($family:ident: $($variant:ident = $name:literal),*;)*) => {
        /// A leaf without its facets.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Base {
            $($(#[doc = concat!("`", $name, "`")] $variant,)*)*
            /// `xs:integer`, of any size. Like the next two it has no Rust type, and no name in
            /// declarations: only a schema that is read for its documents has it.
            Integer,
            /// `xs:decimal`, of any size.
            Numeral,
            /// `xs:normalizedString`, in which tabs and line ends are spaces.
            Normalized,
            /// Any that a `leaf` item declares.
            Custom,
        }

        impl Base {
            /// Every built-in leaf.
            pub const ALL: &[Self] = &[$($(Self::$variant,)*)*];

            /// The name that declarations use.
            pub fn name(self) -> &'static str {
                match self {
                    $($(Self::$variant => $name,)*)*
                    Self::Integer => "integer",
                    Self::Numeral => "decimal",
                    Self::Normalized => "normalizedString",
                    Self::Custom => "leaf",
                }
            }

            /// Its family.
            pub fn family(self) -> Family {
                match self {
                    $($(Self::$variant)|* => Family::$family,)*
                    Self::Integer => Family::Integer,
                    Self::Numeral => Family::Decimal,
                    Self::Normalized => Family::String,
                    Self::Custom => Family::Custom,
                }
            }
        }
    };
}

bases! {
    String: String = "String", CData = "CData", Token = "Token";
    Bool: Bool = "bool";
    Integer: I8 = "i8", I16 = "i16", I32 = "i32", I64 = "i64", I128 = "i128";
    Integer: U8 = "u8", U16 = "u16", U32 = "u32", U64 = "u64", U128 = "u128";
    Float: F32 = "f32", F64 = "f64";
    Decimal: Decimal = "Decimal";
    Moment: Date = "Date", Time = "Time", DateTime = "DateTime";
    Duration: Duration = "Duration";
    Binary: Base64 = "Base64", Hex = "Hex";
    QName: QName = "QName";
    PrivateName: Id = "Id", IdRef = "IdRef";
}

/// The leaves that take the same facets, and are spelled alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// `String`, `CData` and `Token`
    String,
    /// `bool`
    Bool,
    /// `i8` to `u128`
    Integer,
    /// `f32` and `f64`
    Float,
    /// `Decimal`
    Decimal,
    /// `Date`, `Time` and `DateTime`
    Moment,
    /// `Duration`
    Duration,
    /// `Base64` and `Hex`
    Binary,
    /// `QName`
    QName,
    /// `Id` and `IdRef`
    PrivateName,
    /// What `leaf` items declare.
    Custom,
}

impl Base {
    /// The leaves that declarations cannot name.
    pub const OF_SCHEMAS: &[Self] = &[Self::Integer, Self::Numeral, Self::Normalized];

    /// The leaf that declarations call `name`.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|base| base.name() == name)
    }

    /// Its role, if it is a private name.
    pub fn role(self) -> Option<Role> {
        match self {
            Self::Id => Some(Role::Id),
            Self::IdRef => Some(Role::IdRef),
            _ => None,
        }
    }

    /// What the leaf takes, for a message: "a u32".
    pub(super) fn describe(self) -> String {
        match self {
            Self::String | Self::CData => "text".to_owned(),
            Self::Token => "a Token (text with single spaces between its words)".to_owned(),
            Self::Bool => "a bool (true, false, 1 or 0)".to_owned(),
            _ => wording::with_article(self.name()),
        }
    }

    /// The Cargo feature that the leaf needs.
    pub fn feature(self) -> Option<&'static str> {
        self.feature_and_state().map(|(feature, _)| feature)
    }

    /// The same, if that is off.
    pub fn missing_feature(self) -> Option<&'static str> {
        self.feature_and_state().and_then(|(feature, is_on)| (!is_on).then_some(feature))
    }

    fn feature_and_state(self) -> Option<(&'static str, bool)> {
        match self.family() {
            _ if self == Self::Decimal => Some(("decimal", cfg!(feature = "decimal"))),
            Family::Moment | Family::Duration => Some(("time", cfg!(feature = "time"))),
            _ if self == Self::Base64 => Some(("base64", cfg!(feature = "base64"))),
            _ => None,
        }
    }

    /// Whether the leaf can be used in this build.
    ///
    /// # Errors
    ///
    /// The Cargo feature that is off, and how to turn it on.
    pub fn require_feature(self) -> Result<(), String> {
        self.missing_feature().map_or(Ok(()), |it| Err(features_are_off(self.name(), &[it])))
    }
}

/// Says that `what` needs `features`, and how to turn them on.
pub fn features_are_off(what: &str, features: &[&str]) -> String {
    let version = concat!(env!("CARGO_PKG_VERSION_MAJOR"), ".", env!("CARGO_PKG_VERSION_MINOR"));
    let plural = if features.len() == 1 { "" } else { "s" };
    format!(
        "`{what}` needs the feature{plural} `{}`: in Cargo.toml, write \
         `xml-types = {{ version = \"{version}\", features = {features:?} }}`",
        features.join("`, `")
    )
}

wire_product!(Base, |base| name: String = base.name().to_owned()
    => Self::named(&name).unwrap_or(Self::Custom));

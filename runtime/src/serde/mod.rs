//! `Serialize` and `Deserialize` for the library's own types, so that generated ones can derive them.

pub(crate) mod fields;

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{QName, Repeated, leaf};

/// For the leaves that have a type of ours.
macro_rules! as_text {
    ($($leaf:ident),*) => {$(
        /// As its text in XML.
        impl Serialize for leaf::$leaf {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de> Deserialize<'de> for leaf::$leaf {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                String::deserialize(deserializer)?.parse().map_err(D::Error::custom)
            }
        }
    )*};
}

as_text!(Hex, Id, IdRef);
#[cfg(feature = "base64")]
as_text!(Base64);
#[cfg(feature = "decimal")]
as_text!(Decimal);
#[cfg(feature = "time")]
as_text!(Date, Time, DateTime, Duration);

/// As `{namespace}local`, or `local` alone. The prefix is not kept.
impl Serialize for QName {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for QName {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        let Some(rest) = text.strip_prefix('{') else { return Ok(Self::new(&text)) };
        let unclosed = || D::Error::custom(format_args!("the name {text:?} lacks a `}}`"));
        let (namespace, local) = rest.rsplit_once('}').ok_or_else(unclosed)?;
        Ok(Self::in_namespace(namespace, local))
    }
}

impl<T: Serialize, const MIN: usize, const MAX: usize> Serialize for Repeated<T, MIN, MAX> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self)
    }
}

/// A wrong length is an error.
impl<'de, T: Deserialize<'de>, const MIN: usize, const MAX: usize> Deserialize<'de>
    for Repeated<T, MIN, MAX>
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::new(Vec::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

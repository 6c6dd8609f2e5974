//! The leaves that have a type of ours, as their text.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::leaf;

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

//! Values that have a type of ours, or a spelling unlike Rust's: how each is read and shown.

mod binary;
#[cfg(feature = "decimal")]
mod decimal;
pub(super) mod float;
pub(super) mod lexical;
pub(super) mod numeral;
#[cfg(feature = "time")]
pub(super) mod time;

#[cfg(feature = "base64")]
pub use binary::Base64;
pub use binary::Hex;
#[cfg(feature = "decimal")]
pub use decimal::Decimal;
#[cfg(feature = "time")]
pub use time::{Date, DateTime, Duration, Time};

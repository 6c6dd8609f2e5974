//! The finitely many classes of texts that some leaves tell apart.
//!
//! The left side gives the texts that it *writes*, and a right side takes those that it *keeps*.
//! All that the search asks is [`Keepers::classes`]. The answer comes from trying sample texts on
//! the runtime's own leaves, so a witness is never wrong. Comparing leaves in pairs would miss
//! `u8 <: i8 | u16`. Plain strings, numbers and lists of them have few boundaries, at which the
//! samples are known in advance; [`refined`] finds those of all other leaves. With
//! `Semantics::Documents` both sides have the texts that they *read*, which [`reading`] describes.
//!
//! | Module, lowest first | Job |
//! |---|---|
//! | `texts`, `keepers` | One leaf as a set of texts, and the leaves of the right sides. |
//! | `samples`, `lists` | Texts at the boundaries that leaves draw. |
//! | `regex`, `numerals`, `language`, `reading` | The texts of a leaf as a regular expression. |
//! | `product`, `refined` | Run those side by side. |
//! | `classes` | Takes the cheapest way to the classes. |

mod classes;
mod keepers;
mod language;
mod lists;
mod numerals;
mod product;
mod reading;
mod refined;
mod regex;
mod samples;
mod texts;

pub use classes::leaf_fits;
pub(super) use keepers::Keepers;
pub use texts::Semantics;
pub(super) use texts::{Leaf, Plainest};

//! Typed XML: declare XML types, get plain structs and enums, and convert between them where the
//! compiler has proved that safe.
//!
//! ```
//! xml_types::xml_type! {
//!     pub type Book = addrbook[Person*];
//!     pub type Person = person[@id[u32], name[String], tel[String]?];
//!
//!     pub type Book2 = addrbook[Person2*];
//!     pub type Person2 = person[@id[u64], name[String], tel[String]*];
//!
//!     Book <: Book2;
//! }
//!
//! let text = r#"<addrbook><person id="7"><name>Ada</name></person></addrbook>"#;
//! let old: Book = xml_types::from_str(text)?;
//! assert_eq!(old.person[0].name, "Ada");
//!
//! let new = Book2::from(old);
//! assert_eq!(xml_types::to_string(&new)?, text);
//! # Ok::<(), xml_types::Error>(())
//! ```
//!
//! The [manual] has a page on each topic.
//!
//! | To | Use |
//! |---|---|
//! | Declare types and checks | [`xml_type!`] |
//! | Read | [`from_str`], [`from_slice`], [`from_reader`], [`from_path`], [`from_node`], [`ReadOptions`] |
//! | Write | [`to_string`], [`to_string_pretty`], [`to_writer`], [`WriteOptions`] |
//! | Stream files larger than memory | [`records`], [`RecordWriter`] |
//! | Store values in few bytes | [`to_compact`], [`from_compact`] |
//! | Rename and merge `Id`s | [`ids`] |

// Its examples are tested from the checkout, where the schemas that they import are.
#[cfg(all(doc, not(doctest)))]
pub mod manual;

#[cfg(feature = "base64")]
pub use xml_types_runtime::Base64;
#[cfg(feature = "decimal")]
pub use xml_types_runtime::Decimal;
#[cfg(feature = "time")]
#[doc(no_inline)]
pub use xml_types_runtime::jiff;
/// The version of roxmltree that [`from_node`] takes.
#[doc(no_inline)]
pub use xml_types_runtime::roxmltree;
#[cfg(feature = "decimal")]
#[doc(no_inline)]
pub use xml_types_runtime::rust_decimal;
#[cfg(feature = "time")]
pub use xml_types_runtime::{Date, DateTime, Duration, Time};
pub use xml_types_runtime::{
    Element, EmptyElements, Error, ErrorKind, Hex, Id, IdRef, LengthError, Node, NonEmpty, QName,
    ReadOptions, RecordWriter, Records, Repeated, TryFromError, WriteOptions, Xml, from_compact,
    from_node, from_path, from_reader, from_slice, from_str, records, to_compact, to_string,
    to_string_pretty, to_writer,
};

/// For programs to which only the sameness of [`Id`]s and [`IdRef`]s matters, not their spelling.
///
/// ```
/// use xml_types::ids;
///
/// xml_types::xml_type! { type Graph = graph[node[@id[Id], @next[IdRef]?]*]; }
///
/// let ours: Graph = xml_types::from_str(r#"<graph><node id="a" next="a"/></graph>"#)?;
/// let mut theirs = ours.clone();
/// ids::freshen(&mut theirs, &ours)?;
/// assert_eq!(theirs.node[0].id, "a-2");
/// assert!(ids::equivalent(&ours, &theirs) && ids::dangling(&theirs).is_empty());
/// # Ok::<(), xml_types::Error>(())
/// ```
pub mod ids {
    pub use xml_types_runtime::ids::{dangling, equivalent, freshen, swap};
}

/// Declares XML types, and the checks between them.
///
/// ```
/// xml_types::xml_type! {
///     namespace "urn:example:shop";
///
///     /// One line of an order.
///     pub type Line = line[@count[u8] = 1, item[String], (gift[] | note[String])?];
///     pub type AnyLine = line[@count[u32] = 1, item[String], (gift[] | note[String])*];
///
///     Line <: AnyLine;
/// }
///
/// let line = Line { count: 2, item: "tea".into(), content: Some(LineContent::Gift) };
/// assert_eq!(AnyLine::from(line).content, [AnyLineContent::Gift]);
/// ```
#[macro_export]
macro_rules! xml_type {
    ($($declarations:tt)*) => {
        $crate::__private::xml_type! { $crate { $($declarations)* } }
    };
}

#[doc(hidden)]
pub mod __private {
    pub use xml_types_macros::xml_type;
    pub use xml_types_runtime::__private::*;
}

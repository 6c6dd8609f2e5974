//! The type language of `xml-types`: its syntax, its model and its subtyping. Depend on that crate
//! instead: nothing here is stable.

pub mod model;

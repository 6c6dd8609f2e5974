//! The macro behind `xml_types::xml_type!`. Depend on `xml-types` instead.

#![allow(dead_code, unused_imports)]

mod define;
mod layout;

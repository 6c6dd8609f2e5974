//! The macro behind `xml_types::xml_type!`. Depend on `xml-types` instead.

#![allow(dead_code)]

mod layout;

//! Typed XML.

//! Reads the DOCTYPE.

mod attlist;
mod element;
mod subset;

//! Importing, on small schemas.

mod dtd;
mod relaxng;
mod table;
mod xsd;

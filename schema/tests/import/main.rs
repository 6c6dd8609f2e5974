//! Importing, on small schemas.

mod dtd;
mod table;

//! Gives each global component its pattern.
//!
//! A named type, group or attribute group is a definition with no label, which its users refer to.
//! An element with a named type is written where it is used, whether it is local or global, so that
//! its field has that type with no wrapper around it.

mod attribute_set;
mod attributes;
mod build;
mod caution;
mod complex;
mod derived;
mod elements;
mod globals;
mod hierarchy;
mod mixed;
mod particles;
mod simple;
mod translator;

pub(super) use globals::translate;

//! Generated code must not depend on its surroundings, nor give a lint anything to say.

#![no_implicit_prelude]
#![forbid(unsafe_code)]
#![deny(missing_docs, nonstandard_style, unused, clippy::all, clippy::pedantic)]
#![deny(missing_debug_implementations, rust_2018_idioms, trivial_casts, trivial_numeric_casts)]
#![deny(unused_lifetimes, unused_qualifications, unused_results)]

/// Makes every name that generated code might lean on mean something else.
macro_rules! shadow {
    () => {
        shadow! {
            @types Option Some None Result Ok Err Vec Box String ToString ToOwned Default Clone Copy
            Debug PartialEq Eq From Into TryFrom TryInto Iterator IntoIterator Extend Fn FnMut
            FnOnce Send Sync Sized Drop AsRef Infallible Error Xml QName Node Element Repeated
            NonEmpty drop bool char str u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64
        }
        shadow!(@modules core std alloc xml_types);
    };
    (@types $($name:ident)*) => { $(#[allow(dead_code, non_camel_case_types)] struct $name;)* };
    (@modules $($name:ident)*) => { $(mod $name {})* };
}

macro_rules! shadow_macros {
    ($($name:ident)*) => { $(#[allow(unused_macros)] macro_rules! $name { (never) => {}; })* };
}

shadow_macros!(assert compile_error concat format matches panic stringify unreachable vec write);

pub mod coercions;
pub mod constructs;
pub mod functions;
pub mod names;
pub mod shared;
#[cfg(test)]
mod tests;

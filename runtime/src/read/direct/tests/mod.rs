#[rustfmt::skip]
mod typed;
mod types;
mod untyped;
mod walk;

use xml_types::xml_type;

mod model {
    xml_types::xml_type! {
        pub type Person = person[@id[u64]];
    }
    pub struct ByHand;
}

// The `use` item itself.
const _: () = { xml_type! { use model::*; use a::{B C}; type A = B, C; } };
const _: () = { xml_type! { #[cfg(test)] use a::A; use b::A; } };
const _: () = { xml_type! {
    mod m { type A = a[]; }
    use m::B;
    use self::X as Y;
    use self::Y as X;
    type C = B, m::A, A::Z;
} };

// Paths that lead to no type of an `xml_type!`.
xml_type! { use model::Missing; type SomeMissing = Missing*; }
xml_type! { use model::ByHand; type SomeByHand = ByHand*; }

// A check calls a type by the name that it has here.
xml_type! {
    use model::Person as Wide;
    type Narrow = person[@id[u8]];
    Wide <: Narrow;
}

fn main() {}

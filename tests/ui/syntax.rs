use xml_types::xml_type;

// A slip costs its own item, and no other.
const _: () = { xml_type! {
    type A = a[b[] c[]];
    type B = A, Missing;
    type C = c[];
    A <: C; C <: C;
} };
const _: () = { xml_type! { type A = a[] type B = b[] A <: B } };
const _: () = { xml_type! { type A = a[b[]; c[]]; type B = b[c[] |]; type C = ; type D = d[,]; } };
const _: () = { xml_type! { type A = type B = A; } };
const _: () = { xml_type! {
    type A a[];
    type B<T> = b[];
    type fn = c[];
    type = d[];
    type E = A, B;
} };
const _: () = { xml_type! { typ A = a[]; B = b[]; struct C { x: u8 } type D = A, B, C; } };
const _: () = { xml_type! {
    type A = Vec<B>;
    type B = Option<u8>;
    type C = c(u8);
    type D = d{u8};
    type E = [u8];
} };
const _: () = { xml_type! { type A = a[1]; type B = b['x']; type C = <c>; } };
const _: () = { xml_type! {
    type A = a[]{5..=2};
    type B = b[]{2..5};
    type C = c[]{..=5};
    type D = d[]{2, 5};
    type E = e[]{4294967296};
} };
const _: () = { xml_type! { type A = mu X a[], X; type B = box x: b[]; type C = _: c[]; } };
const _: () = { xml_type! { type A = a[#[doc = "x"] b[]]; } };
const _: () = { xml_type! { mod m; type A = m::B; } };
const _: () = { xml_type! { mod m { type A = a[ | ]; type B = b[]; } type C = m::A, m::B; } };
const _: () = { xml_type! { namespace p "urn:p"; namespace urn; type A = p::a[]; } };
const _: () = { xml_type! { type A = a[]; A <: a[]; a[] <: A; A <: (); A <: A <: A; A < A; } };
const _: () = { xml_type! { type A = a[]; pub A <: A; #[cfg(test)] namespace "urn:a"; } };
const _: () = { xml_type! { #![allow(unused)] type A = a[]; #![derive(Eq)] type B = b[]; } };
const _: () = { xml_type! {
    #[a b] type A = a[];
    #[doc =] type B = b[];
    pub(in crate b) type C = c[];
} };

// Every step reports in one run, in the order of the source.
const _: () = { xml_type! {
    type A = a[@x[u8], @x[u8]];
    type B = b[
        c[] d[],
    ];
    type C = () | C, c[];
    type D = Strin;
    type E = e[F]; type F = f[];
    type G = g[D];
    A <: E; B <: E; C <: E; G <: E; E <: F;
} };

fn main() {}

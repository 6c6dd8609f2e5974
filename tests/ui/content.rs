use xml_types::xml_type;

// Recursion outside an element must be in tail position.
const _: () = { xml_type! { type A = mu X. () | a[], X, b[]; } };
const _: () = { xml_type! { type A = () | A, a[]; } };
const _: () = { xml_type! { type A = a[], A*; type B = b[] & B; } };
const _: () = { xml_type! { type A = B, a[]; type B = () | b[], A; } };

// Only `String` stands beside elements.
const _: () = { xml_type! { type A = a[u8, b[]]; } };
const _: () = { xml_type! { type P = person[name: String, age: u8]; } };
const _: () = { xml_type! { type A = a[b[]?, N]; type N = f64; } };
const _: () = { xml_type! {
    type A = a["x", String];
    type B = b[u8, u8, u8];
    type C = c[Token & d[]];
} };
const _: () = { xml_type! { type A = a[u8*]; type B = b[(u8 | c[])+]; } };
const _: () = { xml_type! {
    type A = a[list(b[])], c[list(list(u8))], d[list("x y")], e[list(u8?)];
} };

// The operands of `&` mention different labels.
const _: () = { xml_type! { type A = a[] & (b[], a[u8]); } };
const _: () = { xml_type! { type A = B & C; type B = x[], y[]; type C = z[] | y[]; } };
const _: () = { xml_type! { subtag i <: font; type A = font[] & i[]; } };
const _: () = { xml_type! {
    type A = a[] & ~[]*;
    type B = ~[] & Element;
    type C = String & (a[], String);
} };

// `nil` and `..`.
const _: () = { xml_type! { type A = a[nil]; type B = u8 | nil; type C = c[d[], (e[] | nil)]; } };
const _: () = { xml_type! {
    type A = a[u8 | nil | nil], b[u8 | none: nil], c[@xsi::nil[bool], (u8 | nil)];
} };
const _: () = { xml_type! {
    type A = a[], ..;
    type B = b[c[] | d[], ..];
    type C = c[.., ..];
    type D = d[...];
} };

// `&&`.
const _: () = { xml_type! { type A = a[b[] && c[]]; type B = b["x" && u8]; } };

fn main() {}

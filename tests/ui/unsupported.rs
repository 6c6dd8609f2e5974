use xml_types::xml_type;

// What is not supported yet is one error, however it is used.
const _: () = { xml_type! { type A = a[]; pub fn f(x: &A) -> A { a[] } A <: A; } };
const _: () = { xml_type! { type A = a[]{n}, b[]{n}; type B = b[]{rows}; } };

fn main() {}

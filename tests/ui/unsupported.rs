use xml_types::xml_type;

// What is not supported yet is one error, however it is used.
const _: () = { xml_type! {
    leaf Url = url::Url;
    type A = a[@href[Url] = "x", Url];
    type B = b[];
    A <: B;
} };
const _: () = { xml_type! {
    pub import "schemas/gpx.xsd" as gpx;
    type A = gpx::Gpx; gpx::Gpx <: A;
} };
const _: () = { xml_type! { type A = a[]; pub fn f(x: &A) -> A { a[] } A <: A; } };
const _: () = { xml_type! {
    type A = a[u8 where 1..=12];
    type B = String where len 1..=35 and pattern "[A-Z]+";
    type C = c[A], B;
} };
const _: () = { xml_type! { type A = a[]{n}, b[]{n}; type B = b[]{rows}; } };
const _: () = { xml_type! { type A = a[@d[Date] = "2030-01-01", xml_types::Decimal]; } };

fn main() {}

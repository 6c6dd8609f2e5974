use xml_types::xml_type;

// Attributes.
const _: () = { xml_type! { type A = a[@x[u8], b[], @x[bool]?]; } };
const _: () = { xml_type! { type A = a[@x[u8], G]; type G = @x[u8], @y[u8]; } };
const _: () = { xml_type! { type A = a[(@x[u8] | @y[u8]) & @y[u8]]; } };
const _: () = { xml_type! {
    namespace p = "urn:p";
    namespace q = "urn:p";
    type A = a[@p::x[u8], @q::x[u8]];
} };
const _: () = { xml_type! { type A = a[@~*, @xml::~*]; } };
const _: () = { xml_type! { type A = a[(@x[u8], b[])*]; } };
const _: () = { xml_type! { type A = a[G+]; type G = @x[u8]; } };
const _: () = { xml_type! { type A = a[mu X. () | (@x[u8], X)]; } };
const _: () = { xml_type! { type A = a[@x[u8], b[] | c[]]; } };
const _: () = { xml_type! { type A = a[G, b[] | c[]]; type G = @x[u8]; } };
const _: () = { xml_type! { type A = a[@x[b[]], @y[@z[u8]], @w[Any]]; } };
const _: () = { xml_type! { type A = a[@x[u8*], @y[u8, u8], @z[S]]; type S = String, String; } };
const _: () = { xml_type! { type A = a[@x]; type B = b[@x: u8]; type C = c[@~[String]]; } };

// Defaults.
const _: () = { xml_type! { type A = a[@x[u8] = 256, @y[bool] = "yes", @l[list(u8)] = "1 x"]; } };
const _: () = { xml_type! { type A = a[@c[C] = "green"]; type C = "red" | "blue"; } };
const _: () = { xml_type! { type A = a[@x[u8]? = 1, @y[u8] = 1?]; } };
const _: () = { xml_type! {
    type A = a[@c["red"] = red];
    type B = b[@w[String] = 12px];
    type C = c[u8 = 1];
} };
const _: () = { xml_type! { type A = a[@x[Missing] = 1]; } };

fn main() {}

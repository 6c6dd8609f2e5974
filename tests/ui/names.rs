use xml_types::xml_type;

// Unknown names.
const _: () = { xml_type! { type Person = p[]; type A = Persn*; } };
const _: () = { xml_type! { type A = a[Strng], b[string], c[usize], d[Missing]; } };
const _: () = { xml_type! { type A = a[b]; } };
const _: () = { xml_type! {
    mod v1 { type P = p[]; } type A = P, v1::Q, v2::P, v1, A::B, v1::String;
} };
const _: () = { xml_type! { mod model { type P = p[]; } type A = modle::P; } };
const _: () = { xml_type! { type A = dc::title[], dc::creator[]; } };
const _: () = { xml_type! { namespace atom = "urn:a"; type A = atmo::link[]; } };
const _: () = { xml_type! { namespace dc = "urn:dc"; type A = dc::title; } };
const _: () = { xml_type! { type A = a[]; A <: Missing; A <: String; } };

// Names declared twice.
const _: () = { xml_type! { type A = a[]; type A = b[]; } };
const _: () = { xml_type! { mod m {} mod m { type B = b[]; } type A = m::B; } };
const _: () = { xml_type! {
    namespace "urn:a";
    namespace "urn:b";
    namespace p = "urn:a";
    namespace p = "urn:b";
} };
const _: () = { xml_type! { type A = x: a[], (b[], x: c[]); type B = x: a[] | x: b[]; } };

// Labels and namespaces.
const _: () = { xml_type! {
    namespace dc = "urn:dc";
    type A = dc:title[String], dc:creator[String]*;
} };
const _: () = { xml_type! { type A = a[@xml:lang[String]]; type B = b[@p:mime-type[String]]; } };
const _: () = { xml_type! { type A = my-ns:title[]; } };
const _: () = { xml_type! { type A = a.b[]; } };
const _: () = { xml_type! { type A = "a b"[], "1a"[], "p:a"[], ""[]; } };
const _: () = { xml_type! { type A = a::b::c[]; } };
const _: () = { xml_type! { type A = mime-type; } };
const _: () = { xml_type! { type A = a[@xmlns[String], @xmlns::p[String]]; } };
const _: () = { xml_type! {
    namespace xml = "urn:x";
    namespace p = "http://www.w3.org/2000/xmlns/";
} };
const _: () = { xml_type! { type A = a["\u{1}"]; } };
const _: () = { xml_type! { namespace p = "urn:p"; type A = p::~(except a)[], ~(except ~)[]; } };
const _: () = { xml_type! { type A = ~(a)[]; } };
const _: () = { xml_type! { subtag ~ <: a; subtag a < b; } };

// Entities.
xml_type! {
    entity nbsp = "a";
    entity nbsp = "b";
    entity amp = "&";
    entity "a b" = "";
    entity bell = "\u{7}";
    entity x "y";
}

// The names of types.
xml_type! {
    xsi_type a = u8*;
    xsi_type b = Any;
}

fn main() {}

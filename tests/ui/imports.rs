use xml_types::xml_type;

// A faulty import is one error, however it is used.
const _: () = { xml_type! {
    pub import "schemas/gpx.xsd" as gpx;
    type A = gpx::Gpx; gpx::Gpx <: A;
} };
const _: () = { xml_type! { import gpx; type A = gpx::Gpx; } };
const _: () = { xml_type! { import "schemas/gpx.xsd"; type A = a[]; } };

// A fault in a file has its line.
const _: () = { xml_type! { import "schemas/faulty.dtd" as list; } };
const _: () = { xml_type! { import "schemas/remote.dtd" as list; } };
const _: () = { xml_type! { import "schemas/faulty.xt" as list; } };
const _: () = { xml_type! { import "schemas/unclosed.xt" as list; } };
const _: () = { xml_type! { import "schemas/circle.xt" as list; } };
const _: () = { xml_type! { import "Cargo.toml" as list; } };

const _: () = { xml_type! {
    import "schemas/list.dtd" as list;
    type A = a[list::Itme];
} };
const _: () = { xml_type! {
    import "schemas/list.dtd" as list;
    type Full = list[item[String]+];
    list::List <: Full;
} };

fn main() {}

use xml_types::xml_type;

const _: () = { xml_type! {
    type A = String where 1..=5;
    type B = bool where > 0;
    type C = u8 where len 2;
    type D = Date where len 10;
} };
const _: () = { xml_type! {
    type A = f64 where digits 5;
    type B = String where fraction 2;
    type C = u8 where digits 0;
} };
const _: () = { xml_type! {
    type A = u8 where 1..=300;
    type B = u8 where > 0.5;
    type C = Date where >= "2030-02-30";
    type D = f32 where < "NaN";
} };
const _: () = { xml_type! {
    type A = u8 where 12..=1;
    type B = u8 where > 3 and < 4;
    type C = u8 where > 255;
    type D = Decimal where 1..1;
} };
const _: () = { xml_type! {
    type Max = String where len 1..=35;
    type A = Max where len 40..;
    type L = list(u8) where len 2;
    type B = L where len 3;
} };
const _: () = { xml_type! {
    type A = String where len 5..=2;
    type B = String where len 1..35;
    type C = String where len;
    type D = String where len 1..=;
} };
const _: () = { xml_type! {
    type A = u8 where 5;
    type B = u8 where even;
    type C = u8 where > MAX;
    type D = u8 where digits;
    type E = String where pattern abc;
} };
const _: () = { xml_type! {
    type A = u8 where < 5 or > 9;
    type B = u8? where 1..;
    type C = a[u8] where 1..;
    type D = ("a" | "b") where len 1;
    type E = () where len 1;
} };
const _: () = { xml_type! {
    type A = list(u8) where 1..=5;
} };
const _: () = { xml_type! {
    type A = B where len 1;
    type B = A where len 2;
} };
const _: () = { xml_type! {
    type A = Nope where len 1;
    type B = A where len 2;
} };
const _: () = { xml_type! {
    type A = String where pattern "[A-Z]{2}(x";
    type B = String where pattern "a)";
    type C = String where pattern "a+?";
    type D = String where pattern "(?:a)";
} };
const _: () = { xml_type! {
    type A = String where pattern "[z-a]";
    type B = String where pattern "[]";
    type C = String where pattern "a{2,1}";
    type D = String where pattern "a{,2}";
} };
const _: () = { xml_type! {
    type A = String where pattern r"\bx";
    type B = String where pattern r"\$";
    type C = String where pattern r"\p{Greek}";
    type D = String where pattern "(a{999}){999}";
} };
const _: () = { xml_type! {
    type A = a[@m[u8 where 1..=12] = 0, @d[Date] = "2030-13-01", @q[QName] = "xs:string"];
} };
const _: () = { xml_type! {
    type A = a[String where len 1.., b[]];
} };
const _: () = { xml_type! {
    leaf Ip = std::net::IpAddr;
    type A = Ip where len 1..;
    type B = b[];
    Ip <: B;
} };
const _: () = { xml_type! {
    leaf Ip;
    #[derive(Eq)] leaf Port = u16;
    type A = a[Ip];
} };

// A checked newtype has no `Default` that breaks it, and no public field.
const _: () = { xml_type! { #[derive(Default)] type Month = u8 where 1..=12; } };
mod model {
    xml_types::xml_type! { pub type Month = u8 where 1..=12; }
}
const MONTH: model::Month = model::Month(13);

// Checks
const _: () = { xml_type! {
    type Old = bic[String where pattern "[A-Z]{6}[A-Z2-9][A-NP-Z0-9]"];
    type New = bic[String where pattern "[A-Z0-9]{4}[A-Z]{2}[A-Z0-9]{2}"];
    New <: Old;
} };
const _: () = { xml_type! {
    leaf Ip = std::net::IpAddr;
    type A = a[@to[Ip], b[]?];
    type B = a[@to[Token], b[]?];
    type C = a[@to[Ip]];
    A <: B;
    A <: C;
} };

// A type that lacks a trait
#[derive(Clone, Debug, PartialEq)]
struct Mute;

impl std::str::FromStr for Mute {
    type Err = ();

    fn from_str(_: &str) -> Result<Self, ()> {
        Ok(Self)
    }
}

xml_type! {
    leaf Mute = Mute;
    type A = a[@x[Mute], b[Mute]*];
}

fn main() {}

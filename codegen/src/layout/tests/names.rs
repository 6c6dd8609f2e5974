//! What fields, variants and helpers are called.

use super::check;

#[test]
fn fields() {
    check(
        "type A = a[firstName[u8], mime-type[u8], XMLHttpID[u8], child[u8]*];
        => struct A { first_name: u8, mime_type: u8, xml_http_id: u8, child: Vec<u8> }

        type A = a[One, Alias?, TwoParts, Wild]; type One = el[u8]; type Alias = Other;
        type Other = it[u8]; type TwoParts = x[u8], y[u8]; type Wild = ~[];
        => struct A { el: One, it: Option<Alias>, two_parts: TwoParts, wild: Wild }

        type A = a[all: b[u8]*, (each: c[u8])*, kept_: d[u8], camelCase: e[u8]];
        => struct A { all: Vec<u8>, each: Vec<u8>, kept_: u8, camel_case: u8 }",
    );
}

#[test]
fn any_text_makes_an_identifier() {
    check(
        r#"type A = a[type[u8], gen[u8], self[u8], crate[u8], super[u8], _1st[u8], "_"[u8]];
        => struct A { r#type: u8, r#gen: u8, self_: u8, crate_: u8, super_: u8, _1st: u8, unnamed: u8 }

        type A = "self" | "2d" | "1.0" | "+" | "" | "m²" | "½" | "größe";
        => enum A { Self_, _2d, _10, Alt4, Empty, M, Alt7, Größe }

        type A = a[self[u8], Self[u8], type[x[u8], y[u8]]];
        => struct A { self_: u8, self_2: u8, r#type: AType } => struct AType { x: u8, y: u8 }"#,
    );
}

#[test]
fn clashing_fields() {
    check(
        r#"namespace atom = "urn:a"; type A = a[atom::link[u8], link[u8], atom::id[u8]];
        => struct A { atom_link: u8, link: u8, id: u8 }

        namespace p = "urn:p"; namespace q = "urn:q"; type L = q::x[u8];
        type A = a[p::x[u8], L, p::y[u8], p::y[u8]]; => struct A { p_x: u8, q_x: L, y: u8, y_2: u8 }

        type A = a[@type[u8], @xml::lang[u8], @lang[u8], type[u8]];
        => struct A { type_attr: u8, xml_lang: u8, lang: u8, r#type: u8 }

        type A = ~[@name[u8], @value[u8], u8];
        => struct A { name: QName, name_attr: u8, value_attr: u8, value: u8 }

        type A = a[p[u8], p[u8], p-2[u8], p[u8]]; => struct A { p: u8, p_3: u8, p_2: u8, p_4: u8 }

        type A = a[x[u8], x: y[u16]]; => struct A { x_2: u8, x: u16 }"#,
    );
}

#[test]
fn variants() {
    check(
        r#"type A = u32 | bool | list(u8) | "n/a" | () | String;
        => enum A { U32(u32), Bool(bool), List(Vec<u8>), NA, Empty, Text(String) }

        type A = Person | Firm; type Person = p[u8]; type Firm = f[u8];
        => enum A { Person(Person), Firm(Firm) }

        type A = n[], tel[] | n[], fax[] | n[]; => enum A { Tel, Fax, Alt3 }

        type A = ul[li[]*] | li[]; => enum A { Ul(Vec<()>), Li }

        type A = m[@op["get"]] | m[@op["put"], u8] | m[]; => enum A { Get, Put(u8), Alt3 }

        type A = String | String, b[]; => enum A { Text(String), B(String) }

        type A = small: u8 | IPv4: u32 | two_words: u64;
        => enum A { Small(u8), IPv4(u32), TwoWords(u64) }

        type A = at: p[x[u8], y[u8]] | ~[u8];
        => enum A { At { x: u8, y: u8 }, Element { name: QName, value: u8 } }"#,
    );
}

#[test]
fn clashing_variants() {
    check(
        r#"type A = "a-b" | "a_b" | "AB2"; => enum A { AB, AB2, Ab2 }

        type A = String | text[]; => enum A { Text(String), Text2 }

        namespace atom = "urn:a"; type A = atom::link[] | link[]; => enum A { AtomLink, Link }

        type A = a[(@x[u8] | x[u8])]; => enum A { XAttr(u8), X(u8) }

        type A = b[] | b: c[]; => enum A { B2, B }"#,
    );
}

#[test]
fn clashing_helpers() {
    check(
        "type P = p[pos[x[u8], e[a[] | b[]]]]; type PPos = u8;
        => struct P { pos: PPos2 } => struct PPos2 { x: u8, e: PPos2E } => enum PPos2E { A, B }

        type P = p[q[a[] | b[]]]; mod PQ {} => struct P { q: PQ2 } => enum PQ2 { A, B }

        type A = a[b-c[x[] | y[]]]; type AB = b[c[x[] | z[]]];
        => enum ABC { X, Y } => enum ABC2 { X, Z }

        type P = p[q[a[] | b[]]]; mod m { type P = p[q[a[] | c[]]]; }
        => enum PQ { A, B } => enum m::PQ { A, C } => struct m::P { q: m::PQ }",
    );
}

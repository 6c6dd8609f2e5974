use xml_types::xml_type;

// Cases.
xml_type! {
    type Fld = (name[String], (folder[Fld] | url[String], (good[] | broken[])))*;
    type GoodFld = (name[String], (folder[GoodFld] | url[String], good[]))*;

    fn untidy(f: &Fld) -> GoodFld {
        match f {
            n: name[String], folder[inner: Fld], rest: Fld => n, folder[inner], untidy(rest);
            _ => ();
        }
    }

    fn forgetful(f: &Fld) -> GoodFld {
        match f {
            n: name[String], folder[inner: Fld], rest: Fld => n, folder[forgetful(inner)], forgetful(rest);
            link: (name[String], url[String], good[]), rest: Fld => link, forgetful(rest);
            () => ();
        }
    }

    fn endless(f: &Fld) -> GoodFld {
        match f { name[_], _ => (); }
    }

    fn idle(f: &Fld) -> GoodFld {
        match f { url[_] => (); _ => (); () => (); }
    }
}

// Results and arguments.
xml_type! {
    type Email = email[@size[u32], sender[String], receiver[String]*, subject[String], message[String]];
    type Html = html[head[h3[String]], body[p[String]+]];
    type Cell = td[@id[u8], String];

    fn display(x: &Email) -> Html {
        html[head[h3[x/subject]], body[p[children(x/message)]]]
    }

    fn receivers(x: &Email) -> Html {
        html[head[h3[]], body[for r in x/receiver { p[children(r)] }]]
    }

    fn cell(id: u8) -> Cell { td[@id[id]] }
    fn wide(x: &Email) -> Cell { cell(x/@size) }
    fn twice(x: &Email) -> Cell { td[for r in x/receiver { @id[1] }] }
    fn nested(x: &Email) -> Cell { td[@id[x/subject]] }
}

// Paths and conditions.
xml_type! {
    namespace n = "urn:n";
    type Book = book[@id[u8], title[String], author[name[String]]*, n::year[u16], mark[], part[no[u8]]];
    type Text = t[String];

    fn near(b: &Book) -> Text { t[children(b/titel)] }
    fn far(b: &Book) -> Text { t[children(b/publisher)] }
    fn unprefixed(b: &Book) -> Text { t[children(b/year)] }
    fn attribute(b: &Book) -> Text { t[b/@lang] }
    fn of_text(b: &Book) -> Text { t[children(b/@id), b/mark/@id] }
    fn several(b: &Book) -> Text { t[if b/author/name == "A" { "a" }] }
    fn parent(b: &Book) -> Text { t[if b/part == 1 { "a" }] }
    fn empty(b: &Book) -> Text { t[if b/mark { "a" }] }
    fn unlike(b: &Book, day: Date) -> Text { t[if b/@id < day { "a" }] }
}

// Names.
const _: () = { xml_type! {
    type A = a[];
    fn same(it: &A) -> A { it }
    fn same(it: &A) -> A { it }
    fn near(item: &A) -> A { itme }
    fn bare() -> A { a }
    fn call(it: &A) -> A { smae(it) }
    fn rust(it: &A) -> A { clone(it) }
    fn count(it: &A) -> A { same(it, it) }
    fn unknown(it: &B) -> A { a[] }
} };

// Syntax.
const _: () = { xml_type! {
    type A = a[@n[u8]?];
    fn no_parameters -> A { a[] }
    fn no_result() { a[] }
    fn no_type(it) -> A { a[] }
    fn no_body() -> A;
    fn semicolon() -> A { a[]; a[] }
    fn any_attribute(it: &A) -> A { a[it/@~] }
    fn no_name() -> A { ~[] }
    fn no_attribute_name() -> A { a[@~[1]] }
    fn no_value() -> A { a[@n] }
    fn arithmetic(n: u8) -> A { a[@n[n - 1]] }
    fn field(it: &A) -> A { a[@n[it.n]] }
    fn untyped(n: u8) -> A { a[@n[{ n }]] }
    fn comma(it: &A) -> A { match it { a[] => a[], _ => a[] } }
    fn assignment(n: u8) -> A { if n = 1 { a[] } else { a[] } }
} };

// Rust that does not have the type that it claims.
const _: () = { xml_type! {
    type A = a[u8];
    fn claim(n: u32) -> A { a[{ n + 1 } as u8] }
} };

fn main() {}

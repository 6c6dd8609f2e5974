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
    fn joined(b: &Book) -> Text { t[let names = children(b/author/name); if names == "A" { "a" }] }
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

// Counts of arguments, and limits.
const _: () = { xml_type! {
    type A = a[]*;
    type One = a[];
    fn pair(x: &A, y: &A) -> A { x, y }
    fn short(x: &A) -> A { pair(x) }
    fn first(x: &A) -> One { match x { it: a[], _ => it; () => (); } }
    fn intricate(x: &A) -> A { match x { (a[] & b[]?)*, a[] => (); _ => (); } }
    fn wide(x: &A) -> A {
        match x {
            v0: a[], v1: a[], v2: a[], v3: a[], v4: a[], v5: a[], v6: a[], v7: a[], v8: a[],
            v9: a[], v10: a[], v11: a[], v12: a[], v13: a[], v14: a[], v15: a[], v16: a[], v17: a[],
            v18: a[], v19: a[], v20: a[], v21: a[], v22: a[], v23: a[], v24: a[], v25: a[], v26: a[],
            v27: a[], v28: a[], v29: a[], v30: a[], v31: a[], v32: a[], v33: a[], v34: a[], v35: a[],
            v36: a[], v37: a[], v38: a[], v39: a[], v40: a[], v41: a[], v42: a[], v43: a[], v44: a[],
            v45: a[], v46: a[], v47: a[], v48: a[], v49: a[], v50: a[], v51: a[], v52: a[], v53: a[],
            v54: a[], v55: a[], v56: a[], v57: a[], v58: a[], v59: a[], v60: a[], v61: a[], v62: a[],
            v63: a[], v64: a[] => ();
            _ => ();
        }
    }
} };

// Rust that does not have the type that it claims.
const _: () = { xml_type! {
    type A = a[u8];
    fn claim(n: u32) -> A { a[{ n + 1 } as u8] }
} };

fn main() {}

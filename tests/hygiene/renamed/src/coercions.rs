//! Every way to convert.

shadow!();

::typed::xml_type! {
    pub type Shared = s[u8];

    pub type Old = r[
        @id[u8], @kind["a" | "b"], @on[bool]?, @l[list(u8)],
        a[f32], b[u8]?, c[u8]+, d[u8]{2}, e[]?, f[], g[i8], h[u8 | nil], box Shared,
        (x[] | y[u8] | z[p[u8], q[u8]])*, Old?,
    ];
    pub type New = r[
        @id[u64]?, @kind[String], @on[bool] = true, @l[list(u16)], @new[u8] = 1,
        a[f64], b[u16]*, c[u16]*, d[u8]{1..=3}, e[]*, f[]?, g[String], h[u16 | nil], Shared+,
        (w[] | x[] | y[u16] | z[p[u8], q[u8]?])*, New*,
    ];
    Old <: New;

    pub type Contacts = c[email[String]*, tel[String]?, fax[String]];
    pub type Shuffled = c[(email[String] | tel[String] | fax[String])*];
    pub type Unordered = c[fax[String] & tel[String]? & email[String]*];
    pub type View = c[fax[String], ..];
    pub type Untyped = Element;
    Contacts <: Shuffled;
    Contacts <: Unordered;
    Contacts <: View;
    Contacts <: Untyped;

    pub type Odd = r[Shared, (Shared, Shared)*];
    pub type Even = r[(Shared, Shared)*, Shared];
    Odd == Even;

    pub type Nothing = !;
    pub type Mark = m[];
    pub type Marks = m[]*;
    Nothing <: Mark;
    Mark <: Marks;

    // In `TryFrom`, a variant `Error` would make `Self::Error` ambiguous.
    pub type Level = "error" | "warning";
    pub type AnyLevel = "error" | "warning" | "note";
    Level <: AnyLevel;
}

::typed::xml_type! {
    use super::constructs::{outer, Common, Groups as Theirs};

    pub type Holder = h[Common, outer::Doc?];
    pub type Ours = g[(a[u16], b[u16])*, pos[x[u8], y[u16]], ~[String]*];
    Theirs <: Ours;
}

// Inherent items win over those of traits.
#[allow(dead_code)]
impl Shared {
    fn default() {}
    fn from() {}
    fn clone() {}
    fn read_value() {}
}

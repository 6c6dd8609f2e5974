//! Every construct of the language.

shadow!();

::typed::xml_type! {
    namespace dc = "urn:dc";
    subtag i <: font;
    entity nbsp = "\u{a0}";

    pub type Empty = ();
    pub type Never = !;
    pub type Unit = br[];
    pub type Alias = Unit;
    pub type Bare = f64;
    pub type Colour = "red" | "dark-blue" | "1st";
    pub type Texts = t[a[String], b[CData], c[Token], d[bool], e["fixed"], f[Colour], g[Bare]];
    pub type Signed = n[a[i8], b[i16], c[i32], d[i64], e[i128], f[f32], g[f64]];
    pub type Unsigned = n[a[u8], b[u16], c[u32], d[u64], e[u128]];
    pub type Values = v[a[list(u8)], b[list(Colour)], c["auto" | u8 | String], d[u8?], e[u8 | nil]];

    pub type Counts = c[a[u8]?, b[u8]*, c[u8]+, d[u8]{3}, e[u8]{2..=5}, f[u8]{2..}, g[u8]{40}];
    pub type Marks = m[a[]?, b[]?, c[]?, d[]?, e[]*, f[]+, g[]{2}, (h[]?){2}, Unit?, (i[u8]?)?];
    pub type Groups = g[(a[u8], b[u8])*, pos[x[u8], y[u8]], (c[] | d[u8] | e[u8], f[u8])?, !?];
    pub type Wide = a[] | b[u8] | c[Texts, Signed] | d[Counts] | e[] | f[] | ();
    pub type Mixed = p[(String | em[String] | a[@href[String], String])*];
    pub type AnyOrder = r[a[u8]* & b[u8]? & c[] & d[]? & e[]* & f[u8]+ & g[u8]];
    pub type Woven = r[(a[u8], b[u8])* & (c[], d[])? & String];
    pub type Ambiguous = r[all: a[u8]*, last: a[u8], (x: p[q[u8]] | y: p[q[String]])];
    pub type Fragment = a[]*, a[];

    pub type Common = @id[String]?, @weight[u8] = 50;
    pub type Attributes =
        a[Common, @c[Colour] = "red", @l[list(u8)] = "1 2", @f["1"], @g[""]?, @xml::lang[Token]];
    pub type Either = a[(@x[u8] | @y[u8], @z[u8]), dc::title[String]];
    pub type Wildcards = w[@~*, font[String], dc::~[u8]*, ~(except a, dc::~)[]?, a[Any], Element];
    pub type Open = o[a[u8], ..];

    pub type Tree = t[Tree?, box Texts, kids[Tree*]];
    pub type Loop = l[mu X. () | s[], X];
    pub type Nest = n[mu X. leaf[u8] | node[X, X]];
    pub type Ping = () | ping[u8], Pong;
    pub type Pong = pong[u8], Ping;

    pub mod outer {
        namespace "urn:outer";
        pub type Doc = doc[Unit, inner::Part*, (a[] | b[u8])];
        pub mod inner {
            #![derive(::core::cmp::Eq, ::core::hash::Hash)]
            pub type Part = part[(a[] | b[u8])*];
        }
    }
}

// Private types that nothing uses.
::typed::xml_type! {
    type Unused = u[a[u8], (b[] | c[String])*];
    type UnusedToo = u[a[u16], (b[] | c[String])*];
    Unused <: UnusedToo;
}

// Clippy spares exported types some lints on their design.
::typed::xml_type! {
    type Entry = entry[] | list-entry[] | other-entry[];
    type Song = song[song-id[u8], song-name[String], song-year[u16], a[]?, b[]?, c[]?, d[]?];
    type Lopsided = few[] | many[a[String]{20}];
    type Nested = nested[a[b[u8]?]?, c[box Song]*, d[box (e[u8]*)], f[box String], g[h[i[j[k[l[u8]*]*]*]*]*]*];
    type URL = URL[URL[] | URI[]];
    type Heavy = wide[a[String]{6}, n[u8]];
    type Heavier = wide[a[String]{6}, n[String]];
    Heavy <: Heavier;
}

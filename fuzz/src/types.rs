//! A type with every construct.

xml_types::xml_type! {
    namespace p = "u";

    pub type Root = a[(Leaves | Mixed | Group | Ambiguous | Open | Wild | Rich | Root)*];
    pub type Leaves = l[@a[u8] = 1, @b["x" | "y" | i8]?, @p::c[list(bool)]?, n[f64 | nil]*, t[Token]?, p::c[CData]?];
    pub type Rich = r[@n[u8 where 1..=12]?, (d[Decimal] | t[DateTime | Date | Time | Duration] | b[Base64] | h[Hex])*];
    pub type Mixed = m[(String | Mixed | b[])*];
    pub type Group = g[b[u8] & c[]? & d[String]{0..=2}];
    pub type Ambiguous = q[(@a[u8], b[]* | @a[String], c[]?), first: d[u8]*, last: d[String], Ambiguous?];
    pub type Open = o[@a[u8]?, (b[u8, ..] | c[String, ..])*, Open?, ..];
    pub type Wild = w[@~*, p::~[u8]*, ~(except p::~)[Any]?];

    pub type Names = a[@q[QName]?, (q[list(QName)] | p::q[@q[QName], QName] | Names)*];

    /// With the rules that a stream checks in another way, or not at all.
    pub type Whole = n[@i[Id]?, @r[list(IdRef)]?, b[]{n}, c[Token where len 1..=3]{n}, (Root | Names | Whole)*];
}

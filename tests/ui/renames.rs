use xml_types::xml_type;

const _: () = { xml_type! {
    type A = a[];
    A <: A where;
    A <: A where a -> b;
    A <: A where @a => b;
    A <: A where a => @b;
    A <: A where ~ => b;
} };
const _: () = { xml_type! {
    type A = a[b[] & c[], @x[u8], @y[u8]];
    A <: A where a => b, a => c;
    A <: A where b => c;
    A <: A where @x => @y;
} };

// The counterexample has the new names.
xml_type! {
    mod v1 { namespace "urn:1"; type Doc = doc[BIC[String]]; }
    mod v2 { namespace "urn:2"; type Doc = doc[BICFI[String]]; }
    v1::Doc <: v2::Doc where namespace "urn:1" => "urn:2";
}

xml_type! {
    type Two = r[a[], b[]];
    type Many = r[(a[] | b[])*];
    Two <: Many;
    Two <: Many where a => b, b => a;
}

// Renames that cannot be undone give no way back.
xml_type! {
    type Apart = a[], b[];
    type Merged = c[], c[];
    Apart <: Merged where a => c, b => c;
    Apart == Merged where a => c, b => c;
}

fn main() {
    let _ = Apart::try_from(Merged::from(Apart));
}

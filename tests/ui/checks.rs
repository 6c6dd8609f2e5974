use xml_types::xml_type;

// A failed check still gives its conversions, so `main` adds no error.
xml_type! {
    type Book = addrbook[Person*];
    type Person = person[@id[u32], name[String]];
    type Book2 = addrbook[Person2*];
    type Person2 = person[@id[u64], name[String]];
    Book2 <: Book;
}

// Children.
xml_type! {
    type Lone = list[item[]];
    type Many = list[item[]*];
    type Some = list[item[]+];
    type Renamed = items[item[]];
    type Worded = list[item[], String];
    type Long = list[item[]{1..=1000}];
    Many <: Some;
    Some <: Lone;
    Renamed <: Lone;
    Worded <: Lone;
    Some <: Long;
}

// Order.
xml_type! {
    type InOrder = size[width[u8], height[u8]];
    type AnyOrder = size[width[u8] & height[u8]];
    AnyOrder <: InOrder;
}

// Attributes.
xml_type! {
    type Bare = link[];
    type Required = link[@href[String]];
    type Optional = link[@href[String]?];
    type Open = link[@href[String], @~*];
    Optional <: Required;
    Required <: Bare;
    Open <: Required;
}

// A leaf must read the text, and keep the value.
xml_type! {
    type Integer = v[i64];
    type Double = v[f64];
    type Single = v[f32];
    type Text = v[String];
    type Word = v[Token];
    type Light = v["red" | "amber" | "green"];
    type Signal = v["red" | "green"];
    type Nillable = v[i64 | nil];
    Integer <: Double;
    Double <: Single;
    Text <: Word;
    Text <: Integer;
    Light <: Signal;
    Nillable <: Integer;
}

// Namespaces and modules.
xml_type! {
    mod v1 { namespace "urn:v1"; type Doc = doc[]; }
    mod v2 { namespace "urn:v2"; type Doc = doc[]; }
    v1::Doc <: v2::Doc;
}

// Types that are not one element, and one with no document.
xml_type! {
    type Rows = row[]*;
    type SomeRows = row[]+;
    type Narrow = @id[u8];
    type Wide = @id[u16];
    type Maybe = @id[u8]?;
    type Endless = row[Endless];
    Rows <: SomeRows;
    Wide <: Narrow;
    Maybe <: Narrow;
    SomeRows <: Endless;
}

// An equivalence may fail in either direction.
xml_type! {
    type Byte = n[u8];
    type Short = n[u16];
    Byte == Short;
    Short == Byte;
}

fn main() {
    let book = Book::from(Book2::default());
    let _ = Book2::try_from(book);
}

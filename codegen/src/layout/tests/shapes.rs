//! Which structs, enums and field types a declaration gives.

use super::check;

#[test]
fn the_documented_table() {
    check(
        r#"type P = p[@id[u32], name[String], Tel?]; type Tel = tel[String];
        => struct P { id: u32, name: String, tel: Option<Tel> }

        type Fld = Rcd*; type Rcd = a[u8], b[u8]; => struct Fld { rcd: Vec<Rcd> }

        type Name = name[String]; => struct Name(String)

        type Br = br[]; => struct Br

        type Price = price[@cur[String], f64]; => struct Price { cur: String, value: f64 }

        type G = gender[male[] | female[]]; => enum G { Male, Female }

        type C = "red" | "dark-blue"; => enum C { Red, DarkBlue }

        type B = b[authors[author[String]*], draft[]?];
        => struct B { authors: Vec<String>, draft: bool }

        type P = p[@id[u32], pos[x[f64], y[f64]]];
        => struct P { id: u32, pos: PPos } => struct PPos { x: f64, y: f64 }

        type P = p[(String | em[String] | a[@href[String], String])*];
        => struct P { content: Vec<PContent> }
        => enum PContent { Text(String), Em(String), A { href: String, value: String } }

        type Age = age[mu X. () | s[], X]; => struct Age { s: Vec<()> }

        type T = t[T?]; => struct T { t: Option<Box<T>> }

        type A = B; type B = b[u8]; => struct A(B)

        type B = b[authors[author[x[u8], y[u8]]*]];
        => struct B { authors: Vec<BAuthors> } => struct BAuthors { x: u8, y: u8 }

        type P = p[@~*, props[~[String]*]];
        => struct P { attributes: Vec<(QName, String)>, props: Vec<PProps> }
        => struct PProps { name: QName, value: String }"#,
    );
}

#[test]
fn what_has_one_value_is_no_field() {
    check(
        r#"type A = a[@v["1"], x[y["z"]], br[]{3}, (), n[u8], o[..]]; => struct A { n: u8 }

        type A = a[B, B{2}, box B, n: B]; type B = b[C]; type C = c[]; => struct A => struct B

        type A = Br; type B = b[A, n[u8]]; type Br = br[]; => struct A(Br) => struct B { n: u8 }

        type A = a[x[Br?], y[Br*], z[Br | nil]]; type Br = br[];
        => struct A { x: bool, y: Vec<Br>, z: Option<Br> }

        type A = Br | Hr | n[u8]; type Br = br[]; type Hr = hr[]; => enum A { Br, Hr, N(u8) }

        type A = (); type B = "b"; => struct A => struct B

        type A = a[B]; type B = b[A]; => struct A { b: Box<B> } => struct B { a: Box<A> }"#,
    );
}

#[test]
fn a_bare_leaf_is_a_newtype() {
    check(
        r#"type A = u8; type B = b[list(f32)]; type C = c[box Token]; type D = !;
        => struct A(u8) => struct B(Vec<f32>) => struct C(Box<String>) => struct D(Infallible)

        type A = a[@unit["m"], f64]; => struct A(f64)

        type A = a[n: u8]; type B = b[u8?]; type C = c[x[u8]]; type D = @x[u8];
        => struct A { n: u8 } => struct B { value: Option<u8> }
        => struct C { x: u8 } => struct D { x: u8 }

        type A = list("x" | "y"); => struct A(Vec<AValue>) => enum AValue { X, Y }"#,
    );
}

#[test]
fn groups() {
    check(
        "type A = a[x[u8], (y[u8], (z[u8], w[u8]))]; => struct A { x: u8, y: u8, z: u8, w: u8 }

        type A = a[@i[u8], x[u8]? & (y[u8], z[u8])];
        => struct A { i: u8, x: Option<u8>, y: u8, z: u8 }

        type A = a[(k[String], v[u8])*];
        => struct A { content: Vec<AContent> } => struct AContent { k: String, v: u8 }

        type A = a[(sep[], v[u8])*, (sep[], n: w[u8])?];
        => struct A { content: Vec<u8>, n: Option<u8> }

        type A = a[at: (x[u8], y[u8])]; => struct A { at: AAt } => struct AAt { x: u8, y: u8 }

        type A = a[b[c[x[u8], d[y[u8], z[u8]]]]];
        => struct A { b: AB } => struct AB { x: u8, d: ABD } => struct ABD { y: u8, z: u8 }

        type A = a[Common, x[u8]]; type Common = @id[u8], @class[String]?;
        => struct A { common: Common, x: u8 } => struct Common { id: u8, class: Option<String> }",
    );
}

#[test]
fn choices() {
    check(
        r#"type A = a[] | (b[] | c[u8]) | d[]; => enum A { A, B, C(u8), D }

        type A = a[] | more: (b[] | c[]); => enum A { A, More(AMore) } => enum AMore { B, C }

        type A = a[kind: (b[] | c[])]; => struct A { kind: AKind } => enum AKind { B, C }

        type A = a[@k["x" | "y"], s[on[] | off[]]];
        => struct A { k: AK, s: AS } => enum AK { X, Y } => enum AS { On, Off }

        type A = a[(b[] | c[]), ..]; => enum A { B, C }

        type A = ~[b[] | c[]]; => struct A { name: QName, content: AContent }
        => enum AContent { B, C }

        type A = a[p[x[u8], y[u8]]] | b[n[u8], p[x[u8], y[u8]]] | box c[x[u8], y[u8]];
        => enum A { A(AA), B { n: u8, p: ABP }, C(Box<AC>) }
        => struct AA { x: u8, y: u8 } => struct ABP { x: u8, y: u8 } => struct AC { x: u8, y: u8 }

        type A = a[(@x[u8] | (@y[u8], @z[u8]))]; => enum A { X(u8), Y { y: u8, z: u8 } }"#,
    );
}

#[test]
fn repetition() {
    check(
        "type A = a[b[u8]?, c[]?, d[u8]*, e[u8]+, f[u8]{3}, g[u8]{2..=5}, h[u8]{2..}];
        => struct A { b: Option<u8>, c: bool, d: Vec<u8>, e: NonEmpty<u8>, f: [u8; 3], \
        g: Repeated<u8, 2, 5>, h: Repeated<u8, 2> }

        type A = a[@l[list(u8)], @on[\"on\"]?, b[c[]?]?, d[]{0..=9}];
        => struct A { l: Vec<u8>, on: bool, b: Option<bool>, d: Repeated<(), 0, 9> }

        type A = a[u8 | nil]; type B = b[@i[u8], (nil | c[u8])]; type C = c[() | nil];
        => struct A { value: Option<u8> } => struct B { i: u8, c: Option<u8> }
        => struct C { content: Option<()> }

        type A = a[b[] | nil | c[]];
        => struct A { content: Option<AContent> } => enum AContent { B, C }",
    );
}

#[test]
fn tail_recursion_is_a_loop() {
    check(
        "type L = mu X. B | A, X; type A = a[u8]; type B = b[u8]; => struct L { a: Vec<A>, b: B }

        type X = a[u8], Y; type Y = end[] | b[u8], X;
        => struct X { content: Vec<XContent>, a: u8 } => struct XContent { a: u8, b: u8 }
        => struct Y { content: Vec<YContent> } => struct YContent { b: u8, a: u8 }",
    );
}

#[test]
fn references_on_a_cycle_are_boxed() {
    check(
        "type A = a[B?, C]; type B = b[A?]; type C = c[u8];
        => struct A { b: Option<Box<B>>, c: C } => struct B { a: Option<Box<A>> }

        type E = n[i32] | add[E, E] | all[E*] | two[E{2}] | some[E+];
        => enum E { N(i32), Add { e: Box<E>, e_2: Box<E> }, All(Vec<E>), Two([Box<E>; 2]), \
        Some(NonEmpty<E>) }

        type T = t[pair[n[u8], T]?];
        => struct T { pair: Option<TPair> } => struct TPair { n: u8, t: Box<T> }

        type A = a[B*]; type B = b[A]; => struct A { b: Vec<B> } => struct B { a: A }

        type A = a[box B?]; type B = b[A];
        => struct A { b: Option<Box<B>> } => struct B { a: A }

        type A = a[@i[u8], mu Tree. leaf[] | node[Tree, Tree*]]; => struct A { i: u8, tree: ATree }
        => enum ATree { Leaf, Node { tree: Box<ATree>, tree_2: Vec<ATree> } }

        type A = a[mu X. n[X*]]; => struct A { n: AN } => struct AN { n: Vec<AN> }",
    );
}

#[test]
fn open_content() {
    check(
        "type A = a[Any]; type B = b[Element*]; type C = c[~[]?]; type D = ~[u8];
        => struct A { content: Vec<Node> } => struct B { element: Vec<Element> }
        => struct C { element: Option<QName> } => struct D { name: QName, value: u8 }

        subtag i <: font; type A = a[font[String]]; type F = font[];
        => struct A { font: AFont } => struct AFont { name: QName, value: String }
        => struct F { name: QName }",
    );
}

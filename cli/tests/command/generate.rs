use crate::Folder;

#[test]
fn the_same_declarations_give_the_same_file() {
    let text = "pub import \"parts/a.dtd\" as parts; pub type Day = day[@on[Date], parts::A];";
    let files = [("day.xt", text), ("parts/a.dtd", "<!ELEMENT a EMPTY>")];
    let [code, again] = [(); 2].map(|()| Folder::with(&files).run("generate day.xt").exits(0).out);
    assert_eq!(code, again);
    let requires = format!("__requires!({:?}, \"time\");", env!("CARGO_PKG_VERSION"));
    for part in [&requires, "pub struct Day {", "pub mod parts {"] {
        assert!(code.contains(part), "no {part} in {code}");
    }
}

#[test]
fn each_mistake_has_its_line_and_no_code_is_printed() {
    let checks = "type A = a[u8];\ntype B = a[i8];\nA <: B;\nB <: A;";
    let folder = Folder::with(&[("a.xt", "type A = a[];\ntype B = C;"), ("b.xt", checks)]);
    folder.run("generate a.xt").exits(2).says("error: a.xt:2: ");
    folder.run("generate c.xt").exits(2).says("error: c.xt");
    let outcome = folder.run("generate b.xt").exits(2);
    let outcome = outcome.says("b.xt:3: `A` is not a subtype of `B`").says("b.xt:4: `B` is not");
    assert_eq!(outcome.says("\n      <a>128</a>\n").out, "");
}

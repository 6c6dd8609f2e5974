use std::collections::BTreeSet;

use crate::Folder;

#[test]
fn samples_are_valid_and_varied_and_a_seed_gives_one() {
    let schema = r#"
        namespace "urn:a"; namespace b = "urn:b";
        type Tree = tree[@b::on[Date]?, Code, (Tree | Leaf)*, pair[x[f32] & y[list(u8)]]{2..=3}];
        type Code = code[String where pattern "[A-Z]{2}<[0-9]+"];
        type Leaf = leaf[(@n[i8 where -3..=-1] | @m["&" | "\""]), (Decimal where > 5 | nil)];"#;
    let folder = Folder::with(&[("a.xt", schema)]);
    let sample = |seed| folder.run(&format!("sample a.xt --seed {seed}")).exits(0).out;
    let samples: BTreeSet<_> = (0..12).map(sample).collect();
    assert!(samples.len() == 12 && samples.contains(&sample(7)));
    for sample in samples {
        folder.pipe(&sample, "validate a.xt#Tree -").exits(0);
    }
}

#[test]
fn with_no_root_named_the_outermost_is_taken() {
    let folder = Folder::with(&[("a.dtd", "<!ELEMENT br EMPTY> <!ELEMENT page (br)>")]);
    assert_eq!(folder.run("sample a.dtd").exits(0).out, "<page>\n  <br/>\n</page>\n");
    assert_eq!(folder.run("sample a.dtd#br").exits(0).out, "<br/>\n");
}

#[test]
fn a_type_with_no_documents_or_only_vast_ones_is_told() {
    let folder = Folder::with(&[("a.xt", "type A = a[A]; type B = b[c[d[]{99999}]{99999}];")]);
    folder.run("sample a.xt#A").exits(1).says("has no documents");
    folder.run("sample a.xt#B").exits(2).says("too large");
}

use crate::Folder;

/// The declarations for `samples`, on one line, once they are seen to accept them.
#[track_caller]
fn infer(samples: &[impl AsRef<str>]) -> String {
    let folder = Folder::with(&[]);
    let names: Vec<_> = (0..samples.len()).map(|index| format!("{index}.xml")).collect();
    names.iter().zip(samples).for_each(|(name, text)| drop(folder.write(name, text.as_ref())));
    let declarations = folder.run(&format!("infer {}", names.join(" "))).exits(0).out;
    folder.write("a.xt", &declarations);
    let outcome = folder.run(&format!("validate a.xt {}", names.join(" ")));
    assert_eq!(outcome.status, 0, "{declarations}\n{}", outcome.err);
    let line = Vec::from_iter(declarations.split_whitespace()).join(" ");
    line.replace("pub type ", "").replace("[ ", "[").replace(" ]", "]")
}

#[test]
fn content_is_as_a_person_would_write_it() {
    let cases: &[(&[&str], &str)] = &[
        (
            &["<a><b/><c/><c/></a>", "<a x='y'><c/><d/></a>"],
            "A = a[@x[String]?, b[]?, c[]*, d[]?];",
        ),
        (&["<a><b/><c/></a>", "<a><c/><b/></a>"], "A = a[b[] & c[]];"),
        (&["<a><h/><b/><c/><b/><c/></a>"], "A = a[h[], (b[] | c[])*];"),
        (&["<p>x <b>y</b></p>"], "P = p[(String | b[String])*];"),
        (&["<d><d><d/></d><d/></d>"], "D = d[D*];"),
        (&["<a><id>1</id><b><id>x</id></b></a>"], "A = a[id[u64], B]; B = b[id[String]];"),
        (&["<a/>", "<b/>"], "A = a[]; B = b[];"),
        (
            &["<a xmlns='urn:a' xmlns:p='urn:p'><p:b/></a>"],
            r#"namespace "urn:a"; namespace p = "urn:p"; A = a[p::b[]];"#,
        ),
        (
            &["<a xmlns:i='http://www.w3.org/2001/XMLSchema-instance' i:schemaLocation='a b'>\
               <n>1</n><n i:nil='true'/></a>"],
            "A = a[n[u64 | nil]*];",
        ),
    ];
    for (samples, expected) in cases {
        assert_eq!(infer(samples), *expected);
    }
}

#[test]
fn a_leaf_changes_no_value() {
    let cases: &[(&[&str], &str)] = &[
        (&["true", "false"], "bool"),
        (&["0", " 1 "], "u64"),
        (&["1", "-1"], "i64"),
        (&["1", ""], "u64?"),
        (&["1", "0.5", "1.5e9"], "f64"),
        (&["10.90"], "Decimal"),
        (&["2024-02-29"], "Date"),
        (&["2024-02-29T10:00:00+00:00"], "DateTime"),
        (&["01234"], "String"),
        (&["+4930123"], "String"),
        (&["1", "x"], "String"),
    ];
    for (texts, leaf) in cases {
        let samples: Vec<_> = texts.iter().map(|text| format!("<a>{text}</a>")).collect();
        assert_eq!(infer(&samples), format!("A = a[{leaf}];"));
    }
}

#[test]
fn very_many_names_are_the_keys_of_a_map() {
    let entries: String = (0..300).map(|index| format!("<k{index}>v</k{index}>")).collect();
    assert_eq!(infer(&[format!("<map>{entries}</map>")]), "Map = map[~[String]*];");
}

#[test]
fn any_samples_are_accepted() {
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..60 {
        let count = random.usize(1..4);
        infer(&Vec::from_iter((0..count).map(|_| element(&mut random, 3))));
    }
}

fn element(random: &mut fastrand::Rng, depth: u32) -> String {
    const TEXTS: [&str; 7] = ["", " ", "1", "true", "-0.50", "x", "2020-01-01"];
    let name = random.choice(["a", "b", "type", "p:a", "String", "a.b"]).unwrap();
    let mut xml =
        format!("<{name} xmlns:p='urn:p' xmlns:i='http://www.w3.org/2001/XMLSchema-instance'");
    for attribute in ["a", "p:a", "i:nil", "i:type", "xml:lang"] {
        if random.u8(..8) == 0 {
            xml += &format!(" {attribute}='{}'", random.choice(TEXTS).unwrap());
        }
    }
    xml += ">";
    for _ in 0..random.u32(..=depth + 1) {
        match depth > 0 && random.u8(..8) > 0 {
            true => xml += &element(random, depth - 1),
            false => xml += random.choice(TEXTS).unwrap(),
        }
    }
    xml + &format!("</{name}>")
}

#[test]
fn a_faulty_sample_gives_no_declarations() {
    let outcome = Folder::with(&[]).pipe("<a>\n<b></a>", "infer -").exits(2).says("-:2:");
    assert_eq!(outcome.out, "");
}

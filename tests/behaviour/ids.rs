//! `Id` and `IdRef`.

use xml_types::{ErrorKind, Id, IdRef, ReadOptions, RecordWriter, WriteOptions, ids, xml_type};

use crate::{read, refusal, rewrite, write};

xml_type! {
    #![derive(serde::Serialize, serde::Deserialize)]
    type Graph = graph[Node*];
    type Node = node[@id[Id]?, @title[String]?, @next[list(IdRef)]?, (alias[Id] | see[IdRef])*];

    type Loose = graph[node[@id[Token]?, @title[String]?, @next[list(Token)]?, (alias[Token] | see[Token])*]*];
    type Wide = graph[(node[@id[Id]?, @title[String]?, @next[list(IdRef)]?, (alias[Id] | see[IdRef] | b[])*] | c[])*];
    Graph <: Loose;
    Graph <: Wide;
}

const SOUND: &str = r#"<graph><node id="a" next="b c"><see>a</see></node><node id="b"><alias>c</alias></node></graph>"#;
const TWICE: &str = "<graph><node id='a'/>\n<node title='a' next='a' id='a'/></graph>";
const DANGLING: &str = "<graph><node id='a'/>\n<node title='b' next='a b'/></graph>";

fn unchecked<T: xml_types::Xml>(text: &str) -> T {
    ReadOptions::new().check_ids(false).from_str(text).unwrap()
}

#[test]
fn names_keep_their_spelling_and_may_refer_forward() {
    assert_eq!(rewrite::<Graph>(SOUND), SOUND);
    let graph = read::<Graph>("<graph><node id=' é.1 ' next='é.1'/></graph>");
    assert_eq!(graph.node[0].id, Some(Id::new("é.1")));
    assert_eq!(graph.node[0].next, Some(vec![IdRef::new("é.1")]));
}

#[test]
fn reading_gives_the_name_and_its_place() {
    let duplicate = r#"duplicate Id "a": the document has it already"#;
    let dangling = r#"dangling IdRef "b": the document has no such Id"#;
    for (text, place, cause) in [
        (TWICE, "line 2, column 26, at /graph/node[2]/@id", duplicate),
        (DANGLING, "line 2, column 17, at /graph/node[2]/@next", dangling),
        (
            "<graph><node id='a'><alias> a</alias></node></graph>",
            "line 1, column 29, at /graph/node/alias",
            duplicate,
        ),
        (
            "<graph><node><see>b</see></node></graph>",
            "line 1, column 19, at /graph/node/see",
            dangling,
        ),
    ] {
        assert_eq!(refusal::<Graph>(text), format!("{place}: {cause}"));
    }
    let message = refusal::<Graph>("<graph><node id='1'/></graph>");
    assert!(message.contains(r#"expected an Id, found "1" (the form is a letter"#), "{message}");
}

#[test]
fn only_the_way_that_is_taken_counts() {
    xml_type! {
        type Late = r[(p[@k[Id], a[]] | p[@k[IdRef], b[]] | p[@k[Token], c[]])*];
        type Tried = r[v[(list(Id) where len 2) | list(Id | u8) | String]*];
        type Free = r[a[Id]* & b[Id]*];
    }
    read::<Late>("<r><p k='x'><b/></p><p k='x'><a/></p><p k='x'><c/></p><p k='y'><c/></p></r>");
    assert!(refusal::<Late>("<r><p k='x'><c/></p><p k='x'><b/></p></r>").contains("/r/p[2]/@k"));
    read::<Tried>("<r><v>a b c</v><v>a b !</v></r>");
    assert!(refusal::<Tried>("<r><v>a b</v><v>1 b</v></r>").contains("/r/v[2]: duplicate"));
    assert!(refusal::<Free>("<r><b>x</b><a>x</a></r>").contains("at /r/a: duplicate"));
}

#[test]
fn a_default_is_a_name_like_any_other() {
    xml_type! { type Page = page[@id[Id]?, link[@to[IdRef] = "top"]]; }
    read::<Page>("<page id='top'><link/></page>");
    assert!(refusal::<Page>("<page><link/></page>").starts_with("at /page/link/@to: dangling"));
}

#[test]
fn writing_gives_the_name_and_its_path() {
    let fault = |graph: &Graph| {
        let mut bytes = Vec::new();
        let error = xml_types::to_writer(&mut bytes, graph).unwrap_err();
        assert_eq!((error.kind(), bytes.len()), (ErrorKind::Invalid, 0));
        error.to_string()
    };
    assert!(fault(&unchecked(TWICE)).starts_with(r#"at /graph/node[2]/@id: duplicate Id "a""#));
    assert!(fault(&unchecked(DANGLING)).starts_with("at /graph/node[2]/@next: dangling"));
    let node = Node { id: Some("a\"<b".into()), ..Node::default() };
    assert!(fault(&Graph { node: vec![node] }).starts_with("at /graph/node/@id: expected an Id"));
}

#[test]
fn records_and_the_option_leave_them_unchecked() {
    for text in [TWICE, DANGLING] {
        let graph: Graph = unchecked(text);
        let written = WriteOptions::new().check_ids(false).to_string(&graph).unwrap();
        let nodes: Result<Vec<Node>, _> = xml_types::records(text.as_bytes()).collect();
        assert_eq!(nodes.unwrap(), graph.node);

        let mut writer = RecordWriter::new(Vec::new(), "graph").unwrap();
        graph.node.iter().for_each(|node| writer.write(node).unwrap());
        assert_eq!(writer.finish().unwrap(), written.as_bytes());
    }
}

#[test]
fn narrowing_checks_the_names_that_it_makes() {
    let graph = read::<Graph>(SOUND);
    assert_eq!(write(&Wide::from(graph.clone())), SOUND);
    assert_eq!(Graph::try_from(Loose::from(graph.clone())).unwrap(), graph);
    for (text, path) in [(TWICE, "/graph/node[2]/@id"), (DANGLING, "/graph/node[2]/@next")] {
        let error = Graph::try_from(read::<Loose>(text)).unwrap_err();
        assert_eq!(error.path(), Some(path));
        assert_eq!(error.into_inner(), read(text));
    }
    // It may be a part of a document.
    assert_eq!(Graph::try_from(unchecked::<Wide>(DANGLING)).unwrap(), unchecked(DANGLING));
}

#[test]
fn types_with_the_same_texts_still_narrow() {
    xml_type! {
        type Defines = r[a[Id]*];
        type Spells = r[a[Token where pattern "[\\i\u{10000}-\u{EFFFF}-[:]][\\c\u{10000}-\u{EFFFF}-[:]]*"]*];
        Defines <: Spells;
    }
    assert!(Defines::try_from(read::<Spells>("<r><a>x</a><a>x</a></r>")).is_err());
}

#[test]
fn equivalence_needs_a_bijection_and_the_same_rest() {
    let graph = |nodes: &str| unchecked::<Graph>(&format!("<graph>{nodes}</graph>"));
    let ring = graph("<node id='a' next='b'/><node id='b' next='a' title='a'/>");
    for (nodes, expected) in [
        ("<node id='b' next='z'/><node id='z' next='b' title='a'/>", true),
        ("<node id='b' next='z'/><node id='z' next='b' title='b'/>", false),
        ("<node id='a' next='a'/><node id='b' next='b' title='a'/>", false),
        ("<node id='a' next='a'/><node id='a' next='a' title='a'/>", false),
        ("<node id='a' next='b'/>", false),
    ] {
        assert_eq!(ids::equivalent(&ring, &graph(nodes)), expected, "{nodes}");
        assert_eq!(ids::equivalent(&graph(nodes), &ring), expected, "{nodes}");
    }
    assert_eq!(ids::dangling(&graph("<node id='a' next='c a b c'/>")), ["c", "b"]);
}

#[test]
fn new_names_keep_to_refinements() {
    xml_type! {
        type Key = Id where pattern "k[0-9]{1,4}";
        type Table = t[row[@key[Key], @up[IdRef]]*];
        type Letter = l[Id where pattern "a"];
    }
    let rows = (0..3000).map(|key| format!("<row key='k{key}' up='k{}'/>", key / 2));
    let table = read::<Table>(&format!("<t>{}</t>", rows.collect::<String>()));
    let mut other = table.clone();
    let error = ids::swap(&mut other, "k1", "one").unwrap_err();
    assert_eq!(error.to_string(), r#"cannot rename "k1" to "one": its refinement forbids that"#);
    assert!(ids::swap(&mut other, "k1", " k2").is_err() && other == table);

    ids::freshen(&mut other, &table).unwrap();
    assert!(ids::equivalent(&table, &other));
    other.row.extend(table.row);
    write(&other);

    let letter = read::<Letter>("<l>a</l>");
    assert!(ids::freshen(&mut letter.clone(), &letter).is_err());
    assert!(Key::new("k1").is_ok() && Key::new("x").is_err());
}

#[test]
fn serde_takes_only_names() {
    let json = serde_json::to_string(&read::<Graph>(SOUND)).unwrap();
    assert!(json.contains(r#""id":"a""#), "{json}");
    assert_eq!(serde_json::from_str::<Graph>(&json).unwrap(), read(SOUND));
    assert!(serde_json::from_str::<Graph>(&json.replace(r#""a""#, r#""1""#)).is_err());
}

//! serde's derives on generated types.

use xml_types::xml_type;

use crate::read;

xml_type! {
    #![derive(serde::Serialize, serde::Deserialize)]
    type Doc = doc[@~*, tag[String]+, (a[u8] | b[] | c[!])*, rest[Any]];
    mod long {
        type Row = row[cells[c[u8]{33}]?];
    }
}

#[test]
fn a_value_passes_through_json() {
    let doc = read::<Doc>(
        r#"<doc xmlns:p="urn:p" p:k="v"><tag>t</tag><a>1</a><b/><rest>x<y/></rest></doc>"#,
    );
    let json = serde_json::to_string(&doc).unwrap();
    assert_eq!(
        json,
        r#"{"attributes":[["{urn:p}k","v"]],"tag":["t"],"content":[{"A":1},"B"],"rest":[{"Text":"x"},{"Element":{"name":"y","attributes":[],"content":[]}}]}"#
    );
    assert_eq!(serde_json::from_str::<Doc>(&json).unwrap(), doc);
    let error = serde_json::from_str::<Doc>(&json.replace(r#"["t"]"#, "[]")).unwrap_err();
    assert!(error.to_string().starts_with("expected at least 1 item, found 0"), "{error}");
}

#[test]
fn an_array_may_be_long() {
    let row = long::Row { cells: Some([7; 33]) };
    let json = serde_json::to_string(&row).unwrap();
    assert_eq!(serde_json::from_str::<long::Row>(&json).unwrap(), row);
    assert!(serde_json::from_str::<long::Row>(&json.replacen("7,", "", 1)).is_err());
}

use xml_types_schema::compile_str;

#[test]
fn validates_with_recursion_defaults_and_entities() {
    let text = r#"entity nbsp = "\u{a0}"; type T = t[@n[u8] = 1, (String | T)*]; type U = u[];"#;
    let schema = compile_str(text).unwrap();
    let [t, u] = ["T", "U"].map(|name| schema.find(name).unwrap());
    let validator = schema.validator(&[t]);
    validator.validate("<t>&nbsp;<t n='2'/></t>").unwrap();
    assert_eq!(
        validator.validate("<t>\n<t n='256'/></t>").unwrap_err().to_string(),
        r#"line 2, column 4, at /t/t/@n: expected a u8, found "256""#
    );
    assert!(validator.validate("<u/>").is_err());
    schema.validator(&[t, u]).validate("<u/>").unwrap();
}

//! Listed and fixed values keep what else their type says.

use xml_types::xml_type;

use crate::{read, refusal, rewrite};

xml_type! {
    type Key = ("p" | "q") && Id;
    type Keys = r[b[@x[Key]?, @to[IdRef]?, @home["p" && IdRef]?, @pair["p q" && list(IdRef)]?]*];

    import "tests/behaviour/schemas/listed.xsd" as xsd;
    import "tests/behaviour/schemas/listed.dtd" as dtd;
}

#[test]
fn a_listed_id_is_unique_and_can_be_named() {
    let mut keys: Keys = read("<r><b x='p' to='q'/><b x='q' home='p' pair='p q'/></r>");
    assert_eq!(keys.b[0].x, Some(Key::P));
    assert!(refusal::<Keys>("<r><b x='p'/><b x='p'/></r>").contains("\"p\""));
    assert!(refusal::<Keys>("<r><b x='q' home='p'/></r>").contains("\"p\""));
    assert!(refusal::<Keys>("<r><b x='p' pair='p q'/></r>").contains("\"q\""));

    keys.b[1].x = Some(Key::P);
    assert!(xml_types::to_string(&keys).is_err() && xml_types::to_compact(&keys).is_err());
}

#[test]
fn an_enumeration_of_ids_is_imported_so() {
    read::<xsd::R>("<r><b x='p'/><b x='q' to='p'/></r>");
    refusal::<xsd::R>("<r><b x='p'/><b x='p'/></r>");
    refusal::<xsd::R>("<r><b x='p' to='q'/></r>");
}

#[test]
fn a_fixed_reference_must_lead_somewhere() {
    read::<dtd::R>("<r id='top' home='top'/>");
    refusal::<dtd::R>("<r id='other' home='top'/>");
}

#[test]
fn a_fixed_value_is_spelled_as_its_pattern_says() {
    assert_eq!(rewrite::<xsd::R>("<r on='true' n='07'/>"), r#"<r on="true" n="07"/>"#);
    assert!(refusal::<xsd::R>("<r on='1'/>").contains(r#"expected "true", found "1""#));
    refusal::<xsd::R>("<r n='7'/>");
}

#[test]
fn a_listed_value_that_the_pattern_refuses_is_none() {
    read::<xsd::R>("<r size='ab'/>");
    refusal::<xsd::R>("<r size='ABC'/>");
}

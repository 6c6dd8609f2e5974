//! Blank text is a value where a string with facets may stand.

use xml_types::xml_type;

use crate::{read, refusal, rewrite};

xml_type! {
    type Short = String where len ..=2;
    type Plain = r[Short];
    type Optional = r[Short?];
    type Attributes = r[@a[Short | u8]?, @b[Short?]?];
    type Either = r[Short | b[]];
    type Digits = r[(String where pattern r"\d*") | u8];
}

#[test]
fn it_is_kept() {
    assert_eq!(rewrite::<Plain>("<r> </r>"), "<r> </r>");
    assert_eq!(rewrite::<Optional>("<r> </r>"), "<r> </r>");
    assert_eq!(rewrite::<Either>("<r>\t</r>"), "<r>\t</r>");
    assert_ne!(read::<Plain>("<r> </r>"), read("<r/>"));
}

#[test]
fn the_facets_see_it() {
    let blanks = "<r>     </r>";
    assert!(refusal::<Plain>(blanks).contains("..=2"));
    assert!(refusal::<Attributes>("<r a='   '/>").contains("..=2"));
    assert!(refusal::<Either>(blanks).contains("expected <b>"));
    assert!(refusal::<Digits>("<r> </r>").contains(r#"found " ""#));
}

#[test]
fn an_option_that_cannot_take_it_is_absent() {
    assert_eq!(read::<Optional>("<r>     </r>"), read("<r/>"));
    assert_eq!(read::<Attributes>("<r b='     '/>"), read("<r b=''/>"));
}

#[test]
fn beside_an_element_it_is_only_layout() {
    assert_eq!(rewrite::<Either>("<r>\n     <b/>\n</r>"), "<r><b/></r>");
}

//! What compiles there also works there.

use ::std::assert_eq;
use ::std::prelude::v1::*;
use ::typed::{from_str, to_string};

use super::{coercions, constructs, names};

#[test]
fn values_are_read_and_written() {
    let text = r#"<o n="2"><b><err>3</err><none/></b><v>a</v><v/></o>"#;
    assert_eq!(to_string(&from_str::<names::Option>(text).unwrap()).unwrap(), text);
    assert_eq!(constructs::Attributes::default().l, [1, 2]);
}

#[test]
fn values_are_coerced() {
    let text = "<c><email>e</email><fax>f</fax></c>";
    let contacts: coercions::Contacts = from_str(text).unwrap();
    let shuffled = coercions::Shuffled::from(contacts.clone());
    assert_eq!(to_string(&shuffled).unwrap(), text);
    assert_eq!(::std::convert::TryInto::try_into(shuffled).ok(), Some(contacts));
}

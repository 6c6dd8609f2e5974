//! Types from other invocations.

use xml_types::xml_type;

use crate::{read, rewrite, write};

mod model {
    xml_types::xml_type! {
        entity nbsp = "\u{a0}";
        namespace m = "urn:m";
        pub type Person = person[Ids, name[String], (tel[u32] | Fax)*, Mark];
        pub type Fax = fax[number[u32], mu X. next[X]?];
        pub type Ids = @m::id[u8]?, @~*;
        type Mark = mark[];
    }
}

mod facade {
    pub use super::model::Person as Someone;
}

mod left {
    xml_types::xml_type! {
        use crate::linking::model::Person;
        pub type Left = left[Person*];
    }
}

mod right {
    xml_types::xml_type! {
        pub use super::facade::Someone;
        pub type Right = left[(Someone | other[])*];
    }
}

const PERSON: &str = "<person><name>A</name><fax><number>1</number><next/></fax><mark/></person>";

#[test]
fn a_used_type_is_read_and_written_in_place() {
    let text = r#"<left xmlns:m="urn:m"><person m:id="1" x="y"><name>&nbsp;</name><mark/></person></left>"#;
    assert_eq!(rewrite::<left::Left>(text), text.replace("&nbsp;", "\u{a0}"));
}

#[test]
fn the_two_sides_of_a_diamond_share_their_base() {
    xml_type! {
        use left::Left;
        use right::Right;
        Left <: Right;
    }
    let left = read::<Left>(&format!("<left>{PERSON}</left>"));
    let address = left.person[0].content.as_ptr();
    let right = Right::from(left);
    let right::RightContent::Someone(person) = &right.content[0] else { panic!("{right:?}") };
    assert_eq!(person.content.as_ptr(), address);
    assert_eq!(Left::try_from(right).unwrap().person[0].content.as_ptr(), address);
}

#[test]
fn a_used_type_is_coerced_through_its_parts() {
    mod v2 {
        xml_types::xml_type! {
            pub type Person = person[@~*, name[String], (tel[u64] | fax[number[u64], Any])*, mark[]?];
        }
    }
    xml_type! {
        use model::{Fax, Person as Old};
        type Machine = fax[number[i64], mu X. next[X]*];
        Fax <: Machine;
        Old <: New;
        use v2::Person as New;
    }
    assert_eq!(write(&New::from(read::<Old>(PERSON))), PERSON);
    assert_eq!(Machine::from(read::<Fax>("<fax><number>2</number></fax>")).number, 2);
}

#[test]
fn identical_declarations_are_different_types() {
    macro_rules! declare {
        ($module:ident) => {
            mod $module {
                xml_types::xml_type! { pub type Point = p[x[u8], (y[u8], z[u8])?]; }
            }
        };
    }
    declare!(one);
    declare!(two);
    xml_type! {
        use {one, two};
        one::Point == two::Point;
    }
    let point = one::Point { x: 1, content: Some(one::PointContent { y: 2, z: 3 }) };
    assert_eq!(two::Point::from(point).content, Some(two::PointContent { y: 2, z: 3 }));
}

#[test]
fn a_type_in_the_same_function_needs_only_its_name() {
    xml_type! { type Item = item[u8]; }
    xml_type! {
        use Item;
        use Item as Entry;
        type List = list[Item | all[Entry*]];
        Item == Entry;
    }
    assert_eq!(read::<List>("<list><all><item>1</item></all></list>"), List::All(vec![Entry(1)]));
}

mod twice {
    use crate::linking::model::Fax;

    xml_types::xml_type! {
        use crate::linking::model::{Fax, Ids};
        pub type A = a[Ids, Fax?];
        pub mod inner {
            pub use super::super::model::Person;
            pub type B = b[Person?, super::A, crate::linking::left::Left?];
        }
    }
    xml_types::xml_type! {
        use crate::linking::model::Ids;
        pub type C = c[Ids];
    }

    #[test]
    fn a_name_may_be_brought_in_again() {
        let a = A { ids: Ids { id: Some(1), attributes: Vec::new() }, fax: None::<Fax> };
        let b = inner::B { person: None::<inner::Person>, a, left: None };
        assert_eq!(crate::write(&b), r#"<b xmlns:m="urn:m"><a m:id="1"/></b>"#);
        assert_eq!(crate::read::<C>("<c k='v'/>").ids.attributes.len(), 1);
    }
}

//! Long lists and deep documents, on a small stack.

use xml_types::{ErrorKind, xml_type};

use crate::write;

fn on_a_small_stack(test: fn()) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

#[test]
fn a_million_items_are_read_coerced_written_and_dropped() {
    xml_type! {
        type Chain = list[mu X. () | item[u32], X];
        type Wide = list[(item[u64] | other[])*];
        type Pairs = list[(item[u32], item[u32])*, item[u32]?];
        Chain <: Wide;
        Chain == Pairs;
    }
    on_a_small_stack(|| {
        let text = format!("<list>{}</list>", "<item>7</item>".repeat(1_000_000));
        let chain: Chain = xml_types::from_str(&text).unwrap();
        assert!(write(&Wide::from(chain.clone())) == text);
        let pairs = Pairs::from(chain);
        assert_eq!((pairs.content.len(), pairs.item), (500_000, None));
    });
}

#[test]
fn nesting_up_to_the_limit_fits_and_more_is_refused() {
    xml_type! {
        type T = t[(T | u[])*];
        type U = t[U*, (u[], U*)*];
        T == U;
    }
    on_a_small_stack(|| {
        let nested = |depth| "<t>".repeat(depth) + "<u/>" + &"</t>".repeat(depth);
        let deep: T = xml_types::from_str(&nested(255)).unwrap();
        assert_eq!(write(&T::from(U::from(deep))), nested(255));
        assert_eq!(
            xml_types::from_str::<T>(&nested(100_000)).unwrap_err().kind(),
            ErrorKind::Limit
        );
    });
}

#[test]
fn wide_choices_are_coerced_at_the_deepest_nesting_on_a_small_stack() {
    macro_rules! versions {
        ($($label:ident)*) => {
            xml_type! {
                type Few = @a[String]?, @b[String]?, @c[String]?, @d[String]?, @n[u8]?;
                type More = @a[String]?, @b[String]?, @c[String]?, @d[String]?, @n[u16]?;
                type Old = (String $(| $label[Few, Old])*)*;
                type New = (String $(| $label[More, New])*)*;
                Old <: New;
            }
        };
    }
    versions!(a b c d e f g h i j k l m n o p q r s t u v w x y z);
    let run = || {
        let old: Old = xml_types::from_str(&("<a>".repeat(250) + &"</a>".repeat(250))).unwrap();
        let text = xml_types::to_string(&old).unwrap();
        assert_eq!(xml_types::to_string(&Old::try_from(New::from(old)).unwrap()).unwrap(), text);
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(run).unwrap().join().unwrap();
}

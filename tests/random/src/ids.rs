//! `swap` and `freshen`, on random values of random types that hold private names.

use std::collections::BTreeSet;
use std::fmt::Debug;

use fastrand::Rng;
use xml_types::{Xml, ids};
use xml_types_runtime::__private::Visitor;
use xml_types_runtime::leaf::Leaf;

use crate::entries::build;
use crate::reference::Reference;

macro_rules! named {
    ($text:literal, $($declarations:tt)*) => {{
        xml_types::xml_type! { $($declarations)* }
        || trials::<A>($text)
    }};
}

/// Each tries one type, and says how many of its values had a name.
static TYPES: &[fn() -> usize] = &include!(concat!(env!("OUT_DIR"), "/named.rs"));

#[test]
fn swap_undoes_itself_and_freshen_leaves_no_name_in_common() {
    assert!(TYPES.iter().map(|trials| trials()).sum::<usize>() > 20 * TYPES.len());
}

fn trials<T: Xml + Clone + Debug + PartialEq>(declarations: &str) -> usize {
    let ([reference, _], mut rng) = (Reference::pair(declarations), Rng::with_seed(1));
    let values = (0..100).filter_map(|_| reference.sample(&mut rng)).map(|it| build::<T>(&it));
    // NaN equals nothing.
    let values: Vec<_> = values.filter(|it| !names(it).is_empty() && *it == it.clone()).collect();
    for (value, other) in values.iter().zip(values.iter().rev()) {
        let old = rng.choice(names(value)).unwrap();
        let new = rng.choice(["red", "blue", "unused"]).unwrap();
        let mut swapped = value.clone();
        ids::swap(&mut swapped, old, new).unwrap();
        assert!(ids::equivalent(value, &swapped) && (old == new) == (swapped == *value));
        ids::swap(&mut swapped, old, new).unwrap();
        assert_eq!(swapped, *value, "{declarations}");

        let mut fresh = value.clone();
        ids::freshen(&mut fresh, other).unwrap();
        assert!(ids::equivalent(value, &fresh), "{declarations}\n{value:?}");
        assert!(names(&fresh).is_disjoint(&names(other)), "{declarations}\n{value:?}");
        assert!(names(value).difference(&names(other)).all(|it| names(&fresh).contains(it)));
        assert_eq!(ids::dangling(&fresh).len(), ids::dangling(value).len());
    }
    values.len()
}

fn names<T: Xml>(value: &T) -> BTreeSet<&str> {
    struct Names<'v>(BTreeSet<&'v str>);
    impl<'v> Visitor<'v> for Names<'v> {
        fn leaf<L: Leaf>(&mut self, value: &'v L::Value) {
            self.0.extend(L::private_name(value).map(|(_, name)| name));
        }
    }
    let mut names = Names(BTreeSet::new());
    T::__walk(value, &mut names);
    names.0
}

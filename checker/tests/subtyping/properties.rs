//! Random types against brute force.

use fastrand::Rng;
use xml_types_checker::subtype::{Checker, Verdict};

use crate::Pair;
use crate::enumerate::candidates;
use crate::random_types::{Construct, random_pair};

/// The seeds of a property test: `usual` of them, times `XML_TYPES_SOAK` if that is set.
pub(crate) fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..usual * std::env::var("XML_TYPES_SOAK").map_or(1, |it| it.parse().expect("a number"))
}

/// Every witness is real, and no document that brute force finds is a smaller one, or is one where
/// the checker found none.
fn agrees_with_enumeration(constructs: &[Construct], pairs: u64) {
    let (mut subtypes, mut tried) = (0, 0);
    for seed in seeds(pairs) {
        let pair = Pair::new(&random_pair(&mut Rng::with_seed(seed), constructs));
        let witness = pair.confirmed_witness();
        subtypes += u64::from(witness.is_none());
        let most = witness.as_ref().map_or(6, |it| (it.nodes() as usize - 1).min(6));
        let by_size = (0..=most).map_while(|room| candidates(&pair.schema, pair.ty("A"), room));
        for document in by_size.last().unwrap_or_default().iter().filter(|it| pair.is_a(it)) {
            assert!(pair.is_b(document), "{}: found {witness:?}, missed {document:?}", pair.source);
            tried += 1;
        }
    }
    let pairs = seeds(pairs).end;
    assert!((30..=75).contains(&(100 * subtypes / pairs)), "{subtypes} subtypes in {pairs}");
    assert!(tried > 3 * pairs, "only {tried} documents");
}

#[test]
fn plain_types_agree_with_enumeration() {
    agrees_with_enumeration(&[], 300);
}

#[test]
fn groups_and_counters_agree_with_enumeration() {
    agrees_with_enumeration(&[Construct::Interleaves, Construct::Counters], 300);
}

#[test]
fn attributes_and_values_agree_with_enumeration() {
    use Construct::{AttributeChoices, Attributes, Facets, Lists, Nil, Values};
    agrees_with_enumeration(&[Attributes, AttributeChoices, Values, Lists, Nil], 200);
    agrees_with_enumeration(&[Attributes, Values, Facets], 200);
}

#[test]
fn all_constructs_agree_with_enumeration() {
    agrees_with_enumeration(Construct::ALL, 200);
}

#[test]
fn a_checker_that_remembers_answers_as_a_new_one_does() {
    let size = |verdict| match verdict {
        Verdict::Subtype => None,
        Verdict::NotSubtype(witness) => Some(witness.nodes()),
        other => panic!("{other:?}"),
    };
    for seed in seeds(60) {
        let pair = Pair::new(&random_pair(&mut Rng::with_seed(seed), Construct::ALL));
        let (a, b) = (pair.ty("A"), pair.ty("B"));
        let (inside_a, inside_b) = (&a.children()[0], &b.children()[0]);
        let mut old = Checker::new(&pair.schema);
        for (left, right) in [(inside_a, inside_b), (a, b), (b, a), (inside_b, a), (a, b)] {
            let fresh = Checker::new(&pair.schema).check(left, right);
            assert_eq!(size(old.check(left, right)), size(fresh), "{}", pair.source);
        }
    }
}

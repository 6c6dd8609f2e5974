//! Random pairs of types, with the checker and the full matcher as judges.

#[path = "../../../schema/tests/support/random_types.rs"]
mod types;

use serde_json::Value;
use xml_types_checker::subtype::{Checker, Effort, Semantics, Verdict};
use xml_types_runtime::matcher::Fidelity;
use xml_types_runtime::read::general;

use crate::Folder;

/// How many pairs are drawn, times `XML_TYPES_SOAK` if that is set.
const PAIRS: u64 = 100;

#[test]
fn witnesses_and_samples_are_what_they_claim() {
    let soak = std::env::var("XML_TYPES_SOAK").map_or(1, |it| it.parse().expect("a number"));
    for seed in 0..PAIRS * soak {
        let source = types::random_pair(&mut fastrand::Rng::with_seed(seed), types::Construct::ALL);
        let (folder, schema) =
            (Folder::with(&[("a.xt", &source)]), xml_types_schema::compile_str(&source).unwrap());
        let ([a, b], nodes) = (["A", "B"].map(|name| schema.find(name).unwrap()), schema.grammar());
        let is = |id, xml: &str| {
            let fits = general::check(xml, &nodes.grammar, nodes.of(id), Fidelity::Read).is_ok();
            assert_eq!(schema.validator(&[id]).validate(xml).is_ok(), fits, "{source}\n{xml}");
            fits
        };
        let is_subtype = [Semantics::Values, Semantics::Documents].into_iter().all(|semantics| {
            let mut checker = Checker::with(&schema, semantics, Effort::Full);
            matches!(checker.check(&schema[a].ty, &schema[b].ty), Verdict::Subtype)
        });

        let outcome = folder.run("check a.xt#A a.xt#B --json");
        assert_eq!(outcome.status, i32::from(!is_subtype), "{source}\n{}", outcome.err);
        let report: Value = serde_json::from_str(&outcome.out).unwrap();
        for change in report["differences"].as_array().unwrap() {
            let witness = change["witness"].as_str().unwrap();
            let is_read = change["kind"] == "value-changed";
            assert!(is(a, witness) && is(b, witness) == is_read, "{source}\n{change:#}");
        }

        let outcome = folder.run(&format!("sample a.xt#A --seed {seed}"));
        if !outcome.err.contains("has no documents") {
            assert!(is(a, &outcome.out), "{source}\n{outcome:?}");
            assert!(is(b, &outcome.out) || !is_subtype, "{source}\n{outcome:?}");
        }
    }
}

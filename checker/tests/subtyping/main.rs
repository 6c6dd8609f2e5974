//! The subtyping checker, held against tables and against deciders too naive to be wrong.

mod constructs;
mod document;
mod enumerate;
mod ids;
mod leaves;
mod member;
mod properties;
#[path = "../../../schema/tests/support/random_types.rs"]
mod random_types;
mod refinements;
mod scale;
mod words;

use document::Content;
use member::{Judge, Role};
use xml_types_checker::subtype::{Checker, Verdict, Witness};
use xml_types_model::{Schema, Type};
use xml_types_schema::compile_str;

/// Declarations that name an `A` and a `B`.
struct Pair {
    source: String,
    schema: Schema,
}

impl Pair {
    fn new(source: &str) -> Self {
        let schema = compile_str(source).unwrap_or_else(|errors| panic!("{source}: {errors:?}"));
        Self { source: source.to_owned(), schema }
    }

    fn of(a: &str, b: &str) -> Self {
        let header = "namespace n = \"urn:n\"; subtag i <: style; subtag b <: style;";
        Self::new(&format!("{header} type A = {a}; type B = {b};"))
    }

    fn ty(&self, name: &str) -> &Type {
        &self.schema[self.schema.find(name).expect("it is declared")].ty
    }

    fn verdict(&self) -> Verdict {
        Checker::new(&self.schema).check(self.ty("A"), self.ty("B"))
    }

    /// The witness against `A <: B`, if there is one.
    fn witness(&self) -> Option<Witness> {
        match self.verdict() {
            Verdict::Subtype => None,
            Verdict::NotSubtype(witness) => Some(witness),
            other => panic!("{other:?}: {:.2000}", self.source),
        }
    }

    /// As [`witness`](Self::witness), having made sure that it is an `A` and not a `B`.
    fn confirmed_witness(&self) -> Option<Witness> {
        let witness = self.witness()?;
        let document = Content::parse(&witness.to_xml());
        assert!(self.is_a(&document), "{witness} is not an A: {}", self.source);
        assert!(!self.is_b(&document), "{witness} is a B: {}", self.source);
        assert_eq!(document.nodes() as u64, witness.nodes(), "{witness}: {}", self.source);
        Some(witness)
    }

    fn is_a(&self, document: &Content) -> bool {
        Judge { schema: &self.schema, role: Role::Writes }.admits(self.ty("A"), document)
    }

    fn is_b(&self, document: &Content) -> bool {
        Judge { schema: &self.schema, role: Role::Keeps }.admits(self.ty("B"), document)
    }
}

/// Each row is `A`, `B`, and the witness, or [`YES`].
fn assert_rows(rows: &[(&str, &str, &str)]) {
    let wrong = rows.iter().filter_map(|&(a, b, expected)| {
        let found = Pair::of(a, b).confirmed_witness().map_or(YES.into(), |it| it.to_xml());
        (found != expected).then(|| format!("{a} <: {b}: expected {expected}, found {found}\n"))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}

const YES: &str = "a subtype";

#[test]
fn every_recorded_case_gets_its_verdict() {
    let rows: Vec<_> =
        include_str!("../../../schema/tests/cases/subtyping.tsv").lines().skip(1).collect();
    assert_eq!(rows.len(), 426);
    for row in rows {
        let [_, source, verdict, recorded] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("not four columns: {row}");
        };
        let pair = Pair::new(source);
        let witness = pair.confirmed_witness();
        assert_eq!(witness.is_none(), verdict == "subtype", "{row}");
        if let Some(witness) = witness {
            let recorded = Content::parse(recorded);
            assert!(pair.is_a(&recorded) && !pair.is_b(&recorded), "the judge is wrong: {row}");
            assert!(witness.nodes() <= recorded.nodes() as u64, "{witness} is larger: {row}");
        }
    }
}

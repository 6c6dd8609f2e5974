//! Decides whether every document of one type is a document of another.
//!
//! The checker looks for a smallest counterexample, and `A <: B` holds when there is none. The
//! usual coinductive proof lost to this for two reasons: it must withdraw its assumptions when a
//! branch fails, and the counterexample that falls out of it need not be small.
//!
//! | Module, lowest first | Job |
//! |---|---|
//! | `budget`, `size` | The limits, and which document is smaller. |
//! | `symbols`, `names` | Sort names into the finitely many classes that the types tell apart. |
//! | `leaf` | Does the same for texts. |
//! | `translate` | Turns the model into terms, and so says what each construct means. |
//! | `term` | Shared regular expressions over trees, and their derivatives. |
//! | `search` | Finds the smallest documents of one term that other terms refuse. |
//! | `witness` | Writes such a document. |
//! | `ids` | Proves the rules on private names, which all of the above leave aside. |

mod budget;
mod ids;
mod leaf;
mod names;
mod search;

mod size;
mod symbols;
mod term;
mod translate;
mod witness;

use xml_types_model::{Schema, Type};
use xml_types_runtime::grammar::Alphabet;

use budget::Limited;
use search::Solver;
use term::Terms;
use translate::{Declarations, Translator};

pub use budget::Effort;
pub use ids::{private_defaults, unproved_private_names};
pub use leaf::{Semantics, leaf_fits};
pub use witness::Witness;

/// The answer to `A <: B`.
#[derive(Clone, Debug)]
pub enum Verdict {
    /// Every `A` is a `B`.
    Subtype,
    /// This `A` is not a `B`. It is a smallest one, unless the work ran out after it was found.
    NotSubtype(Witness),
    /// It depends on something about leaves that the checker cannot decide, which this names.
    Unknown(String),
    /// The fixed amount of work ran out.
    TooHard,
}

/// Answers questions about the types of one schema, and remembers what it works out.
pub struct Checker<'s> {
    schema: &'s Schema,
    semantics: Semantics,
    effort: Effort,
    alphabet: Alphabet,
    /// Built by the first check, and dropped by one that leaves its work unfinished.
    tables: Option<(Declarations, Solver)>,
}

impl<'s> Checker<'s> {
    /// A checker for types whose names `schema` declares.
    pub fn new(schema: &'s Schema) -> Self {
        Self::with(schema, Semantics::Values, Effort::Full)
    }

    /// As [`new`](Self::new), for another question about texts, or a lesser one.
    pub fn with(schema: &'s Schema, semantics: Semantics, effort: Effort) -> Self {
        let mut alphabet = names::alphabet();
        schema.decls.iter().for_each(|decl| names::add(&mut alphabet, &decl.ty));
        Self { schema, semantics, effort, alphabet, tables: None }
    }

    /// Whether `left <: right`, if `Id` and `IdRef` are taken for mere names. For the rest, ask
    /// [`unproved_private_names`].
    ///
    /// Either may be any part of a type. Attributes outside an element belong to an imagined one
    /// around the whole.
    pub fn check(&mut self, left: &Type, right: &Type) -> Verdict {
        let classes = self.alphabet.members().len();
        names::add(&mut self.alphabet, left);
        names::add(&mut self.alphabet, right);
        if self.alphabet.members().len() != classes {
            // The wildcards that have been translated lack the new names.
            self.tables = None;
        }
        self.decide(left, right).unwrap_or(Verdict::TooHard)
    }

    fn decide(&mut self, left: &Type, right: &Type) -> Limited<Verdict> {
        let (schema, alphabet) = (self.schema, &self.alphabet);
        let (declarations, mut solver) = match self.tables.take() {
            Some(tables) => tables,
            None => {
                let mut terms = Terms::new(self.semantics);
                (Declarations::translate(schema, alphabet, &mut terms)?, Solver::new(terms))
            }
        };
        solver.terms.budget.effort = self.effort;
        solver.terms.budget.refill();
        let mut translator = Translator::new(&declarations, schema, alphabet, &mut solver.terms);
        let (left, right) = (translator.side(left)?, translator.side(right)?);
        let question = solver.ask(left, vec![right]);
        let finished = solver.solve();
        let verdict = match solver.counterexample(question) {
            Some(document) => Witness::new(document, &solver.terms, alphabet)
                .map_or_else(Verdict::Unknown, Verdict::NotSubtype),
            None => finished.map(|()| Verdict::Subtype)?,
        };
        self.tables = finished.is_ok().then_some((declarations, solver));
        Ok(verdict)
    }
}

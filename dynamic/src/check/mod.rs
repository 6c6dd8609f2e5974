//! Tells whether every document of one version of a schema is a document of another.
//!
//! | Module, lowest first | Job |
//! |---|---|
//! | `report` | What a check gives, at the end and on the way. |
//! | `rules`, `joined` | Read the renames, and make one schema of the two. |
//! | `restore`, `witness` | Turn a counterexample into a whole document of the old version. |
//! | `differences` | Finds every place that breaks. |
//! | `compare`, `unenforced` | Compare what is enforced, and before a yes all the rest. |

mod compare;
mod differences;
mod joined;

mod report;
mod restore;
mod rules;
mod unenforced;
mod witness;

use xml_types_import::Purpose;

pub use compare::Extent;
pub use report::{Answer, Difference, Kind, Progress, Report, Stage, Warning, Witness};
pub use rules::Rule;

use crate::error::Error;
use crate::load::{Input, Loaded};
use joined::Joined;
use rules::Vocabulary;

/// The old and the new version of a schema. It keeps their inputs, as what a check must import
/// depends on both, and on its verdict.
pub struct Versions<'i> {
    inputs: [&'i Input; 2],
    loaded: [Loaded; 2],
    purpose: Purpose,
    vocabularies: [Vocabulary; 2],
}

impl<'i> Versions<'i> {
    /// Loads both.
    pub fn load(old: &'i Input, new: &'i Input) -> Result<Self, Error> {
        let (loaded, purpose) = joined::load([old, new])?;
        let vocabularies = loaded.each_ref().map(|side| Vocabulary::of(&side.schema));
        Ok(Self { inputs: [old, new], loaded, purpose, vocabularies })
    }

    /// The rule `A=B`, which moves the names of one namespace into another.
    pub fn namespace_rule(&self, text: &str) -> Result<Rule, Error> {
        rules::namespace(text, &self.vocabularies).map_err(Error::new)
    }

    /// The rule `a=b` for an element, `@a=@b` for an attribute, or `@a=value`.
    pub fn rename_rule(&self, text: &str) -> Result<Rule, Error> {
        rules::rename(text, &self.vocabularies).map_err(Error::new)
    }

    /// Whether every old document, after all of `rules` at once, is a new one.
    pub fn check(
        self,
        rules: Vec<Rule>,
        extent: Extent,
        progress: &dyn Fn(Progress),
    ) -> Result<Report, Error> {
        let rules: Vec<_> = rules.into_iter().map(|rule| rule.rename).collect();
        let mut joined = Joined::new(self.loaded, &rules)?;
        let notes = joined.imported.iter().flat_map(|it| it.notes.clone()).collect();
        let (differences, warnings) = Default::default();
        let mut report =
            Report { answer: Answer::Yes, differences, is_complete: true, notes, warnings };

        progress(Progress::Began(Stage::Verdict, None));
        compare::compare(&mut joined, &rules, extent, &mut report, progress);
        if report.answer == Answer::Yes
            && self.purpose != Purpose::Types
            && !report.notes.is_empty()
        {
            progress(Progress::Began(Stage::Unenforced, None));
            if let Some(risk) = unenforced::risk(self.inputs, &rules)? {
                report.leave_undecided(risk);
            }
        }
        if report.answer == Answer::Yes {
            let [old, new] = joined.imported.each_ref().map(|it| &it.referents);
            report.notes.splice(..0, old.lost_types(new).into_iter().chain(old.lost_entities(new)));
        }
        Ok(report)
    }
}

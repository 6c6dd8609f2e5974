//! Prints the outcome of a check.

use std::fmt::Write;

use serde_json::json;
use xml_types_import::Note;

use super::differences::{Difference, Kind};
use crate::args::Check;
use crate::load::Input;
use crate::notes;
use crate::terminal::{self, Answer, Trouble, plural};

/// How many places of one difference the text shows.
const PLACES: usize = 5;

pub(super) struct Report<'a> {
    pub args: &'a Check,
    inputs: &'a [Input; 2],
    pub answer: Answer,
    pub differences: Vec<Difference>,
    /// Whether every pair of elements could be compared.
    pub is_complete: bool,
    pub notes: Vec<Note>,
}

impl<'a> Report<'a> {
    /// A yes, so far.
    pub(super) fn new(args: &'a Check, inputs: &'a [Input; 2], notes: Vec<Note>) -> Self {
        Self {
            args,
            inputs,
            answer: Answer::Yes,
            differences: Vec::new(),
            is_complete: true,
            notes,
        }
    }

    /// Says why the answer is not known.
    pub(super) fn doubt(&mut self, reason: &str) {
        terminal::warn(reason);
        self.answer = Answer::Unknown;
    }

    pub(super) fn print(&self) -> Result<(), Trouble> {
        let (Check { all, json, .. }, [old, new]) = (self.args, self.inputs);
        let best = self
            .differences
            .iter()
            .min_by_key(|it| (it.kind == Kind::ValueChanged, it.witness.is_read));
        let detail = match best {
            _ if *json => terminal::print(&format!("{:#}\n", self.json())).map(|()| None)?,
            _ if *all => terminal::print(&self.text()).map(|()| None)?,
            Some(Difference { witness, places, reason, .. }) => {
                terminal::print(&witness.xml)?;
                Some(format!("at {}: {reason}", places[0]))
            }
            None => None,
        };
        notes::sum_up(&self.notes);
        if !self.is_complete && self.args.wants_all() {
            terminal::warn("some elements are too hard to compare, so the list may lack places");
        }
        let summary = match self.answer {
            Answer::Yes => format!("every document of {old} is a document of {new}"),
            Answer::Unknown => format!("whether every document of {old} is a document of {new}"),
            Answer::No if detail.is_some() => {
                format!("this is a document of {old}, but not of {new}")
            }
            Answer::No => {
                let places =
                    plural(self.differences.iter().map(|it| it.places.len()).sum(), "place");
                format!(
                    "{new} breaks documents of {old}: {} at {places}",
                    plural(self.differences.len(), "change")
                )
            }
        };
        terminal::answer(self.answer, &summary, detail.as_deref());
        Ok(())
    }

    fn text(&self) -> String {
        let mut out = String::new();
        for Difference { kind, reason, places, witness } in &self.differences {
            let _ = writeln!(out, "{}: {reason}", kind.name());
            // One more line could as well name one more place.
            let shown = if places.len() > PLACES + 1 { PLACES } else { places.len() };
            out.extend(places[..shown].iter().map(|place| format!("  at {place}\n")));
            if shown < places.len() {
                let _ = writeln!(
                    out,
                    "  and at {} more places, which --json lists",
                    places.len() - shown
                );
            }
            out.extend(witness.xml.lines().map(|line| format!("    {line}\n")));
            out.push('\n');
        }
        out
    }

    fn json(&self) -> serde_json::Value {
        let difference = |Difference { kind, reason, places, witness }: &Difference| json!({ "kind": kind.name(), "reason": reason, "places": places, "witness": witness.xml });
        let note = |Note { place, message }: &Note| json!({ "file": place.file.to_string_lossy(), "line": place.line, "message": message });
        json!({
            "format": 1,
            "verdict": match self.answer {
                Answer::Yes => "yes",
                Answer::No => "no",
                Answer::Unknown => "unknown",
            },
            "complete": self.is_complete,
            "differences": Vec::from_iter(self.differences.iter().map(difference)),
            "unenforced": Vec::from_iter(self.notes.iter().map(note)),
        })
    }
}

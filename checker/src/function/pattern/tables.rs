//! Writes patterns out for the runtime, without the parts that the types have settled.

use rustc_hash::FxHashMap;
use xml_types_runtime::function::pattern::{self as out, Move, Patterns};

use super::compile::Compiled;
use super::form::{Form, Forms, Nfa, Test};
use super::regex::{TestId, TooIntricate};
use crate::function::types::Types;

/// Whether inference has seen all that can reach a part of a pattern.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Inputs {
    Seen,
    Unseen,
}

#[derive(Default)]
pub(in crate::function) struct Tables {
    pub patterns: Patterns,
    tests: FxHashMap<(TestId, Inputs), u32>,
    /// The tests whose entries are yet to be written.
    pending: Vec<(TestId, Inputs, u32)>,
}

impl Tables {
    /// Forgets the tests of the last function: each numbers its own from zero.
    pub(in crate::function) fn begin_function(&mut self) {
        self.tests.clear();
    }

    /// Adds the pattern of a case, and gives its index.
    pub(in crate::function) fn add<'s>(
        &mut self,
        forms: &Forms<'s>,
        compiled: &mut Compiled<'s>,
        types: &Types<'s>,
    ) -> Result<u32, TooIntricate> {
        self.pending.clear();
        let content = self.content(forms, Inputs::Seen)?;
        while let Some((id, inputs, index)) = self.pending.pop() {
            self.patterns.tests[index as usize] = match &*compiled.tests[id.0 as usize].clone() {
                Test::Text(test, _) => out::Test::Text(test.clone()),
                Test::Element(test) => {
                    let looks_inside =
                        test.ty.is_some() && (inputs == Inputs::Unseen || test.looks_inside.get());
                    let inputs = if test.binders.is_some() { inputs } else { Inputs::Unseen };
                    let content =
                        looks_inside.then(|| self.content(&compiled.inside(test, types), inputs));
                    out::Test::Element(test.labels.clone(), content.transpose()?)
                }
            };
        }
        Ok(content)
    }

    fn content(&mut self, forms: &Forms<'_>, inputs: Inputs) -> Result<u32, TooIntricate> {
        let forms =
            forms.clone()?.iter().map(|form| self.form(form, inputs)).collect::<Result<_, _>>()?;
        self.patterns.contents.push(forms);
        Ok(self.patterns.contents.len() as u32 - 1)
    }

    fn form(&mut self, form: &Form<'_>, inputs: Inputs) -> Result<out::Form, TooIntricate> {
        let attributes = form.attributes.iter().map(|test| {
            let (name, value) = (test.name.clone(), self.nfa(&test.value, inputs)?);
            Ok(out::AttributeTest { name, is_required: test.is_required, vars: test.vars, value })
        });
        let attributes = attributes.collect::<Result<_, _>>()?;
        let nfas = form.nfas.iter().map(|nfa| self.nfa(nfa, inputs)).collect::<Result<_, _>>()?;
        Ok(out::Form { attributes, others: form.others.clone(), nfas })
    }

    fn nfa(&mut self, nfa: &Nfa<'_>, inputs: Inputs) -> Result<out::Nfa, TooIntricate> {
        let mut states = match &nfa.shortcut {
            Some((_, states)) if inputs == Inputs::Seen && !nfa.needs_full.get() => states.clone(),
            _ => nfa.full.clone()?,
        };
        for step in states.iter_mut().flatten() {
            if let Move::Take(test, ..) = step {
                *test = self.test(TestId(*test), inputs);
            }
        }
        Ok(out::Nfa { filter: nfa.filter.clone(), states })
    }

    fn test(&mut self, id: TestId, inputs: Inputs) -> u32 {
        *self.tests.entry((id, inputs)).or_insert_with(|| {
            let index = self.patterns.tests.len() as u32;
            self.patterns.tests.push(out::Test::Element(Default::default(), None));
            self.pending.push((id, inputs, index));
            index
        })
    }
}

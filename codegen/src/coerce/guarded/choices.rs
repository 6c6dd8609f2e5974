//! Builds records, and chooses among the variants of an enum.

use proc_macro2::TokenStream;
use quote::quote;
use xml_types_runtime::CollectVec;

use super::finder::Finder;
use crate::analysis::Overlap;
use crate::coerce::planner::{Arms, Planner, Way};
use crate::emit::Held;
use crate::layout::{Body, Form, RecordId, Shape};

/// Where rivals are tried in turn, each looks at the value again, and so may their own rivals inside
/// it. So that is done only for a value with at most this many levels of records.
const LEVELS: usize = 3;

impl<'a> Finder<'_, 'a> {
    pub(super) fn record(&mut self, items: Vec<Held<'a>>, id: RecordId) -> Option<TokenStream> {
        let (generator, record) = (self.generator, &self.generator.layout[id]);
        match (&record.body, &record.shape.form, &items[..]) {
            (Body::Struct(_), ..) => {
                self.all(items, &record.shape, &|slots| generator.construct(id, 0, slots))
            }
            (_, Form::Element(_), [item]) if let Some(from) = item.shape.as_record() => {
                self.cases(from, item, Arms::Closed, &|this, items| this.record(items, id))
            }
            (_, Form::Element(element), [item]) => self.variant(self.enter(item, element)?.1, id),
            (_, Form::Element(_), _) => None,
            _ => self.variant(items, id),
        }
    }

    /// The first variant whose test passes.
    fn variant(&mut self, items: Vec<Held<'a>>, id: RecordId) -> Option<TokenStream> {
        let generator = self.generator;
        if let [item] = &items[..]
            && let Some(from) = item.shape.as_record()
            && let Form::Choice(_) = generator.layout[from].shape.form
        {
            return self.cases(from, item, Arms::Closed, &|this, items| this.variant(items, id));
        }
        let is_shallow = items.iter().all(|item| self.nests_within(item.shape, LEVELS));
        let element = items.iter().find(|item| generator.nodes.facts(item.shape).single);
        let alternatives = generator.layout[id].constructors();
        let candidates = match element {
            Some(it) => generator.nodes.takers(it.shape, alternatives, Overlap::Attributes),
            None => (0..alternatives.len()).collect_vec(),
        };
        let mut ways = Vec::new();
        for index in candidates {
            let construct = |slots: &[_]| generator.construct(id, index, slots);
            ways.extend(
                self.way(&|this| this.all(items.clone(), &alternatives[index], &construct)),
            );
            if ways.last().is_some_and(|way| way.tests.is_empty() || !is_shallow) {
                break;
            }
        }
        let way = first_of(ways)?;
        self.guard.tests.extend(way.tests);
        Some(way.value)
    }

    fn nests_within(&self, shape: &Shape, levels: usize) -> bool {
        match &shape.form {
            Form::Record(id) => {
                levels > 0 && self.nests_within(&self.generator.layout[*id].shape, levels - 1)
            }
            _ => shape.parts().iter().all(|part| self.nests_within(part, levels)),
        }
    }
}

/// The code is flat, as there may be hundreds of literals.
fn first_of(mut ways: Vec<Way>) -> Option<Way> {
    let last = ways.pop()?;
    if ways.is_empty() {
        return Some(last);
    }
    let (tests, last_test) = (Vec::from_iter(ways.iter().map(Way::test)), last.test());
    let (values, last_value) = (ways.iter().map(|way| &way.value), &last.value);
    Some(Way {
        tests: vec![quote!(('__way: { #(if #tests { break '__way true; })* #last_test }))],
        value: quote!(('__way: { #(if #tests { break '__way (#values); })* #last_value })),
    })
}

//! Takes records apart, and chooses among the variants of new ones.

use proc_macro2::TokenStream;
use quote::quote;

use super::finder::Finder;
use super::way::Way;
use crate::coerce::source::{Arms, matching};
use crate::emit::{Access, Held};
use crate::layout::{Body, Form, RecordId, Shape};

/// Where rivals are tried in turn, each looks at the value again, and so may their own rivals inside
/// it. So that is done only for a value with at most this many levels of records.
const LEVELS: usize = 3;

type Find<'f, 'm, 'a> = &'f dyn Fn(&mut Finder<'m, 'a>, Vec<Held<'a>>) -> Option<Way>;

impl<'m, 'a> Finder<'m, 'a> {
    /// What `find` finds for the items of the struct `id`, or for those of each variant that has a way.
    pub(super) fn cases(
        &mut self,
        id: RecordId,
        value: &TokenStream,
        kind: Arms,
        find: Find<'_, 'm, 'a>,
    ) -> Option<Way> {
        let (generator, record) = (self.generator, &self.generator.layout[id]);
        if record.is_checked() {
            let (inner, ty) = (generator.variable(), generator.paths.value_type(&record.shape));
            return Some(find(self, vec![Held::new(&record.shape, vec![quote!(#inner)])])?.within(
                |test| quote!(({ let #inner: &#ty = &#value; #test })),
                |moved| quote!({ let #inner = #value.into_inner(); #moved }),
            ));
        }
        if let Some(fields) = generator.fields(id, value, Access::Move) {
            return find(self, generator.items(&fields));
        }
        let (mut tests, mut moves, mut calls) = (TokenStream::new(), Vec::new(), Vec::new());
        for (pattern, items) in generator.variants(id) {
            let Some(way) = find(self, items) else { continue };
            let (test, moved) = (way.test(), way.value);
            tests.extend(quote!(#pattern => #test,));
            moves.push((pattern, moved));
            calls.extend(way.calls);
        }
        let path = generator.paths.record(id);
        (!moves.is_empty()).then(|| Way {
            tests: vec![quote!(({ let __it: &#path = &#value; match __it { #tests _ => false } }))],
            value: matching(generator, id, value, kind, &moves),
            calls,
        })
    }

    pub(super) fn record(&mut self, items: Vec<Held<'a>>, id: RecordId) -> Option<Way> {
        let (generator, record) = (self.generator, &self.generator.layout[id]);
        match (&record.body, &record.shape.form, &items[..]) {
            (Body::Struct(_), ..) => {
                self.all(items, &record.shape, &|slots| generator.construct(id, 0, slots))
            }
            (_, Form::Element(_), [item]) if let Some(from) = item.shape.as_record() => {
                self.cases(from, &item.value(), Arms::Closed, &|this, items| this.record(items, id))
            }
            (_, Form::Element(element), [item]) => self.variant(self.enter(item, element)?.1, id),
            (_, Form::Element(_), _) => None,
            _ => self.variant(items, id),
        }
    }

    /// The first variant whose test passes.
    fn variant(&mut self, items: Vec<Held<'a>>, id: RecordId) -> Option<Way> {
        let generator = self.generator;
        if let [item] = &items[..]
            && let Some(from) = item.shape.as_record()
            && let Form::Choice(_) = generator.layout[from].shape.form
        {
            return self
                .cases(from, &item.value(), Arms::Closed, &|this, items| this.variant(items, id));
        }
        let is_shallow = items.iter().all(|item| self.nests_within(item.shape, LEVELS));
        let element = items.iter().find(|item| generator.nodes.facts(item.shape).single);
        let mut ways = Vec::new();
        for (index, alternative) in generator.layout[id].constructors().iter().enumerate() {
            if element.is_some_and(|element| !self.touches(element, alternative)) {
                continue;
            }
            let construct = |slots: &[_]| generator.construct(id, index, slots);
            ways.extend(self.all(items.clone(), alternative, &construct));
            if ways.last().is_some_and(|way| way.tests.is_empty() || !is_shallow) {
                break;
            }
        }
        first_of(ways)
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
        calls: ways.iter().chain([&last]).flat_map(|way| way.calls.iter().copied()).collect(),
    })
}

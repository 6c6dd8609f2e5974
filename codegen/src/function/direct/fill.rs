//! Fills the fields of a Rust value from parts that are proved to fit its type.

use std::mem;

use proc_macro2::TokenStream;
use quote::quote;
use xml_types_model::Label;
use xml_types_runtime::{CollectVec, Name};

use super::open::Sort;
use super::parts::{Flow, Part, Parts, Value};
use super::repetitions::contained;
use super::state::{Direct, Each};
use crate::emit::{boxed, name, qname, single};
use crate::layout::{Body, ElementShape, Form, RecordId, Shape};
use crate::lists::{try_concat, try_map};

/// Makes one value of all the parts.
type Fill<'f, 'a> = Each<'f, 'a, Parts<'a>, TokenStream>;

impl<'a> Direct<'a> {
    pub(super) fn record(&mut self, id: RecordId, parts: Parts<'a>) -> Option<Value> {
        let value = match &parts[..] {
            [Part::Record(own, value)] if *own == id => return Some(value.clone()),
            [Part::Joined(texts)] => return self.record(id, texts.clone()),
            [Part::Flow(flow, _)] if !flow.is_loop() => {
                self.by_cases(parts, &|this, parts| Some(this.record(id, parts)?.owned()))
            }
            _ => self.by_fields(id, parts.clone()).or_else(|| self.by_items(id, &parts)),
        };
        value.map(Value::Computed)
    }

    fn by_fields(&mut self, id: RecordId, parts: Parts<'a>) -> Option<TokenStream> {
        let record = &self.layout[id];
        (!self.functions.is_opaque(id) && !self.is_deep_copy(id, &parts)).then_some(())?;
        let parts = match (&record.body, &record.shape.form) {
            (Body::Struct(_), _) => return self.construct(id, 0, parts),
            (Body::Enum(_), Form::Element(element)) => self.enter(element, parts)?.1,
            (Body::Enum(_), _) => parts,
        };
        self.each_case(parts, &|this, parts| this.variant(id, parts))
    }

    /// Whether an element with records inside goes to another type. To spell that out could take
    /// code for a whole schema.
    fn is_deep_copy(&self, to: RecordId, parts: &[Part<'a>]) -> bool {
        let [part @ Part::Record(from, _)] = parts else { return false };
        let has_elements = |it: &Shape| it.as_record().is_some() && self.nodes.facts(it).elements;
        self.layout[*from].shape.any(&has_elements)
            && self.sort(part) == Sort::Element
            && matches!(self.layout[to].shape.form, Form::Element(_))
    }

    /// The variant that is alone to mention one of the elements, or that is the literal.
    fn variant(&mut self, id: RecordId, parts: Parts<'a>) -> Option<TokenStream> {
        let alternatives = self.layout[id].constructors();
        let literals = try_map(alternatives, |it| match &it.form {
            Form::Literal(literal) => Some(literal),
            _ => None,
        });
        let mut elements = parts.iter().filter(|part| self.sort(part) == Sort::Element);
        let index = match (&parts[..], literals) {
            ([Part::Literal(text)], Some(all)) => all.iter().position(|it| it.text == *text),
            _ => elements.find_map(|element| self.only_taker(element, alternatives)),
        }?;
        self.construct(id, index, parts)
    }

    /// The struct `id`, or its variant `index`.
    fn construct(&mut self, id: RecordId, index: usize, parts: Parts<'a>) -> Option<TokenStream> {
        let slots = self.slots(&self.layout[id].constructors()[index], parts)?;
        Some(self.generator.construct(id, index, &slots))
    }

    fn only_taker(&self, part: &Part<'a>, shapes: &[Shape]) -> Option<usize> {
        let mut takers =
            (0..shapes.len()).filter(|&it| self.touches(part, self.nodes.mentions(&shapes[it])));
        takers.next().filter(|_| takers.next().is_none())
    }

    /// The one Rust value of a shape that has at most one slot.
    pub(super) fn value(&mut self, shape: &'a Shape, parts: Parts<'a>) -> Option<TokenStream> {
        self.slots(shape, parts).map(|slots| single(&slots))
    }

    fn slots(&mut self, shape: &'a Shape, parts: Parts<'a>) -> Option<Vec<TokenStream>> {
        self.spend(1)?;
        let value = match (&shape.form, &parts[..]) {
            _ if shape.slots().is_empty() => return Some(Vec::new()),
            (_, [Part::Joined(texts)]) => return self.slots(shape, texts.clone()),
            (_, [Part::Held(own)]) if own.shape == shape => {
                let copies = own.slots.iter().map(|it| Value::Borrowed(it.clone()).owned());
                return Some(copies.collect_vec());
            }
            (Form::Sequence(members) | Form::Interleave(members), _) => {
                let shares = members.iter().zip(self.distribute(parts, members)?);
                return try_concat(shares, |(member, share)| self.slots(member, share));
            }
            (Form::Element(element), _) if shape.slots().len() > 1 => {
                return self.element_slots(element, parts);
            }
            (&Form::Record(id), _) => self.record(id, parts)?.owned(),
            (Form::Leaf(leaf), _) => self.leaf(leaf, &parts)?.owned(),
            (Form::Boxed(inner), _) => boxed(self.value(inner, parts)?),
            (Form::Repeat(..), _) => contained(shape, &self.pushes(shape, parts)?),
            _ => self.each_case(parts, &|this, parts| this.plain(shape, parts))?,
        };
        Some(vec![value])
    }

    /// `shape`, from parts that are no lone group.
    fn plain(&mut self, shape: &'a Shape, parts: Parts<'a>) -> Option<TokenStream> {
        let is_there = |part| matches!(self.sort(part), Sort::Element | Sort::Attribute);
        match (&shape.form, &parts[..]) {
            (_, [Part::Held(own)]) if own.shape == shape => self.value(shape, parts),
            (Form::Element(element), _) => self.element_slots(element, parts).map(|it| single(&it)),
            (Form::Attribute(it), [Part::Attribute(name, texts)]) if *name == it.name => {
                self.value(&it.value, texts.clone())
            }
            (Form::Optional(inner), _) if parts.iter().any(is_there) => {
                let value = self.value(inner, parts)?;
                Some(if inner.slots().is_empty() {
                    quote!(true)
                } else {
                    quote!(__rt::Some(#value))
                })
            }
            (Form::Nillable(_), [Part::Attribute(name, value)])
                if name.as_name() == Name::NIL && matches!(value[..], [Part::Literal("true")]) =>
            {
                Some(quote!(__rt::None))
            }
            (Form::Nillable(inner), _) if self.attributes(parts.clone())?.is_empty() => {
                self.value(inner, parts).map(|value| quote!(__rt::Some(#value)))
            }
            (_, []) => self.generator.nothing(shape),
            _ => None,
        }
    }

    fn element_slots(
        &mut self,
        target: &'a ElementShape,
        parts: Parts<'a>,
    ) -> Option<Vec<TokenStream>> {
        let (mut slots, content) = self.enter(target, parts)?;
        slots.extend(self.slots(&target.content, content)?);
        Some(slots)
    }

    /// The slot of the name if `target` has one, and the content of the element that `parts` are.
    fn enter(
        &mut self,
        target: &'a ElementShape,
        parts: Parts<'a>,
    ) -> Option<(Vec<TokenStream>, Parts<'a>)> {
        let [element] = &parts[..] else { return None };
        let labels = self.labels(element).filter(|_| !target.open)?;
        let own = labels.only().filter(|own| target.label.names().contains(own.as_name()))?;
        let slot = (!matches!(target.label, Label::Name(_))).then(|| qname(&name(own)));
        Some((Vec::from_iter(slot), self.content(element)?))
    }

    /// What `fill` makes of `parts`, or if they are one group, of each of its cases.
    fn each_case(&mut self, parts: Parts<'a>, fill: Fill<'_, 'a>) -> Option<TokenStream> {
        match &parts[..] {
            [Part::Joined(texts)] => self.each_case(texts.clone(), fill),
            [Part::Flow(..)] => self.by_cases(parts, &|this, parts| this.each_case(parts, fill)),
            [group @ Part::Record(..)] if self.sort(group) == Sort::Group => {
                let parts = self.open(group)?;
                self.each_case(parts, fill)
            }
            _ => fill(self, parts),
        }
    }

    /// What `fill` makes of the arm that is taken, where `parts` are one flow.
    fn by_cases(&mut self, mut parts: Parts<'a>, fill: Fill<'_, 'a>) -> Option<TokenStream> {
        let Part::Flow(flow, arms) = parts.pop()? else { return None };
        (!flow.is_loop()).then_some(())?;
        Some(flow.code(&try_map(arms, |arm| fill(self, arm))?))
    }

    /// The share of each member.
    fn distribute(&mut self, parts: Parts<'a>, members: &'a [Shape]) -> Option<Vec<Parts<'a>>> {
        let mut shares = vec![Vec::new(); members.len()];
        for part in parts {
            let own = match part {
                Part::Flow(flow, arms) => self.distribute_flow(&flow, arms, members)?,
                _ => match self.only_taker(&part, members) {
                    Some(index) if self.stays_whole(&part, &members[index]) => {
                        shares[index].push(part);
                        continue;
                    }
                    _ if self.sort(&part) == Sort::Group => {
                        let parts = self.open(&part)?;
                        self.distribute(parts, members)?
                    }
                    _ => return None,
                },
            };
            shares.iter_mut().zip(own).for_each(|(share, own)| share.extend(own));
        }
        Some(shares)
    }

    /// A flow that has items for several members is repeated for each.
    fn distribute_flow(
        &mut self,
        flow: &Flow,
        arms: Vec<Parts<'a>>,
        members: &'a [Shape],
    ) -> Option<Vec<Parts<'a>>> {
        let mut arms = try_map(arms, |arm| self.distribute(arm, members))?;
        let share = |member: usize| {
            let own = arms.iter_mut().map(|arm| mem::take(&mut arm[member])).collect_vec();
            let is_taker = own.iter().any(|arm| !arm.is_empty());
            Vec::from_iter(is_taker.then(|| Part::Flow(flow.clone(), own)))
        };
        let shares = (0..members.len()).map(share).collect_vec();
        let copies = shares.iter().filter(|share| !share.is_empty()).count();
        self.spend(copies)?;
        (copies <= 1 || flow.is_pure()).then_some(shares)
    }

    /// A group of attributes may hold one that no member takes, such as `xsi:schemaLocation`.
    fn stays_whole(&self, part: &Part<'a>, member: &Shape) -> bool {
        match *part {
            Part::Record(id, _) if member.as_record() == Some(id) => true,
            Part::Held(ref held) if held.shape == member => true,
            _ => self.shape_of(part).is_none_or(|shape| !self.nodes.facts(shape).attributes),
        }
    }
}

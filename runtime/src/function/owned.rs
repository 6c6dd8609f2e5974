//! Turns a value that nothing outlives into items that own their data.

use std::mem;

use super::item::{Attribute, Naming};
use super::{Item, Text};
use crate::Xml;
use crate::coerce::tagger::{Event, Events, Tagged};
use crate::tape::{AtomId, Atoms, Tape};

/// The items of `value`.
pub fn disassemble<'a, T: Xml>(value: T) -> Vec<Item<'a>> {
    let mut tape = Tape::default();
    T::__dismantle(value, &mut tape);
    let Events { events, attributes, pending } = Events::of(T::__INFO.site, &[], None, &mut tape);
    let atoms = &mut tape.atoms;
    let (mut items, mut open) = (attribute_items(&pending, atoms), Vec::new());
    for event in events {
        match event {
            Event::Start(name, own) => {
                open.push((
                    name,
                    mem::replace(&mut items, attribute_items(&attributes[own], atoms)),
                ));
            }
            Event::Text(text) => items.push(Item::Text(Text::take_from(atoms, text))),
            Event::End => {
                let (name, siblings) = open.pop().expect("an end follows a start");
                let content = mem::replace(&mut items, siblings);
                items.push(Item::built(naming(name), content.into()));
            }
            Event::Whole(..) => unreachable!("no type is kept whole"),
        }
    }
    items
}

fn attribute_items<'a>(
    attributes: &[(Tagged, AtomId)],
    atoms: &mut Atoms<'static>,
) -> Vec<Item<'a>> {
    let item = |(name, value): &(Tagged, AtomId)| {
        let (name, value) = (naming(name.clone()), Text::take_from(atoms, *value));
        Item::Attribute(Attribute { name, value }.into())
    };
    attributes.iter().map(item).collect()
}

fn naming<'a>(name: Tagged) -> Naming<'a> {
    match name {
        Tagged::Fixed(name) => Naming::Borrowed(name),
        Tagged::Recorded(name) => Naming::Owned(name),
    }
}

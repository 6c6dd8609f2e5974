//! Turns a value that nothing outlives into items that own their data.

use std::mem;

use super::item::Attribute;
use super::{Item, Text};
use crate::Xml;
use crate::coerce::tagger::{self, Event, Events};

use crate::tape::{Atoms, Tape};

/// The items of `value`.
pub fn disassemble<'a, T: Xml>(value: T) -> Vec<Item<'a>> {
    let mut tape = Tape::of(value, &[]);
    let Events { events, attributes, pending } = Events::of(T::__INFO.site, None, &mut tape);
    let atoms = &mut tape.atoms;
    let (mut items, mut open) = (attribute_items(&pending, atoms), Vec::new());
    for event in events {
        match event {
            Event::Start(name, own) => {
                let content = attribute_items(&attributes[own], atoms);
                open.push((name, mem::replace(&mut items, content)));
            }
            Event::Text(text) => items.push(Item::Text(Text::take_from(atoms, text))),
            Event::End => {
                let (name, siblings) = open.pop().expect("an end follows a start");
                let content = mem::replace(&mut items, siblings);
                items.push(Item::built(name, content.into()));
            }
            Event::Whole(..) => unreachable!("no type is kept whole"),
        }
    }
    items
}

fn attribute_items<'a>(own: &[tagger::Attribute], atoms: &mut Atoms<'static>) -> Vec<Item<'a>> {
    let item = |it: &tagger::Attribute| Attribute::item(it.0.clone(), Text::take_from(atoms, it.1));
    own.iter().map(item).collect()
}

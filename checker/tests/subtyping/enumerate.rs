//! Every small document of a type, over a few names and texts.

use std::collections::BTreeSet;

use xml_types_model::{Element, Kind, Schema, Type};
use xml_types_runtime::{Name, QName};

use crate::document::{Child, Content};
use crate::member::{Judge, Role};

/// On each side of every boundary that the leaves of random types draw.
const TEXTS: &[&str] = &[
    "",
    " y",
    "y",
    "0",
    "2",
    "-1",
    "128",
    "256",
    "65536",
    "-129",
    "16777217",
    "9007199254740993",
    "0.5",
    "0.1234567891",
    "true",
    "false",
    "red",
    "blue",
    "red blue",
    "red red",
    "0 0",
    "-1 0",
    "10",
    "AA==",
    "P1D",
    "2000-01-01",
    "2000-01-01T00:00:00",
];
/// A set that grows beyond this is given up.
const MOST: usize = 200;

type Documents = BTreeSet<Content>;

/// The documents of `ty` with at most `room` nodes, and perhaps others, as wildcards are not held
/// to what their element leaves them. `None` if they are too many.
pub(crate) fn candidates(schema: &Schema, ty: &Type, room: usize) -> Option<Documents> {
    let part = |ty| candidates(schema, ty, room);
    let mut all = match &ty.kind {
        Kind::Empty => nothing(),
        Kind::Never => Documents::new(),
        Kind::Ref(id) => part(&schema[*id].ty)?,
        Kind::Named(_, inner) | Kind::Boxed(inner) | Kind::Dimension(_, inner) => part(inner)?,
        Kind::Optional(inner) => &part(inner)? | &nothing(),
        Kind::Choice(parts) => {
            parts.iter().try_fold(Documents::new(), |all, it| Some(&all | &part(it)?))?
        }
        Kind::Sequence(parts) => parts
            .iter()
            .try_fold(nothing(), |all, it| combine(&all, &part(it)?, room, concatenation))?,
        Kind::Interleave(parts) => {
            parts.iter().try_fold(nothing(), |all, it| combine(&all, &part(it)?, room, shuffles))?
        }
        Kind::Repeat(item, _) => repetitions(&part(item)?, room)?,
        Kind::Element(element) => elements(schema, element, room)?,
        Kind::Nil => [attribute(Name::NIL.into(), "true")].into(),
        Kind::Attribute(it) => {
            let judge = Judge { schema, role: Role::Writes };
            let values = TEXTS.iter().filter(|text| judge.admits(&it.value, &Content::text(text)));
            &values.map(|text| attribute(it.name.clone(), text)).collect() | &nothing()
        }
        Kind::OtherAttributes(_) => other_attributes(),
        Kind::Any => repetitions(&other_children(), room.min(2))?,
        Kind::AnyElement => other_children(),
        Kind::Leaf(leaf) if leaf.is_text() => ["", " y"].map(Content::text).into(),
        Kind::Leaf(_) | Kind::Literal(_) | Kind::List(..) => {
            let judge = Judge { schema, role: Role::Writes };
            TEXTS
                .iter()
                .filter(|text| judge.value(ty, text))
                .map(|text| Content::text(text))
                .collect()
        }
    };
    all.retain(|document| document.nodes() <= room);
    (all.len() <= MOST).then_some(all)
}

fn nothing() -> Documents {
    [Content::default()].into()
}

fn attribute(name: QName, value: &str) -> Content {
    Content { attributes: [(name, value.to_owned())].into(), ..Content::default() }
}

fn labels() -> impl Iterator<Item = QName> {
    let plain = ["a", "b", "c", "r", "sub", "new"].map(QName::new);
    plain.into_iter().chain(["a", "new"].map(|local| QName::in_namespace("urn:n", local)))
}

fn other_attributes() -> Documents {
    let names = ["x", "y", "z", "new"].map(QName::new).into_iter().chain([Name::NIL.into()]);
    &names.map(|name| attribute(name, " y")).collect() | &nothing()
}

fn other_children() -> Documents {
    let element = |name, content| Content::child(Child::Element(name, content));
    let empty = labels().map(|name| element(name, Content::default()));
    empty.chain([Content::text(" y"), element(QName::new("a"), Content::text(" y"))]).collect()
}

fn elements(schema: &Schema, element: &Element, room: usize) -> Option<Documents> {
    let Some(room) = room.checked_sub(1) else { return Some(Documents::new()) };
    let mut contents = candidates(schema, &element.content, room)?;
    if element.open {
        contents = combine(&contents, &(&other_attributes() | &other_children()), room, shuffles)?;
    }
    let names = element.label.names();
    let with_name = |name: QName| {
        contents.iter().map(move |it| Content::child(Child::Element(name.clone(), it.clone())))
    };
    Some(labels().filter(|name| names.contains(name.as_name())).flat_map(with_name).collect())
}

fn repetitions(items: &Documents, room: usize) -> Option<Documents> {
    let items = items | &nothing();
    (0..room).try_fold(nothing(), |all, _| combine(&all, &items, room, concatenation))
}

fn combine(
    firsts: &Documents,
    seconds: &Documents,
    room: usize,
    merge: fn(&[Child], &[Child]) -> Vec<Vec<Child>>,
) -> Option<Documents> {
    let mut all = Documents::new();
    let seconds: Vec<_> = seconds.iter().map(|second| (second, second.nodes())).collect();
    for first in firsts {
        let room = room - first.nodes();
        for (second, _) in seconds.iter().filter(|&&(_, nodes)| nodes <= room) {
            let mut attributes = first.attributes.clone();
            attributes.extend(second.attributes.clone());
            for mut children in merge(&first.children, &second.children) {
                // Neighbouring texts come from `String`s, either of which could have had it all.
                children.dedup_by(|a, b| matches!((a, b), (Child::Text(_), Child::Text(_))));
                all.insert(Content { attributes: attributes.clone(), children });
            }
        }
        if all.len() > MOST {
            return None;
        }
    }
    Some(all)
}

fn concatenation(first: &[Child], second: &[Child]) -> Vec<Vec<Child>> {
    vec![[first, second].concat()]
}

fn shuffles(first: &[Child], second: &[Child]) -> Vec<Vec<Child>> {
    if first.is_empty() || second.is_empty() {
        return concatenation(first, second);
    }
    let led_by = |lead: &[Child], other| -> Vec<_> {
        shuffles(&lead[1..], other).iter().map(|rest| [&lead[..1], rest].concat()).collect()
    };
    [led_by(first, second), led_by(second, first)].concat()
}

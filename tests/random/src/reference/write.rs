//! The document of a value.

use xml_types::QName;
use xml_types_model::{Kind, Label, Type};
use xml_types_runtime::Name;

use super::Reference;
use crate::entries::Entry;
use crate::tree::{Content, Element, Node};

impl Reference {
    pub(crate) fn write(self, value: &[Entry]) -> Content {
        Writer { reference: self, entries: value.iter() }.content(self.ty)
    }
}

struct Writer<'v> {
    reference: Reference,
    entries: std::slice::Iter<'v, Entry>,
}

impl Writer<'_> {
    fn content(&mut self, ty: &'static Type) -> Content {
        let mut content = Content::default();
        self.write(ty, &mut content);
        content
    }

    fn write(&mut self, ty: &'static Type, out: &mut Content) {
        match &self.reference.resolved(ty).kind {
            Kind::Leaf(_) => out.push(Node::Text(self.text())),
            Kind::Literal(text) => out.push(Node::Text(text.text.clone())),
            Kind::List(item, _) => {
                let words: Vec<_> =
                    std::iter::from_fn(|| self.more().then(|| self.value(item))).collect();
                out.push(Node::Text(words.join(" ")));
            }
            Kind::Sequence(items) | Kind::Interleave(items) => {
                items.iter().for_each(|item| self.write(item, out))
            }
            Kind::Choice(alternatives) => {
                let index = self.decision();
                self.write(&alternatives[index as usize], out);
            }
            Kind::Optional(inner) => (0..self.decision()).for_each(|_| self.write(inner, out)),
            Kind::Repeat(item, _) => {
                while self.more() {
                    self.write(item, out);
                }
            }
            Kind::Element(ty) => {
                let name =
                    if let Label::Name(name) = &ty.label { name.clone() } else { self.name() };
                out.push(Node::Element(Element {
                    name,
                    content: self.content(&ty.content),
                    ty: Some(ty),
                }));
            }
            Kind::Attribute(attribute) => {
                assert!(attribute.default.is_none() || self.more());
                out.attributes.push((attribute.name.clone(), self.value(&attribute.value)));
            }
            Kind::OtherAttributes(_) => {
                while self.more() {
                    out.attributes.push((self.name(), self.text()));
                }
            }
            Kind::Nil => out.attributes.push((Name::NIL.into(), "true".into())),
            _ => {}
        }
    }

    fn value(&mut self, ty: &'static Type) -> String {
        match self.content(ty).children.pop() {
            Some(Node::Text(text)) => text,
            _ => String::new(),
        }
    }

    fn more(&mut self) -> bool {
        self.decision() != 0
    }

    fn decision(&mut self) -> u32 {
        let Some(&Entry::Decision(decision)) = self.entries.next() else { panic!("no decision") };
        decision
    }

    fn text(&mut self) -> String {
        let Some(Entry::Text(text)) = self.entries.next() else { panic!("no text") };
        text.clone()
    }

    fn name(&mut self) -> QName {
        let Some(Entry::Name(name)) = self.entries.next() else { panic!("no name") };
        name.clone()
    }
}

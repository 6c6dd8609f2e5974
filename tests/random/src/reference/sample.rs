//! Draws any value that Rust lets one build, even one that no document is read as.

use fastrand::Rng;
use xml_types_model::{Kind, Label, Type};
use xml_types_runtime::{Bounds, NameSet};

use super::Reference;
use crate::entries::Entry;
use crate::words;

/// After so many elements a value takes the shortest ways, and after four times as many it is given up.
const ELEMENTS: usize = 8;

impl Reference {
    /// A random value, unless the way that was taken leads to none.
    pub(crate) fn sample(self, rng: &mut Rng) -> Option<Vec<Entry>> {
        let mut sampler =
            Sampler { reference: self, rng, elements: 0, in_list: false, out: Vec::new() };
        sampler.draw(self.ty, self.ty)?;
        Some(sampler.out)
    }
}

struct Sampler<'r> {
    reference: Reference,
    rng: &'r mut Rng,
    elements: usize,
    in_list: bool,
    out: Vec<Entry>,
}

impl Sampler<'_> {
    /// `ty` is part of `content`, which is all of an element.
    fn draw(&mut self, ty: &'static Type, content: &'static Type) -> Option<()> {
        match &self.reference.resolved(ty).kind {
            Kind::Never => return None,
            Kind::Leaf(leaf) => {
                let is_word =
                    |text: &str| !text.is_empty() && !text.contains([' ', '\t', '\n', '\r']);
                let fits = |text: &&&str| leaf.writes(text) && (!self.in_list || is_word(text));
                let texts: Vec<_> = words::TEXTS.iter().filter(fits).collect();
                let text = self.rng.choice(texts).expect("each leaf has texts");
                self.out.push(Entry::Text((*text).to_owned()));
            }
            Kind::Sequence(items) | Kind::Interleave(items) => {
                items.iter().try_for_each(|item| self.draw(item, content))?;
            }
            Kind::Choice(alternatives) => {
                let index = self.rng.usize(..alternatives.len());
                self.out.push(Entry::Decision(index as u32));
                self.draw(&alternatives[index], content)?;
            }
            Kind::Optional(inner) => {
                let count = self.count(Bounds::OPTIONAL);
                self.out.push(Entry::Decision(count));
                (0..count).try_for_each(|_| self.draw(inner, content))?;
            }
            Kind::Repeat(item, bounds) => self.items(item, *bounds, content)?,
            Kind::List(item, bounds) => {
                self.in_list = true;
                self.items(item, *bounds, content)?;
                self.in_list = false;
            }
            Kind::Element(element) => {
                self.elements += 1;
                (self.elements < 4 * ELEMENTS).then_some(())?;
                if !matches!(element.label, Label::Name(_)) {
                    let (names, mut labels) = (element.label.names(), words::labels());
                    labels.retain(|label| names.contains(label.as_name()));
                    let label = self.rng.choice(labels)?;
                    self.out.push(Entry::Name(words::prefixed(&label, self.rng)));
                }
                self.draw(&element.content, &element.content)?;
            }
            Kind::Attribute(attribute) => {
                self.out.extend(attribute.default.as_ref().map(|_| Entry::Decision(1)));
                self.draw(&attribute.value, content)?;
            }
            Kind::OtherAttributes(names) => self.other_attributes(names, content),
            _ => {}
        }
        Some(())
    }

    fn count(&mut self, bounds: Bounds) -> u32 {
        let most = if self.elements < ELEMENTS { bounds.min + 2 } else { bounds.min };
        self.rng.u32(bounds.min..=most.min(bounds.max.unwrap_or(most)))
    }

    fn items(&mut self, item: &'static Type, bounds: Bounds, content: &'static Type) -> Option<()> {
        for _ in 0..self.count(bounds) {
            self.out.push(Entry::Decision(1));
            self.draw(item, content)?;
        }
        self.out.push(Entry::Decision(0));
        Some(())
    }

    fn other_attributes(&mut self, names: &NameSet, content: &'static Type) {
        let mentions = self.reference.mentions(content);
        for name in words::attribute_names() {
            if self.rng.u8(..8) == 0 && names.contains(name.as_name()) && !mentions.names(&name) {
                let (name, value) =
                    (words::prefixed(&name, self.rng), Entry::Text(words::text(self.rng)));
                self.out.extend([Entry::Decision(1), Entry::Name(name), value]);
            }
        }
        self.out.push(Entry::Decision(0));
    }
}

//! Documents as trees, and small random changes to them.

use fastrand::Rng;
use xml_types::QName;
use xml_types_model as model;

use crate::words;

/// The attributes and children of an element, or a fragment. No text is empty or next to another.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Content {
    pub attributes: Vec<(QName, String)>,
    pub children: Vec<Node>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Node {
    Text(String),
    Element(Element),
}

#[derive(Clone, Debug)]
pub(crate) struct Element {
    pub name: QName,
    pub content: Content,
    /// The type that it was written from, if that is known.
    pub ty: Option<&'static model::Element>,
}

impl PartialEq for Element {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name && self.content == other.content
    }
}

impl Content {
    /// The fragment `text`, as roxmltree reads it.
    pub(crate) fn parse(text: &str) -> Result<Self, roxmltree::Error> {
        Ok(Self::of(roxmltree::Document::parse(&format!("<_>{text}</_>"))?.root_element()))
    }

    fn of(element: roxmltree::Node<'_, '_>) -> Self {
        let name = |uri: Option<&str>, local| QName::in_namespace(uri.unwrap_or_default(), local);
        let attributes =
            element.attributes().map(|it| (name(it.namespace(), it.name()), it.value().into()));
        let mut content = Self { attributes: attributes.collect(), children: Vec::new() };
        for child in element.children() {
            if child.is_element() {
                let name = name(child.tag_name().namespace(), child.tag_name().name());
                content.push(Node::Element(Element { name, content: Self::of(child), ty: None }));
            } else if child.is_text() {
                content.push(Node::Text(child.text().unwrap_or_default().into()));
            }
        }
        content
    }

    pub(crate) fn push(&mut self, node: Node) {
        match (self.children.last_mut(), node) {
            (_, Node::Text(text)) if text.is_empty() => {}
            (Some(Node::Text(last)), Node::Text(text)) => last.push_str(&text),
            (_, node) => self.children.push(node),
        }
    }

    pub(crate) fn attribute(&self, name: &QName) -> Option<&str> {
        self.attributes.iter().find(|(own, _)| own == name).map(|(_, value)| value.as_str())
    }

    pub(crate) fn elements(&mut self) -> impl Iterator<Item = &mut Element> {
        self.children.iter_mut().filter_map(|child| match child {
            Node::Element(element) => Some(element),
            Node::Text(_) => None,
        })
    }

    /// Puts white space between some of the tags.
    pub(crate) fn indent(&mut self, rng: &mut Rng) {
        self.elements().for_each(|element| element.content.indent(rng));
        if self.children.iter().all(|child| matches!(child, Node::Element(_))) && rng.u8(..4) > 0 {
            let children = std::mem::take(&mut self.children).into_iter().map(Some);
            for child in children.chain([None]) {
                self.children.extend((rng.u8(..4) > 0).then(|| Node::Text("\n ".into())));
                self.children.extend(child);
            }
        }
    }

    /// Changes one place in a fragment.
    pub(crate) fn mutate(&mut self, rng: &mut Rng) {
        self.change(rng, 10);
        self.attributes.clear();
    }

    /// Goes further down `odds` times for each time that it stays.
    fn change(&mut self, rng: &mut Rng, odds: u8) {
        let count = self.elements().count();
        if count > 0 && rng.u8(..=odds) > 0 {
            let element = self.elements().nth(rng.usize(..count)).unwrap();
            if rng.u8(..10) == 0 {
                element.name = rng.choice(words::labels()).unwrap();
                return;
            }
            return element.content.change(rng, 1);
        }
        if rng.u8(..3) == 0 { self.change_attributes(rng) } else { self.change_children(rng) }
    }

    fn change_attributes(&mut self, rng: &mut Rng) {
        rng.shuffle(&mut self.attributes);
        let name = match rng.u8(..3) {
            0 => return drop(self.attributes.pop()),
            1 if !self.attributes.is_empty() => self.attributes[0].0.clone(),
            _ => rng.choice(words::attribute_names()).unwrap(),
        };
        self.attributes.retain(|(own, _)| *own != name);
        self.attributes.push((name, words::text(rng)));
    }

    fn change_children(&mut self, rng: &mut Rng) {
        let mut children = std::mem::take(&mut self.children);
        let (place, some) = (rng.usize(..=children.len()), rng.choice(0..children.len()));
        let name = rng.choice(words::labels()).unwrap();
        let stranger = Node::Element(Element { name, content: Self::default(), ty: None });
        match (rng.u8(..8), some) {
            (0, Some(index)) => drop(children.remove(index)),
            (1, Some(index)) => children.insert(place, children[index].clone()),
            (2, Some(index)) => children[index] = Node::Text(words::text(rng)),
            (3, Some(_)) => rng.shuffle(&mut children),
            (4..=5, _) => children.insert(place, stranger),
            (6, _) => drop(children.splice(place..place, [stranger, Node::Text(words::text(rng))])),
            _ => children.insert(place, Node::Text(words::text(rng))),
        }
        children.into_iter().for_each(|child| self.push(child));
    }
}

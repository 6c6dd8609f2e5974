//! A tree whose elements remember their types.

use xml_types_checker::subtype::Witness;
use xml_types_runtime::grammar::NodeId;
use xml_types_runtime::scan::{Event, Root, Scanner, Settings};
use xml_types_runtime::{Error, QName, type_name};

/// The label of the element that stands for a whole document. With it, what a document may be is
/// content like any other.
pub(crate) const DOCUMENT: &str = "_";

/// No document with more elements and attributes than this is made.
pub(crate) const LARGEST: f64 = 2e6;

/// An element that remembers its type.
#[derive(Clone, Debug)]
pub(crate) struct Element {
    pub name: QName,
    pub attributes: Vec<(QName, String)>,
    pub content: Vec<Child>,
    /// The element type that it was made from or found to fit.
    pub node: Option<NodeId>,
}

#[derive(Clone, Debug)]
pub(crate) enum Child {
    Element(Element),
    Text(String),
}

impl Element {
    pub(crate) fn new(name: QName, node: Option<NodeId>) -> Self {
        Self { name, attributes: Vec::new(), content: Vec::new(), node }
    }

    /// The [`DOCUMENT`] around a counterexample, unless that is vast.
    pub(crate) fn of_witness(witness: &Witness) -> Option<Self> {
        (witness.nodes() as f64 <= LARGEST).then(|| Self::parse(&witness.to_xml()).ok())?
    }

    fn parse(xml: &str) -> Result<Self, Error> {
        let settings = Settings { max_depth: usize::MAX, ..Settings::default() };
        let mut scanner = Scanner::new(xml, &settings, Root::Fragment)?;
        let (mut open, mut current) = (Vec::new(), Self::new(QName::new(DOCUMENT), None));
        loop {
            match scanner.next()? {
                Event::Start => {
                    let mut child = Self::new(scanner.name().into(), None);
                    child.attributes.extend(scanner.attributes().map(|it| {
                        let name = type_name::given(it.name, it.value, &scanner);
                        let literal = name.map(|name| type_name::literal(&name));
                        (it.name.into(), literal.unwrap_or_else(|| it.value.to_string()))
                    }));
                    open.push(std::mem::replace(&mut current, child));
                }
                Event::Text(text) => current.content.push(Child::Text(text.into_owned())),
                Event::End | Event::Eof => {
                    let Some(parent) = open.pop() else { return Ok(current) };
                    let child = std::mem::replace(&mut current, parent);
                    current.content.push(Child::Element(child));
                }
            }
        }
    }

    pub(crate) fn children(&self) -> impl Iterator<Item = &Self> {
        self.content.iter().filter_map(|child| match child {
            Child::Element(element) => Some(element),
            Child::Text(_) => None,
        })
    }

    pub(crate) fn children_mut(&mut self) -> impl Iterator<Item = &mut Self> {
        self.content.iter_mut().filter_map(|child| match child {
            Child::Element(element) => Some(element),
            Child::Text(_) => None,
        })
    }

    /// The text that stands directly in the element.
    pub(crate) fn text(&self) -> String {
        let texts = self.content.iter().filter_map(|child| match child {
            Child::Text(text) => Some(text.as_str()),
            Child::Element(_) => None,
        });
        texts.collect()
    }

    /// Makes `text` all of the content.
    pub(crate) fn set_text(&mut self, text: String) {
        self.content = Vec::from_iter((!text.is_empty()).then_some(Child::Text(text)));
    }
}

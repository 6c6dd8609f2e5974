//! The untyped tree of `Any` and `Element`.

use super::{Visitor, Xml};
use crate::base::Step;
use crate::grammar::{Builder, Embedded, Grammar, Site};
use crate::leaf::Text;
use crate::source::{Source, Spacing, TypeInfo};
use crate::tape::Tape;
use crate::writer::Writer;
use crate::{Bounds, QName};

/// One item of untyped content. `Any` is a `Vec` of them.
///
/// Comments and processing instructions are not kept, and CDATA is text like any other.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Node {
    /// An element.
    Element(Element),
    /// A run of text.
    Text(String),
}

/// Any one element, untyped. It can also be read and written as a whole document.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Element {
    /// Its name, which keeps the namespace declarations that its text uses.
    pub name: QName,
    /// Its attributes in document order, without namespace declarations. Each name keeps those that
    /// its value uses.
    pub attributes: Vec<(QName, String)>,
    /// Its children and text, white space included.
    pub content: Vec<Node>,
}

impl Node {
    /// The element, if this is one.
    pub fn as_element(&self) -> Option<&Element> {
        match self {
            Self::Element(element) => Some(element),
            Self::Text(_) => None,
        }
    }

    /// The text, if this is text.
    pub fn as_text(&self) -> Option<&str> {
        match self {
            Self::Element(_) => None,
            Self::Text(text) => Some(text),
        }
    }
}

impl Element {
    /// An element with no attributes and no content.
    pub fn new(name: QName) -> Self {
        Self { name, attributes: Vec::new(), content: Vec::new() }
    }

    /// The value of the attribute with this name and no namespace.
    pub fn attribute(&self, name: &str) -> Option<&str> {
        let is_wanted = |own: &QName| own.namespace().is_none() && own.local_name() == name;
        self.attributes.iter().find(|(own, _)| is_wanted(own)).map(|(_, value)| value.as_str())
    }

    /// The child elements.
    pub fn children(&self) -> impl Iterator<Item = &Self> {
        self.content.iter().filter_map(Node::as_element)
    }

    /// All the text inside the element, at any depth.
    pub fn text(&self) -> String {
        let (mut text, mut pending) = (String::new(), vec![self.content.iter()]);
        while let Some(siblings) = pending.last_mut() {
            match siblings.next() {
                Some(Node::Text(run)) => text.push_str(run),
                Some(Node::Element(child)) => pending.push(child.content.iter()),
                None => drop(pending.pop()),
            }
        }
        text
    }
}

impl From<Element> for Node {
    fn from(element: Element) -> Self {
        Self::Element(element)
    }
}

static GRAMMAR: Embedded = Embedded::built(grammar);

// The nodes in the order that `Builder::any_element` adds them.
pub(crate) const ELEMENT: Site = GRAMMAR.site(0);
const NODE: Site = GRAMMAR.site(2);
pub(crate) const ATTRIBUTES: Site = GRAMMAR.site(3);
const CONTENT: Site = GRAMMAR.site(4);

fn grammar() -> Grammar {
    let mut builder = Builder::default();
    builder.any_element();
    builder.finish()
}

const INFO: TypeInfo = TypeInfo {
    site: ELEMENT,
    single: true,
    direct: true,
    spacing: Spacing::Verbatim,
    prefixes: &[],
    entities: &[],
};

impl Xml for Element {
    const __INFO: TypeInfo = INFO;
    const __HAS_WILDCARDS: bool = true;

    fn __read<S: Source>(source: &mut S) -> Step<Self> {
        let (open, name) = source.open_any(ELEMENT)?;
        let attributes = source.other_attributes(ATTRIBUTES)?;
        let (mut content, mut left) = source.repetition(Bounds::ANY)?;
        while source.again(&mut left, CONTENT)? {
            content.push(Node::__read(source)?);
        }
        let name = source.close_any(open, name)?;
        Ok(Self { name, attributes, content })
    }

    fn __write(this: &Self, writer: &mut Writer<'_>) {
        writer.any_element(ELEMENT, Spacing::Verbatim, &this.name, |writer| {
            writer.other_attributes(ATTRIBUTES, &this.attributes);
            this.content.iter().for_each(|node| Node::__write(node, writer));
        });
    }

    fn __walk<'v, V: Visitor<'v>>(this: &'v Self, visitor: &mut V) {
        visitor.enter_any(ELEMENT, &this.name);
        visitor.other_attributes(ATTRIBUTES, &this.attributes);
        for node in visitor.items(&this.content, Bounds::ANY) {
            Node::__walk(node, visitor);
        }
        visitor.leave();
    }

    fn __dismantle(this: Self, tape: &mut Tape<'_>) {
        tape.name(this.name);
        tape.other_attributes(this.attributes);
        tape.items(this.content, |tape, node| Node::__dismantle(node, tape));
    }
}

impl Xml for Node {
    const __INFO: TypeInfo = TypeInfo { site: NODE, single: false, direct: false, ..INFO };

    fn __read<S: Source>(source: &mut S) -> Step<Self> {
        match source.choose(NODE)? {
            0 => source.leaf::<Text>().map(Self::Text),
            _ => Element::__read(source).map(Self::Element),
        }
    }

    fn __write(this: &Self, writer: &mut Writer<'_>) {
        match this {
            Self::Text(text) => writer.text(text),
            Self::Element(element) => Element::__write(element, writer),
        }
    }

    fn __walk<'v, V: Visitor<'v>>(this: &'v Self, visitor: &mut V) {
        visitor.flag(matches!(this, Self::Element(_)));
        match this {
            Self::Text(text) => visitor.leaf::<Text>(text),
            Self::Element(element) => Element::__walk(element, visitor),
        }
    }

    fn __dismantle(this: Self, tape: &mut Tape<'_>) {
        tape.choice(matches!(this, Self::Element(_)).into());
        match this {
            Self::Text(text) => tape.leaf::<Text>(text),
            Self::Element(element) => Element::__dismantle(element, tape),
        }
    }
}

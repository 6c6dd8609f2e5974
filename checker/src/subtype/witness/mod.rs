//! Counterexamples.

mod write;

use std::fmt;

use rustc_hash::FxHashMap;
use xml_types_runtime::QName;

use super::alphabet::Alphabet;
use super::leaf::Plainest;
use super::size::Size;
use super::term::{Node, Term, Terms};
use write::Limits;

/// The most that is ever written.
const MOST_BYTES: usize = 64 << 20;

/// A document of one type that is not a document of another.
///
/// Its parts are shared and its runs are counted, so it is small even where the document is vast.
#[derive(Clone)]
pub struct Witness {
    pieces: Vec<Piece>,
    content: Content,
    nodes: u64,
}

/// An index into [`Witness::pieces`].
type PieceId = usize;

#[derive(Clone, Copy)]
struct Content {
    attributes: Option<PieceId>,
    children: Option<PieceId>,
}

#[derive(Clone)]
enum Piece {
    Element(QName, Content),
    Attribute(QName, Option<PieceId>),
    /// A text so many times, with spaces between.
    Text(String, u32),
    /// A name that is new each time. The first is the one that a plainest `IdRef` has.
    Id,
    Sequence(Vec<PieceId>),
    /// A piece so many times, and whether it is one node.
    Run {
        item: PieceId,
        count: u32,
        single: bool,
    },
}

impl Witness {
    /// The smallest document of `term`, or what would have to be known to give one.
    pub(super) fn new(term: Term, terms: &Terms, alphabet: &Alphabet) -> Result<Self, String> {
        let mut reader = Reader { terms, alphabet, wanted: Vec::new(), ids: FxHashMap::default() };
        let content = reader.content(term);
        let mut pieces = Vec::new();
        while let Some(&(term, part)) = reader.wanted.get(pieces.len()) {
            pieces.push(reader.piece(term, part)?);
        }
        Ok(Self { pieces, content, nodes: terms.size(term).nodes() })
    }

    /// The number of its elements, attributes and runs of text.
    pub fn nodes(&self) -> u64 {
        self.nodes
    }

    /// The document, or the fragment, with its namespace declarations.
    ///
    /// Attributes outside any element are put on a `<_>` around the whole. Counters can ask for more
    /// than fits in memory, so after 64 MiB a comment takes the place of the rest.
    pub fn to_xml(&self) -> String {
        write::xml(self, Limits { run: u32::MAX, text: MOST_BYTES, bytes: MOST_BYTES })
    }
}

/// The XML for a message, with long runs and texts cut short.
impl fmt::Display for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match write::xml(self, Limits { run: 8, text: 200, bytes: 4000 }).as_str() {
            "" => f.write_str("<!-- nothing -->"),
            xml => f.write_str(xml),
        }
    }
}

impl fmt::Debug for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Witness({self})")
    }
}

/// A term mixes these, and XML keeps them apart.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Part {
    Attributes,
    Children,
}

/// Reads smallest documents off terms, from a list and not by recursion, as they may be deep.
struct Reader<'a> {
    terms: &'a Terms,
    alphabet: &'a Alphabet,
    wanted: Vec<(Term, Part)>,
    ids: FxHashMap<(Term, Part), PieceId>,
}

impl Reader<'_> {
    fn content(&mut self, term: Term) -> Content {
        Content {
            attributes: self.id(term, Part::Attributes),
            children: self.id(term, Part::Children),
        }
    }

    /// The piece for this part of the smallest document of `term`, unless there plainly is none.
    fn id(&mut self, term: Term, part: Part) -> Option<PieceId> {
        let facts = self.terms.facts(term);
        let names = if part == Part::Attributes { &facts.attributes } else { &facts.children };
        (facts.size != Size::ZERO && !names.is_empty()).then(|| {
            *self.ids.entry((term, part)).or_insert_with(|| {
                self.wanted.push((term, part));
                self.wanted.len() - 1
            })
        })
    }

    fn piece(&mut self, term: Term, part: Part) -> Result<Piece, String> {
        let (terms, alphabet) = (self.terms, self.alphabet);
        let mut all = |items: &[Term]| {
            Piece::Sequence(items.iter().filter_map(|&item| self.id(item, part)).collect())
        };
        Ok(match &terms[term] {
            Node::Sequence(head, tail) => all(&[*head, *tail]),
            Node::Interleave(members) => all(members),
            Node::Choice(alternatives) => {
                all(alternatives.iter().copied().min_by_key(|&it| terms.size(it)).as_slice())
            }
            Node::Repeat(item, bounds) => match self.id(*item, part) {
                Some(id) => {
                    Piece::Run { item: id, count: bounds.min, single: terms.facts(*item).single }
                }
                None => Piece::Sequence(Vec::new()),
            },
            Node::Text(leaf) if leaf.is_id() => Piece::Id,
            Node::Text(leaf) => match leaf.plainest() {
                Some(Plainest::Text(word, count)) => Piece::Text(word, count),
                Some(Plainest::Doubt(unknown)) => return Err(unknown),
                None => all(&[]),
            },
            Node::Element(names, content) => {
                let name = names.first().expect("an element with a document has a name");
                Piece::Element(alphabet.example(name), self.content(*content))
            }
            Node::Attribute(name, value) => {
                Piece::Attribute(alphabet.example(*name), self.id(*value, Part::Children))
            }
            Node::Never | Node::Empty | Node::All | Node::OtherAttributes(_) => all(&[]),
        })
    }
}

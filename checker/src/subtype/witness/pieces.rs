//! A document as shared pieces, read off a term.

use rustc_hash::FxHashMap;
use xml_types_runtime::grammar::Alphabet;
use xml_types_runtime::{CollectVec, QName};

use crate::subtype::leaf::Plainest;
use crate::subtype::names;
use crate::subtype::size::Size;
use crate::subtype::term::{Term, TermKind, Terms};

/// An index into the pieces of a witness.
pub(super) type PieceId = usize;

#[derive(Clone, Copy)]
pub(super) struct Content {
    pub attributes: Option<PieceId>,
    pub children: Option<PieceId>,
}

#[derive(Clone)]
pub(super) enum Piece {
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

/// A document of one type that is not a document of another.
///
/// Its parts are shared and its runs are counted, so it is small even where the document is vast.
#[derive(Clone)]
pub struct Witness {
    pub(super) pieces: Vec<Piece>,
    pub(super) content: Content,
    nodes: u64,
}

impl Witness {
    /// The smallest document of `term`, or what would have to be known to give one.
    pub(in crate::subtype) fn new(
        term: Term,
        terms: &Terms,
        alphabet: &Alphabet,
    ) -> Result<Self, String> {
        let mut reader = Reader { terms, alphabet, wanted: Vec::new(), ids: FxHashMap::default() };
        let (content, mut pieces) = (reader.content(term), Vec::new());
        while let Some(&(term, part)) = reader.wanted.get(pieces.len()) {
            pieces.push(reader.piece(term, part)?);
        }
        Ok(Self { pieces, content, nodes: terms.size(term).nodes() })
    }

    /// The number of its elements, attributes and runs of text.
    pub fn nodes(&self) -> u64 {
        self.nodes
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
        let properties = self.terms.properties(term);
        let names =
            if part == Part::Attributes { &properties.attributes } else { &properties.children };
        (properties.size != Size::ZERO && !names.is_empty()).then(|| {
            *self.ids.entry((term, part)).or_insert_with(|| {
                self.wanted.push((term, part));
                self.wanted.len() - 1
            })
        })
    }

    fn piece(&mut self, term: Term, part: Part) -> Result<Piece, String> {
        let (terms, alphabet) = (self.terms, self.alphabet);
        let mut all = |items: &[Term]| {
            Piece::Sequence(items.iter().filter_map(|&item| self.id(item, part)).collect_vec())
        };
        Ok(match &terms[term] {
            TermKind::Sequence(head, tail) => all(&[*head, *tail]),
            TermKind::Interleave(members) => all(members),
            TermKind::Choice(alternatives) => {
                all(alternatives.iter().copied().min_by_key(|&it| terms.size(it)).as_slice())
            }
            &TermKind::Repeat(item, bounds) => {
                let (count, single) = (bounds.min, terms.properties(item).single);
                let run = self.id(item, part).map(|item| Piece::Run { item, count, single });
                run.unwrap_or(Piece::Sequence(Vec::new()))
            }
            TermKind::Text(leaf) if leaf.is_id() => Piece::Id,
            TermKind::Text(leaf) => match leaf.plainest() {
                Some(Plainest::Text(word, count)) => Piece::Text(word, count),
                Some(Plainest::Undecided(unknown)) => return Err(unknown),
                None => all(&[]),
            },
            TermKind::Element(names, content) => {
                let name = names.first().expect("an element with a document has a name");
                Piece::Element(names::example(alphabet, name), self.content(*content))
            }
            TermKind::Attribute(name, value) => {
                Piece::Attribute(names::example(alphabet, *name), self.id(*value, Part::Children))
            }
            TermKind::Never | TermKind::Empty | TermKind::All | TermKind::OtherAttributes(_) => {
                all(&[])
            }
        })
    }
}

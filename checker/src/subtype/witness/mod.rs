//! Counterexamples.

mod pieces;
mod write;

use std::fmt;

use xml_types_runtime::grammar::Alphabet;

use super::term::{Term, Terms};
use pieces::{Content, Piece};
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

impl Witness {
    /// The smallest document of `term`, or what would have to be known to give one.
    pub(super) fn new(term: Term, terms: &Terms, alphabet: &Alphabet) -> Result<Self, String> {
        let (pieces, content) = pieces::read(term, terms, alphabet)?;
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
        write::xml(
            &self.pieces,
            self.content,
            Limits { run: u32::MAX, text: MOST_BYTES, bytes: MOST_BYTES },
        )
    }
}

/// The XML for a message, with long runs and texts cut short.
impl fmt::Display for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match write::xml(&self.pieces, self.content, Limits { run: 8, text: 200, bytes: 4000 })
            .as_str()
        {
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

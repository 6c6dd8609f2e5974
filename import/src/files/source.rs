//! The text of one file of a schema.

use std::cell::OnceCell;
use std::fmt::Write;
use std::path::Path;
use std::sync::Arc;

use roxmltree::Node;
use xml_types_runtime::scan::{Event, Root, Scanner, Settings};
use xml_types_runtime::{CollectVec, Scope};

use crate::report::{Place, Result};

/// How deep the elements of a schema file may nest.
const MAX_DEPTH: usize = 256;

/// A file that has been read and decoded.
#[derive(Debug)]
pub(crate) struct Source {
    /// The same for every way to reach one file.
    pub path: Arc<Path>,
    pub text: String,
    /// Where each line but the first begins.
    lines: Vec<usize>,
    /// The same without its DOCTYPE, if it has one and has been read as XML.
    expanded: OnceCell<Box<Source>>,
}

impl Source {
    pub(crate) fn new(path: &Path, text: String) -> Self {
        let lines = text.match_indices('\n').map(|(index, _)| index + 1).collect_vec();
        Self { path: path.into(), text, lines, expanded: OnceCell::new() }
    }

    /// The line that holds the byte at `offset`.
    pub(crate) fn place(&self, offset: usize) -> Place {
        self.line(self.lines.partition_point(|&start| start <= offset) as u64 + 1)
    }

    /// The line of a node of the [document](Self::xml).
    pub(crate) fn place_of(&self, node: Node<'_, '_>) -> Place {
        self.expanded.get().map_or(self, |it| it).place(node.range().start)
    }

    pub(crate) fn line(&self, line: u64) -> Place {
        Place { file: self.path.clone(), line: u32::try_from(line).unwrap_or(0) }
    }

    /// The file as an XML document, which is at most [`MAX_DEPTH`] deep.
    pub(crate) fn xml(&self) -> Result<roxmltree::Document<'_>> {
        let scanned = self
            .scan()
            .map_err(|error| self.line(error.line().unwrap_or(0)).error(error.message()));
        let plain = scanned?.map_or(self, |it| self.expanded.get_or_init(|| Box::new(it)));
        let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
        roxmltree::Document::parse_with_options(&plain.text, options)
            .map_err(|error| self.line(error.pos().row.into()).error(error.to_string()))
    }

    /// roxmltree recurses as deep as a document is, and knows only part of what a DOCTYPE may do. So
    /// our scanner goes first, and spells out a document that has one.
    fn scan(&self) -> Result<Option<Self>, xml_types_runtime::Error> {
        let settings = Settings { max_depth: MAX_DEPTH, ..Settings::default() };
        let mut scanner = Scanner::new(&self.text, &settings, Root::Element)?;
        let has_doctype = self.text[..scanner.offset()].contains("<!DOCTYPE");
        let mut expanded = Self::new(&self.path, String::new());
        // The names of the open elements, each with the number of declarations in force in it.
        let mut open: Vec<(String, usize)> = Vec::new();
        loop {
            match scanner.next()? {
                Event::Eof => return Ok(has_doctype.then_some(expanded)),
                _ if !has_doctype => {}
                Event::Start => {
                    let line = self.place(scanner.offset()).line as usize;
                    expanded.lines.resize(expanded.lines.len().max(line - 1), expanded.text.len());
                    let outer = open.last().map_or(0, |(_, declarations)| *declarations);
                    open.push((scanner.name().to_string(), scanner.bindings()));
                    start_tag(&scanner, scanner.bindings() - outer, &mut expanded.text);
                }
                Event::Text(text) => expanded.text += &escaped(&text),
                Event::End => expanded.text += &format!("</{}>", open.pop().unwrap_or_default().0),
            }
        }
    }
}

/// Writes the tag that `scanner` has just read, which has so many `declarations`.
fn start_tag(scanner: &Scanner<'_>, declarations: usize, out: &mut String) {
    let _ = write!(out, "<{}", scanner.name());
    for prefix in scanner.prefixes().take(declarations).collect_vec().into_iter().rev() {
        let (colon, uri) = (if prefix.is_empty() { "" } else { ":" }, scanner.namespace(prefix));
        let _ = write!(out, " xmlns{colon}{prefix}=\"{}\"", escaped(uri.unwrap_or_default()));
    }
    for attribute in scanner.attributes() {
        let _ = write!(out, " {}=\"{}\"", attribute.name, escaped(attribute.value));
    }
    out.push('>');
}

fn escaped(text: &str) -> String {
    let escape = |c| match c {
        '<' | '>' | '&' | '"' | '\t' | '\n' | '\r' => format!("&#{};", u32::from(c)),
        _ => c.to_string(),
    };
    text.chars().map(escape).collect()
}

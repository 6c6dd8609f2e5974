//! The text of one file of a schema.

use std::path::Path;
use std::sync::Arc;

use xml_types_runtime::scan::{Event, Root, Scanner, Settings};

use super::report::{ImportError, Place};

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
}

impl Source {
    pub(crate) fn new(path: &Path, text: String) -> Self {
        let lines = text.match_indices('\n').map(|(index, _)| index + 1).collect();
        Self { path: path.into(), text, lines }
    }

    /// The line that holds the byte at `offset`.
    pub(crate) fn place(&self, offset: usize) -> Place {
        self.line(self.lines.partition_point(|&start| start <= offset) as u64 + 1)
    }

    pub(crate) fn line(&self, line: u64) -> Place {
        Place { file: self.path.clone(), line: u32::try_from(line).unwrap_or(0) }
    }

    /// The file as an XML document, which is at most [`MAX_DEPTH`] deep.
    pub(crate) fn xml(&self) -> Result<roxmltree::Document<'_>, ImportError> {
        self.scan().map_err(|error| self.line(error.line().unwrap_or(0)).error(error.message()))?;
        let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
        roxmltree::Document::parse_with_options(&self.text, options)
            .map_err(|error| self.line(error.pos().row.into()).error(error.to_string()))
    }

    /// roxmltree recurses as deep as a document is, so our scanner goes first.
    fn scan(&self) -> Result<(), xml_types_runtime::Error> {
        let settings = Settings { max_depth: MAX_DEPTH, ..Settings::default() };
        let mut scanner = Scanner::new(&self.text, &settings, Root::Element)?;
        while !matches!(scanner.next()?, Event::Eof) {}
        Ok(())
    }
}

//! Reads the files that `import` items name, within limits.
//!
//! A `.xt` file, which a person wrote, is first compiled on its own, to learn the lines of its
//! mistakes.

use std::path::PathBuf;

use proc_macro2::LineColumn;

use super::importer::{ImportedFile, Importer};
use super::locate::locate;
use super::splice::Request;
use super::steps;

/// How deep `.xt` files may import each other, and how many imports that may come to.
const MAX_DEPTH: usize = 16;
const MAX_IMPORTS: usize = 1024;

/// The imports of one invocation or one file.
pub(super) struct Imports<'i> {
    importer: &'i dyn Importer,
    /// The `.xt` files that have compiled on their own.
    checked: Vec<PathBuf>,
    count: usize,
    /// Every file that has been read.
    pub files: Vec<PathBuf>,
}

impl<'i> Imports<'i> {
    pub(super) fn new(importer: &'i dyn Importer) -> Self {
        Self { importer, checked: Vec::new(), count: 0, files: Vec::new() }
    }

    pub(super) fn read(&mut self, request: &Request<'_>) -> Result<ImportedFile, Vec<String>> {
        let &Request { file, open, .. } = request;
        let refuse = |cause: &str| Err(vec![format!("{}: {cause}", file.display())]);
        self.count += 1;
        let real = self.importer.identify(file);
        if real.is_some() && open.iter().any(|open| self.importer.identify(open) == real) {
            return refuse("this file imports itself");
        } else if open.len() == MAX_DEPTH || self.count > MAX_IMPORTS {
            return refuse("imports go too deep, or are too many");
        } else if !file.exists() && open.is_empty() {
            return refuse(
                "there is no such file. The path is relative to the package's Cargo.toml",
            );
        }
        let imported = self.importer.import(file).map_err(|message| vec![message])?;
        if imported.is_handwritten && !self.checked.iter().any(|checked| checked == file) {
            self.check(request, &imported.declarations)?;
            self.checked.push(file.to_owned());
        }
        self.files.extend_from_slice(&imported.files);
        Ok(imported)
    }

    /// The mistakes that a `.xt` file has on its own, each with its line.
    fn check(
        &mut self,
        &Request { file, open, span }: &Request<'_>,
        text: &str,
    ) -> Result<(), Vec<String>> {
        let open = [open, &[file.to_owned()]].concat();
        // Locating takes several runs, and only the first may read, or count against the limits.
        let mut answers = Vec::new();
        let mistakes = locate(text, span, &mut |tokens| {
            let mut next = 0;
            steps::mistakes(tokens, &open, &mut |inner| {
                if next == answers.len() {
                    answers.push(self.read(&Request { span, ..*inner }));
                }
                next += 1;
                answers[next - 1].clone()
            })
        });
        let describe = |(at, message): &(LineColumn, syn::Error)| {
            format!("{}:{}:{}: {message}", file.display(), at.line, at.column + 1)
        };
        if mistakes.is_empty() { Ok(()) } else { Err(mistakes.iter().map(describe).collect()) }
    }
}

//! Puts a module in the place of each `import` item.
//!
//! The declarations of a file become tokens that all point at the item's path, since the compiler
//! can point at nothing else.

use std::env;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use proc_macro2::{Ident, Span, TokenStream};
use syn::parse_quote_spanned;
use xml_types_runtime::leaf::features_are_off;

use super::importer::ImportedFile;
use super::locate::respan;
use crate::diagnostic::Diagnostics;
use crate::syntax;
use crate::syntax::ast::{Block, Header, Item, Text};

/// What an `import` item asks for.
pub(super) struct Request<'a> {
    pub file: &'a Path,
    /// The files that are being imported, outermost first.
    pub open: &'a [PathBuf],
    /// The path in the item.
    pub span: Span,
}

/// Gives the declarations of a file, or the messages for its mistakes.
pub(super) type Read<'r> = dyn FnMut(&Request<'_>) -> Result<ImportedFile, Vec<String>> + 'r;

/// Splices the imports of one invocation, or of the last of the `open` files.
pub(super) struct Splicer<'a, 'r> {
    pub open: &'a [PathBuf],
    pub read: &'a mut Read<'r>,
    pub diagnostics: &'a mut Diagnostics,
}

impl Splicer<'_, '_> {
    pub(super) fn splice(&mut self, block: &mut Block) {
        for item in &mut block.items {
            match item {
                Item::Import(header, path, name) => {
                    *item = self.import(header.clone(), path, name.clone())
                }
                Item::Module(.., block) => self.splice(block),
                _ => {}
            }
        }
    }

    fn import(&mut self, mut header: Header, path: &Text, name: Ident) -> Item {
        let Self { open, read, diagnostics } = self;
        let folder = open.last().and_then(|file| file.parent());
        let file = folder.map_or_else(package, Path::to_owned).join(&path.value);
        let imported = match read(&Request { file: &file, open, span: path.span }) {
            Ok(imported) => imported,
            Err(messages) => {
                messages.iter().for_each(|message| diagnostics.error(path.span, shorten(message)));
                return Item::Invalid(vec![name]);
            }
        };
        if !imported.missing_features.is_empty() {
            diagnostics.error(path.span, features_are_off(&path.value, &imported.missing_features));
        }
        // Lints pass over what comes from a macro, and nobody could mend a schema to please them.
        let span = Span::call_site().located_at(path.span);
        let tokens = syntax::lex(&imported.declarations).unwrap_or_else(|error| {
            diagnostics.error(path.span, error);
            TokenStream::new()
        });
        let (mut block, documentation) = syntax::parse(respan(tokens, &mut || span), diagnostics);
        block.is_file = true;
        Splicer { open: &[open, &[file][..]].concat(), read, diagnostics }.splice(&mut block);

        if !header.attributes.iter().any(|attribute| attribute.path().is_ident("doc")) {
            let name = Path::new(&path.value).file_name().unwrap_or_default().to_string_lossy();
            let summary = format!(" The types of `{}`.", name.replace(['`', '\n'], " "));
            header.attributes.push(parse_quote_spanned!(span=> #[doc = #summary]));
        }
        header.attributes.push(parse_quote_spanned!(span=> #[doc = ""]));
        header.attributes.extend(documentation);
        Item::Module(header, name, block)
    }
}

/// The folder of the `Cargo.toml` of the package that is being built.
fn package() -> PathBuf {
    let folder = env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from);
    folder.or_else(|| env::current_dir().ok()).unwrap_or_default()
}

/// `message` with its paths relative to the package.
fn shorten(message: &str) -> String {
    let folder = package();
    match folder.parent() {
        Some(_) => message.replace(&format!("{}{MAIN_SEPARATOR}", folder.display()), ""),
        None => message.to_owned(),
    }
}

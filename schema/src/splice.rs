//! Puts a module in the place of each `import` item.
//!
//! The declarations of a file become tokens that all point at the item's path, since the compiler
//! can point at nothing else. So a `.xt` file, which a person wrote, is first compiled on its own,
//! to learn the lines of its mistakes.

use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use std::{env, mem};

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use rustc_hash::FxHashSet;
use syn::parse_quote_spanned;
use xml_types_runtime::leaf::features_are_off;

use crate::diagnostic::Diagnostics;
use crate::importer::{ImportedFile, Importer};
use crate::syntax::ast::{Block, ImportItem, Item, ModuleItem};
use crate::{compile, syntax};

/// How deep `.xt` files may import each other, and how many imports that may come to.
const MAX_DEPTH: usize = 16;
const MAX_IMPORTS: usize = 1024;

/// The imports of one invocation or one file.
pub(crate) struct Splicer<'i> {
    importer: &'i dyn Importer,
    /// The files that are being imported, outermost first.
    open: Vec<PathBuf>,
    /// The `.xt` files that have compiled on their own.
    checked: FxHashSet<PathBuf>,
    imports: usize,
    /// Every file that has been read.
    pub files: Vec<PathBuf>,
}

impl<'i> Splicer<'i> {
    pub(crate) fn new(importer: &'i dyn Importer) -> Self {
        Self {
            importer,
            open: Vec::new(),
            checked: FxHashSet::default(),
            imports: 0,
            files: Vec::new(),
        }
    }

    /// For the declarations that are in `file`.
    pub(crate) fn within(importer: &'i dyn Importer, file: &Path) -> Self {
        Self { open: vec![file.to_owned()], ..Self::new(importer) }
    }

    pub(crate) fn splice(&mut self, block: &mut Block, diagnostics: &mut Diagnostics) {
        let replace = |item| match item {
            Item::Import(item) => self.import(item, diagnostics),
            Item::Module(mut module) => {
                self.splice(&mut module.block, diagnostics);
                Item::Module(module)
            }
            other => other,
        };
        block.items = mem::take(&mut block.items).into_iter().map(replace).collect();
    }

    fn import(&mut self, item: ImportItem, diagnostics: &mut Diagnostics) -> Item {
        let ImportItem { mut header, path, name } = item;
        let folder = self.open.last().and_then(|file| file.parent());
        let file = folder.map_or_else(package, Path::to_owned).join(&path.value);
        let imported = match self.read(&file) {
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
        let (mut block, documentation) = syntax::parse(respan(tokens, span), diagnostics);
        block.is_file = true;
        self.files.extend(imported.files);
        self.open.push(file);
        self.splice(&mut block, diagnostics);
        self.open.pop();

        if !header.attributes.iter().any(|attribute| attribute.path().is_ident("doc")) {
            let name = Path::new(&path.value).file_name().unwrap_or_default().to_string_lossy();
            let summary = format!(" The types of `{}`.", name.replace(['`', '\n'], " "));
            header.attributes.push(parse_quote_spanned!(span=> #[doc = #summary]));
        }
        header.attributes.push(parse_quote_spanned!(span=> #[doc = ""]));
        header.attributes.extend(documentation);
        Item::Module(ModuleItem { header, name, block })
    }

    fn read(&mut self, file: &Path) -> Result<ImportedFile, Vec<String>> {
        let refuse = |cause: &str| Err(vec![format!("{}: {cause}", file.display())]);
        self.imports += 1;
        let real = self.importer.identify(file);
        if real.is_some() && self.open.iter().any(|open| self.importer.identify(open) == real) {
            return refuse("this file imports itself");
        } else if self.open.len() == MAX_DEPTH || self.imports > MAX_IMPORTS {
            return refuse("imports go too deep, or are too many");
        } else if !file.exists() && self.open.is_empty() {
            return refuse(
                "there is no such file. The path is relative to the package's Cargo.toml",
            );
        }
        let imported = self.importer.import(file).map_err(|message| vec![message])?;
        if imported.is_handwritten && !self.checked.contains(file) {
            self.check(file, &imported.declarations)?;
            self.checked.insert(file.to_owned());
        }
        Ok(imported)
    }

    /// The mistakes that a `.xt` file has on its own, each with its line.
    fn check(&mut self, file: &Path, text: &str) -> Result<(), Vec<String>> {
        let _lines = self.open.is_empty().then(OwnLexer::start);
        self.open.push(file.to_owned());
        let errors = syntax::lex(text).map_or_else(|it| vec![it], |it| compile::mistakes(it, self));
        self.open.pop();
        let describe = |error: &syn::Error| {
            let start = error.span().start();
            format!("{}:{}:{}: {error}", file.display(), start.line, start.column + 1)
        };
        if errors.is_empty() { Ok(()) } else { Err(errors.iter().map(describe).collect()) }
    }
}

/// While this lives, tokens are proc-macro2's own. The compiler's know no lines of a string.
struct OwnLexer;

impl OwnLexer {
    fn start() -> Self {
        proc_macro2::fallback::force();
        Self
    }
}

impl Drop for OwnLexer {
    fn drop(&mut self) {
        proc_macro2::fallback::unforce();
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

fn respan(tokens: TokenStream, span: Span) -> TokenStream {
    let moved = |mut token| {
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), respan(group.stream(), span)).into();
        }
        token.set_span(span);
        token
    };
    tokens.into_iter().map(moved).collect()
}

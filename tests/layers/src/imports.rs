//! Finds what each file takes from the other files of its crate, from their tokens.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// The names from the root of a crate down to a module or an item.
pub type Names = Vec<String>;

pub struct Import {
    pub from: Names,
    pub to: Names,
    pub item: String,
}

pub struct Crate(BTreeMap<Names, File>);

#[derive(Default)]
struct File {
    /// What its `use` items bind.
    bindings: BTreeMap<String, Names>,
    /// The paths that it writes, but for those that it only re-exports.
    paths: Vec<Names>,
}

impl Crate {
    pub fn read(source: &Path) -> Self {
        let (mut pending, mut files) = (vec![source.to_owned()], Vec::new());
        while let Some(path) = pending.pop() {
            if path.file_stem().is_some_and(|stem| stem == "tests") {
                continue;
            } else if path.is_dir() {
                pending.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
            } else if path.extension().is_some_and(|extension| extension == "rs") {
                let text = fs::read_to_string(&path).unwrap();
                files.push((path.strip_prefix(source).unwrap().to_owned(), text));
            }
        }
        Self::new(files)
    }

    pub fn new(files: impl IntoIterator<Item = (PathBuf, String)>) -> Self {
        let mut modules = BTreeMap::new();
        for (path, text) in files {
            let mut names: Names =
                path.with_extension("").iter().map(|name| name.display().to_string()).collect();
            names.pop_if(|name| ["lib", "main", "mod"].contains(&name.as_str()));
            for depth in 0..names.len() {
                modules.entry(names[..depth].to_vec()).or_default();
            }
            let mut file = File::default();
            file.scan(text.parse().unwrap());
            modules.insert(names, file);
        }
        Self(modules)
    }

    pub fn imports(&self) -> Vec<Import> {
        let mut imports = Vec::new();
        for (from, file) in &self.0 {
            for path in &file.paths {
                if let Some((to, Some(item))) = self.resolve(from, path, 0) {
                    imports.push(Import { from: from.clone(), to, item });
                }
            }
        }
        imports
    }

    /// The module that `path` leads to from `start`, and the item in it, if it stays in the crate.
    fn resolve(
        &self,
        start: &Names,
        path: &[String],
        depth: u8,
    ) -> Option<(Names, Option<String>)> {
        let mut module = start.clone();
        for (at, name) in path.iter().enumerate() {
            let child = [&module[..], std::slice::from_ref(name)].concat();
            match name.as_str() {
                "crate" => module.clear(),
                "self" => {}
                "super" => _ = module.pop(),
                _ if self.0.contains_key(&child) => module = child,
                // `use name;` of another crate binds a name to itself.
                _ if let Some(target) = self.0[&module].bindings.get(name) => {
                    let rest = [target, &path[at + 1..]].concat();
                    return (depth < 16).then(|| self.resolve(&module, &rest, depth + 1))?;
                }
                _ => return (at > 0).then(|| (module, Some(name.clone()))),
            }
        }
        Some((module, None))
    }
}

impl File {
    fn scan(&mut self, tokens: TokenStream) {
        let tokens: Vec<_> = tokens.into_iter().collect();
        let mut rest = &tokens[..];
        let mut is_public = false;
        while let [first, after @ ..] = rest {
            let end = || after.iter().position(ends_item).map_or(after.len(), |at| at + 1);
            rest = match first {
                TokenTree::Group(group) if group.to_string() == "[cfg (test)]" => &after[end()..],
                TokenTree::Group(group) => {
                    self.scan(group.stream());
                    after
                }
                TokenTree::Ident(word) if word == "use" && !is(after.first(), "<") => {
                    let end = after.iter().position(|it| is(Some(it), ";")).unwrap_or(after.len());
                    self.bind(Vec::new(), &after[..end], is_public);
                    &after[end..]
                }
                TokenTree::Ident(_) => {
                    let (path, after) = path(rest);
                    // A name alone is a path if it is bound, which shows at the end.
                    self.paths.push(path);
                    after
                }
                _ => after,
            };
            is_public = is(Some(first), "pub") || is_public && matches!(first, TokenTree::Group(_));
        }
    }

    /// Takes one tree of a `use` item. A trait is used with no mention, so a private one counts.
    fn bind(&mut self, mut prefix: Names, tree: &[TokenTree], is_public: bool) {
        let (names, rest) = path(tree);
        prefix.extend(names.into_iter().filter(|name| name != "self"));
        let name = match rest {
            [.., TokenTree::Group(group)] => {
                let trees: Vec<_> = group.stream().into_iter().collect();
                for tree in trees.split(|it| is(Some(it), ",")).filter(|it| !it.is_empty()) {
                    self.bind(prefix.clone(), tree, is_public);
                }
                return;
            }
            [.., last] if is(Some(last), "*") => {
                prefix.push("*".into());
                "*".into()
            }
            [.., alias] => alias.to_string(),
            [] => prefix.last().cloned().unwrap_or_default(),
        };
        if !is_public {
            self.paths.push(prefix.clone());
        }
        self.bindings.insert(name, prefix);
    }
}

/// The `a::b::c` that `tokens` begin with, and what follows it.
fn path(mut tokens: &[TokenTree]) -> (Names, &[TokenTree]) {
    let mut names = Vec::new();
    while let [TokenTree::Ident(name), rest @ ..] = tokens {
        names.push(name.to_string());
        tokens = rest;
        if !(is(rest.first(), ":") && is(rest.get(1), ":")) {
            break;
        }
        tokens = &rest[2..];
    }
    (names, tokens)
}

fn ends_item(token: &TokenTree) -> bool {
    is(Some(token), ";")
        || matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

fn is(token: Option<&TokenTree>, text: &str) -> bool {
    token.is_some_and(|token| !matches!(token, TokenTree::Group(_)) && token.to_string() == text)
}

//! A page of the manual, as rustdoc needs it.

use std::path::Path;
use std::{env, fs, io};

/// The page of the module `name`, with its links to other pages leading to their modules.
pub(crate) fn read(name: &str) -> io::Result<String> {
    let package = env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
    let read = |folder| {
        let file = Path::new(&package).join(folder).join(name.replace('_', "-"));
        fs::read_to_string(file.with_extension("md"))
    };
    // A package has a copy of the folder. A checkout has a link, where its system has links.
    read("docs").or_else(|_| read("../docs")).map(|page| relink(&page))
}

fn relink(page: &str) -> String {
    let mut pieces = page.split("](");
    let mut relinked = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        relinked += "](";
        match piece.split_once(".md") {
            Some((name, rest)) if name.chars().all(|c| c.is_ascii_lowercase() || c == '-') => {
                relinked += &format!("crate::manual::{}{rest}", name.replace('-', "_"));
            }
            _ => relinked += piece,
        }
    }
    relinked
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_links_to_pages_change() {
        assert_eq!(
            super::relink("[a](relax-ng.md#b), [c](#d) in e.md, [f](https://g.example/h.md)"),
            "[a](crate::manual::relax_ng#b), [c](#d) in e.md, [f](https://g.example/h.md)"
        );
    }
}

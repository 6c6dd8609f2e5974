//! From URI references to local paths.

use std::path::{Component, Path, PathBuf};

use xml_types_runtime::XML_NAMESPACE;

/// The folder that holds `file`, which is empty for the current one.
pub(crate) fn folder(file: &Path) -> &Path {
    file.parent().unwrap_or(Path::new(""))
}

/// The file that `reference` names from `folder`, unless it is on another host.
pub(crate) fn local(folder: &Path, reference: &str) -> Option<PathBuf> {
    let reference = reference.trim().split('#').next()?;
    let path = match reference.split_once(':') {
        Some((scheme, rest)) if scheme.eq_ignore_ascii_case("file") => {
            let hosted = rest.strip_prefix("//localhost").or(rest.strip_prefix("//"));
            hosted.map_or(Some(rest), |path| path.starts_with('/').then_some(path))?
        }
        // One letter is a drive.
        Some((scheme, _)) if scheme.len() > 1 && !scheme.contains('/') => return None,
        _ => reference,
    };
    let path = unescape(path).replace('\\', "/");
    // Windows would ask the network for `//host/share`.
    (!path.starts_with("//")).then(|| tidy(&folder.join(path)))
}

/// `reference`, which stands in `node`, as seen from its file: with each `xml:base` applied.
pub(crate) fn based(node: roxmltree::Node<'_, '_>, reference: &str) -> String {
    let bases = node.ancestors().filter_map(|it| it.attribute((XML_NAMESPACE, "base")));
    bases.fold(reference.trim().to_owned(), |reference, base| resolve(base.trim(), &reference))
}

/// `reference` as seen from `base`, which may itself be relative. RFC 3986, section 5.2.
fn resolve(base: &str, reference: &str) -> String {
    let base = base.split(['?', '#']).next().unwrap_or_default();
    let (own, rest) = base.split_at(scheme(base).map_or(0, |scheme| scheme.len() + 1));
    let host = rest.strip_prefix("//").map_or(0, |it| 2 + it.find('/').unwrap_or(it.len()));
    let (origin, path) = base.split_at(own.len() + host);
    let folder = match path.rsplit_once('/').unwrap_or(("", path)) {
        _ if scheme(reference).is_some() => return reference.to_owned(),
        _ if reference.starts_with("//") => return format!("{own}{reference}"),
        _ if reference.starts_with('/') => String::new(),
        (_, "." | "..") => format!("{path}/"),
        ("", "") if host > 0 => "/".to_owned(),
        (_, file) => path[..path.len() - file.len()].to_owned(),
    };
    let merged = folder + reference;
    if origin.is_empty() {
        return merged;
    }
    // A catalog compares such a URI as text.
    let mut segments = Vec::new();
    for segment in merged.split('/').filter(|&segment| segment != ".") {
        if segment == ".." {
            segments.truncate(segments.len().max(2) - 1)
        } else {
            segments.push(segment)
        }
    }
    format!("{origin}{}", segments.join("/"))
}

pub(crate) fn scheme(uri: &str) -> Option<&str> {
    let (scheme, _) = uri.split_once(':')?;
    let is_scheme = scheme.starts_with(|c: char| c.is_ascii_alphabetic())
        && scheme.chars().all(|c| c.is_ascii_alphanumeric() || "+-.".contains(c));
    is_scheme.then_some(scheme)
}

/// The last segment of `reference`.
pub(crate) fn file_name(reference: &str) -> Option<String> {
    let path = unescape(reference.trim().split(['#', '?']).next()?);
    path.rsplit(['/', '\\', ':']).next().filter(|name| !name.is_empty()).map(str::to_owned)
}

/// `path` without `.`, and without `..` where that changes nothing.
pub(crate) fn tidy(path: &Path) -> PathBuf {
    let mut tidy = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if tidy.file_name().is_some() && !tidy.is_symlink() => {
                tidy.pop();
            }
            _ => tidy.push(component),
        }
    }
    tidy
}

pub(crate) fn unescape(text: &str) -> String {
    let mut pieces = text.split('%');
    let mut bytes = Vec::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        match piece.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([&[byte], &piece.as_bytes()[2..]].concat()),
            None => bytes.extend([b"%", piece.as_bytes()].concat()),
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_reference_is_resolved_against_its_base() {
        for (base, reference, expected) in [
            ("sub/", "a.xsd", "sub/a.xsd"),
            ("sub/b.xsd", "../a.xsd", "sub/../a.xsd"),
            ("sub", "a.xsd", "a.xsd"),
            ("..", "a.xsd", "../a.xsd"),
            ("sub/", "/a.xsd", "/a.xsd"),
            ("http://h", "a.xsd", "http://h/a.xsd"),
            ("http://h/x/y/z?q", "../a.xsd", "http://h/x/a.xsd"),
            ("http://h/x/", "../../a.xsd", "http://h/a.xsd"),
            ("http://h/x/", "/a.xsd", "http://h/a.xsd"),
            ("http://h/x/", "file:///a.xsd", "file:///a.xsd"),
            ("file:///x/", "a.xsd", "file:///x/a.xsd"),
        ] {
            assert_eq!(resolve(base, reference), expected);
        }
    }

    #[test]
    fn only_references_without_a_host_are_local() {
        let local = |reference| local(Path::new("a/b"), reference);
        assert_eq!(local("../c%20d.xsd#top"), Some("a/c d.xsd".into()));
        assert_eq!(local("file:///e/f.dtd"), Some("/e/f.dtd".into()));
        assert_eq!(local("file://localhost/e/f.dtd"), Some("/e/f.dtd".into()));
        for remote in ["http://h/f", "urn:x:f", "file://h/f", "//h/f", r"\\h\f", "file:////h/f"] {
            assert_eq!(local(remote), None, "{remote}");
        }
    }
}

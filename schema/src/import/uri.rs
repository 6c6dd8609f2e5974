//! From URI references to local paths.

use std::path::{Component, Path, PathBuf};

/// The folder that holds `file`, which is empty for the current one.
pub(super) fn folder(file: &Path) -> &Path {
    file.parent().unwrap_or(Path::new(""))
}

/// The file that `reference` names from `folder`, unless it is on another host.
pub(super) fn local(folder: &Path, reference: &str) -> Option<PathBuf> {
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

/// The last segment of `reference`.
pub(super) fn file_name(reference: &str) -> Option<String> {
    let path = unescape(reference.trim().split(['#', '?']).next()?);
    path.rsplit(['/', '\\', ':']).next().filter(|name| !name.is_empty()).map(str::to_owned)
}

/// `path` without `.`, and without `..` where that changes nothing.
pub(super) fn tidy(path: &Path) -> PathBuf {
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

fn unescape(text: &str) -> String {
    let mut pieces = text.split('%');
    let mut bytes = Vec::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        match piece.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([byte].into_iter().chain(piece[2..].bytes())),
            None => bytes.extend([b'%'].into_iter().chain(piece.bytes())),
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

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

//! Tells what a comment is about, from the blank lines around it.

#[derive(PartialEq, Eq)]
pub(super) enum Subject {
    /// The next declaration.
    Next,
    /// The file, at whose top it stands apart.
    File,
    /// Nothing that gets documentation: it is a banner, disabled markup, or an afterthought.
    Nothing,
}

/// The subject of the comment `text`, between `before` and `after`.
pub(super) fn subject(before: &str, text: &str, after: &str) -> Subject {
    let earlier = before.trim_ascii_end();
    let above = before[earlier.len()..].matches('\n').count();
    let is_apart = after[..after.len() - after.trim_ascii_start().len()].matches('\n').count() > 1;
    let is_banner = !text.trim().contains('\n')
        && ["===", "...", "***", "___", "+++", "###", "~~~"].iter().any(|rule| text.contains(rule))
        && !text.trim().starts_with(char::is_alphanumeric);
    let follows_declaration = earlier.ends_with('>') && !earlier.ends_with("-->");
    if is_banner || text.trim_start().starts_with("<!") {
        Subject::Nothing
    } else if earlier.is_empty() || earlier.ends_with("?>") {
        if is_apart { Subject::File } else { Subject::Next }
    } else if follows_declaration && (above == 0 || (above == 1 && is_apart)) {
        Subject::Nothing
    } else {
        Subject::Next
    }
}

/// Whether a comment goes on from the one that `before` ends in.
pub(super) fn continues(before: &str) -> bool {
    let earlier = before.trim_ascii_end();
    earlier.ends_with("-->") && before[earlier.len()..].matches('\n').count() < 2
}

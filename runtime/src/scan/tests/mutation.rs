//! Damages documents.

#[rustfmt::skip]
const SPLINTERS: &[&str] = &[
    "<", ">", "/", "&", ";", "'", "\"", "=", ":", " ", "\n", "\r", "\r\n", "\t", "]", "]]>", "-",
    "a", "b", "p:", "1", "é", "！", "\u{1}", "\u{C}", "\u{FFFE}", "&amp;", "&#32;", "&e;", "<a>",
    "</a>", "<b/>", "<!--c-->", "<?p?>", "<![CDATA[ ]]>", " a='1'", " xmlns='u'", " xmlns=''",
    " xmlns:p='u'", " xmlns:p='v'", "0123456789abcdef",
];

/// `text` after a few random insertions, deletions and copies.
pub(crate) fn mutate(text: &str, random: &mut fastrand::Rng) -> String {
    let mut text = text.to_owned();
    for _ in 0..random.usize(1..=3) {
        let start = text.floor_char_boundary(random.usize(..=text.len()));
        let end = text.ceil_char_boundary(start + random.usize(1..12));
        match random.u8(..5) {
            0 => text.replace_range(start..end, ""),
            1 => text.insert_str(end, &text.clone()[start..end]),
            _ => text.insert_str(start, SPLINTERS[random.usize(..SPLINTERS.len())]),
        }
    }
    text
}

//! The line at fault, to show under a message.

use std::fmt;

use unicode_width::UnicodeWidthStr;

use super::text::{RED, harmless};

/// How many characters are shown on each side of the fault. A document may be one long line.
const REACH: usize = 70;

pub(crate) struct Excerpt {
    line: u64,
    before: String,
    after: String,
    has_column: bool,
}

impl Excerpt {
    /// Lines and columns count from 1, as those of an error do.
    pub(crate) fn new(text: &str, line: u64, column: Option<u64>) -> Option<Self> {
        let text = text.strip_prefix('\u{feff}').unwrap_or(text);
        let mut lines =
            text.split('\n').flat_map(|it| it.strip_suffix('\r').unwrap_or(it).split('\r'));
        let mut chars = lines.nth(usize::try_from(line.checked_sub(1)?).ok()?)?.chars();
        let offset = usize::try_from(column.unwrap_or(1).saturating_sub(1)).ok()?;
        let skipped = offset.saturating_sub(REACH);
        let before: String = chars.by_ref().take(offset).skip(skipped).collect();
        let after: String = chars.by_ref().take(2 * REACH - (offset - skipped)).collect();
        let dots = |is_cut| if is_cut { "..." } else { "" };
        Some(Self {
            line,
            before: dots(skipped > 0).to_owned() + &harmless(&before),
            after: harmless(&after) + dots(chars.next().is_some()),
            has_column: column.is_some(),
        })
    }
}

impl fmt::Display for Excerpt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let number = format!("{:>4}", self.line);
        writeln!(f, "{number} | {}{}", self.before, self.after)?;
        if self.has_column {
            let [margin, indent] =
                [number.len(), self.before.width()].map(|width| " ".repeat(width));
            writeln!(f, "{margin} | {indent}{RED}^{RED:#}")?;
        }
        Ok(())
    }
}

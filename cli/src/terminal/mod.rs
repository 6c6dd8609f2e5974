//! All that the command prints. What comes from a file is made harmless here, in one place.

mod excerpt;
mod progress;
mod text;

use std::io::{self, IsTerminal, Write};

use anstyle::Style;
use xml_types_dynamic::{Answer, Error};

use text::{BOLD, GREEN, RED, YELLOW, harmless};

pub(crate) use excerpt::Excerpt;
pub(crate) use progress::Bar;

/// Why the command cannot tell.
pub(crate) struct Trouble {
    message: String,
    excerpt: Option<Excerpt>,
}

impl Trouble {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), excerpt: None }
    }

    pub(crate) fn report(self) -> Answer {
        say(RED, "error", &self.message, self.excerpt.as_ref());
        Answer::Unknown
    }
}

impl From<Error> for Trouble {
    fn from(Error { message, line }: Error) -> Self {
        Self { message, excerpt: line.and_then(|it| Excerpt::new(&it.text, it.number, None)) }
    }
}

/// Writes to standard output. A reader that has seen enough is no fault.
pub(crate) fn print(text: &str) -> Result<(), Trouble> {
    let mut out = io::stdout().lock();
    let shown =
        out.is_terminal().then(|| text.split('\n').map(harmless).collect::<Vec<_>>().join("\n"));
    let text = shown.as_deref().unwrap_or(text);
    match progress::aside(|| out.write_all(text.as_bytes()).and_then(|()| out.flush())) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Trouble::new(format!("cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}

pub(crate) fn warn(message: &str) {
    say(YELLOW, "warning", message, None);
}

pub(crate) fn note(message: &str) {
    say(BOLD, "note", message, None);
}

/// `place: message`, over the line at fault.
pub(crate) fn fault(place: &str, message: &str, excerpt: Option<&Excerpt>) {
    say(BOLD, place, message, excerpt);
}

pub(crate) fn answer(answer: Answer, summary: &str, detail: Option<&str>) {
    let (style, word) = match answer {
        Answer::Yes => (GREEN, "yes"),
        Answer::No => (RED, "no"),
        Answer::Unknown => (YELLOW, "cannot tell"),
    };
    say(style, word, summary, None);
    if let Some(detail) = detail {
        say(BOLD, "reason", detail, None);
    }
}

/// anstream drops the colour unless this is a terminal that wants it.
fn say(style: Style, lead: &str, message: &str, excerpt: Option<&Excerpt>) {
    let message = message.lines().map(harmless).collect::<Vec<_>>().join("\n  ");
    let excerpt = excerpt.map(ToString::to_string).unwrap_or_default();
    let text = format!("{style}{}:{style:#} {message}\n{excerpt}", harmless(lead));
    // With standard error closed, there is nowhere to say so.
    let _ = progress::aside(|| anstream::stderr().write_all(text.as_bytes()));
}

/// `1 place`, `2 places`
pub(crate) fn plural(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

mod errors;
mod events;
mod limits;
pub(crate) mod mutation;

use std::fmt::Write;

use super::{Event, Root, Scanner, Settings};
use crate::{Error, QName};

/// The events of `text`, as in `a[@b="1" "text" {urn:x}c[]]`.
pub(crate) fn outline(text: &str, settings: &Settings, root: Root) -> Result<String, Error> {
    let mut scanner = Scanner::new(text, settings, root)?;
    let mut out = String::new();
    loop {
        match scanner.next()? {
            Event::Start => {
                write!(item(&mut out), "{}[", QName::from(scanner.name())).unwrap();
                for attribute in scanner.attributes() {
                    let name = QName::from(attribute.name);
                    write!(item(&mut out), "@{name}={:?}", attribute.value).unwrap();
                }
            }
            Event::End => out.push(']'),
            Event::Text(text) => write!(item(&mut out), "{text:?}").unwrap(),
            Event::Eof => return Ok(out),
        }
    }
}

/// `outline`, ready for one more item.
pub(crate) fn item(outline: &mut String) -> &mut String {
    if !outline.is_empty() && !outline.ends_with('[') {
        outline.push(' ');
    }
    outline
}

fn document(text: &str) -> Result<String, Error> {
    outline(text, &Settings::default(), Root::Element)
}

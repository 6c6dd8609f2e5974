//! A tape as plain data, through which values of any type are built and compared.

use xml_types::{Element, QName, Xml};
use xml_types_runtime::__private::leaf::Text;
use xml_types_runtime::__private::{Source, Tape};

/// One step of a [`Tape`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Entry {
    /// The index of an alternative, or whether an option or a repetition goes on.
    Decision(u32),
    /// A leaf, as it is written.
    Text(String),
    /// The name of an element or an attribute that a wildcard takes.
    Name(QName),
}

pub(crate) fn build<T: Xml>(entries: &[Entry]) -> T {
    record(entries).build().expect("the entries are a value of the type")
}

fn record(entries: &[Entry]) -> Tape<'static> {
    let mut tape = Tape::default();
    for entry in entries.iter().cloned() {
        match entry {
            Entry::Decision(decision) => tape.choice(decision),
            Entry::Text(text) => tape.leaf::<Text>(text),
            Entry::Name(name) => tape.name(name),
        }
    }
    tape
}

pub(crate) fn entries<T: Xml + Clone>(value: T) -> Vec<Entry> {
    play(&|tape| T::__dismantle(value.clone(), tape))
}

/// A replay passes one step whatever it is asked, and answers only the right question. So three
/// run side by side, one for each kind of entry.
fn play(dismantle: &dyn Fn(&mut Tape<'_>)) -> Vec<Entry> {
    let [mut decisions, mut texts, mut names] = [(); 3].map(|()| {
        let mut tape = Tape::default();
        dismantle(&mut tape);
        tape.replay()
    });
    let anywhere = Element::__INFO.site;
    let next = || {
        let decision = decisions.choose(anywhere).map(Entry::Decision);
        let text = texts.leaf::<Text>().map(|text| Entry::Text(without_scope(text)));
        let name = names.open_any(anywhere).map(|((), name)| Entry::Name(name));
        decision.or(text).or(name).ok()
    };
    std::iter::from_fn(next).collect()
}

/// A `QName` leaf takes the default namespace of its spelling, which the reference does not see.
fn without_scope(text: String) -> String {
    if text.starts_with("{urn:") {
        return text.parse::<QName>().expect("a name").local_name().to_owned();
    }
    text
}

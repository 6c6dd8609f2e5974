//! Writes a witness as XML.

use std::fmt;

use xml_types_runtime::{Name, QName, XML_NAMESPACE, type_name};

use super::pieces::{Content, Piece, PieceId, Witness};
use crate::markup::{Markup, unused};

/// The most that is ever written.
const MOST_BYTES: usize = 64 << 20;

/// How much is written in full.
struct Limits {
    /// The rounds of one run.
    run: u32,
    /// The characters of one text.
    text: usize,
    /// The whole.
    bytes: usize,
}

impl Witness {
    /// The document, or the fragment, with its namespace declarations.
    ///
    /// Attributes outside any element are put on a `<_>` around the whole. Counters can ask for more
    /// than fits in memory, so after 64 MiB a comment takes the place of the rest.
    pub fn to_xml(&self) -> String {
        xml(self, Limits { run: u32::MAX, text: MOST_BYTES, bytes: MOST_BYTES })
    }
}

/// The XML for a message, with long runs and texts cut short.
impl fmt::Display for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let xml = xml(self, Limits { run: 8, text: 200, bytes: 4000 });
        f.write_str(if xml.is_empty() { "<!-- nothing -->" } else { &xml })
    }
}

impl fmt::Debug for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Witness({self})")
    }
}

/// What is still to be written. It is a stack of its own, as a witness may be deep.
enum Task {
    Times(PieceId, u32),
    Comment(String),
    EndTag,
}

struct Writer<'w> {
    pieces: &'w [Piece],
    limits: Limits,
    /// Namespaces and their prefixes, which each outermost element declares.
    prefixes: &'w [(&'w str, String)],

    /// How many `Id`s have been written.
    ids: usize,
    tasks: Vec<Task>,
    markup: Markup,
}

fn xml(&Witness { ref pieces, content, .. }: &Witness, limits: Limits) -> String {
    let (prefixes, markup) = (&prefixes(pieces), Markup::new(|c| matches!(c, '\t' | '\n' | '\r')));
    let mut writer = Writer { pieces, limits, prefixes, ids: 0, tasks: Vec::new(), markup };
    if writer.flatten(content.attributes).is_empty() {
        writer.tasks.extend(content.children.map(|id| Task::Times(id, 1)));
    } else {
        writer.start_tag(Name::new("", "", "_"), content);
    }
    writer.run();
    writer.markup.out
}

/// A prefix for each namespace that needs one or was declared with one.
fn prefixes(pieces: &[Piece]) -> Vec<(&str, String)> {
    let mut prefixes = vec![(XML_NAMESPACE, "xml".to_owned())];
    // A type in no namespace can only be named where there is no default one.
    let shuns_default =
        pieces.iter().any(|it| matches!(it, Piece::Text(text, _) if text.starts_with("{}")));
    for piece in pieces {
        let name: &QName = match piece {
            Piece::Element(name, _) if name.prefix().is_some() || shuns_default => name,
            Piece::Attribute(name, _) => name,
            _ => continue,
        };
        if let Some(namespace) = name.namespace()
            && prefixes.iter().all(|(known, _)| *known != namespace)
        {
            let is_taken = |prefix: &str| prefixes.iter().any(|(_, taken)| taken == prefix);
            prefixes.push((namespace, unused(name.prefix().unwrap_or("ns"), &is_taken)));
        }
    }
    prefixes
}

impl<'w> Writer<'w> {
    fn run(&mut self) {
        let mut is_cut = false;
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::EndTag => self.markup.end(),
                _ if is_cut => {}
                _ if self.markup.out.len() > self.limits.bytes => {
                    self.comment("and so on");
                    is_cut = true;
                }
                Task::Comment(text) => self.comment(&text),
                Task::Times(id, count) => {
                    self.tasks.extend((count > 1).then(|| Task::Times(id, count - 1)));
                    self.piece(id);
                }
            }
        }
    }

    fn piece(&mut self, id: PieceId) {
        match self.pieces[id] {
            Piece::Element(ref name, content) => self.start_tag(name.as_name(), content),
            Piece::Text(ref word, count) => self.markup.text(&self.text(word, count)),
            Piece::Id => {
                let id = self.next_id();
                self.markup.text(&id);
            }
            Piece::Sequence(ref items) => {
                self.tasks.extend(items.iter().rev().map(|&item| Task::Times(item, 1)));
            }
            Piece::Run { item, count, .. } if count <= self.limits.run => {
                self.tasks.push(Task::Times(item, count));
            }
            Piece::Run { item, count, single: true } => {
                let more = Task::Comment(format!("and {} more of these", count - 1));
                self.tasks.extend([more, Task::Times(item, 1)]);
            }
            Piece::Run { item, count, single: false } => {
                self.comment(&format!("{count} times from here"));
                self.tasks.extend([Task::Comment("to here".into()), Task::Times(item, 1)]);
            }
            Piece::Attribute(..) => {}
        }
    }

    fn start_tag(&mut self, name: Name<'w>, content: Content) {
        let name = self.prefixed(name);
        if name.prefix.is_empty() {
            self.markup.bind("", name.namespace);
        }
        if self.markup.depth() == 0 {
            self.prefixes.iter().for_each(|(uri, prefix)| self.markup.bind(prefix, uri));
        }
        self.markup.start(name.to_string());
        for piece in self.flatten(content.attributes) {
            let Piece::Attribute(name, value) = piece else { continue };
            let value = match self.flatten(*value)[..] {
                [Piece::Text(word, count)] => self.text(word, *count),
                [Piece::Id] => self.next_id(),
                _ => String::new(),
            };
            let value = self.type_name(name, value);
            self.markup.attribute(&self.prefixed(name.as_name()).to_string(), &value);
        }
        self.tasks.push(Task::EndTag);
        self.tasks.extend(content.children.map(|id| Task::Times(id, 1)));
    }

    /// `value`, or the name of a type that it stands for, with a prefix that is declared here.
    fn type_name(&mut self, attribute: &QName, value: String) -> String {
        let Some(name) = type_name::of_literal(attribute.as_name(), &value) else { return value };
        let Name { namespace, local, .. } = name.as_name();
        if namespace.is_empty() || self.markup.namespace("") == Some(namespace) {
            return local.to_owned();
        }
        let prefix = unused("type", &|it| self.prefixes.iter().any(|(_, taken)| taken == it));
        self.markup.attribute(&format!("xmlns:{prefix}"), namespace);
        format!("{prefix}:{local}")
    }

    fn prefixed(&self, name: Name<'w>) -> Name<'w> {
        let binding = self.prefixes.iter().find(|(namespace, _)| *namespace == name.namespace);
        Name { prefix: binding.map_or("", |(_, prefix)| prefix), ..name }
    }

    /// The attributes of an element, or the text of an attribute.
    fn flatten(&self, id: Option<PieceId>) -> Vec<&'w Piece> {
        let (mut pending, mut found) = (Vec::from_iter(id), Vec::new());
        while let Some(id) = pending.pop() {
            match &self.pieces[id] {
                Piece::Sequence(items) => pending.extend(items.iter().rev()),
                piece => found.push(piece),
            }
        }
        found
    }

    fn next_id(&mut self) -> String {
        self.ids += 1;
        if self.ids == 1 { "x".to_owned() } else { format!("x{}", self.ids) }
    }

    fn comment(&mut self, text: &str) {
        self.markup.out += &format!("<!-- {text} -->");
    }

    fn text(&self, word: &str, count: u32) -> String {
        let mut text = format!("{word} ").repeat(self.limits.text.min(count as usize));
        text.pop();
        match text.char_indices().nth(self.limits.text) {
            Some((end, _)) => format!("{}…", &text[..end]),
            None => text,
        }
    }
}

//! Writes a witness as XML.

use xml_types_runtime::{Name, QName, XML_NAMESPACE, type_name};

use super::{Content, Piece, PieceId, Witness};
use crate::subtype::alphabet::unused;

/// How much is written in full.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    /// The rounds of one run.
    pub run: u32,
    /// The characters of one text.
    pub text: usize,
    /// The whole.
    pub bytes: usize,
}

/// What is still to be written. It is a stack of its own, as a witness may be deep.
enum Task<'w> {
    Times(PieceId, u32),
    Comment(String),
    EndTag { name: Name<'w>, content_start: usize, outer_default: &'w str },
}

struct Writer<'w> {
    pieces: &'w [Piece],
    limits: Limits,
    /// Namespaces and their prefixes, which each outermost element declares.
    prefixes: &'w [(&'w str, String)],
    default_namespace: &'w str,
    depth: usize,
    /// How many `Id`s have been written.
    ids: usize,
    tasks: Vec<Task<'w>>,
    out: String,
}

pub(super) fn xml(witness: &Witness, limits: Limits) -> String {
    let (pieces, content) = (&witness.pieces[..], witness.content);
    let prefixes = &prefixes(pieces);
    let (tasks, out) = Default::default();
    let mut writer =
        Writer { pieces, limits, prefixes, default_namespace: "", depth: 0, ids: 0, tasks, out };
    if writer.flatten(content.attributes).is_empty() {
        writer.tasks.extend(content.children.map(|id| Task::Times(id, 1)));
    } else {
        writer.start_tag(Name::new("", "", "_"), content);
    }
    writer.run();
    writer.out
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
            prefixes.push((namespace, unused(name.prefix().unwrap_or("ns"), is_taken)));
        }
    }
    prefixes
}

impl<'w> Writer<'w> {
    fn run(&mut self) {
        let mut is_cut = false;
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::EndTag { name, content_start, outer_default } => {
                    self.end_tag(name, content_start);
                    self.default_namespace = outer_default;
                }
                _ if is_cut => {}
                _ if self.out.len() > self.limits.bytes => {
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
            Piece::Text(ref word, count) => self.out += &escape(&self.text(word, count)),
            Piece::Id => {
                let id = self.next_id();
                self.out += &id;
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
        let (name, outer_default) = (self.prefixed(name), self.default_namespace);
        self.out += &format!("<{name}");
        if name.prefix.is_empty() && name.namespace != self.default_namespace {
            self.default_namespace = name.namespace;
            self.attribute("xmlns", name.namespace);
        }
        if self.depth == 0 {
            for (namespace, prefix) in &self.prefixes[1..] {
                self.attribute(&format!("xmlns:{prefix}"), namespace);
            }
        }
        for piece in self.flatten(content.attributes) {
            let Piece::Attribute(name, value) = piece else { continue };
            let value = match self.flatten(*value)[..] {
                [Piece::Text(word, count)] => self.text(word, *count),
                [Piece::Id] => self.next_id(),
                _ => String::new(),
            };
            let value = self.type_name(name, value);
            self.attribute(&self.prefixed(name.as_name()).to_string(), &value);
        }
        self.out.push('>');
        self.depth += 1;
        self.tasks.push(Task::EndTag { name, content_start: self.out.len(), outer_default });
        self.tasks.extend(content.children.map(|id| Task::Times(id, 1)));
    }

    /// `value`, or the name of a type that it stands for, with a prefix that is declared here.
    fn type_name(&mut self, attribute: &QName, value: String) -> String {
        let Some(name) = type_name::of_literal(attribute.as_name(), &value) else { return value };
        let Name { namespace, local, .. } = name.as_name();
        if namespace.is_empty() || namespace == self.default_namespace {
            return local.to_owned();
        }
        let prefix = unused("type", |it| self.prefixes.iter().any(|(_, taken)| taken == it));
        self.attribute(&format!("xmlns:{prefix}"), namespace);
        format!("{prefix}:{local}")
    }

    fn end_tag(&mut self, name: Name<'_>, content_start: usize) {
        self.depth -= 1;
        if self.out.len() == content_start {
            self.out.insert(content_start - 1, '/');
        } else {
            self.out += &format!("</{name}>");
        }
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

    fn attribute(&mut self, name: &str, value: &str) {
        self.out += &format!(" {name}=\"{}\"", escape(value).replace('"', "&quot;"));
    }

    fn next_id(&mut self) -> String {
        self.ids += 1;
        if self.ids == 1 { "x".to_owned() } else { format!("x{}", self.ids) }
    }

    fn comment(&mut self, text: &str) {
        self.out += &format!("<!-- {text} -->");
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

fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '\t' | '\n' | '\r' => escaped.push_str(&format!("&#{};", u32::from(c))),
            _ => escaped.push(c),
        }
    }
    escaped
}

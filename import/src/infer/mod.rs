//! Infers declarations from sample documents.
//!
//! The samples are summed up as they are scanned, and no tree is kept. The namesakes that have
//! attributes or children become one type, so that recursion is found. One that only holds text is
//! typed for its parent alone, since an `<id>` may be a number here and a word there.
//!
//! | Module | Job |
//! |---|---|
//! | `summary` | What the elements of one name in one parent have in common. |
//! | `values` | The narrowest leaf that takes some texts. |
//! | `content` | A content model for a summary. |

mod content;
mod summary;
mod values;

use std::collections::BTreeMap;
use std::path::Path;

use rustc_hash::FxHashMap;
use xml_types_runtime::scan::{Event, Root, Scanner, Settings};
use xml_types_runtime::{Error, Name, QName};

use crate::draft::{DefinitionId, Draft, Pattern, Sort};
use crate::imported::Imported;
use crate::report::Place;
use summary::{NameId, Occurrence, Summary};

/// What some samples have shown.
#[derive(Default)]
pub struct Inference {
    /// The names of elements and attributes, in the order that they were met.
    names: Vec<QName>,
    ids: FxHashMap<QName, NameId>,
    summaries: BTreeMap<Context, Summary>,
}

/// Where an element stands.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Context {
    name: NameId,
    parent: Option<NameId>,
}

impl Inference {
    /// Takes one more sample.
    ///
    /// # Errors
    ///
    /// Where it is not well-formed.
    pub fn add(&mut self, text: &str) -> Result<(), Error> {
        let settings = Settings { max_depth: usize::MAX, ..Settings::default() };
        let mut scanner = Scanner::new(text, &settings, Root::Element)?;
        let mut open: Vec<(Context, Occurrence)> = Vec::new();
        loop {
            match scanner.next()? {
                Event::Start => {
                    let name = self.id(scanner.name());
                    let parent = open.last_mut().map(|(parent, occurrence)| {
                        occurrence.add_child(name);
                        parent.name
                    });
                    let mut occurrence = Occurrence::default();
                    for attribute in scanner.attributes() {
                        if !attribute.name.is_schema_location() {
                            let id = self.id(attribute.name);
                            occurrence.add_attribute(id, attribute.name, attribute.value);
                        }
                    }
                    open.push((Context { name, parent }, occurrence));
                }
                Event::Text(text) => {
                    open.last_mut().into_iter().for_each(|(_, it)| it.add_text(&text));
                }
                Event::End | Event::Eof => {
                    let Some((context, occurrence)) = open.pop() else { return Ok(()) };
                    self.summaries.entry(context).or_default().add(occurrence);
                }
            }
        }
    }

    /// Declarations that accept every sample.
    pub fn finish(self) -> Imported {
        let mut drafter = Drafter::new(&self);
        for root in self.summaries.keys().filter(|context| context.parent.is_none()) {
            let id = drafter.definition(root.name);
            drafter.draft.roots.push(id);
        }
        let mut done = 0;
        while let Some(&(name, id)) = drafter.wanted.get(done) {
            let summary = drafter.shared.remove(&name).unwrap_or_default();
            let content = drafter.content(name, &summary);
            drafter.draft[id].pattern = Pattern::element(self.names[name.0].clone(), content);
            done += 1;
        }
        Imported::of(drafter.draft, Path::new(""))
    }

    fn id(&mut self, name: Name<'_>) -> NameId {
        *self.ids.entry(name.into()).or_insert_with_key(|name| {
            self.names.push(name.clone());
            NameId(self.names.len() - 1)
        })
    }
}

/// Turns summaries into definitions, from the roots down.
struct Drafter<'i> {
    names: &'i [QName],
    /// The elements that are declared where they stand.
    inline: FxHashMap<Context, &'i Summary>,
    /// The others, with their namesakes.
    shared: FxHashMap<NameId, Summary>,
    definitions: FxHashMap<NameId, DefinitionId>,
    wanted: Vec<(NameId, DefinitionId)>,
    draft: Draft,
}

impl<'i> Drafter<'i> {
    fn new(Inference { names, summaries, .. }: &'i Inference) -> Self {
        let (mut shared, mut inline) = (FxHashMap::<_, Summary>::default(), FxHashMap::default());
        let (simple, complex): (Vec<_>, Vec<_>) =
            summaries.iter().partition(|(context, it)| context.parent.is_some() && it.is_simple());
        for (context, summary) in complex {
            shared.entry(context.name).or_default().merge(summary);
        }
        for (context, summary) in simple {
            match shared.get_mut(&context.name) {
                Some(namesakes) if namesakes.has_text() || !summary.has_text() => {
                    namesakes.merge(summary);
                }
                _ => drop(inline.insert(*context, summary)),
            }
        }
        let namespace = names.first().and_then(QName::namespace).unwrap_or_default().to_owned();
        let prefix = |name: &QName| Some((name.prefix()?.to_owned(), name.namespace()?.to_owned()));
        let mut prefixes: Vec<_> = names.iter().filter_map(prefix).collect();
        prefixes.dedup();
        let draft = Draft { namespace, prefixes, ..Draft::default() };
        Self { names, inline, shared, definitions: FxHashMap::default(), wanted: Vec::new(), draft }
    }

    fn definition(&mut self, name: NameId) -> DefinitionId {
        *self.definitions.entry(name).or_insert_with(|| {
            let place = Place::whole(Path::new(""));
            let id = self.draft.declare(self.names[name.0].clone(), Sort::Element, place);
            self.wanted.push((name, id));
            id
        })
    }

    fn child(&mut self, parent: NameId, name: NameId) -> Pattern {
        match self.inline.get(&Context { name, parent: Some(parent) }) {
            Some(&summary) => {
                Pattern::element(self.names[name.0].clone(), self.content(name, summary))
            }
            None => Pattern::Ref(self.definition(name)),
        }
    }
}

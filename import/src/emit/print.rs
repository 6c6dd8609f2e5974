//! Prints a mended draft.

use std::path::Path;

use rustc_hash::FxHashSet;
use xml_types_model::print::{self, Doc, Operator, Precedence};
use xml_types_model::top_level::TopLevel;
use xml_types_runtime::leaf::Base;
use xml_types_runtime::{Bounds, CollectVec, NameSet, QName, chars, sorted_set};

use super::names;
use super::prefixes::{self, Prefixes};
use super::size::{self, Sizes};
use super::stand_ins::StandIns;
use super::{docs, graph};
use crate::draft::{Attribute, ById, DefinitionId, Draft, Pattern, build};

pub(super) fn declarations(
    draft: &Draft,
    ids: &[DefinitionId],
    names: &ById<String>,
    schema: &Path,
) -> (String, StandIns) {
    let mut printer = Printer {
        stand_ins: StandIns::default(),
        draft,
        names,
        sizes: Sizes::new(draft),
        prefixes: Prefixes::new(draft),
        top_levels: vec![TopLevel::default(); draft.definitions.len()],
    };
    for id in graph::components(draft, graph::is_unguarded).concat() {
        printer.top_levels[id.0 as usize] = printer.top(&draft[id].pattern);
    }
    let types = ids.iter().map(|&id| printer.declaration(id)).collect_vec();
    let tail = vec![printer.type_names(), entities(draft), printer.stand_ins.items()];
    let head =
        vec![docs::header(&draft.documentation, &draft.notes, schema), printer.prefixes.items()];
    let mut blocks = [head, types, tail].concat();
    blocks.retain(|block| !block.is_empty());
    (blocks.join("\n"), printer.stand_ins)
}

fn entities(draft: &Draft) -> String {
    let mut taken = FxHashSet::from_iter(["amp", "lt", "gt", "quot", "apos"]);
    let entities = draft.entities.iter().filter(|it| {
        chars::is_ncname(&it.name) && it.text.chars().all(chars::is_char) && taken.insert(&it.name)
    });
    entities.map(|it| format!("entity {} = {:?};\n", print::word(&it.name), it.text)).collect()
}

struct Printer<'a> {
    draft: &'a Draft,
    names: &'a ById<String>,
    sizes: Sizes,
    prefixes: Prefixes<'a>,
    /// That of each definition.
    top_levels: Vec<TopLevel>,
    stand_ins: StandIns,
}

/// The names of the fields of one sequence, or of the variants of one choice.
type Taken = FxHashSet<String>;

impl Printer<'_> {
    fn declaration(&mut self, id: DefinitionId) -> String {
        let definition = &self.draft[id];
        let head = format!("pub type {} =", self.names[id]);
        let text = self.doc(&definition.pattern).declared(&head);
        docs::comment("///", &definition.documentation) + &text + ";\n"
    }

    /// The `xsi_type` items.
    fn type_names(&mut self) -> String {
        let item = |(name, content): &(QName, Pattern)| {
            let base = match content {
                Pattern::Leaf(leaf) => Some(leaf.base()),
                Pattern::Text => Some(Base::String),
                _ => None,
            };
            if let Some(base) = base {
                self.stand_ins.name_type(base, name);
            }
            let ty = match content {
                Pattern::Ref(id) => self.names.get(*id)?,
                _ => base.filter(|base| Base::ALL.contains(base))?.name(),
            };
            let name = self.prefixes.label(&NameSet::of([name.clone()]), self.prefixes.default);
            Some(format!("xsi_type {name} = {ty};\n"))
        };
        sorted_set(self.draft.type_names.iter().filter_map(item).collect_vec()).concat()
    }

    fn doc(&mut self, pattern: &Pattern) -> Doc {
        self.member(pattern, &mut Taken::default())
    }

    fn member(&mut self, pattern: &Pattern, taken: &mut Taken) -> Doc {
        let mut joined = |all: &[Pattern], operator| {
            Doc::joined(all.iter().map(|it| self.member(it, taken)).collect_vec(), operator)
        };
        match pattern {
            Pattern::Sequence(items) => joined(items, Operator::Sequence),
            Pattern::Interleave(members) => joined(members, Operator::Interleave),
            Pattern::Empty => Doc::text("()"),
            Pattern::Never => Doc::text("!"),
            Pattern::Text => Doc::text("String"),
            Pattern::Nil => Doc::text("nil"),
            Pattern::Any => Doc::text("Any"),
            Pattern::AnyElement => Doc::text("Element"),
            Pattern::Leaf(leaf) => {
                let ty = leaf.ty();
                self.stand_ins.name(&ty).map_or_else(|| print::leaf(&ty), Doc::text)
            }
            Pattern::Literal(literal) => Doc::text(literal.to_string()),
            Pattern::Ref(id) => Doc::text(&self.names[*id]),
            Pattern::List(words) => {
                let (item, count) = words.list_parts();
                print::list(self.doc(item), count)
            }
            Pattern::Element(names, content) => {
                let label = self.prefixes.label(names, self.prefixes.default);
                Doc::bracketed(&label, self.content(content), "")
            }
            Pattern::Attribute(attribute) => self.attribute(attribute),
            Pattern::Choice(alternatives) => self.choice(alternatives),
            Pattern::Repeat(item, _) if matches!(&**item, Pattern::Attribute(it) if !it.names.is_finite()) => {
                self.doc(item)
            }
            Pattern::Repeat(item, Bounds::OPTIONAL) => self.doc(item).postfixed("?".to_owned()),
            Pattern::Repeat(item, bounds) => self.doc(item).postfixed(bounds.to_string()),
            Pattern::Named(name, inner) => {
                let doc = self.doc(build::bare(inner));
                self.named(name, doc, taken)
            }
        }
    }

    fn content(&mut self, content: &Pattern) -> Option<Doc> {
        (*content != Pattern::Empty).then(|| self.doc(content))
    }

    fn attribute(&mut self, attribute: &Attribute) -> Doc {
        let label = format!("@{}", self.prefixes.label(&attribute.names, ""));
        if !attribute.names.is_finite() {
            return Doc::text(label + "*");
        }
        let default = print::default(attribute.default.as_deref());
        Doc::bracketed(&label, self.content(&attribute.value), &default)
    }

    fn choice(&mut self, alternatives: &[Pattern]) -> Doc {
        let is_joined = |it: &Pattern| matches!(it, Pattern::Sequence(_) | Pattern::Interleave(_));
        let mut taken = Taken::default();
        let variant = |alternative: &Pattern| {
            let bare = build::bare(alternative);
            let mut doc =
                self.doc(bare).parenthesized_if(is_joined(bare) && self.top(bare).attributes);
            if size::is_enum(alternatives) && self.sizes.is_large(bare) {
                doc = doc.prefixed("box ".to_owned(), Precedence::Boxed);
            }
            match alternative {
                Pattern::Named(name, _) => self.named(name, doc, &mut taken),
                _ => doc,
            }
        };
        let docs = alternatives.iter().map(variant).collect_vec();
        // Where `|` and attributes meet, parentheses are required.
        let is_bare = |it: &Pattern| !is_joined(it) && self.top(it).attributes;
        Doc::joined(docs, Operator::Choice).parenthesized_if(alternatives.iter().any(is_bare))
    }

    fn named(&mut self, name: &str, doc: Doc, taken: &mut Taken) -> Doc {
        let name = names::field_name(name);
        if name.is_empty() {
            return doc;
        }
        // `dc: title[]` would be taken for a mistake where `dc` is a prefix.
        let doc = doc.parenthesized_if(self.prefixes.reserve(&name));
        doc.prefixed(prefixes::unique(&name, "_", taken) + ": ", Precedence::Named)
    }

    fn top(&self, pattern: &Pattern) -> TopLevel {
        TopLevel::of(pattern, &|index| self.top_levels[index as usize])
    }
}

//! Asks a source what generated code would, by a grammar, and writes an outline of the answers.

use std::fmt::Write;

use crate::base::{Step, Stop};
use crate::grammar::{Embedded, Grammar, Label, Node, NodeId, Site};
use crate::leaf::Text;
use crate::matcher::Unknown;
use crate::read::direct::read_as;
use crate::read::general;
use crate::scan::tests::item;
use crate::scan::{Root, Scanner, Settings};
use crate::source::{Group, Source, Spacing, Tag, TypeInfo};
use crate::{Bounds, Name, QName};

pub(super) struct Type {
    embedded: &'static Embedded,
    root: NodeId,
    /// The constant of each element and attribute with a fixed name.
    tags: &'static [Option<Tag>],
    /// The elements that are left to the matcher.
    general: Vec<NodeId>,
}

impl Type {
    pub(super) fn new(grammar: &Grammar, root: NodeId) -> Self {
        let embedded = &*Box::leak(Box::new(Embedded::new(grammar.encode().leak())));
        let grammar = embedded.site(0).grammar();
        let tags = grammar.node_ids().map(|node| {
            let (name, open) = match &grammar[node] {
                Node::Element(element) => match &element.label {
                    Label::Fixed(name) => (name.as_name(), element.open),
                    Label::Recorded(_) => return None,
                },
                Node::Attribute(name, ..) => (name.as_name(), false),
                _ => return None,
            };
            let (start, end) = (format!("<{name}").leak(), format!("</{name}>").leak());
            Some(Tag {
                name,
                start,
                end,
                site: embedded.site(node.0),
                open,
                spacing: Spacing::Free,
            })
        });
        Self { embedded, root, tags: tags.collect::<Vec<_>>().leak(), general: Vec::new() }
    }

    pub(super) fn read(&self, text: &str) -> Option<String> {
        self.read_with(text, &Settings::default(), Unknown::Refuse)
    }

    pub(super) fn read_with(
        &self,
        text: &str,
        settings: &Settings,
        unknown: Unknown,
    ) -> Option<String> {
        let (site, single) = (self.site(self.root), self.is_single());
        let info = TypeInfo {
            site,
            single,
            direct: true,
            spacing: Spacing::Free,
            prefixes: &[],
            entities: &[],
        };
        let mut out = String::new();
        read_as(info, text, settings, unknown, |reader| self.walk(self.root, reader, &mut out))
            .ok()?;
        Some(out)
    }

    /// The same type, but its elements called `local` go through [`Source::general`].
    pub(super) fn leaving_to_the_matcher(self, local: &str) -> Self {
        let is_called = |&node: &NodeId| self.tag(node).is_some_and(|tag| tag.name.local == local);
        Self { general: self.grammar().node_ids().filter(is_called).collect(), ..self }
    }

    /// What the scanner and the matcher alone make of a document.
    pub(super) fn matched(
        &self,
        text: &str,
        settings: &Settings,
        unknown: Unknown,
    ) -> Option<String> {
        let mut scanner = Scanner::new(text, settings, Root::Element).ok()?;
        let mut replay = general::element(&mut scanner, self.site(self.root), unknown).ok()?;
        let mut out = String::new();
        self.walk(self.root, &mut replay, &mut out).unwrap();
        scanner.next().is_ok().then_some(out)
    }

    pub(super) fn is_single(&self) -> bool {
        self.grammar().facts(self.root).single
    }

    fn site(&self, node: NodeId) -> Site {
        self.embedded.site(node.0)
    }

    fn grammar(&self) -> &'static Grammar {
        self.site(self.root).grammar()
    }

    fn tag(&self, node: NodeId) -> Option<&'static Tag> {
        self.tags[node.0 as usize].as_ref()
    }

    fn name(&self, node: NodeId) -> &'static Name<'static> {
        &self.tag(node).unwrap().name
    }

    fn walk(&self, node: NodeId, source: &mut impl Source, out: &mut String) -> Step<()> {
        match &self.grammar()[node] {
            Node::Element(_) if self.general.contains(&node) => {
                source.general(self.site(node), |replay| self.element(node, replay, out))?;
            }
            Node::Element(_) => self.element(node, source, out)?,
            Node::Sequence(items) => items.iter().try_for_each(|&i| self.walk(i, source, out))?,
            Node::Optional(only) if self.goes_on(node, source)? => self.walk(*only, source, out)?,
            Node::Optional(_) => {}
            Node::Repeat(each, _) => {
                while self.goes_on(node, source)? {
                    self.walk(*each, source, out)?;
                }
            }
            Node::Choice(alternatives) => {
                let index = match self.grammar()[alternatives[1]] {
                    Node::Nil => source.nil()?.into(),
                    _ => source.choose(self.site(node))?,
                };
                self.walk(alternatives[index as usize], source, out)?;
            }
            Node::Interleave(members) => self.interleave(node, members, source, out)?,
            _ => add(out, &self.data(node, source)?),
        }
        Ok(())
    }

    fn goes_on(&self, node: NodeId, source: &mut impl Source) -> Step<bool> {
        let operand = self.grammar()[node].operands()[0];
        match (&self.grammar()[operand], self.tag(operand)) {
            (Node::Attribute(..), _) => source.has_attribute(self.name(operand)),
            (_, Some(tag)) => source.at(tag),
            (_, None) => source.takes(self.site(node)),
        }
    }

    fn element(&self, node: NodeId, source: &mut impl Source, out: &mut String) -> Step<()> {
        let content = self.grammar().content(node);
        let begin = |name: QName, out: &mut String| write!(item(out), "{name}[").unwrap();
        if let Some(tag) = self.tag(node) {
            begin(tag.name.into(), out);
            if matches!(&self.grammar()[content], Node::Leaf(leaf) if leaf.is_text()) {
                write!(out, "{:?}", source.leaf_element::<Text>(tag)?).unwrap();
            } else {
                let open = source.open(tag)?;
                self.walk(content, source, out)?;
                source.close(tag, open)?;
            }
        } else {
            let (open, name) = source.open_any(self.site(node))?;
            begin(name.clone(), out);
            self.walk(content, source, out)?;
            source.close_any(open, name)?;
        }
        out.push(']');
        Ok(())
    }

    /// Each member must be an option or a repetition of an element, or an attribute.
    fn interleave(
        &self,
        node: NodeId,
        members: &[NodeId],
        source: &mut impl Source,
        out: &mut String,
    ) -> Step<()> {
        let mut parts = vec![String::new(); members.len()];
        let mut group = Group::new(self.site(node));
        while let Some(index) = source.member(&mut group)? {
            let (member, part) = (members[index as usize], &mut parts[index as usize]);
            match self.grammar()[member] {
                Node::Optional(_) if !part.is_empty() => return Err(Stop),
                Node::Optional(each) | Node::Repeat(each, _) => self.walk(each, source, part)?,
                _ => self.walk(member, source, part)?,
            }
        }
        parts.iter().for_each(|part| add(out, part));
        Ok(())
    }

    fn data(&self, node: NodeId, source: &mut impl Source) -> Step<String> {
        let attribute = |name: QName, value: String| format!("@{name}={value}");
        Ok(match &self.grammar()[node] {
            Node::Nil => "nil".into(),
            Node::Leaf(leaf) if leaf.is_text() => format!("{:?}", source.leaf::<Text>()?),
            Node::Leaf(_) => source.leaf::<u32>()?.to_string(),
            Node::List(..) => {
                format!("{:?}", source.value(|v| v.list(Bounds::ANY, |v| v.leaf::<u32>()))?)
            }
            Node::Attribute(name, value, _) if self.grammar().facts(*value).text => {
                let value = source.leaf_attribute::<Text>(self.name(node))?;
                attribute(name.clone(), format!("{value:?}"))
            }
            Node::Attribute(name, ..) => {
                let value = source.attribute(self.name(node), |values| values.leaf::<u32>())?;
                attribute(name.clone(), value.to_string())
            }
            Node::OtherAttributes(_) => {
                let others = source.other_attributes(self.site(node))?.into_iter();
                let others = others.map(|(name, value)| attribute(name, format!("{value:?}")));
                others.collect::<Vec<_>>().join(" ")
            }
            other => unreachable!("no test has {other:?}"),
        })
    }
}

fn add(out: &mut String, part: &str) {
    if !part.is_empty() {
        item(out).push_str(part);
    }
}

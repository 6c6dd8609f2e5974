//! Tables that are worked out from a grammar on demand.

use rustc_hash::FxHashSet;

use super::{Grammar, Label, Node, NodeId, Symbol, SymbolSet};
use crate::Name;

/// What the documents of a node can begin with.
#[derive(Clone, Debug, Default)]
pub struct First {
    /// The labels.
    pub labels: SymbolSet,
    /// Whether text can come first.
    pub text: bool,
}

/// Which operand of a node takes what comes next: the first that can.
pub struct Lookahead {
    by_label: Vec<Option<u32>>,
    /// The operand that takes text.
    pub text: Option<u32>,
    /// The operand that can do without children and text.
    pub empty: Option<u32>,
}

impl Lookahead {
    /// The operand that takes an element with this label.
    #[inline]
    pub fn element(&self, label: Symbol) -> Option<u32> {
        self.by_label[label.0 as usize]
    }
}

/// What a node mentions, not counting what is inside its elements.
#[derive(Default)]
pub struct Mentions {
    /// The labels of its elements.
    pub children: SymbolSet,
    /// The attributes that it names, with `xsi:nil` for `nil`.
    pub attributes: SymbolSet,
    /// The attributes that its `@~*` cover, named ones aside.
    pub other_attributes: SymbolSet,
    /// Whether it has a `nil`.
    pub nil: bool,
    /// Whether it takes any text.
    pub text: bool,
    /// Its attribute nodes, by name.
    attribute_nodes: Vec<(Symbol, NodeId)>,
    /// Its `@~*` nodes.
    pub(crate) wildcard_nodes: Vec<NodeId>,
}

impl Mentions {
    /// The nodes for the attribute `name`, which are several if alternatives differ on its value.
    pub(crate) fn attribute_nodes(&self, name: Symbol) -> impl Iterator<Item = NodeId> {
        let start = self.attribute_nodes.partition_point(|&(symbol, _)| symbol < name);
        let nodes = self.attribute_nodes[start..].iter();
        nodes.map_while(move |&(symbol, node)| (symbol == name).then_some(node))
    }
}

impl Grammar {
    /// What the documents of `node` can begin with. For an element, that is its label.
    #[inline]
    pub fn first(&self, node: NodeId) -> &First {
        self.tables[node.0 as usize].first.get_or_init(|| Box::new(self.compute_first(node)))
    }

    /// Which operand of `node` takes what.
    #[inline]
    pub fn lookahead(&self, node: NodeId) -> &Lookahead {
        let table = &self.tables[node.0 as usize].lookahead;
        table.get_or_init(|| Box::new(self.compute_lookahead(node)))
    }

    /// What `node` mentions.
    #[inline]
    pub fn mentions(&self, node: NodeId) -> &Mentions {
        self.tables[node.0 as usize].mentions.get_or_init(|| Box::new(self.compute_mentions(node)))
    }

    /// The attributes and children of `node`, if it is an element, and otherwise `node` itself.
    #[inline]
    pub fn content(&self, node: NodeId) -> NodeId {
        match &self[node] {
            Node::Element(element) => element.content,
            _ => node,
        }
    }

    /// The leaf that is all the content of `node`, if that is an element with a fixed name.
    #[inline]
    pub(crate) fn only_leaf(&self, node: NodeId) -> Option<NodeId> {
        let Node::Element(super::Element { label: Label::Fixed(_), content, .. }) = self[node]
        else {
            return None;
        };
        matches!(self[content], Node::Leaf(_)).then_some(content)
    }

    /// Whether `node` is an element that has the type `name` anyway.
    pub(crate) fn has_type_name(&self, node: NodeId, name: &crate::QName) -> bool {
        matches!(&self[node], Node::Element(element) if element.type_names.contains(name))
    }

    fn compute_first(&self, node: NodeId) -> First {
        let labels = match &self[node] {
            Node::Element(element) => match &element.label {
                Label::Fixed(name) => [self.alphabet.symbol(name.as_name())].into_iter().collect(),
                Label::Recorded(set) => self.alphabet.symbols(set),
            },
            _ => SymbolSet::default(),
        };
        let text = matches!(self[node], Node::Leaf(_) | Node::Literal(_) | Node::List(..));
        let mut first = First { labels, text };
        for &operand in self[node].operands() {
            first.labels.include(&self.first(operand).labels);
            first.text |= self.first(operand).text;
            if matches!(self[node], Node::Sequence(_)) && !self.facts(operand).nullable {
                break;
            }
        }
        first
    }

    fn compute_lookahead(&self, node: NodeId) -> Lookahead {
        let by_label = vec![None; self.alphabet.len()];
        let mut table = Lookahead { by_label, text: None, empty: None };
        for (index, &operand) in (0..).zip(self[node].operands()) {
            let first = self.first(operand);
            for label in first.labels.iter() {
                table.by_label[label.0 as usize].get_or_insert(index);
            }
            table.text = table.text.or(first.text.then_some(index));
            table.empty = table.empty.or(self.facts(operand).nullable.then_some(index));
        }
        table
    }

    fn compute_mentions(&self, root: NodeId) -> Mentions {
        let facts = self.facts(root);
        let mut mentions = Mentions { text: facts.text || facts.data, ..Mentions::default() };
        let (mut pending, mut seen) = (vec![root], FxHashSet::default());
        while let Some(node) = pending.pop() {
            let mut named = |name: Name<'_>| {
                let symbol = self.alphabet.symbol(name);
                mentions.attributes.insert(symbol);
                mentions.attribute_nodes.push((symbol, node));
            };
            match &self[node] {
                Node::Attribute(name, ..) => named(name.as_name()),
                Node::Nil => {
                    named(Name::NIL);
                    mentions.nil = true;
                }
                Node::Element(_) => mentions.children.include(&self.first(node).labels),
                Node::OtherAttributes(set) => {
                    mentions.other_attributes.include(&self.alphabet.symbols(set));
                    mentions.wildcard_nodes.push(node);
                }
                other => pending.extend(other.operands().iter().filter(|&&id| seen.insert(id))),
            }
        }
        mentions.attribute_nodes.sort_unstable();
        mentions
    }
}

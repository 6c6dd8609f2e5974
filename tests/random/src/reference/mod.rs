//! What types mean, worked out from the model in the plainest way, however slow.
//!
//! It shares only the model and the lexical rules of leaves with the library. A value is a list of
//! tape entries here: its decisions and leaves in the order of the declaration.

mod evaluate;
mod interleave;
mod law;
mod parse;
mod pattern;
mod sample;
mod state;
mod write;

use std::cell::RefCell;
use std::collections::HashMap;
use std::mem;

pub(crate) use parse::{Mode, TooSlow};
use xml_types::QName;
use xml_types_model::{Attribute, DeclId, Kind, Schema, Type};
use xml_types_runtime::leaf::LeafType;
use xml_types_runtime::{Name, NameSet};

use crate::tree::Node;

/// One declared type.
#[derive(Clone, Copy)]
pub(crate) struct Reference {
    schema: &'static Schema,
    ty: &'static Type,
    mentions: &'static RefCell<HashMap<*const Type, &'static Mentions>>,
}

const BUILT_IN: &str = "type Nodes = (String | Tree)*; type Tree = ~[@~*, Nodes];";

impl Reference {
    /// The types `A` and `B`.
    pub(crate) fn pair(declarations: &str) -> [Self; 2] {
        Self::named(declarations, ["A", "B"])
    }

    pub(crate) fn named<const N: usize>(declarations: &str, names: [&str; N]) -> [Self; N] {
        let mut schema =
            xml_types_schema::compile_str(&format!("{declarations} {BUILT_IN}")).unwrap();
        let find = |name| schema.find(name).unwrap();
        let ([nodes, tree], ids) = (["Nodes", "Tree"].map(find), names.map(find));
        schema.decls.iter_mut().for_each(|decl| simplify(&mut decl.ty, nodes, tree));
        let (schema, mentions) = (leak(schema), leak(RefCell::default()));
        ids.map(|id| Self { schema, ty: &schema[id].ty, mentions })
    }

    fn resolved(self, ty: &'static Type) -> &'static Type {
        match ty.bare().kind {
            Kind::Ref(id) => self.resolved(&self.schema[id].ty),
            _ => ty.bare(),
        }
    }

    /// `ty` and all that stands in it outside elements and attributes.
    fn parts(self, ty: &'static Type) -> Vec<&'static Type> {
        let ty = self.resolved(ty);
        let inside = match ty.kind {
            Kind::Element(_) | Kind::Attribute(_) => &[],
            _ => ty.children(),
        };
        [ty].into_iter().chain(inside.iter().flat_map(|part| self.parts(part))).collect()
    }

    fn mentions(self, ty: &'static Type) -> &'static Mentions {
        let mut known = self.mentions.borrow_mut();
        known.entry(ty).or_insert_with(|| leak(self.find_mentions(ty)))
    }

    fn find_mentions(self, ty: &'static Type) -> Mentions {
        let mut all = Mentions::default();
        for part in self.parts(ty) {
            all.text |= matches!(part.kind, Kind::Leaf(_) | Kind::Literal(_) | Kind::List(..));
            match &part.kind {
                Kind::Element(element) => all.labels = all.labels.union(&element.label.names()),
                Kind::Attribute(attribute) => all.attributes.push(attribute),
                Kind::OtherAttributes(names) => all.others = all.others.union(names),
                Kind::Leaf(leaf) if !leaf.is_text() => {
                    all.data = true;
                    all.leaves.push(leaf);
                }
                Kind::Literal(_) | Kind::List(..) => all.data = true,
                Kind::Nil => all.nil = true,
                Kind::Interleave(_) => all.interleave = true,
                _ => {}
            }
        }
        all
    }
}

/// What some content mentions outside its elements.
#[derive(Default)]
struct Mentions {
    labels: NameSet,
    attributes: Vec<&'static Attribute>,
    /// What its `@~*` cover.
    others: NameSet,
    leaves: Vec<&'static LeafType>,
    text: bool,
    /// Whether some of its text is parsed, and so may be spelled in several ways.
    data: bool,
    nil: bool,
    interleave: bool,
}

impl Mentions {
    fn names(&self, attribute: &QName) -> bool {
        self.attributes.iter().any(|own| own.name == *attribute)
            || self.nil && attribute.as_name() == Name::NIL
    }

    /// Whether an element with this content may have the attribute and keep no trace of it.
    fn ignores(&self, (name, value): &(QName, String), open: bool) -> bool {
        if self.names(name) {
            return self.nil
                && name.as_name() == Name::NIL
                && matches!(value.trim_ascii(), "false" | "0");
        }
        name.as_name().is_schema_location() || open && !self.others.contains(name.as_name())
    }

    fn takes(&self, node: &Node) -> bool {
        match node {
            Node::Text(_) => self.text,
            Node::Element(element) => self.labels.contains(element.name.as_name()),
        }
    }
}

/// Spares every function here a lifetime.
fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

/// Spells out `Any` and `Element`, and groups alternatives as the Rust types do: a plain nested
/// choice is flattened, and `nil` is the second of two.
fn simplify(ty: &mut Type, nodes: DeclId, tree: DeclId) {
    match ty.kind {
        Kind::Any => ty.kind = Kind::Ref(nodes),
        Kind::AnyElement => ty.kind = Kind::Ref(tree),
        Kind::Dimension(_, ref repetition) => {
            *ty = Type::clone(repetition);
            simplify(ty, nodes, tree);
        }
        Kind::Choice(_) => {
            let (nil, mut others): (Vec<_>, Vec<_>) =
                alternatives(ty.clone()).into_iter().partition(|ty| matches!(ty.kind, Kind::Nil));
            others.iter_mut().for_each(|other| simplify(other, nodes, tree));
            ty.kind = if others.len() == 1 { others.remove(0).kind } else { Kind::Choice(others) };
            if let Some(nil) = nil.into_iter().next() {
                let rest = Type::new(mem::replace(&mut ty.kind, Kind::Never), ty.span);
                ty.kind = Kind::Choice(vec![rest, nil]);
            }
        }
        _ => ty.children_mut().iter_mut().for_each(|part| simplify(part, nodes, tree)),
    }
}

fn alternatives(ty: Type) -> Vec<Type> {
    match ty.kind {
        Kind::Choice(nested) => nested.into_iter().flat_map(alternatives).collect(),
        _ => vec![ty],
    }
}

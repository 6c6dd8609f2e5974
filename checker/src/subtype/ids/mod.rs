//! Proves that private names stay valid from a subtype to its supertype.
//!
//! Whether names are unique and defined is not a regular property, so the search leaves it aside.
//! It carries over if no text gains a role, and if the `Id`s that references need keep theirs. That
//! must hold of every way in which the supertype can read a document, where the search proves only
//! that there is one. So this pairs all the elements of the two types that could be the same one of
//! a document, and compares their leaves. It errs only by pairing too many.

mod content;

use rustc_hash::FxHashSet;
use xml_types_model::{DeclId, Kind, Schema, Type};
use xml_types_runtime::grammar::{Element, Grammar, Label, Node, NodeId};
use xml_types_runtime::leaf::{Family, LeafType, Role};
use xml_types_runtime::{CollectVec, QName, chars};

use super::leaf::leaf_fits;
use crate::atoms;
use content::{Content, Contents};

/// Why the private names of a `left` might not be valid in `right`, given that its documents fit.
pub fn unproved_private_names(schema: &Schema, left: &Type, right: &Type) -> Option<String> {
    let (ours, theirs) = (Uses::of(schema, left), Uses::of(schema, right));
    let is_same = matches!((&left.kind, &right.kind), (Kind::Ref(a), Kind::Ref(b)) if a == b);
    if theirs.roles.is_empty() || is_same {
        return None;
    }
    if let Some((name, _)) = theirs.defaults.iter().find(|it| !ours.defaults.contains(it)) {
        return Some(format!("the default of @{} is a private name", name.as_name()));
    }
    let ids_stay = [ours, theirs].iter().all(|uses| uses.roles.contains(&Role::IdRef));
    let (grammar, roots, any) = schema.grammar_of([left, right]);
    Comparison { grammar: &grammar, ids_stay }.run(roots, &mut Contents::new(&grammar, any))
}

/// The attributes, at any depth of `ty`, whose default may be a private name.
pub fn private_defaults<'s>(schema: &'s Schema, ty: &'s Type) -> Vec<&'s QName> {
    Uses::of(schema, ty).defaults.into_iter().map(|(name, _)| name).collect_vec()
}

/// What a type does with private names, at any depth.
#[derive(Default)]
struct Uses<'s> {
    roles: FxHashSet<Role>,
    /// The attributes whose default may be a private name.
    defaults: Vec<(&'s QName, &'s str)>,
}

impl<'s> Uses<'s> {
    fn of(schema: &'s Schema, ty: &'s Type) -> Self {
        let mut uses = Self::default();
        for part in parts(schema, ty) {
            match &part.kind {
                Kind::Leaf(_) | Kind::Literal(_) => uses.roles.extend(part.role()),
                Kind::Attribute(it) if let Some(default) = &it.default => {
                    let has_names = parts(schema, &it.value).any(|ty| ty.role().is_some());
                    uses.defaults.extend(has_names.then_some((&it.name, default.as_str())));
                }
                _ => {}
            }
        }
        uses
    }
}

/// `ty` and all the types below it.
fn parts<'s>(schema: &'s Schema, ty: &'s Type) -> impl Iterator<Item = &'s Type> {
    let (mut pending, mut seen) = (vec![ty], FxHashSet::<DeclId>::default());
    std::iter::from_fn(move || {
        let ty = pending.pop()?;
        match ty.kind {
            Kind::Ref(id) => pending.extend(seen.insert(id).then(|| &schema[id].ty)),
            _ => pending.extend(ty.children()),
        }
        Some(ty)
    })
}

struct Comparison<'g> {
    grammar: &'g Grammar,
    /// Whether references need the `Id`s.
    ids_stay: bool,
}

/// The roles of one text in the subtype and in the supertype, where that may break a rule.
type Change = (Option<Role>, Option<Role>);

impl Comparison<'_> {
    fn run(&self, [left, right]: [NodeId; 2], contents: &mut Contents<'_>) -> Option<String> {
        let mut pending = vec![(contents.gather(left, false), contents.gather(right, false), None)];
        let mut seen = FxHashSet::default();
        while let Some((ours, theirs, label)) = pending.pop() {
            if let Some((attribute, change)) = self.contents(&ours, &theirs) {
                return Some(describe(label, attribute, change));
            }
            for (a, b) in ours.counterparts(&theirs).filter(|&pair| seen.insert(pair)) {
                let label = self.label(a).or(self.label(b));
                pending.push((contents.inside(a), contents.inside(b), label));
            }
        }
        None
    }

    fn label(&self, element: NodeId) -> Option<&QName> {
        match &self.grammar[element] {
            Node::Element(Element { label: Label::Fixed(name), .. }) => Some(name),
            _ => None,
        }
    }

    /// The first change among the attributes and the text, and the attribute that has it.
    fn contents<'c>(
        &self,
        ours: &Content<'c>,
        theirs: &Content<'c>,
    ) -> Option<(Option<&'c QName>, Change)> {
        let among = |ours: &[NodeId], theirs: &[NodeId]| {
            ours.iter().find_map(|&a| theirs.iter().find_map(|&b| self.values(a, b)))
        };
        let names = ours.private_attributes.iter().chain(&theirs.private_attributes);
        let mut in_attributes = names.filter_map(|&name| {
            Some((Some(name), among(&ours.values_of(name), &theirs.values_of(name))?))
        });
        in_attributes.next().or_else(|| Some((None, among(&ours.texts, &theirs.texts)?)))
    }

    /// Compares two types of one text. Of the alternatives of `theirs`, the first that fits is taken.
    fn values(&self, ours: NodeId, theirs: NodeId) -> Option<Change> {
        let (grammar, theirs) = (self.grammar, atoms::values(self.grammar, theirs));
        if !theirs.iter().any(|&node| self.is_private(node)) && !self.is_private(ours) {
            return None;
        }
        for a in atoms::values(grammar, ours) {
            for &b in &theirs {
                let item = |node| if let Node::List(item, _) = grammar[node] { item } else { node };
                let change = match (item(a), item(b)) == (a, b) {
                    true => self.leaves(&grammar[a], &grammar[b]),
                    false => self.values(item(a), item(b)),
                };
                if change.is_some() {
                    return change;
                } else if covers(&grammar[b], &grammar[a]) {
                    break;
                }
            }
        }
        None
    }

    fn is_private(&self, value: NodeId) -> bool {
        atoms::role(self.grammar, value).is_some()
    }

    fn leaves(&self, ours: &Node, theirs: &Node) -> Option<Change> {
        let role = Node::role;
        let is_harmless = match (role(ours), role(theirs)) {
            (Some(Role::Id), None) => !self.ids_stay,
            (_, None) => true,
            (old, new) => old == new,
        };
        (!is_harmless && may_overlap(ours, theirs)).then(|| (role(ours), role(theirs)))
    }
}

/// Whether the leaf or literal `theirs` takes all the texts of `ours`.
fn covers(theirs: &Node, ours: &Node) -> bool {
    match (theirs, ours) {
        (Node::Leaf(theirs), Node::Leaf(ours)) => theirs == ours || leaf_fits(ours, theirs),
        (Node::Leaf(leaf), Node::Literal(text)) => leaf.identity().is_none() && leaf.keeps(text),
        (Node::Literal(theirs), Node::Literal(ours)) => theirs == ours,
        _ => false,
    }
}

/// Whether two leaves or literals, one of which is a private name, might share a text.
fn may_overlap(a: &Node, b: &Node) -> bool {
    let has_names = |leaf: &LeafType| {
        !matches!(leaf.base().family(), Family::Integer | Family::Decimal | Family::Moment)
    };
    match (a, b) {
        (Node::Leaf(a), Node::Leaf(b)) => has_names(a) && has_names(b),
        (Node::Leaf(leaf), Node::Literal(text)) | (Node::Literal(text), Node::Leaf(leaf)) => {
            leaf.reads(text)
                || text.role().is_some() && chars::words(text).any(|word| leaf.reads(word))
        }
        (Node::Literal(a), Node::Literal(b)) => a.text == b.text,
        _ => false,
    }
}

fn describe(element: Option<&QName>, attribute: Option<&QName>, change: Change) -> String {
    let what = attribute.map_or("the text".to_owned(), |name| format!("@{}", name.as_name()));
    let place = element.map(|name| format!(" of <{}>", name.as_name())).unwrap_or_default();
    let danger = match change {
        (_, Some(Role::Id)) => "become an `Id`, and nothing makes it unique",
        (Some(Role::Id), _) => "stop being an `Id`, and an `IdRef` to it would dangle",
        _ => "become an `IdRef`, and nothing says that it names an `Id`",
    };
    format!("{what}{place} may {danger}")
}

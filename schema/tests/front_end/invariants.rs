//! The promises in the header of the model, checked in the plainest way.

use xml_types_model::{DeclId, Kind, Schema, Type};
use xml_types_runtime::NameSet;

/// Unfolding names is slow, and recurses.
const MAX_DECLS: usize = 20;

/// Panics if `schema`, which was compiled from `text`, breaks one.
pub(crate) fn check(schema: &Schema, text: &str) {
    if schema.decls.len() > MAX_DECLS {
        return;
    }
    let checker = Checker { schema, text };
    schema.decl_ids().for_each(|id| checker.guarded(id, &mut Vec::new()));
    for decl in &schema.decls {
        checker.require(checker.count(&decl.ty, is_nil) == 0, "`nil` stands outside an element");
        checker.visit(&decl.ty);
    }
}

struct Checker<'a> {
    schema: &'a Schema,
    text: &'a str,
}

impl<'a> Checker<'a> {
    fn require(&self, holds: bool, fault: &str) {
        assert!(holds, "{fault}:\n{}", self.text);
    }

    fn guarded(&self, id: DeclId, path: &mut Vec<DeclId>) {
        self.require(!path.contains(&id), "a cycle passes through no element");
        path.push(id);
        self.schema[id].ty.for_each_unguarded_ref(&mut |next| self.guarded(next, path));
        path.pop();
    }

    /// `ty` and its parts, through names but not into elements, attributes or lists.
    fn parts(&self, ty: &'a Type) -> Vec<&'a Kind> {
        let inner = match &ty.kind {
            Kind::Ref(id) => std::slice::from_ref(&self.schema[*id].ty),
            Kind::Element(_) | Kind::Attribute(_) | Kind::List(..) => &[],
            _ => ty.children(),
        };
        [&ty.kind].into_iter().chain(inner.iter().flat_map(|ty| self.parts(ty))).collect()
    }

    fn count(&self, ty: &'a Type, wanted: fn(&Kind) -> bool) -> usize {
        self.parts(ty).into_iter().filter(|kind| wanted(kind)).count()
    }

    fn has(&self, ty: &'a Type, wanted: fn(&Kind) -> bool) -> bool {
        self.count(ty, wanted) > 0
    }

    fn meet(&self, a: &'a Type, b: &'a Type, names: fn(&Kind) -> Option<NameSet>) -> bool {
        let sets = |ty| self.parts(ty).into_iter().filter_map(names);
        sets(a).any(|a| sets(b).any(|b| !a.intersection(&b).is_empty()))
    }

    fn visit(&self, ty: &'a Type) {
        let children = ty.children();
        match &ty.kind {
            Kind::Element(_) => self.nil(&children[0]),
            Kind::Repeat(item, _) => {
                self.require(!self.has(item, is_attribute), "an attribute is repeated");
                self.require(!self.has(item, is_value), "a value is repeated");
            }
            Kind::Attribute(_) | Kind::List(..) => {
                self.require(!self.has(&children[0], is_markup), "a value is not made of leaves");
            }
            Kind::Sequence(_) | Kind::Interleave(_) | Kind::Choice(_) => {
                self.require(children.len() > 1, "an operator has one operand");
                for (index, a) in children.iter().enumerate() {
                    children[..index].iter().for_each(|b| self.siblings(&ty.kind, a, b));
                }
            }
            _ => {}
        }
        children.iter().for_each(|child| self.visit(child));
    }

    fn siblings(&self, parent: &Kind, a: &'a Type, b: &'a Type) {
        if matches!(parent, Kind::Choice(_)) {
            return;
        }
        let repeats = self.meet(a, b, attribute_name) || self.meet(a, b, other_attributes);
        self.require(!repeats, "an attribute stands twice");
        let crowds =
            |a, b| self.has(a, |kind| is_value(kind) || is_nil(kind)) && self.has(b, is_content);
        self.require(!crowds(a, b) && !crowds(b, a), "a value or `nil` is not alone");
        if matches!(parent, Kind::Interleave(_)) {
            self.require(!self.meet(a, b, labels), "members share a label");
            self.require(!(self.has(a, is_text) && self.has(b, is_text)), "members share text");
        }
    }

    fn nil(&self, content: &'a Type) {
        fn offered(ty: &Type) -> bool {
            match &ty.bare().kind {
                Kind::Choice(alternatives) => alternatives.iter().any(|ty| is_nil(&ty.kind)),
                Kind::Sequence(items) => items.iter().any(offered),
                _ => false,
            }
        }
        let allowed = usize::from(offered(content));
        self.require(self.count(content, is_nil) == allowed, "`nil` is out of place");
    }
}

fn is_nil(kind: &Kind) -> bool {
    matches!(kind, Kind::Nil)
}

fn is_attribute(kind: &Kind) -> bool {
    matches!(kind, Kind::Attribute(_) | Kind::OtherAttributes(_))
}

fn is_text(kind: &Kind) -> bool {
    matches!(kind, Kind::Leaf(_) | Kind::Literal(_) | Kind::List(..) | Kind::Any)
}

fn is_value(kind: &Kind) -> bool {
    matches!(kind, Kind::Literal(_) | Kind::List(..))
        || matches!(kind, Kind::Leaf(leaf) if !leaf.is_text())
}

fn is_content(kind: &Kind) -> bool {
    is_text(kind) || is_nil(kind) || labels(kind).is_some()
}

fn is_markup(kind: &Kind) -> bool {
    let compound = matches!(kind, Kind::Sequence(_) | Kind::Interleave(_) | Kind::Repeat(..));
    compound || is_attribute(kind) || is_nil(kind) || labels(kind).is_some()
}

fn labels(kind: &Kind) -> Option<NameSet> {
    match kind {
        Kind::Element(element) => Some(element.label.names()),
        Kind::Any | Kind::AnyElement => Some(NameSet::all()),
        _ => None,
    }
}

fn attribute_name(kind: &Kind) -> Option<NameSet> {
    let Kind::Attribute(attribute) = kind else { return None };
    Some(NameSet::of([attribute.name.clone()]))
}

fn other_attributes(kind: &Kind) -> Option<NameSet> {
    let Kind::OtherAttributes(names) = kind else { return None };
    Some(names.clone())
}

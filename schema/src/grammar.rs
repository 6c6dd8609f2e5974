//! The model as a grammar, so that documents can be matched with no Rust type.

use xml_types_runtime::grammar::{self, Builder, Grammar, Node, NodeId};
use xml_types_runtime::ids::Ids;
use xml_types_runtime::leaf::Base;
use xml_types_runtime::read::general;
use xml_types_runtime::scan::Settings;
use xml_types_runtime::{Bounds, Error};

use crate::model::{DeclId, Element, Kind, Label, Schema, Type};

/// The types of a [`Schema`] as the runtime's data.
pub struct Nodes {
    /// All the types.
    pub grammar: Grammar,
    of_decl: Vec<NodeId>,
}

impl Nodes {
    /// The node of a declaration.
    pub fn of(&self, decl: DeclId) -> NodeId {
        self.of_decl[decl.0 as usize]
    }
}

/// The nodes of what no type describes.
#[derive(Clone, Copy)]
pub struct Untyped {
    /// `Element`
    pub element: NodeId,
    /// `String`
    pub text: NodeId,
}

/// Tells whether texts are documents of some types.
pub struct Validator {
    grammar: Grammar,
    root: NodeId,
    settings: Settings,
    ids: Ids,
}

impl Validator {
    /// Whether a duplicate `Id` or a dangling `IdRef` is an error, as it is by default.
    #[must_use]
    pub fn check_ids(self, check: bool) -> Self {
        Self { ids: Ids::checked_if(check), ..self }
    }

    /// Reads `text` as `from_str` would, but to any depth, and builds no value.
    ///
    /// # Errors
    ///
    /// The first place where it is not well-formed, or does not fit.
    pub fn validate(&self, text: &str) -> Result<(), Error> {
        self.validate_with_progress(text, &|_| ())
    }

    /// As [`validate`](Self::validate), telling `progress` now and then how many bytes it has read.
    ///
    /// # Errors
    ///
    /// The same.
    pub fn validate_with_progress(
        &self,
        text: &str,
        progress: &dyn Fn(usize),
    ) -> Result<(), Error> {
        general::validate(text, &self.settings, &self.grammar, self.root, self.ids, progress)
    }
}

impl Schema {
    /// Every type as a node of one grammar.
    pub fn grammar(&self) -> Nodes {
        let Translation { builder, of_decl, .. } = Translation::of(self);
        Nodes { grammar: builder.finish(), of_decl }
    }

    /// A grammar that has `types` too, and their nodes.
    pub fn grammar_of(&self, types: [&Type; 2]) -> (Grammar, [NodeId; 2], Untyped) {
        let mut translation = Translation::of(self);
        let nodes = types.map(|ty| translation.node(ty));
        translation.define_reserved();
        let Translation { mut builder, .. } = translation;
        let text = builder.add(Node::Leaf(Base::String.into()));
        let untyped = Untyped { element: builder.any_element(), text };
        (builder.finish(), nodes, untyped)
    }

    /// A validator for the documents of any of `roots`, with the entities of their modules.
    pub fn validator(&self, roots: &[DeclId]) -> Validator {
        let Translation { mut builder, of_decl, .. } = Translation::of(self);
        let root =
            builder.add(Node::Choice(roots.iter().map(|id| of_decl[id.0 as usize]).collect()));
        let mut modules: Vec<_> = roots.iter().map(|&root| self[root].module).collect();
        modules.sort_unstable();
        modules.dedup();
        let entities = modules.into_iter().flat_map(|module| &self[module].entities);
        let entities = entities.map(|entity| (entity.name.clone(), entity.text.clone())).collect();
        let settings = Settings { max_depth: usize::MAX, entities, ..Settings::default() };
        Validator { grammar: builder.finish(), root, settings, ids: Ids::Checked }
    }

    /// Whether `text` is a document of `root`. For many texts, make one [`Validator`].
    ///
    /// # Errors
    ///
    /// As [`Validator::validate`].
    pub fn validate(&self, root: DeclId, text: &str) -> Result<(), Error> {
        self.validator(&[root]).validate(text)
    }
}

struct Translation<'s> {
    builder: Builder,
    of_decl: Vec<NodeId>,
    /// The elements that name a declaration, and so may lie on a cycle.
    reserved: Vec<(NodeId, &'s Element)>,
}

impl<'s> Translation<'s> {
    fn of(schema: &'s Schema) -> Self {
        let mut builder = Builder::default();
        let of_decl = vec![builder.add(Node::Never); schema.decls.len()];
        let mut this = Self { builder, of_decl, reserved: Vec::new() };
        for id in schema.dependency_order() {
            this.of_decl[id.0 as usize] = this.node(&schema[id].ty);
        }
        this.define_reserved();
        this
    }

    fn define_reserved(&mut self) {
        while let Some((node, element)) = self.reserved.pop() {
            let element = self.element(element);
            self.builder.define(node, element);
        }
    }

    fn node(&mut self, ty: &'s Type) -> NodeId {
        let node = match &ty.kind {
            Kind::Ref(id) => return self.of_decl[id.0 as usize],
            Kind::Named(_, inner) | Kind::Boxed(inner) | Kind::Dimension(_, inner) => {
                return self.node(inner);
            }
            Kind::AnyElement => return self.builder.any_element(),
            Kind::Element(element) if names_declaration(ty) => return self.reserve(element),
            Kind::Element(element) => Node::Element(self.element(element)),
            Kind::Any => Node::Repeat(self.builder.any_node(), Bounds::ANY),
            Kind::Empty => Node::Empty,
            Kind::Never => Node::Never,
            Kind::Nil => Node::Nil,
            Kind::Leaf(leaf) => Node::Leaf(leaf.clone()),
            Kind::Literal(text) => Node::Literal(text.clone()),
            Kind::List(item, bounds) => Node::List(self.node(item), *bounds),
            Kind::Sequence(items) => Node::Sequence(self.nodes(items)),
            Kind::Choice(alternatives) => Node::Choice(self.nodes(alternatives)),
            Kind::Interleave(members) => Node::Interleave(self.nodes(members)),
            Kind::Optional(inner) => Node::Optional(self.node(inner)),
            Kind::Repeat(item, bounds) => Node::Repeat(self.node(item), *bounds),
            Kind::OtherAttributes(names) => Node::OtherAttributes(names.clone()),
            Kind::Attribute(attribute) => {
                let (name, value) = (attribute.name.clone(), self.node(&attribute.value));
                return self.builder.attribute(name, value, attribute.default.as_deref());
            }
        };
        self.builder.add(node)
    }

    fn nodes(&mut self, types: &'s [Type]) -> Vec<NodeId> {
        types.iter().map(|ty| self.node(ty)).collect()
    }

    fn reserve(&mut self, element: &'s Element) -> NodeId {
        let node = self.builder.reserve();
        self.reserved.push((node, element));
        node
    }

    fn element(&mut self, element: &'s Element) -> grammar::Element {
        let label = match &element.label {
            Label::Name(name) => grammar::Label::Fixed(name.clone()),
            other => grammar::Label::Recorded(other.names()),
        };
        let (open, type_names) = (element.open, element.type_names.clone());
        grammar::Element { label, content: self.node(&element.content), open, type_names }
    }
}

fn names_declaration(ty: &Type) -> bool {
    matches!(ty.kind, Kind::Ref(_)) || ty.children().iter().any(names_declaration)
}

#[cfg(test)]
mod tests {
    use crate::compile_str;

    #[test]
    fn validates_with_recursion_defaults_and_entities() {
        let text =
            r#"entity nbsp = "\u{a0}"; type T = t[@n[u8] = 1, (String | T)*]; type U = u[];"#;
        let schema = compile_str(text).unwrap();
        let [t, u] = ["T", "U"].map(|name| schema.find(name).unwrap());
        schema.validate(t, "<t>&nbsp;<t n='2'/></t>").unwrap();
        assert_eq!(
            schema.validate(t, "<t>\n<t n='256'/></t>").unwrap_err().to_string(),
            r#"line 2, column 4, at /t/t/@n: expected a u8, found "256""#
        );
        assert!(schema.validate(t, "<u/>").is_err());
        schema.validator(&[t, u]).validate("<u/>").unwrap();
    }
}

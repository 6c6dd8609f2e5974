//! The model as a grammar, so that documents can be matched with no Rust type.

mod lowering;

use xml_types_runtime::grammar::{Grammar, Node, NodeId};

use xml_types_runtime::leaf::Base;
use xml_types_runtime::read::general;
use xml_types_runtime::scan::Settings;
use xml_types_runtime::{Error, sorted_set};

use crate::{DeclId, Schema, Type};
#[doc(hidden)]
pub use lowering::{Head, Lowering, Tree};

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
}

impl Validator {
    /// Reads `text` as `from_str` would, but to any depth, and builds no value.
    ///
    /// # Errors
    ///
    /// The first place where it is not well-formed, or does not fit.
    pub fn validate(&self, text: &str) -> Result<(), Error> {
        self.validate_with_progress(text, &|_| ())
    }

    /// As [`validate`](Self::validate), telling `progress` now and then how many bytes it has read.
    pub fn validate_with_progress(
        &self,
        text: &str,
        progress: &dyn Fn(usize),
    ) -> Result<(), Error> {
        general::validate(text, &self.settings, &self.grammar, self.root, progress)
    }
}

impl Schema {
    /// Every type as a node of one grammar.
    pub fn grammar(&self) -> Nodes {
        let (Lowering { builder, .. }, of_decl) = self.lowered();
        Nodes { grammar: builder.finish(), of_decl }
    }

    /// A grammar that has `types` too, and their nodes.
    pub fn grammar_of(&self, types: [&Type; 2]) -> (Grammar, [NodeId; 2], Untyped) {
        let (mut lowering, _) = self.lowered();
        let nodes = types.map(|ty| lowering.node(ty));
        lowering.define_reserved();
        let mut builder = lowering.builder;
        let text = builder.add(Node::Leaf(Base::String.into()));
        let untyped = Untyped { element: builder.any_element(), text };
        (builder.finish(), nodes, untyped)
    }

    /// A validator for the documents of any of `roots`, with the entities of their modules.
    pub fn validator(&self, roots: &[DeclId]) -> Validator {
        let (Lowering { mut builder, .. }, of_decl) = self.lowered();
        let root =
            builder.add(Node::Choice(roots.iter().map(|id| of_decl[id.0 as usize]).collect()));
        let mut entities = Vec::new();
        for module in sorted_set(roots.iter().map(|&root| self[root].module).collect()) {
            let own = self[module].entities.iter();
            entities.extend(own.map(|entity| (entity.name.clone(), entity.text.clone())));
        }
        let settings = Settings { max_depth: usize::MAX, entities, ..Settings::default() };
        Validator { grammar: builder.finish(), root, settings }
    }

    /// All the types, and the node of each declaration.
    fn lowered(&self) -> (Lowering<'_, Type>, Vec<NodeId>) {
        let mut lowering = Lowering::new(self.decls.iter().map(|decl| &decl.ty).collect());
        let mut of_decl = vec![lowering.builder.add(Node::Never); self.decls.len()];
        for id in self.dependency_order() {
            of_decl[id.0 as usize] = lowering.definition(id.0 as usize);
        }
        lowering.define_reserved();
        (lowering, of_decl)
    }
}

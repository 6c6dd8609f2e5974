//! The resolved declarations of one invocation, as it hands them to another.

use proc_macro2::{Ident, Span};
use quote::format_ident;
use xml_types_runtime::wire::Wire;
use xml_types_runtime::{NameSet, QName, wire_product, wire_sum};

use crate::{
    Attribute, Audience, CrateId, DeclId, Element, Entity, Export, Identity, InvocationId, Kind,
    Label, ModuleId, Origin, Schema, Type,
};

/// The declarations of an invocation, and those of others that they reach.
pub struct Description {
    /// The entities in force in each module.
    pub entities: Vec<Vec<Entity>>,
    /// The declarations, by their ids.
    pub entries: Vec<Entry>,
    /// Whether the invocation had mistakes, so that its types may not be what their author meant.
    pub is_faulty: bool,
}

/// One declaration.
#[derive(Clone)]
#[expect(missing_docs, reason = "they are those of `Decl`")]
pub struct Entry {
    pub export: Export,
    pub name: Name,
    pub qualified_name: String,
    pub module: ModuleId,
    pub role: Role,
    pub ty: Type,
}

/// An identifier, which travels without its span.
#[derive(Clone)]
pub struct Name(pub Ident);

/// An [`Origin`] without what only its own invocation needs.
#[derive(Clone, Copy)]
#[expect(missing_docs, reason = "they are those of `Origin`")]
pub enum Role {
    Declared,
    Mu(DeclId),
    Alias,
}

impl Description {
    /// Describes `schema`, where `export` knows the Rust types of its own declarations.
    pub fn new(schema: &Schema, is_faulty: bool, export: impl Fn(DeclId) -> Export) -> Self {
        let entry = |id: DeclId| {
            let decl = &schema[id];
            Some(Entry {
                export: decl.foreign.as_ref().map_or_else(|| export(id), |foreign| foreign.export),
                name: Name(decl.name.clone()),
                qualified_name: schema.qualified_name(id),
                module: decl.module,
                role: match decl.origin {
                    // No type refers to the last two, so they are never copied.
                    Origin::Declared { .. } | Origin::Leaf { .. } | Origin::Anonymous(_) => {
                        Role::Declared
                    }
                    Origin::Mu { within } => Role::Mu(within),
                    Origin::Alias => Role::Alias,
                    Origin::Copy { .. } => return None,
                },
                ty: decl.ty.clone(),
            })
        };
        let entities = schema.modules.iter().map(|module| module.entities.clone()).collect();
        Self { entities, entries: schema.decl_ids().map_while(entry).collect(), is_faulty }
    }

    /// The description as text, which only this version can decode.
    pub fn encode(&self) -> String {
        let mut text = String::new();
        self.put(&mut text);
        text
    }

    /// The description that `text` encodes.
    pub fn decode(mut text: &str) -> Option<Self> {
        Self::get(&mut text)
    }
}

wire_product!(Description { entities, entries, is_faulty });
wire_product!(Entry { export, name, qualified_name, module, role, ty });
wire_product!(Export { identity, krate, audience, derives_default, is_exhaustive });
wire_product!(Identity { invocation, decl });
wire_product!(InvocationId(number));
wire_product!(CrateId(number));
wire_product!(ModuleId(index));
wire_product!(Entity { name, text });
wire_product!(Name, |this| word: String = this.0.to_string() => Self(format_ident!("{word}")));
wire_product!(DeclId(index));
wire_product!(Element { label, content, open, type_names });
wire_product!(Attribute { name, value, default });

wire_sum!(Role { 'd' Declared, 'm' Mu(within), 'a' Alias, });
wire_sum!(Audience { 'm' Module, 'a' Ancestor, 'c' Crate, 'p' Public, });

wire_product!(Label, |this|
name: Option<QName> = match this {
    Self::Name(name) | Self::Subtagged { name, .. } => Some(name.clone()),
    Self::Wildcard(_) => None,
},
names: Option<NameSet> = (!matches!(this, Self::Name(_))).then(|| this.names())
=> match (name, names) {
    (Some(name), Some(names)) => Self::Subtagged { name, names },
    (name, None) => Self::Name(name?),
    (None, Some(names)) => Self::Wildcard(names),
});

wire_product!(Type, |this| kind: Kind = this.kind => Self::new(kind, Span::call_site()));
wire_sum!(Kind {
    'e' Empty,
    '!' Never,
    '<' Element(element),
    '@' Attribute(attribute),
    '~' OtherAttributes(names),
    'n' Nil,
    'A' Any,
    'E' AnyElement,
    'v' Leaf(leaf),
    't' Literal(text),
    'l' List(item, bounds),
    ',' Sequence(items),
    '|' Choice(alternatives),
    '&' Interleave(members),
    '?' Optional(inner),
    '*' Repeat(item, bounds),
    'd' Dimension(name as Name, repetition),
    'r' Ref(id),
    ':' Named(name as Name, inner),
    'b' Boxed(inner),
});

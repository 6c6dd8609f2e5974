//! The statics that generated code refers to: the grammar, the tags and the attribute names.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use xml_types_model::Entity;
use xml_types_runtime::grammar::{Element, Label, Node, NodeId};
use xml_types_runtime::leaf::Role;
use xml_types_runtime::source::Spacing;
use xml_types_runtime::{Bounds, Name, QName, sorted_set};

use super::Generator;
use crate::layout::{RecordId, Shape};

impl Generator<'_> {
    pub(crate) fn constants(&self) -> TokenStream {
        let grammar = &self.nodes.grammar;
        let mut spacings = vec![Spacing::Free; grammar.node_ids().count()];
        for record in &self.layout.records {
            record.shape.for_each_element(&mut |shape, element| {
                let spacing = self.analysis.plan(&element.content).spacing;
                spacings[self.nodes.of(shape).0 as usize] = spacing;
            });
        }
        let named = sorted_set(self.named.take());
        let statics = named.iter().copied().filter_map(|node| match &grammar[node] {
            Node::Element(Element { label: Label::Fixed(name), open, .. }) => {
                Some(tag(node, name, *open, spacings[node.0 as usize]))
            }
            Node::Attribute(name, ..) => {
                let (constant, name) = (constant(node), self::name(name));
                Some(quote!(static #constant: __rt::Name<'static> = #name;))
            }
            _ => None,
        });
        let tables = self.analysis.entities.tables.iter().enumerate().map(|(index, entities)| {
            let entries = entities.iter().map(|Entity { name, text }| quote!((#name, #text)));
            let table = entity_table(index);
            quote!(static #table: __rt::Entities = &[#(#entries),*];)
        });
        let encoded = grammar.encode();
        let embedded = match self.parsers() {
            Some(parsers) => quote!(with_parsers(#encoded, #parsers)),
            None => quote!(new(#encoded)),
        };
        let markers = self.markers();
        quote! {
            static __GRAMMAR: __rt::Embedded = __rt::Embedded::#embedded;
            #markers
            #(#statics)*
            #(#tables)*
        }
    }

    fn constant(&self, node: NodeId) -> TokenStream {
        self.named.borrow_mut().push(node);
        let constant = constant(node);
        quote!(&#constant)
    }

    /// The tables of the entities that documents of the record may use.
    pub(crate) fn entities(&self, id: RecordId) -> TokenStream {
        let tables = self.analysis.entities.of_record[id.index()].iter().copied().map(entity_table);
        quote!(&[#(#tables),*])
    }

    pub(crate) fn site(&self, shape: &Shape) -> TokenStream {
        site(self.nodes.of(shape))
    }

    /// A reference to the tag of `shape`, if it is one element with a fixed name.
    pub(crate) fn tag(&self, shape: &Shape) -> Option<TokenStream> {
        let node = self.nodes.of(shape);
        matches!(self.nodes.grammar[node], Node::Element(Element { label: Label::Fixed(_), .. }))
            .then(|| self.constant(node))
    }

    /// A reference to the name of `shape`, if it is one attribute, or an option of one.
    pub(crate) fn attribute_name(&self, shape: &Shape) -> Option<TokenStream> {
        let mut node = self.nodes.of(shape);
        if let Node::Optional(inner) = self.nodes.grammar[node] {
            node = inner;
        }
        matches!(self.nodes.grammar[node], Node::Attribute(..)).then(|| self.constant(node))
    }
}

fn constant(node: NodeId) -> Ident {
    format_ident!("__N{}", node.0)
}

fn entity_table(index: usize) -> Ident {
    format_ident!("__ENTITIES{index}")
}

fn site(node: NodeId) -> TokenStream {
    let node = number(node.0);
    quote!(__GRAMMAR.site(#node))
}

fn tag(node: NodeId, label: &QName, open: bool, spacing: Spacing) -> TokenStream {
    let (start, end) = (format!("<{}", label.as_name()), format!("</{}>", label.as_name()));
    let (constant, name, site, spacing) =
        (constant(node), name(label), site(node), self::spacing(spacing));
    quote! {
        static #constant: __rt::Tag = __rt::Tag {
            name: #name, start: #start, end: #end, site: #site, open: #open, spacing: #spacing,
        };
    }
}

pub(crate) fn name(name: &QName) -> TokenStream {
    let Name { namespace, prefix, local, .. } = name.as_name();
    quote!(__rt::Name::new(#namespace, #prefix, #local))
}

pub(crate) fn role(role: Role) -> TokenStream {
    match role {
        Role::Id => quote!(__rt::leaf::Role::Id),
        Role::IdRef => quote!(__rt::leaf::Role::IdRef),
    }
}

pub(crate) fn spacing(spacing: Spacing) -> TokenStream {
    match spacing {
        Spacing::Free => quote!(__rt::Spacing::Free),
        Spacing::Verbatim => quote!(__rt::Spacing::Verbatim),
    }
}

pub(crate) fn bounds(bounds: Bounds) -> TokenStream {
    let min = number(bounds.min);
    let max =
        bounds.max.map(number).map_or_else(|| quote!(__rt::None), |max| quote!(__rt::Some(#max)));
    quote!(__rt::Bounds { min: #min, max: #max })
}

pub(crate) fn number(number: u32) -> Literal {
    Literal::u32_unsuffixed(number)
}

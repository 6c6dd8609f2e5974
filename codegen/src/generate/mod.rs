//! Generates the `Xml` impls.
//!
//! Generated code stands in one `const _` block, where `__rt` is the runtime. Its own names begin
//! with two underscores, as hygiene does not keep them apart from the user's items.

mod constants;
mod dismantle;
mod leaves;
mod read;
mod slots;
mod values;
mod walk;
mod write;

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use xml_types_runtime::grammar::NodeId;
use xml_types_runtime::leaf::LeafType;
use xml_types_schema::model::Label;

pub(crate) use constants::{bounds, name, number};
pub(crate) use read::INLINE_ARMS;
pub(crate) use slots::{Arm, absent, fitted, single, split};

use crate::analysis::{Analysis, Nodes};
use crate::define::Paths;
use crate::layout::{Layout, RecordId, Shape};

pub(crate) struct Generator<'a> {
    pub layout: &'a Layout,
    pub nodes: &'a Nodes,
    pub paths: &'a Paths<'a>,
    analysis: &'a Analysis,
    variables: Cell<usize>,
    /// The nodes whose constants have been named.
    named: RefCell<BTreeSet<NodeId>>,
    /// The refined leaves that have been named.
    refined: RefCell<BTreeSet<LeafType>>,
}

impl<'a> Generator<'a> {
    pub(crate) fn new(layout: &'a Layout, analysis: &'a Analysis, paths: &'a Paths<'a>) -> Self {
        Self {
            layout,
            nodes: &analysis.nodes,
            paths,
            analysis,
            variables: Cell::new(0),
            named: RefCell::default(),
            refined: RefCell::default(),
        }
    }

    /// The impls, and then the constants that they and all earlier code have named.
    pub(crate) fn impls(&self) -> TokenStream {
        let impls: TokenStream = self.paths.local_records().map(|id| self.record(id)).collect();
        let constants = self.constants();
        quote!(#constants #impls)
    }

    fn record(&self, id: RecordId) -> TokenStream {
        self.variables.set(0);
        let (cfg, path, shape) =
            (self.paths.cfg(id), self.paths.record(id), &self.layout[id].shape);
        let (info, read, write) = (self.info(id), self.read_record(id), self.write_record(id));
        let dismantle = self.dismantle_record(id);
        let (walk, checked) = (self.walk_record(id), self.checked_newtype(id));
        let moved_whole = self.can_move_whole(id);
        let take_whole = moved_whole.then(|| {
            quote! {
                if let __rt::Some(__whole) = __rt::Source::whole(__s) {
                    return __rt::Ok(__whole);
                }
            }
        });
        let put_whole = moved_whole
            .then(|| quote!(let __rt::Some(__this) = __t.whole(__this) else { return };));
        let simple = self.nodes.facts(shape).is_simple().then(|| {
            let read = self.read_value_record(id);
            quote! {
                #cfg
                #[automatically_derived]
                impl __rt::Simple for #path {
                    fn read_value(__v: &mut __rt::Values<'_>) -> __rt::Step<Self> {
                        #read
                    }
                }
            }
        });
        quote! {
            #cfg
            #[automatically_derived]
            impl __rt::Xml for #path {
                const __INFO: __rt::TypeInfo = #info;

                fn __read<__S: __rt::Source>(__s: &mut __S) -> __rt::Step<Self> {
                    #take_whole
                    #read
                }

                #write
                #walk

                fn __dismantle(__this: Self, __t: &mut __rt::Tape<'_>) {
                    #put_whole
                    #dismantle
                }
            }
            #simple
            #checked
        }
    }

    /// Whether a general coercion may carry the record in one piece.
    pub(crate) fn can_move_whole(&self, id: RecordId) -> bool {
        matches!(&self.layout[id].shape, Shape::Element(element) if matches!(element.label, Label::Name(_)))
    }

    fn info(&self, id: RecordId) -> TokenStream {
        let (shape, entities) = (&self.layout[id].shape, self.entities(id));
        let (site, single) = (self.site(shape), self.nodes.facts(shape).single);
        let plan = self.analysis.plan(shape);
        let (direct, spacing) = (plan.direct, constants::spacing(plan.spacing));
        let prefixes = self.analysis.prefixes(shape).map(|(prefix, uri)| quote!((#prefix, #uri)));
        quote! {
            __rt::TypeInfo {
                site: #site,
                single: #single,
                direct: #direct,
                spacing: #spacing,
                prefixes: &[#(#prefixes),*],
                entities: #entities,
            }
        }
    }

    /// A name that the current function does not use yet.
    pub(crate) fn variable(&self) -> Ident {
        format_ident!("__{}", self.variables.replace(self.variables.get() + 1))
    }
}

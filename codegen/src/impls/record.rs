//! Puts together the impls of one record.

use proc_macro2::TokenStream;
use quote::quote;

use super::read::Input;
use crate::emit::{Generator, constants};
use crate::layout::RecordId;

impl Generator<'_> {
    pub(super) fn record_impls(&self, id: RecordId) -> TokenStream {
        self.reset_variables();
        let (cfg, path, shape) =
            (self.paths.cfg(id), self.paths.record(id), &self.layout[id].shape);
        let (info, read, write) =
            (self.info(id), self.read_record(id, Input::Markup), self.write_record(id));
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
            let read = self.read_record(id, Input::Text);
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

    fn info(&self, id: RecordId) -> TokenStream {
        let (shape, entities) = (&self.layout[id].shape, self.entities(id));
        let (site, single) = (self.site(shape), self.nodes.facts(shape).single);
        let plan = self.analysis.plan(shape);
        let (direct, spacing) = (plan.direct, constants::spacing(plan.spacing));
        let node = self.nodes.of(shape).0 as usize;
        let prefixes = self.analysis.reach.prefixes.iter().filter(|(_, holders)| holders[node]);
        let prefixes = prefixes.map(|([prefix, uri], _)| quote!((#prefix, #uri)));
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
}

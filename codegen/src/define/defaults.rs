//! `Default` for the structs whose fields all have one.
//!
//! It is written out and not derived, as a derive knows neither the declared defaults nor long
//! arrays. A record gets it only after all that it calls has got it, so none recurses forever.
//!
//! A user's `#[derive(Default)]` is a request to this module. It gives an enum its first variant
//! that has a default, since a declaration has no place for `#[default]`.

use proc_macro2::TokenStream;
use quote::quote;
use xml_types_model::{Label, graph};
use xml_types_runtime::CollectVec;

use crate::layout::{Body, Container, Fields, Form, Record, RecordId, Role, Shape, unraw};
use crate::lists::concat_map;
use crate::paths::Paths;

/// Gives the expression for an attribute's value, from its shape and its default text.
type DefaultValue<'a> = dyn FnMut(&Shape, &str) -> TokenStream + 'a;

/// The impls, to stand at the root of the invocation or in a block there.
pub(crate) fn defaults(paths: &Paths<'_>, default_value: &mut DefaultValue<'_>) -> TokenStream {
    let layout = paths.layout;
    let ways = |id| candidates(&layout[id], paths.derives_default(id));
    let plans = plan(&layout.record_ids().map(ways).collect_vec());
    let define = |id: RecordId| {
        let index = match (plans[id.index()], demand(&layout[id], paths), &layout[id].body) {
            (Plan::Build(index), ..) => index,
            (_, None, _) => return None,
            // The user may have written what is lacking. If not, the compiler says what it is.
            (Plan::Lacking, Some(_), Body::Struct(_))
                if !Needs::of(&layout[id].shape).is_hopeless =>
            {
                0
            }
            (_, Some(derive), _) => return Some(derive_error(&layout[id], derive, paths.cfg(id))),
        };
        Some(implementation(id, index, paths, default_value))
    };
    paths.local_records().filter_map(define).collect()
}

/// The `Default` in a `derive` on this very type. One that merely reaches it asks for no more than
/// is possible.
fn demand<'a>(record: &Record, paths: &'a Paths<'_>) -> Option<&'a syn::Path> {
    let mut own = paths.attributes.of_decl(record.owner).iter();
    own.find_map(|attribute| attribute.derives("Default")).filter(|_| record.role == Role::Declared)
}

fn derive_error(record: &Record, derive: &syn::Path, cfg: TokenStream) -> TokenStream {
    let reason = match record.body {
        _ if record.is_checked() => {
            "the default of its value breaks its `where`: implement it by hand"
        }
        Body::Struct(_) if Needs::of(&record.shape).is_hopeless => {
            "a field has none (`T+`, a least count, a `where`, a `QName`, a wildcard or `!`): implement it by hand"
        }
        Body::Struct(_) => "every value of it holds another: make the recursion optional",
        Body::Enum(_) => "each variant has a field with no default: implement it by hand",
    };
    let message = format!("`{}` cannot derive `Default`, as {reason}", unraw(&record.name));
    let error = syn::Error::new_spanned(derive, message).into_compile_error();
    quote!(#cfg #error)
}

/// What the default of a struct or a variant is built from.
#[derive(Default)]
struct Needs {
    records: Vec<usize>,
    /// Whether it has a field that never has a default.
    is_hopeless: bool,
    /// Whether it has a custom leaf, which may have one or not.
    is_unknown: bool,
}

impl Needs {
    fn of(shape: &Shape) -> Self {
        let mut needs = Self::default();
        needs.add(shape);
        needs
    }

    fn add(&mut self, shape: &Shape) {
        match &shape.form {
            Form::Record(id) => self.records.push(id.index()),
            Form::Sequence(all) | Form::Interleave(all) => all.iter().for_each(|it| self.add(it)),
            Form::Element(element) => {
                self.is_hopeless |= !matches!(element.label, Label::Name(_));
                self.add(&element.content);
            }
            Form::Attribute(attribute) if attribute.default.is_some() => {}
            Form::Attribute(attribute) => self.add(&attribute.value),
            Form::Boxed(inner) => self.add(inner),
            Form::Leaf(leaf) if leaf.identity().is_some() => self.is_unknown = true,
            Form::Leaf(leaf) => self.is_hopeless |= !leaf.has_default(),
            Form::List(_, bounds) => self.is_hopeless |= bounds.min > 0,
            Form::Repeat(_, bounds, _) if bounds.min == 0 => {}
            Form::Repeat(item, bounds, _) if bounds.max == Some(bounds.min) => self.add(item),
            Form::Repeat(..)
            | Form::Changed(..)
            | Form::Never
            | Form::Choice(_)
            | Form::Node
            | Form::AnyElement => self.is_hopeless = true,
            Form::Empty
            | Form::Literal(_)
            | Form::Unit(_)
            | Form::OtherAttributes(_)
            | Form::Optional(_)
            | Form::Nillable(_) => {}
        }
    }
}

/// The ways in which `record` may have a default, the best first.
fn candidates(record: &Record, is_derived: bool) -> Vec<Needs> {
    let is_wanted = is_derived || matches!(record.body, Body::Struct(_));
    if is_wanted { record.constructors().iter().map(Needs::of).collect_vec() } else { Vec::new() }
}

#[derive(Clone, Copy)]
enum Plan {
    /// The default is the candidate with this index.
    Build(usize),
    /// Some field has no default that we know of.
    Lacking,
    /// Building one would need another.
    Endless,
}

/// The least fixed point, one group of mutually dependent records at a time.
fn plan(candidates: &[Vec<Needs>]) -> Vec<Plan> {
    let needed = |ways: &Vec<Needs>| concat_map(ways, |way| way.records.clone());
    let edges: Vec<Vec<_>> = candidates.iter().map(needed).collect_vec();
    let mut plans = vec![Plan::Lacking; candidates.len()];
    for mut waiting in graph::components(&edges) {
        let is_cycle = waiting.len() > 1 || edges[waiting[0]].contains(&waiting[0]);
        let mut before = usize::MAX;
        while waiting.len() < std::mem::replace(&mut before, waiting.len()) {
            waiting.retain(|&record| {
                let is_built = |&other: &usize| matches!(plans[other], Plan::Build(_));
                let is_ready = |way: &Needs| {
                    !way.is_hopeless && !way.is_unknown && way.records.iter().all(is_built)
                };
                let way = candidates[record].iter().position(is_ready);
                let otherwise = if is_cycle { Plan::Endless } else { Plan::Lacking };
                plans[record] = way.map_or(otherwise, Plan::Build);
                way.is_none()
            });
        }
    }
    plans
}

fn implementation(
    id: RecordId,
    index: usize,
    paths: &Paths<'_>,
    default_value: &mut DefaultValue<'_>,
) -> TokenStream {
    let record = &paths.layout[id];
    let (constructor, fields) = match &record.body {
        Body::Struct(fields) => (quote!(Self), fields),
        Body::Enum(variants) => {
            let name = &variants[index].name;
            (quote!(Self::#name), &variants[index].fields)
        }
    };
    let values = values(&record.constructors()[index], default_value);
    let value = match fields {
        Fields::Unit => constructor,
        Fields::Tuple => quote!(#constructor(#(#values)*)),
        Fields::Named(names) => quote!(#constructor { #(#names: #values,)* }),
    };
    let (cfg, path, allow) = (paths.cfg(id), paths.record(id), paths.allow_deprecated());
    quote! {
        #cfg
        #allow
        #[automatically_derived]
        impl ::core::default::Default for #path {
            #[inline]
            fn default() -> Self {
                #value
            }
        }
    }
}

/// The default of each slot of `shape`.
fn values(shape: &Shape, default_value: &mut DefaultValue<'_>) -> Vec<TokenStream> {
    let plain = || quote!(::core::default::Default::default());
    match &shape.form {
        Form::Empty | Form::Literal(_) | Form::Unit(_) => Vec::new(),
        Form::Sequence(items) | Form::Interleave(items) => {
            concat_map(items, |item| values(item, default_value))
        }
        Form::Element(element) => {
            let name = (!matches!(element.label, Label::Name(_))).then(plain);
            [Vec::from_iter(name), values(&element.content, default_value)].concat()
        }
        Form::Attribute(attribute) => match &attribute.default {
            Some(text) if !shape.slots().is_empty() => vec![default_value(&attribute.value, text)],
            _ => values(&attribute.value, default_value),
        },
        Form::Boxed(inner) => {
            let inner = values(inner, default_value);
            vec![quote!(::std::boxed::Box::new(#(#inner)*))]
        }
        Form::Repeat(item, bounds, _)
            if matches!(Container::of(*bounds), Container::Array(1..)) =>
        {
            let item = values(item, default_value);
            vec![quote!(::core::array::from_fn(|_| #(#item)*))]
        }
        _ => vec![plain()],
    }
}

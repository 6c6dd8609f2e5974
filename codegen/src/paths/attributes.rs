//! The user's attributes, and which types each of them reaches.
//!
//! A `cfg_attr` or a `derive` is taken apart, so that every rule deals with one attribute or one
//! trait at a time, however it was written.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{Meta, Path, Token};
use xml_types_model::{DeclId, ModuleId, Origin, Schema};
use xml_types_runtime::CollectVec;

use crate::layout::{Record, Role};
use crate::lists::concat_map;

/// The traits that we implement ourselves.
const PROVIDED: [&str; 4] = ["Debug", "Clone", "PartialEq", "Default"];

/// The attributes of one invocation.
pub(crate) struct Attributes {
    decls: Vec<Vec<Attribute>>,
    modules: Vec<Vec<Attribute>>,
    /// The derives that reach every type in each module.
    inherited: Vec<Vec<Attribute>>,
    pub any_deprecated: bool,
}

/// One attribute, or one trait of a `derive`.
#[derive(Clone)]
pub(crate) struct Attribute {
    /// The predicates of the `cfg_attr`s around it.
    conditions: Vec<TokenStream>,
    content: Content,
}

#[derive(Clone)]
enum Content {
    Derive(Path),
    Other(Box<Meta>),
}

impl Attributes {
    pub(crate) fn new(schema: &Schema) -> Self {
        let decls = schema.decls.iter().map(|decl| match &decl.origin {
            Origin::Declared { attributes, .. } => take_apart(attributes),
            _ => Vec::new(),
        });
        let (mut modules, mut inherited) = (Vec::new(), Vec::<Vec<_>>::new());
        for module in &schema.modules {
            let (mut own, mut derives) = (Vec::new(), Vec::new());
            if let Some(header) = &module.header {
                own = take_apart(&header.attributes);
                derives.clone_from(&inherited[header.parent.0 as usize]);
                derives.extend(own.extract_if(.., |attribute| attribute.derived().is_some()));
                derives.iter_mut().for_each(Attribute::move_into_module);
            }
            let paths = module.derives.iter().cloned().map(Content::Derive);
            derives.extend(paths.map(|content| Attribute { conditions: Vec::new(), content }));
            modules.push(own);
            inherited.push(derives);
        }
        let decls = decls.collect_vec();
        let any_deprecated =
            decls.iter().chain(&modules).any(|all| all.iter().any(|it| it.is("deprecated")));
        Self { decls, modules, inherited, any_deprecated }
    }

    pub(crate) fn of_decl(&self, decl: DeclId) -> &[Attribute] {
        &self.decls[decl.0 as usize]
    }

    /// Those of `modules` and of `own` that have one of these names.
    pub(crate) fn named(
        &self,
        names: &[&str],
        modules: &[ModuleId],
        own: &[Attribute],
    ) -> TokenStream {
        let mut tokens = TokenStream::new();
        for all in modules.iter().map(|&module| self.of_module(module)).chain([own]) {
            let named = all.iter().filter(|it| names.iter().any(|name| it.is(name)));
            tokens.extend(quote!(#(#named)*));
        }
        tokens
    }

    pub(crate) fn of_module(&self, module: ModuleId) -> &[Attribute] {
        &self.modules[module.0 as usize]
    }

    /// What reaches `record` in `module`, in the order that it was written.
    pub(super) fn reaching(
        &self,
        record: &Record,
        module: ModuleId,
    ) -> impl Iterator<Item = &Attribute> {
        let is_declared = record.role == Role::Declared;
        let own = self.of_decl(record.owner).iter();
        let own = own.filter(move |attribute| is_declared || attribute.reaches_helpers());
        self.inherited[module.0 as usize].iter().chain(own)
    }

    /// The attributes to put on `record`, with no trait derived twice.
    pub(crate) fn for_record(&self, record: &Record, module: ModuleId) -> Vec<Attribute> {
        let mut kept = Vec::<Attribute>::new();
        for attribute in self.reaching(record, module) {
            if PROVIDED.iter().any(|name| attribute.derives(name).is_some()) {
                continue;
            }
            let twins = kept.iter().filter(|kept| kept.is_twin_of(attribute)).collect_vec();
            if twins.iter().all(|twin| !twin.conditions.is_empty()) {
                let mut attribute = attribute.clone();
                let conditions = twins.iter().map(|twin| twin.condition());
                attribute.conditions.extend(conditions.map(|it| quote!(not(#it))));
                kept.push(attribute);
            }
        }
        if record.is_checked() {
            kept.extend(through_inner_value(record, &kept));
        }
        kept
    }
}

/// Makes serde's derives on a checked newtype convert, as they would else fill in its field.
fn through_inner_value(record: &Record, attributes: &[Attribute]) -> Vec<Attribute> {
    let inner = format!("<{} as ::core::ops::Deref>::Target", record.name);
    let is_serde = |path: &&Path| home(path).is_none_or(|home| home.contains("serde"));
    let convert = |attribute: &Attribute| {
        let derives = |name| attribute.derives(name).filter(is_serde);
        let into = || derives("Serialize").map(|_| quote!(into));
        let way = derives("Deserialize").map(|_| quote!(try_from)).or_else(into)?;
        let content = Content::Other(syn::parse_quote!(serde(#way = #inner)));
        Some(Attribute { conditions: attribute.conditions.clone(), content })
    };
    attributes.iter().filter_map(convert).collect_vec()
}

impl Attribute {
    /// Whether this is `#[name]`, `#[name(..)]` or `#[name = ..]`.
    pub(crate) fn is(&self, name: &str) -> bool {
        matches!(&self.content, Content::Other(meta) if meta.path().is_ident(name))
    }

    /// The predicate under which it applies.
    pub(crate) fn condition(&self) -> TokenStream {
        let conditions = &self.conditions;
        quote!(all(#(#conditions),*))
    }

    /// Whether this is a line of documentation.
    pub(crate) fn is_prose(&self) -> bool {
        self.is("doc")
            && matches!(&self.content, Content::Other(meta) if meta.require_name_value().is_ok())
    }

    /// The path of the trait, if this derives one called `name`.
    pub(crate) fn derives(&self, name: &str) -> Option<&Path> {
        self.derived().filter(|path| path.segments.last().is_some_and(|last| last.ident == name))
    }

    fn derived(&self) -> Option<&Path> {
        if let Content::Derive(path) = &self.content { Some(path) } else { None }
    }

    /// A helper exists, is shown and is linted where its declared type is.
    fn reaches_helpers(&self) -> bool {
        let is_hidden =
            |meta: &Meta| meta.require_list().is_ok_and(|list| list.tokens.to_string() == "hidden");
        match &self.content {
            Content::Derive(_) => true,
            Content::Other(meta) if self.is("doc") => is_hidden(meta),
            Content::Other(_) => self.is("cfg") || self.is("allow"),
        }
    }

    /// Whether both derive one trait. `serde::Serialize` is `Serialize`, but not `rkyv::Serialize`.
    fn is_twin_of(&self, other: &Self) -> bool {
        let (Some(a), Some(b)) = (self.derived(), other.derived()) else { return false };
        let name = |path: &Path| path.segments.last().map(|last| last.ident.to_string());
        name(a) == name(b) && home(a).zip(home(b)).is_none_or(|(a, b)| a == b)
    }

    /// Makes a relative path mean the same one module further down.
    fn move_into_module(&mut self) {
        let Content::Derive(Path { segments, .. }) = &mut self.content else { return };
        let Some(first) = segments.first_mut() else { return };
        let parent = syn::Ident::new("super", first.ident.span());
        if first.ident == "self" {
            first.ident = parent;
        } else if first.ident == "super" {
            segments.insert(0, parent.into());
        }
    }
}

/// The crate that a path names, if it names one.
fn home(path: &Path) -> Option<String> {
    let first = path.segments.first().filter(|_| path.segments.len() > 1)?.ident.to_string();
    match first.as_str() {
        "self" | "super" | "crate" => None,
        "core" => Some("std".to_owned()),
        _ => Some(first),
    }
}

impl ToTokens for Attribute {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let content = match &self.content {
            Content::Derive(path) => quote!(derive(#path)),
            Content::Other(meta) => meta.to_token_stream(),
        };
        tokens.extend(match self.conditions.as_slice() {
            [] => quote!(#[#content]),
            [condition] => quote!(#[cfg_attr(#condition, #content)]),
            conditions => quote!(#[cfg_attr(all(#(#conditions),*), #content)]),
        });
    }
}

pub(super) fn take_apart(attributes: &[syn::Attribute]) -> Vec<Attribute> {
    concat_map(attributes, |attribute| parts(&attribute.meta, &[]))
}

/// What does not parse is passed on whole, for the compiler to explain.
fn parts(meta: &Meta, conditions: &[TokenStream]) -> Vec<Attribute> {
    let part = |content| Attribute { conditions: conditions.to_vec(), content };
    if let Meta::List(list) = meta {
        if list.path.is_ident("derive")
            && let Ok(paths) = list.parse_args_with(derive_arguments)
        {
            return paths.into_iter().map(Content::Derive).map(part).collect_vec();
        }
        if list.path.is_ident("cfg_attr")
            && let Ok((condition, metas)) = list.parse_args_with(cfg_attr_arguments)
        {
            let conditions = [conditions, &[condition]].concat();
            return concat_map(&metas, |meta| parts(meta, &conditions));
        }
    }
    vec![part(Content::Other(Box::new(meta.clone())))]
}

type List<T> = Punctuated<T, Token![,]>;

fn derive_arguments(input: ParseStream<'_>) -> syn::Result<List<Path>> {
    List::parse_terminated_with(input, Path::parse_mod_style)
}

fn cfg_attr_arguments(input: ParseStream<'_>) -> syn::Result<(TokenStream, List<Meta>)> {
    let mut condition = TokenStream::new();
    while input.parse::<Option<Token![,]>>()?.is_none() {
        condition.extend([input.parse::<TokenTree>()?]);
    }
    Ok((condition, List::parse_terminated(input)?))
}

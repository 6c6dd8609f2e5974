//! Parses items.

use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::parse::discouraged::Speculative;
use syn::{AttrStyle, Attribute, Error, LitStr, Result, Token, Visibility, braced};

use super::ast::{
    Block, EntityItem, FunctionItem, Header, ImportItem, Item, Kind, Label, LeafItem, ModuleItem,
    Name, NamespaceItem, SubtagItem, Type, TypeItem, TypeNameItem, UseItem,
};
use super::check::{self, begins_check, relation};
use super::nesting::MAX_NESTING;
use super::recover::{begins_item, cursors, imported_between, skip_item, unknown_item};
use super::shared::Relation;
use super::token::{after_punct, eat, expected, new_name, next_punct, skip, string};
use super::{attribute, function, habits, label, ty, uses};
use crate::common::diagnostic::Diagnostics;

/// The items of an invocation or a file, and the documentation at its top.
pub(super) fn root(
    input: ParseStream<'_>,
    diagnostics: &mut Diagnostics,
) -> (Block, Vec<Attribute>) {
    let (block, mut attributes) = Parser { diagnostics }.block(input);
    for attribute in attributes.extract_if(.., |attribute| !attribute.path().is_ident("doc")) {
        let message =
            "only `#![derive(...)]` applies to all types: put this on a `type` or a `mod`";
        diagnostics.error(attribute.pound_token.span, message);
    }
    (block, attributes)
}

struct Parser<'a> {
    diagnostics: &'a mut Diagnostics,
}

impl Parser<'_> {
    /// A block, and its inner attributes other than `derive`, as outer ones.
    fn block(&mut self, input: ParseStream<'_>) -> (Block, Vec<Attribute>) {
        let mut block = Block::default();
        let mut attributes = self.recover(input, attribute::inner).unwrap_or_default();
        for derive in attributes.extract_if(.., |attribute| attribute.path().is_ident("derive")) {
            match attribute::derived(&derive) {
                Ok(paths) => block.derives.extend(paths),
                Err(error) => self.diagnostics.push(error),
            }
        }
        while !input.is_empty() {
            let start = input.cursor();
            if !eat(input, ';') {
                block.items.extend(self.item(input));
            }
            if input.cursor() == start {
                skip(input);
                skip_item(input);
            }
        }
        let outer = |attribute| Attribute { style: AttrStyle::Outer, ..attribute };
        (block, attributes.into_iter().map(outer).collect())
    }

    /// Runs `parse`. If it fails, reports that and skips the rest of the item.
    fn recover<T>(
        &mut self,
        input: ParseStream<'_>,
        parse: impl FnOnce(ParseStream<'_>) -> Result<T>,
    ) -> Option<T> {
        let fork = input.fork();
        match parse(&fork) {
            Ok(parsed) => {
                input.advance_to(&fork);
                Some(parsed)
            }
            Err(error) => {
                self.diagnostics.push(error);
                skip_item(input);
                None
            }
        }
    }

    /// Like [`Self::recover`], for what ends an item. It is kept if only the `;` is missing.
    fn last_part<T>(
        &mut self,
        input: ParseStream<'_>,
        parse: impl FnOnce(ParseStream<'_>) -> Result<T>,
        leftover: impl FnOnce(ParseStream<'_>) -> Error,
    ) -> Option<T> {
        let parsed = self.recover(input, |input| {
            let parsed = parse(input)?;
            let ends = input.is_empty()
                || next_punct(input) == Some(';')
                || begins_item(input.cursor())
                || begins_check(input.cursor());
            if ends { Ok(parsed) } else { Err(leftover(input)) }
        })?;
        if !eat(input, ';') {
            self.diagnostics.error(input.cursor().prev_span(), "missing `;` after this");
        }
        Some(parsed)
    }

    fn item(&mut self, input: ParseStream<'_>) -> Option<Item> {
        let header = self.header(input)?;
        let keyword = input.cursor().ident().filter(|_| !begins_check(input.cursor()));
        match keyword.map(|(keyword, _)| keyword.to_string()).as_deref() {
            Some("type") => self.type_item(input, header).map(Item::Type),
            Some("leaf") => self.leaf(input, &header),
            Some("mod") => self.module(input, header),
            Some("namespace") => {
                self.refuse_header(&header, "a namespace");
                self.namespace(input).map(Item::Namespace)
            }
            Some("subtag") => {
                self.refuse_header(&header, "a subtag");
                self.subtag(input).map(Item::Subtag)
            }
            Some("entity") => {
                self.refuse_header(&header, "an entity");
                self.entity(input).map(Item::Entity)
            }
            Some("xsi_type") => {
                self.refuse_header(&header, "an `xsi_type`");
                self.last_part(input, type_name, |input| expected(input, "`;`")).map(Item::TypeName)
            }
            Some("fn") => self.function(input, header),
            Some("use") => self.use_item(input, header),
            Some("import") => Some(self.import(input, header)),
            _ if begins_check(input.cursor()) => {
                self.refuse_header(&header, "a check");
                self.last_part(input, check::parse, check::leftover).map(Item::Check)
            }
            _ => Some(unknown_item(input, self.diagnostics)),
        }
    }

    fn header(&mut self, input: ParseStream<'_>) -> Option<Header> {
        if attribute::begins_inner(input) {
            let span = input.span();
            if self.recover(input, attribute::inner).is_some() {
                let message = "`#![...]` and `//!` go at the top of their block, before any item";
                self.diagnostics.error(span, message);
            }
            return None;
        }
        self.recover(input, |input| {
            Ok(Header { attributes: attribute::outer(input)?, visibility: input.parse()? })
        })
    }

    /// An item that makes no Rust item may have doc comments, and nothing else before it.
    fn refuse_header(&mut self, header: &Header, what: &str) {
        self.refuse_attributes(header, what);
        if !matches!(header.visibility, Visibility::Inherited) {
            let message = format!("{what} has no visibility: remove `pub`");
            self.diagnostics.push(Error::new_spanned(&header.visibility, message));
        }
    }

    fn refuse_attributes(&mut self, header: &Header, what: &str) {
        for attribute in header.attributes.iter().filter(|a| !a.path().is_ident("doc")) {
            let message = format!("{what} takes no Rust attributes: remove this");
            self.diagnostics.error(attribute.pound_token.span, message);
        }
    }

    /// `leaf Url = url::Url;`. It makes no Rust item, so a visibility changes nothing.
    fn leaf(&mut self, input: ParseStream<'_>, header: &Header) -> Option<Item> {
        self.refuse_attributes(header, "a leaf");
        let name = self.name_after_keyword(input, "the leaf")?;
        let body = |input: ParseStream<'_>| match eat(input, '=') {
            true => rust_type(input),
            false => Err(expected(input, "`=`, as in `leaf Url = url::Url;`")),
        };
        Some(match self.last_part(input, body, |input| expected(input, "`;`")) {
            Some(rust) => Item::Leaf(LeafItem { name, rust }),
            None => Item::Invalid(vec![name]),
        })
    }

    /// `type Name = T;`
    fn type_item(&mut self, input: ParseStream<'_>, header: Header) -> Option<TypeItem> {
        let name = self.name_after_keyword(input, "the type")?;
        let body = |input: ParseStream<'_>| match next_punct(input) {
            Some('<') => Err(Error::new(input.span(), "types take no parameters")),
            _ if eat(input, '=') => ty::parse(input),
            _ => Err(expected(input, "`=`")),
        };
        let ty = self.last_part(input, body, |input| habits::after_type(input, ';'));
        Some(TypeItem {
            header,
            ty: ty.unwrap_or(Type { kind: Kind::Invalid, span: name.span() }),
            name,
        })
    }

    fn name_after_keyword(&mut self, input: ParseStream<'_>, what: &str) -> Option<Ident> {
        Ident::parse_any(input).ok()?;
        self.recover(input, |input| new_name(input, what))
    }

    /// `fn name(x: &A) -> B { e }`
    fn function(&mut self, input: ParseStream<'_>, header: Header) -> Option<Item> {
        let name = self.name_after_keyword(input, "the function")?;
        let mut parser = function::Parser::default();
        let Some(signature) = self.recover(input, |input| parser.signature(input)) else {
            return Some(Item::Invalid(vec![name]));
        };
        let body = self.recover(input, |input| parser.block(input));
        Some(Item::Function(FunctionItem { header, name, signature, body, types: parser.types }))
    }

    /// `mod name { items }`
    fn module(&mut self, input: ParseStream<'_>, mut header: Header) -> Option<Item> {
        let name = self.name_after_keyword(input, "the module")?;
        let Ok((block, inner)) = self.braced_block(input) else {
            self.diagnostics.push(expected(input, "the module's items in braces"));
            skip_item(input);
            return Some(Item::Invalid(vec![name]));
        };
        header.attributes.extend(inner);
        Some(Item::Module(ModuleItem { header, name, block }))
    }

    fn braced_block(&mut self, input: ParseStream<'_>) -> Result<(Block, Vec<Attribute>)> {
        let content;
        braced!(content in input);
        Ok(self.block(&content))
    }

    /// `namespace "uri";` or `namespace dc = "uri";`
    fn namespace(&mut self, input: ParseStream<'_>) -> Option<NamespaceItem> {
        let keyword = Ident::parse_any(input).ok()?.span();
        let mut prefix = None;
        let parts = |input: ParseStream<'_>| {
            if !input.peek(LitStr) || input.peek2(Token![=]) {
                prefix = Some(label::word(input, "a prefix, or a namespace in quotes")?.text);
                if !eat(input, '=') {
                    return Err(expected(input, "`=`, as in `namespace dc = \"uri\";`"));
                }
            }
            string(input, "a namespace in quotes")
        };
        let uri = self.last_part(input, parts, |input| expected(input, "`;`"));
        if uri.is_none() {
            self.diagnostics.mark_all_faulty();
        }
        (prefix.is_some() || uri.is_some()).then_some(NamespaceItem { keyword, prefix, uri })
    }

    /// `entity nbsp = "\u{a0}";`
    fn entity(&mut self, input: ParseStream<'_>) -> Option<EntityItem> {
        skip(input);
        let parts = |input: ParseStream<'_>| {
            let name = label::word(input, "the name of the entity")?.text;
            if !eat(input, '=') {
                return Err(expected(input, "`=`, as in `entity nbsp = \"\\u{a0}\";`"));
            }
            Ok(EntityItem { name, text: string(input, "the entity's text in quotes")? })
        };
        self.last_part(input, parts, |input| expected(input, "`;`"))
    }

    /// `use crate::model::Person;`
    fn use_item(&mut self, input: ParseStream<'_>, header: Header) -> Option<Item> {
        for attribute in header.attributes.iter().filter(|a| a.path().is_ident("cfg")) {
            let message = "a `use` cannot be conditional: put `#[cfg]` on the whole `xml_type!`";
            self.diagnostics.error(attribute.pound_token.span, message);
        }
        skip(input);
        let start = input.cursor();
        Some(match self.last_part(input, uses::parse, |input| expected(input, "`;`")) {
            Some(names) => Item::Use(UseItem { header, names }),
            None => Item::Invalid(imported_between(start, input.cursor())),
        })
    }

    /// `import "schemas/gpx.xsd" as gpx;`
    fn import(&mut self, input: ParseStream<'_>, header: Header) -> Item {
        skip(input);
        let start = input.cursor();
        let parts = |input: ParseStream<'_>| {
            let path = string(input, "the path of a schema in quotes")?;
            if input.parse::<Option<Token![as]>>()?.is_none() {
                return Err(expected(input, "`as` and a name for the module"));
            }
            Ok(ImportItem { header, path, name: new_name(input, "the module")? })
        };
        match self.last_part(input, parts, |input| expected(input, "`;`")) {
            Some(item) => Item::Import(item),
            None => Item::Invalid(imported_between(start, input.cursor())),
        }
    }

    /// `subtag i <: fontstyle;`
    fn subtag(&mut self, input: ParseStream<'_>) -> Option<SubtagItem> {
        Ident::parse_any(input).ok()?;
        let parts = |input: ParseStream<'_>| {
            let below = subtag_name(input)?;
            if relation(input) != Some(Relation::Subtype) {
                return Err(expected(input, "`<:`, as in `subtag i <: fontstyle;`"));
            }
            Ok(SubtagItem { below, above: subtag_name(input)? })
        };
        let subtag = self.last_part(input, parts, |input| expected(input, "`;`"));
        if subtag.is_none() {
            self.diagnostics.mark_all_faulty();
        }
        subtag
    }
}

/// `xsi_type xs::int = i32`
fn type_name(input: ParseStream<'_>) -> Result<TypeNameItem> {
    skip(input);
    let label = label::label(input, "the name that documents give to the type")?;
    match (label, eat(input, '=').then(|| ty::parse(input)).transpose()?) {
        (Label::Name(name), Some(Type { kind: Kind::Path(ty), .. })) => {
            Ok(TypeNameItem { name, ty })
        }
        (label, _) => Err(Error::new(
            label.span(),
            "write a name and a type, as in `xsi_type xs::int = i32;`",
        )),
    }
}

fn subtag_name(input: ParseStream<'_>) -> Result<Name> {
    match label::label(input, "a label")? {
        Label::Name(name) => Ok(name),
        wildcard => Err(Error::new(wildcard.span(), "a subtag relates two names, not wildcards")),
    }
}

/// Syn recurses on a type, and each level takes a token.
fn rust_type(input: ParseStream<'_>) -> Result<Box<syn::Type>> {
    let tokens = cursors(input.cursor()).take_while(|&at| after_punct(at, ';').is_none());
    let is_long = tokens.filter(|at| at.punct().is_some()).nth(MAX_NESTING / 2).is_some();
    if is_long {
        Err(input.error("this type is too long: give it a Rust alias"))
    } else {
        input.parse()
    }
}

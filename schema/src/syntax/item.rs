//! Parses items.

use proc_macro2::{Delimiter, Ident, Span};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::parse::discouraged::Speculative;
use syn::{AttrStyle, Attribute, Error, LitStr, Result, Token, Visibility};
use xml_types_model::Relation;

use super::ast::{Block, FunctionItem, Header, Item, Kind, Label, NamespaceItem, Type};
use super::check::{self, begins_check, relation};
use super::nesting::MAX_NESTING;
use super::recover::{KEYWORDS, begins_item, between, cursors, imported, skip_item, unknown_item};
use super::token::{after, eat, expected, group, new_name, next_punct, require, skip, string};
use super::{attribute, function, habits, label, ty, uses};
use crate::diagnostic::Diagnostics;

/// Parses a part of an item.
type Part<'p, T> = &'p mut dyn FnMut(ParseStream<'_>) -> Result<T>;

/// Parses the items of one block.
pub(super) struct Parser<'a> {
    pub input: ParseStream<'a>,
    pub diagnostics: &'a mut Diagnostics,
}

impl Parser<'_> {
    /// The block, and its inner attributes other than `derive`, as outer ones.
    pub(super) fn block(mut self) -> (Block, Vec<Attribute>) {
        let (mut block, mut outer, input) = (Block::default(), Vec::new(), self.input);
        for attribute in self.recover(&mut attribute::inner).unwrap_or_default() {
            match attribute.path().is_ident("derive").then(|| attribute::derived(&attribute)) {
                Some(Ok(paths)) => block.derives.extend(paths),
                Some(Err(error)) => self.diagnostics.push(error),
                None => outer.push(Attribute { style: AttrStyle::Outer, ..attribute }),
            }
        }
        while !input.is_empty() {
            let start = input.cursor();
            if !eat(input, ";") {
                block.items.extend(self.item());
            }
            if input.cursor() == start {
                skip(input);
                skip_item(input);
            }
        }
        (block, outer)
    }

    /// Runs `parse`. If it fails, reports that and skips the rest of the item.
    fn recover<T>(&mut self, parse: Part<'_, T>) -> Option<T> {
        let fork = self.input.fork();
        let parsed = self.diagnostics.ok(parse(&fork));
        if parsed.is_some() {
            self.input.advance_to(&fork)
        } else {
            skip_item(self.input)
        }
        parsed
    }

    /// Like [`Self::recover`], for what ends an item. It is kept if only the `;` is missing.
    fn last_part<T>(&mut self, parse: Part<'_, T>) -> Option<T> {
        let parsed = self.recover(&mut |input| {
            let parsed = parse(input)?;
            if ends_item(input) { Ok(parsed) } else { Err(expected(input, "`;`")) }
        })?;
        if !eat(self.input, ";") {
            self.diagnostics.error(self.input.cursor().prev_span(), "missing `;` after this");
        }
        Some(parsed)
    }

    fn item(&mut self) -> Option<Item> {
        let (header, input) = (self.header()?, self.input);
        if begins_check(input.cursor()) {
            self.refuse_header(&header, "a check");
            return self.last_part(&mut check::parse).map(Item::Check);
        } else if !KEYWORDS.iter().any(|keyword| after(input.cursor(), keyword).is_some()) {
            return Some(unknown_item(input, self.diagnostics));
        }
        let keyword = Ident::parse_any(input).ok()?;
        let start = input.cursor();
        let invalid = || Item::Invalid(imported(&mut between(start, input.cursor())));
        match keyword.to_string().as_str() {
            "type" => self.type_item(header),
            "leaf" => self.leaf(&header),
            "mod" => self.module(header),
            "fn" => self.function(header),
            "use" => Some(self.use_item(header).unwrap_or_else(invalid)),
            "import" => Some(self.import(header).unwrap_or_else(invalid)),
            "namespace" => self.namespace(&header, keyword.span()),
            "subtag" => {
                self.refuse_header(&header, "a subtag");
                let item = self.last_part(&mut subtag);
                if item.is_none() {
                    self.diagnostics.mark_all_faulty();
                }
                item
            }
            "entity" => {
                self.refuse_header(&header, "an entity");
                self.last_part(&mut entity)
            }
            "xsi_type" => {
                self.refuse_header(&header, "an `xsi_type`");
                self.last_part(&mut type_name)
            }
            _ => unreachable!("each keyword has an arm"),
        }
    }

    fn header(&mut self) -> Option<Header> {
        if attribute::begins_inner(self.input) {
            let span = self.input.span();
            self.recover(&mut attribute::inner)?;
            let message = "`#![...]` and `//!` go at the top of their block, before any item";
            self.diagnostics.error(span, message);
            return None;
        }
        self.recover(&mut |input| {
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
    fn leaf(&mut self, header: &Header) -> Option<Item> {
        self.refuse_attributes(header, "a leaf");
        let name = self.recover(&mut |input| new_name(input, "the leaf"))?;
        Some(match self.last_part(&mut rust_type) {
            Some(rust) => Item::Leaf(name, rust),
            None => Item::Invalid(vec![name]),
        })
    }

    /// `type Name = T;`
    fn type_item(&mut self, header: Header) -> Option<Item> {
        let name = self.recover(&mut |input| new_name(input, "the type"))?;
        let ty = self.last_part(&mut |input| {
            if next_punct(input) == Some('<') {
                return Err(Error::new(input.span(), "types take no parameters"));
            }
            require(input, "=", "`=`")?;
            let ty = ty::parse(input)?;
            if ends_item(input) { Ok(ty) } else { Err(habits::after_type(input, ';')) }
        });
        let ty = ty.unwrap_or(Type { kind: Kind::Invalid, span: name.span() });
        Some(Item::Type(header, name, ty))
    }

    /// `fn name(x: &A) -> B { e }`
    fn function(&mut self, header: Header) -> Option<Item> {
        let name = self.recover(&mut |input| new_name(input, "the function"))?;
        let mut parser = function::Parser::default();
        let Some(parameters) = self.recover(&mut |input| parser.signature(input)) else {
            return Some(Item::Invalid(vec![name]));
        };
        let body = self.recover(&mut |input| parser.block(input));
        Some(Item::Function(FunctionItem { header, name, parameters, body, types: parser.types }))
    }

    /// `mod name { items }`
    fn module(&mut self, mut header: Header) -> Option<Item> {
        let name = self.recover(&mut |input| new_name(input, "the module"))?;
        let Some((content, _)) = group(self.input, Delimiter::Brace) else {
            self.diagnostics.push(expected(self.input, "the module's items in braces"));
            skip_item(self.input);
            return Some(Item::Invalid(vec![name]));
        };
        let (block, inner) = Parser { input: &content, diagnostics: self.diagnostics }.block();
        header.attributes.extend(inner);
        Some(Item::Module(header, name, block))
    }

    /// `namespace "uri";` or `namespace dc = "uri";`
    fn namespace(&mut self, header: &Header, keyword: Span) -> Option<Item> {
        self.refuse_header(header, "a namespace");
        let mut prefix = None;
        let uri = self.last_part(&mut |input| {
            if !input.peek(LitStr) || input.peek2(Token![=]) {
                prefix = Some(label::word(input, "a prefix, or a namespace in quotes")?.text);
                require(input, "=", "`=`, as in `namespace dc = \"uri\";`")?;
            }
            string(input, "a namespace in quotes")
        });
        if uri.is_none() {
            self.diagnostics.mark_all_faulty();
            prefix.as_ref()?;
        }
        Some(Item::Namespace(NamespaceItem { keyword, prefix, uri }))
    }

    /// `use xml_types_model::Person;`
    fn use_item(&mut self, header: Header) -> Option<Item> {
        for attribute in header.attributes.iter().filter(|a| a.path().is_ident("cfg")) {
            let message = "a `use` cannot be conditional: put `#[cfg]` on the whole `xml_type!`";
            self.diagnostics.error(attribute.pound_token.span, message);
        }
        Some(Item::Use(header, self.last_part(&mut uses::parse)?))
    }

    /// `import "schemas/gpx.xsd" as gpx;`
    fn import(&mut self, header: Header) -> Option<Item> {
        let (path, name) = self.last_part(&mut |input| {
            let path = string(input, "the path of a schema in quotes")?;
            require(input, "as", "`as` and a name for the module")?;
            Ok((path, new_name(input, "the module")?))
        })?;
        Some(Item::Import(header, path, name))
    }
}

/// Whether a `;` is next, or is all that is missing.
fn ends_item(input: ParseStream<'_>) -> bool {
    let cursor = input.cursor();
    cursor.eof() || after(cursor, ";").is_some() || begins_item(cursor) || begins_check(cursor)
}

/// `entity nbsp = "\u{a0}";`
fn entity(input: ParseStream<'_>) -> Result<Item> {
    let name = label::word(input, "the name of the entity")?.text;
    require(input, "=", "`=`, as in `entity nbsp = \"\\u{a0}\";`")?;
    Ok(Item::Entity(name, string(input, "the entity's text in quotes")?))
}

/// `subtag i <: fontstyle;`
fn subtag(input: ParseStream<'_>) -> Result<Item> {
    let name = || label::name(input, "a label", "a subtag relates two names, not wildcards");
    let below = name()?;
    if relation(input) != Some(Relation::Subtype) {
        return Err(expected(input, "`<:`, as in `subtag i <: fontstyle;`"));
    }
    Ok(Item::Subtag(below, name()?))
}

/// `xsi_type xs::int = i32;`
fn type_name(input: ParseStream<'_>) -> Result<Item> {
    let label = label::label(input, "the name that documents give to the type")?;
    match (label, eat(input, "=").then(|| ty::parse(input)).transpose()?) {
        (Label::Name(name), Some(Type { kind: Kind::Path(ty), .. })) => {
            Ok(Item::TypeName(name, ty))
        }
        (label, _) => Err(Error::new(
            label.span(),
            "write a name and a type, as in `xsi_type xs::int = i32;`",
        )),
    }
}

/// `= url::Url`. Syn recurses on a type, and each level takes a token.
fn rust_type(input: ParseStream<'_>) -> Result<Box<syn::Type>> {
    require(input, "=", "`=`, as in `leaf Url = url::Url;`")?;
    let tokens = cursors(input.cursor()).take_while(|&at| after(at, ";").is_none());
    if tokens.filter(|at| at.punct().is_some()).nth(MAX_NESTING / 2).is_some() {
        return Err(input.error("this type is too long: give it a Rust alias"));
    }
    input.parse()
}

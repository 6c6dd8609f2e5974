//! Parses items, and finds the next one after a mistake.

use proc_macro2::{Delimiter, Ident};
use syn::buffer::Cursor;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::parse::discouraged::Speculative;
use syn::punctuated::Punctuated;
use syn::{AttrStyle, Attribute, Error, LitStr, Result, Token, Visibility, braced, token};

use super::ast::{
    Block, CheckItem, Header, Item, Kind, Label, ModuleItem, Name, NamespaceItem, Path, SubtagItem,
    Type, TypeItem,
};
use super::token::{
    after_colon, after_punct, after_word, eat, expected, is_keyword, new_name, next_punct, skip,
    string,
};
use super::{label, slip, ty};
use crate::diagnostic::{Diagnostics, closest};
use crate::model::Relation;

const KEYWORDS: [&str; 4] = ["type", "mod", "namespace", "subtag"];
const UNSUPPORTED: [&str; 5] = ["leaf", "entity", "use", "import", "fn"];
const ITEMS: &str = "`type`, `mod`, `namespace`, `subtag` or a check such as `A <: B;`";
const SIDES: &str = "a check compares two declared types: give this one a name with `type`";

/// The items of an invocation or a file.
pub(super) fn root(input: ParseStream<'_>, diagnostics: &mut Diagnostics) -> Block {
    let (block, attributes) = Parser { diagnostics }.block(input);
    for attribute in attributes.iter().filter(|attribute| !attribute.path().is_ident("doc")) {
        let message =
            "only `#![derive(...)]` applies to all types: put this on a `type` or a `mod`";
        diagnostics.error(attribute.pound_token.span, message);
    }
    block
}

struct Parser<'a> {
    diagnostics: &'a mut Diagnostics,
}

impl Parser<'_> {
    /// A block, and its inner attributes other than `derive`.
    fn block(&mut self, input: ParseStream<'_>) -> (Block, Vec<Attribute>) {
        let mut block = Block::default();
        let mut attributes = self.recover(input, Attribute::parse_inner).unwrap_or_default();
        for derive in attributes.extract_if(.., |attribute| attribute.path().is_ident("derive")) {
            let paths = |input: ParseStream<'_>| {
                Punctuated::<_, Token![,]>::parse_terminated_with(input, syn::Path::parse_mod_style)
            };
            match derive.parse_args_with(paths) {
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
        (block, attributes)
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
            Some("mod") => self.module(input, header),
            Some("namespace") => {
                self.refuse_header(&header, "a namespace");
                self.namespace(input).map(Item::Namespace)
            }
            Some("subtag") => {
                self.refuse_header(&header, "a subtag");
                self.subtag(input).map(Item::Subtag)
            }
            _ if begins_check(input.cursor()) => {
                self.refuse_header(&header, "a check");
                self.last_part(input, check, after_check).map(Item::Check)
            }
            _ => self.unknown_item(input),
        }
    }

    fn header(&mut self, input: ParseStream<'_>) -> Option<Header> {
        if after_punct(input.cursor(), '#').and_then(|rest| after_punct(rest, '!')).is_some() {
            let span = input.span();
            if self.recover(input, Attribute::parse_inner).is_some() {
                let message = "`#![...]` and `//!` go at the top of their block, before any item";
                self.diagnostics.error(span, message);
            }
            return None;
        }
        self.recover(input, |input| {
            Ok(Header { attributes: Attribute::parse_outer(input)?, visibility: input.parse()? })
        })
    }

    /// An item that makes no Rust item may have doc comments, and nothing else before it.
    fn refuse_header(&mut self, header: &Header, what: &str) {
        for attribute in header.attributes.iter().filter(|a| !a.path().is_ident("doc")) {
            let message = format!("{what} takes no Rust attributes: remove this");
            self.diagnostics.error(attribute.pound_token.span, message);
        }
        if !matches!(header.visibility, Visibility::Inherited) {
            let message = format!("{what} has no visibility: remove `pub`");
            self.diagnostics.push(Error::new_spanned(&header.visibility, message));
        }
    }

    /// `type Name = T;`
    fn type_item(&mut self, input: ParseStream<'_>, header: Header) -> Option<TypeItem> {
        let name = self.name_after_keyword(input, "the type")?;
        let body = |input: ParseStream<'_>| match next_punct(input) {
            Some('<') => Err(Error::new(input.span(), "types take no parameters")),
            _ if eat(input, '=') => ty::parse(input),
            _ => Err(expected(input, "`=`")),
        };
        let ty = self.last_part(input, body, |input| slip::after_type(input, ';'));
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

    /// `mod name { items }`
    fn module(&mut self, input: ParseStream<'_>, mut header: Header) -> Option<Item> {
        fn braces<'a>(input: &syn::parse::ParseBuffer<'a>) -> Result<syn::parse::ParseBuffer<'a>> {
            let content;
            braced!(content in input);
            Ok(content)
        }
        let name = self.name_after_keyword(input, "the module")?;
        let Some(content) = input.peek(token::Brace).then(|| braces(input).ok()).flatten() else {
            self.diagnostics.push(expected(input, "the module's items in braces"));
            skip_item(input);
            return Some(Item::Invalid(name));
        };
        let (block, inner) = self.block(&content);
        let outer = |attribute| Attribute { style: AttrStyle::Outer, ..attribute };
        header.attributes.extend(inner.into_iter().map(outer));
        Some(Item::Module(ModuleItem { header, name, block }))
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

    /// Reports what is no item, and keeps the name that it seems to declare.
    fn unknown_item(&mut self, input: ParseStream<'_>) -> Option<Item> {
        let first = input.cursor().ident();
        let second = first.as_ref().and_then(|(_, rest)| rest.ident()).map(|(name, _)| name);
        let word = first.as_ref().map(|(word, _)| word.to_string()).unwrap_or_default();
        let assigned = first.filter(|(_, rest)| after_punct(*rest, '=').is_some());
        let message = if assigned.is_some() {
            Some(format!("write `type {word} = ...;` to declare a type, or `==` to compare two"))
        } else if UNSUPPORTED.contains(&word.as_str()) {
            Some(format!("`{word}` items are not supported yet"))
        } else if matches!(word.as_str(), "struct" | "enum") {
            Some(format!("the `{word}` is generated: declare its XML as `type Name = label[...];`"))
        } else if let Some(keyword) = closest(&word, KEYWORDS) {
            self.diagnostics.mark_all_faulty();
            Some(format!("unknown item `{word}`: did you mean `{keyword}`?"))
        } else {
            holds_relation(input).then(|| SIDES.to_owned())
        };
        let error = message.map(|message| Error::new(input.span(), message));
        self.diagnostics.push(error.unwrap_or_else(|| expected(input, ITEMS)));
        skip(input);
        skip_item(input);
        let name = assigned.map(|(name, _)| name).or(second);
        name.filter(|name| !is_keyword(name)).map(Item::Invalid)
    }
}

fn subtag_name(input: ParseStream<'_>) -> Result<Name> {
    match label::label(input, "a label")? {
        Label::Name(name) => Ok(name),
        wildcard => Err(Error::new(wildcard.span(), "a subtag relates two names, not wildcards")),
    }
}

/// `A <: B` or `A == B`
fn check(input: ParseStream<'_>) -> Result<CheckItem> {
    let left = side(input)?;
    let relation = relation(input).ok_or_else(|| expected(input, "`<:` or `==`"))?;
    Ok(CheckItem { left, relation, right: side(input)? })
}

fn side(input: ParseStream<'_>) -> Result<Path> {
    let span = input.span();
    let path = label::words(input, "the name of a type")?.to_path();
    let compound = input.peek(token::Bracket)
        || input.peek(token::Brace)
        || matches!(next_punct(input), Some('*' | '+' | '?' | '|' | '&'));
    path.filter(|_| !compound).ok_or_else(|| Error::new(span, SIDES))
}

fn after_check(input: ParseStream<'_>) -> Error {
    match after_word(input.cursor(), "where") {
        Some(_) => Error::new(input.span(), "renames with `where` are not supported yet"),
        None => expected(input, "`;`"),
    }
}

fn relation(input: ParseStream<'_>) -> Option<Relation> {
    input.step(|cursor| after_relation(*cursor).ok_or_else(|| cursor.error("no relation"))).ok()
}

fn after_relation(cursor: Cursor<'_>) -> Option<(Relation, Cursor<'_>)> {
    let pair = |first, second| after_punct(after_punct(cursor, first)?, second);
    let subtype = pair('<', ':').map(|rest| (Relation::Subtype, rest));
    subtype.or_else(|| pair('=', '=').map(|rest| (Relation::Equivalent, rest)))
}

/// Whether `<:` or `==` comes before the item ends.
fn holds_relation(input: ParseStream<'_>) -> bool {
    let mut cursor = input.cursor();
    while after_punct(cursor, ';').is_none() && !begins_item(cursor) {
        let Some((_, rest)) = cursor.token_tree() else { break };
        if after_relation(rest).is_some() {
            return true;
        }
        cursor = rest;
    }
    false
}

/// Whether a path and then `<:` or `==` are next.
fn begins_check(mut cursor: Cursor<'_>) -> bool {
    while let Some((_, rest)) = cursor.ident() {
        match after_punct(rest, ':').and_then(after_colon) {
            Some(rest) => cursor = rest,
            None => return after_relation(rest).is_some(),
        }
    }
    false
}

/// Whether what is next can only be the start of an item. Keywords are labels too, so this takes
/// two tokens to tell.
pub(super) fn begins_item(cursor: Cursor<'_>) -> bool {
    let mut cursor = cursor;
    while let Some((.., rest)) = after_punct(cursor, '#').and_then(|c| c.group(Delimiter::Bracket))
    {
        cursor = rest;
    }
    let Some((word, rest)) = cursor.ident() else { return false };
    let word = word.to_string();
    let word = word.as_str();
    if word == "pub" {
        return rest.ident().is_some() || rest.group(Delimiter::Parenthesis).is_some();
    }
    (KEYWORDS.contains(&word) || UNSUPPORTED.contains(&word))
        && (rest.ident().is_some() || rest.literal().is_some())
}

/// Moves past the next `;`, or up to the next item if that comes first.
fn skip_item(input: ParseStream<'_>) {
    while !input.is_empty() && !begins_item(input.cursor()) && !eat(input, ';') {
        skip(input);
    }
}

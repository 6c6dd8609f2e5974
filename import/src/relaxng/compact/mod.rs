//! The compact syntax, by recursive descent. This file has the declarations and the grammars.

mod annotations;
mod lexer;
mod patterns;

use std::collections::BTreeMap;

use self::lexer::Token;
use xml_types_runtime::{CollectVec, XML_NAMESPACE};

use super::syntax::{
    Component, Define, Document, Link, MAX_DEPTH, Operator, Pattern, Reference, XSD_DATATYPES,
};
use super::uri;
use crate::draft::marks::Caveat;
use crate::files::source::Source;
use crate::report::{ImportError, Place, Result};

/// Parses a file that inherits the namespace `inherited`.
pub(super) fn parse(source: &Source, inherited: &str) -> Result<Document> {
    let mut parser = Parser { tokens: lexer::tokens(source)?, ..Parser::default() };
    while parser.declaration(inherited)? {}
    parser.namespaces.entry(String::new()).or_insert_with(|| inherited.into());
    parser.namespaces.entry("xml".into()).or_insert_with(|| XML_NAMESPACE.into());
    parser.libraries.entry("xsd".into()).or_insert_with(|| XSD_DATATYPES.into());
    let pattern = parser.body()?;
    let prefixes = parser.namespaces.into_iter().filter(|(prefix, _)| !prefix.is_empty());
    Ok(Document { pattern, prefixes: prefixes.collect_vec(), assertions: parser.assertions })
}

#[derive(Default)]
struct Parser {
    tokens: Vec<(Token, Place)>,
    next: usize,
    depth: usize,
    /// By prefix. The empty prefix has the default namespace.
    namespaces: BTreeMap<String, String>,
    libraries: BTreeMap<String, String>,
    assertions: Vec<Caveat>,
}

impl Parser {
    fn ahead(&self, distance: usize) -> &Token {
        self.tokens.get(self.next + distance).map_or(&Token::End, |(token, _)| token)
    }

    fn peek(&self) -> &Token {
        self.ahead(0)
    }

    fn place(&self) -> Place {
        self.tokens[self.next].1.clone()
    }

    fn at(&self, text: &str) -> bool {
        matches!(self.peek(), Token::Keyword(word) | Token::Symbol(word) if *word == text)
    }

    /// Takes the next token if it is this keyword or symbol.
    fn eat(&mut self, text: &str) -> bool {
        let found = self.at(text);
        self.next += usize::from(found);
        found
    }

    fn expect(&mut self, text: &str) -> Result<()> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    fn expected(&self, what: &str) -> ImportError {
        self.error(format!("expected {what}, found {}", self.peek()))
    }

    fn error(&self, cause: impl Into<String>) -> ImportError {
        self.place().error(cause)
    }

    /// Every recursion passes through here.
    fn between<T>(
        &mut self,
        open: &str,
        close: &str,
        inside: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        self.expect(open)?;
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(self.error(format!("the schema nests more than {MAX_DEPTH} deep")));
        }
        let value = inside(self)?;
        self.depth -= 1;
        self.expect(close).map(|()| value)
    }

    fn identifier(&mut self) -> Result<String> {
        match self.peek() {
            Token::Keyword(word) => Err(not_a_name(word, &self.place())),
            _ => self.word(),
        }
    }

    /// `identifierOrKeyword`
    fn word(&mut self) -> Result<String> {
        let word = match self.peek() {
            Token::Identifier(name) => name.clone(),
            Token::Keyword(word) => (*word).to_owned(),
            _ => return Err(self.expected("a name")),
        };
        self.next += 1;
        Ok(word)
    }

    /// `literal ::= literalSegment ("~" literalSegment)*`
    fn literal(&mut self) -> Result<String> {
        let mut text = String::new();
        loop {
            let Token::Literal(segment) = self.peek() else {
                return Err(self.expected("a literal in quotes"));
            };
            text.push_str(segment);
            self.next += 1;
            if !self.eat("~") {
                return Ok(text);
            }
        }
    }

    fn namespace(&self, prefix: &str) -> Result<String> {
        let namespace = self.namespaces.get(prefix).cloned();
        namespace.ok_or_else(|| self.error(format!("the prefix `{prefix}` is not declared")))
    }

    /// `decl`, if one comes next.
    fn declaration(&mut self, inherited: &str) -> Result<bool> {
        let place = self.place();
        if self.eat("datatypes") {
            let prefix = self.word()?;
            self.expect("=")?;
            let library = self.literal()?;
            uri::check_library(&library, &place)?;
            if prefix == "xsd" && library != XSD_DATATYPES {
                return Err(place.error(format!("the prefix `xsd` is for `{XSD_DATATYPES}`")));
            }
            return declare(&mut self.libraries, prefix, library, &place).map(|()| true);
        }
        let default = self.eat("default");
        if !default && !self.at("namespace") {
            return Ok(false);
        }
        self.expect("namespace")?;
        let prefix = if default && self.at("=") { None } else { Some(self.word()?) };
        self.expect("=")?;
        let namespace = if self.eat("inherit") { inherited.to_owned() } else { self.literal()? };
        if let Some(prefix) = prefix {
            check_prefix(&prefix, &namespace, &place)?;
            declare(&mut self.namespaces, prefix, namespace.clone(), &place)?;
        }
        if default {
            declare(&mut self.namespaces, String::new(), namespace, &place)?;
        }
        Ok(true)
    }

    /// `topLevelBody ::= pattern | grammar`
    fn body(&mut self) -> Result<Pattern> {
        let (place, is_grammar) = (self.place(), self.at_grammar()?);
        let pattern = if is_grammar {
            Pattern::new(Reference::Grammar(self.components()?).into(), place)
        } else {
            self.whole_pattern()?
        };
        match self.peek() {
            Token::End => Ok(pattern),
            _ if is_grammar => Err(self.expected("a definition")),
            _ => Err(self.expected("the end of the file")),
        }
    }

    /// Both may begin with annotations, so this looks past them.
    fn at_grammar(&mut self) -> Result<bool> {
        let start = self.next;
        self.annotations()?;
        let found = self.at("start")
            || self.at("div")
            || self.at("include")
            || *self.peek() == Token::End
            || matches!(self.ahead(1), Token::Symbol("=" | "|=" | "&="))
            || self.at_grammar_annotation();
        self.next = start;
        self.assertions.clear();
        Ok(found)
    }

    fn at_grammar_annotation(&self) -> bool {
        matches!(self.peek(), Token::Identifier(_) | Token::Prefixed(..))
            && *self.ahead(1) == Token::Symbol("[")
    }

    /// `grammar ::= member*`
    fn components(&mut self) -> Result<Vec<Component>> {
        let mut components = Vec::new();
        while !self.at("}") && *self.peek() != Token::End {
            if self.at_grammar_annotation() {
                self.foreign_element()?;
                continue;
            }
            let documentation = self.annotations()?.documentation;
            if self.eat("div") {
                components.extend(self.between("{", "}", Self::components)?);
            } else if self.at("include") {
                components.push(self.include()?);
            } else {
                components.push(Component::Define(self.define(documentation)?));
            }
        }
        Ok(components)
    }

    /// `("start" | identifier) ("=" | "|=" | "&=") pattern`
    fn define(&mut self, documentation: Vec<String>) -> Result<Define> {
        let place = self.place();
        let name = match (self.peek(), self.ahead(1)) {
            (Token::Keyword("start"), _) => self.expect("start").map(|()| None)?,
            (Token::Identifier(_), _) | (_, Token::Symbol("=")) => Some(self.identifier()?),
            _ => return Err(self.expected("an operator or a definition")),
        };
        let combine = if self.eat("|=") {
            Some(Operator::Choice)
        } else if self.eat("&=") {
            Some(Operator::Interleave)
        } else {
            self.expect("=").map(|()| None)?
        };
        Ok(Define { name, combine, place, documentation, pattern: self.pattern()? })
    }

    /// `"include" anyURILiteral optInherit optIncludeBody`
    fn include(&mut self) -> Result<Component> {
        let place = self.place();
        self.expect("include")?;
        let link = self.link()?;
        let body =
            if self.at("{") { self.between("{", "}", Self::components)? } else { Vec::new() };
        Component::include(link, place, body)
    }

    /// `anyURILiteral optInherit`
    fn link(&mut self) -> Result<Link> {
        let (place, href) = (self.place(), self.literal()?);
        uri::check_reference(&href, &place)?;
        let mut prefix = String::new();
        if self.eat("inherit") {
            self.expect("=")?;
            prefix = self.word()?;
        }
        Ok(Link { href, namespace: self.namespace(&prefix)? })
    }
}

fn not_a_name(keyword: &str, place: &Place) -> ImportError {
    place.error(format!("`{keyword}` is a keyword: as a name, write `\\{keyword}`"))
}

fn check_prefix(prefix: &str, namespace: &str, place: &Place) -> Result<()> {
    if prefix == "xmlns" {
        Err(place.error("the prefix `xmlns` cannot be declared"))
    } else if (prefix == "xml") != (namespace == XML_NAMESPACE) {
        Err(place.error(format!("the prefix `xml`, and no other, is for `{XML_NAMESPACE}`")))
    } else {
        Ok(())
    }
}

fn declare(
    table: &mut BTreeMap<String, String>,
    prefix: String,
    uri: String,
    place: &Place,
) -> Result<()> {
    let cause = match table.insert(prefix.clone(), uri) {
        None => return Ok(()),
        Some(_) if prefix.is_empty() => "the default namespace is declared twice".to_owned(),
        Some(_) => format!("the prefix `{prefix}` is declared twice"),
    };
    Err(place.error(cause))
}

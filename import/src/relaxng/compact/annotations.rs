//! Annotations in the compact syntax: `## text`, `[ a:b = "c" d [ "e" ] ]` and `>> d [ ]`.

use rustc_hash::FxHashMap;
use xml_types_runtime::QName;

use super::Parser;
use super::lexer::Token;
use crate::relaxng::fault::{Fault, Parsed};
use crate::relaxng::names::is_xmlns;
use crate::relaxng::syntax::{ANNOTATIONS, Annotations, Assertion, STRUCTURE};

impl Parser {
    /// `annotations ::= documentation* ("[" annotationAttribute* annotationElement* "]")?`
    pub(super) fn annotations(&mut self) -> Parsed<Annotations> {
        let mut annotations = Annotations::default();
        while let Token::Documentation(text) = self.peek() {
            annotations.documentation.push(text.clone());
            self.next += 1;
        }
        if self.at("[") {
            self.between("[", "]", |parser| {
                let (line, mut attributes) = (parser.line(), parser.annotation_attributes()?);
                if let Some(name) =
                    attributes.keys().find(|name| name.namespace().is_none_or(|ns| ns == STRUCTURE))
                {
                    return Err(not_foreign(name, line));
                }
                annotations.default =
                    attributes.remove(&QName::in_namespace(ANNOTATIONS, "defaultValue"));
                while !parser.at("]") {
                    annotations.documentation.extend(parser.foreign_element()?);
                }
                Ok(())
            })?;
        }
        Ok(annotations)
    }

    /// `followAnnotations ::= (">>" annotationElement)*`
    pub(super) fn following(&mut self) -> Parsed<Annotations> {
        let mut annotations = Annotations::default();
        while self.eat(">>") {
            annotations.documentation.extend(self.foreign_element()?);
        }
        Ok(annotations)
    }

    /// `annotationElement`. Gives its text if it is an `a:documentation`.
    pub(super) fn foreign_element(&mut self) -> Parsed<Option<String>> {
        let line = self.line();
        let (name, text) = self.annotation_element()?;
        if name.namespace() == Some(STRUCTURE) {
            return Err(not_foreign(&name, line));
        }
        Ok((name == QName::in_namespace(ANNOTATIONS, "documentation")).then_some(text))
    }

    /// `anyElementName "[" annotationAttribute* (annotationElement | literal)* "]"`
    fn annotation_element(&mut self) -> Parsed<(QName, String)> {
        let (line, name) = (self.line(), self.name("")?);
        let text = self.between("[", "]", |parser| {
            let test = parser.annotation_attributes()?.remove(&QName::new("test"));
            if Assertion::is_named(name.as_name().namespace, name.local_name()) {
                parser.assertions.push(Assertion { line, test: test.unwrap_or_default() });
            }
            let mut text = String::new();
            while !parser.at("]") {
                text += &match parser.peek() {
                    Token::Literal(_) => parser.literal()?,
                    _ => parser.annotation_element()?.1,
                };
            }
            Ok(text)
        })?;
        Ok((name, text))
    }

    /// `(anyAttributeName "=" literal)*`
    fn annotation_attributes(&mut self) -> Parsed<FxHashMap<QName, String>> {
        let mut attributes = FxHashMap::default();
        while *self.ahead(1) == Token::Symbol("=") {
            let (line, name) = (self.line(), self.name("")?);
            self.expect("=")?;
            if name.namespace().map_or(name.local_name() == "xmlns", is_xmlns) {
                return Err(Fault::new(line, "an annotation cannot declare a namespace"));
            }
            if attributes.insert(name.clone(), self.literal()?).is_some() {
                return Err(Fault::new(
                    line,
                    format!("the annotation `{}` is given twice", name.as_name()),
                ));
            }
        }
        Ok(attributes)
    }
}

fn not_foreign(name: &QName, line: u32) -> Fault {
    let name = name.as_name();
    Fault::new(line, format!("the annotation `{name}` needs a namespace other than RELAX NG's"))
}

//! Annotations in the compact syntax: `## text`, `[ a:b = "c" d [ "e" ] ]` and `>> d [ ]`.

use rustc_hash::FxHashMap;
use xml_types_runtime::QName;

use super::Parser;
use super::lexer::Token;
use crate::relaxng::names::is_xmlns;
use crate::relaxng::syntax::{ANNOTATIONS, Annotations, STRUCTURE, assertion};
use crate::report::{ImportError, Place, Result};

impl Parser {
    /// `annotations ::= documentation* ("[" annotationAttribute* annotationElement* "]")?`
    pub(super) fn annotations(&mut self) -> Result<Annotations> {
        let mut annotations = Annotations::default();
        while let Token::Documentation(text) = self.peek() {
            annotations.documentation.push(text.clone());
            self.next += 1;
        }
        if self.at("[") {
            self.between("[", "]", |parser| {
                let (place, mut attributes) = (parser.place(), parser.annotation_attributes()?);
                if let Some(name) =
                    attributes.keys().find(|name| name.namespace().is_none_or(|ns| ns == STRUCTURE))
                {
                    return Err(not_foreign(name, &place));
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
    pub(super) fn following(&mut self) -> Result<Annotations> {
        let mut annotations = Annotations::default();
        while self.eat(">>") {
            annotations.documentation.extend(self.foreign_element()?);
        }
        Ok(annotations)
    }

    /// `annotationElement`. Gives its text if it is an `a:documentation`.
    pub(super) fn foreign_element(&mut self) -> Result<Option<String>> {
        let place = self.place();
        let (name, text) = self.annotation_element()?;
        if name.namespace() == Some(STRUCTURE) {
            return Err(not_foreign(&name, &place));
        }
        Ok((name == QName::in_namespace(ANNOTATIONS, "documentation")).then_some(text))
    }

    /// `anyElementName "[" annotationAttribute* (annotationElement | literal)* "]"`
    fn annotation_element(&mut self) -> Result<(QName, String)> {
        let (place, name) = (self.place(), self.name("")?);
        let text = self.between("[", "]", |parser| {
            let test = parser.annotation_attributes()?.remove(&QName::new("test"));
            let (namespace, test) = (name.as_name().namespace, test.unwrap_or_default());
            parser.assertions.extend(assertion(namespace, name.local_name(), &test, &place));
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
    fn annotation_attributes(&mut self) -> Result<FxHashMap<QName, String>> {
        let mut attributes = FxHashMap::default();
        while *self.ahead(1) == Token::Symbol("=") {
            let (place, name) = (self.place(), self.name("")?);
            self.expect("=")?;
            if name.namespace().map_or(name.local_name() == "xmlns", is_xmlns) {
                return Err(place.error("an annotation cannot declare a namespace"));
            }
            if attributes.insert(name.clone(), self.literal()?).is_some() {
                let cause = format!("the annotation `{}` is given twice", name.as_name());
                return Err(place.error(cause));
            }
        }
        Ok(attributes)
    }
}

fn not_foreign(name: &QName, place: &Place) -> ImportError {
    let name = name.as_name();
    place.error(format!("the annotation `{name}` needs a namespace other than RELAX NG's"))
}

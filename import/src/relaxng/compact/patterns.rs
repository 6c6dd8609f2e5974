//! Patterns and name classes in the compact syntax.

use xml_types_runtime::{Bounds, QName};

use super::lexer::Token;
use super::{Parser, not_a_name};
use crate::relaxng::names::NameClass;
use crate::relaxng::syntax::{self, Datatype, Kind, Operator, Pattern, Reference};
use crate::report::Result;

const OPERATORS: [(&str, Operator); 3] =
    [(",", Operator::Group), ("|", Operator::Choice), ("&", Operator::Interleave)];

const REPETITIONS: [(&str, Bounds); 3] =
    [("?", Bounds::OPTIONAL), ("*", Bounds::ANY), ("+", Bounds::SOME)];

impl Parser {
    /// A pattern that is all of a file. In the XML syntax it is one element, with no siblings.
    pub(super) fn whole_pattern(&mut self) -> Result<Pattern> {
        let start = self.next;
        let pattern = self.pattern()?;
        let mut depth = 0;
        let mut outermost = self.tokens[start..self.next].iter().filter(|(token, _)| {
            depth += i32::from(matches!(token, Token::Symbol("{" | "(")));
            depth -= i32::from(matches!(token, Token::Symbol("}" | ")")));
            depth == 0
        });
        let has_sibling = match pattern.kind {
            Kind::Join(..) | Kind::Repeat(..) => false,
            // A `value` holds only text, so its annotation elements follow it.
            Kind::Value(..) if self.has_annotation_element(start) => true,
            _ => outermost.any(|(token, _)| *token == Token::Symbol(">>")),
        };
        if has_sibling {
            let cause = "a pattern that is a whole file has no room for this annotation: put `start =` before it";
            return Err(pattern.place.error(cause));
        }
        Ok(pattern)
    }

    fn has_annotation_element(&self, start: usize) -> bool {
        self.tokens[start..self.next].windows(2).any(|pair| match pair {
            [(Token::Documentation(_), _), _] => true,
            [(Token::Identifier(_) | Token::Prefixed(..), _), (next, _)] => {
                *next == Token::Symbol("[")
            }
            _ => false,
        })
    }

    /// `pattern ::= particle ("," particle)* | ... | annotatedDataExcept`
    pub(super) fn pattern(&mut self) -> Result<Pattern> {
        let (place, mut first) = (self.place(), self.primary()?);
        let bare = self.tokens[self.next - 1].0 != Token::Symbol(")");
        if let Kind::Data(_, except) = &mut first.kind
            && bare
            && self.eat("-")
        {
            *except = Some(Box::new(self.primary()?));
            let first = first.annotated(self.following()?);
            return self.needs_no_parentheses().map(|()| first);
        }
        let mut items = vec![self.repeated(first)?];
        let (symbol, operator) =
            OPERATORS.into_iter().find(|(symbol, _)| self.at(symbol)).unwrap_or(OPERATORS[0]);
        while self.eat(symbol) {
            let item = self.primary()?;
            items.push(self.repeated(item)?);
        }
        self.needs_no_parentheses().map(|()| Pattern::join(operator, items, place))
    }

    fn needs_no_parentheses(&self) -> Result<()> {
        match self.peek() {
            Token::Symbol(symbol @ ("," | "|" | "&" | "-" | "?" | "*" | "+")) => {
                Err(self.error(format!(
                    "operators have no precedence, so parentheses must say what this `{symbol}` \
                     applies to"
                )))
            }
            _ => Ok(()),
        }
    }

    /// The rest of `particle ::= annotatedPrimary (("?" | "*" | "+") followAnnotations)?`
    fn repeated(&mut self, primary: Pattern) -> Result<Pattern> {
        let (place, primary) = (primary.place.clone(), primary.annotated(self.following()?));
        let Some((_, bounds)) = REPETITIONS.into_iter().find(|(symbol, _)| self.eat(symbol)) else {
            return Ok(primary);
        };
        Ok(Pattern::new(Kind::Repeat(bounds, Box::new(primary)), place)
            .annotated(self.following()?))
    }

    /// `leadAnnotatedPrimary ::= annotations (primary | "(" pattern ")")`
    fn primary(&mut self) -> Result<Pattern> {
        let annotations = self.annotations()?;
        if self.at("(") {
            return Ok(self.between("(", ")", Self::pattern)?.annotated(annotations));
        }
        let place = self.place();
        let kind = match self.peek().clone() {
            Token::Identifier(_) => Reference::Ref(self.identifier()?).into(),
            Token::Literal(_) => Kind::Value(Datatype::new("", "token"), self.literal()?),
            Token::Prefixed(prefix, name) => self.prefixed_data(&prefix, &name)?,
            Token::Keyword(word) => self.keyword(word)?,
            _ => return Err(self.expected("a pattern")),
        };
        Ok(Pattern { kind, place, annotations })
    }

    fn keyword(&mut self, word: &str) -> Result<Kind> {
        let place = self.place();
        self.next += 1;
        Ok(match word {
            "element" => {
                Kind::Element(Box::new(self.name_class(&self.namespace("")?)?), self.braced()?)
            }
            "attribute" => {
                let names = self.name_class("")?;
                names.check_for_attribute(&place)?;
                Kind::Attribute(Box::new(names), self.braced()?)
            }
            "list" => Kind::List(self.braced()?),
            "mixed" => Kind::Mixed(self.braced()?),
            "grammar" => Reference::Grammar(self.between("{", "}", Self::components)?).into(),
            "external" => Reference::External(self.link()?).into(),
            "parent" => Reference::ParentRef(self.identifier()?).into(),
            "string" | "token" => self.data(Datatype::new("", word))?,
            "empty" => Kind::Empty,
            "notAllowed" => Kind::NotAllowed,
            "text" => Kind::Text,
            _ => return Err(not_a_name(word, &place)),
        })
    }

    fn braced(&mut self) -> Result<Box<Pattern>> {
        self.between("{", "}", Self::pattern).map(Box::new)
    }

    fn prefixed_data(&mut self, prefix: &str, name: &str) -> Result<Kind> {
        let Some(library) = self.libraries.get(prefix) else {
            return Err(self.error(format!("no `datatypes` declares the prefix `{prefix}`")));
        };
        let datatype = Datatype::new(library, name);
        self.next += 1;
        self.data(datatype)
    }

    /// What follows the name of a datatype: `literal | ("{" param* "}")?`
    fn data(&mut self, mut datatype: Box<Datatype>) -> Result<Kind> {
        if let Token::Literal(_) = self.peek() {
            let (place, text) = (self.place(), self.literal()?);
            if let Some((prefix, _)) =
                text.trim_ascii().split_once(':').filter(|_| datatype.is_qname())
            {
                self.namespace(prefix).map_err(|error| place.error(error.cause))?;
            }
            return Ok(Kind::Value(datatype, text));
        }
        if self.eat("{") {
            while !self.eat("}") {
                self.annotations()?;
                let name = self.word()?;
                self.expect("=")?;
                datatype.params.push((name, self.literal()?));
            }
        }
        Ok(Kind::Data(datatype, None))
    }

    /// `nameClass ::= simpleNameClass ("|" simpleNameClass)* | wildcard "-" simpleNameClass`
    fn name_class(&mut self, default: &str) -> Result<NameClass> {
        let (place, first) = (self.place(), self.simple_name_class(default)?);
        let bare = self.tokens[self.next - 1].0 != Token::Symbol(")");
        let class = match first {
            NameClass::Wildcard { namespace, .. } if bare && self.eat("-") => {
                NameClass::wildcard(namespace, Some(self.simple_name_class(default)?), &place)?
            }
            first => {
                let mut classes = vec![first];
                while self.following().map(|_| self.eat("|"))? {
                    classes.push(self.simple_name_class(default)?);
                }
                NameClass::Choice(classes)
            }
        };
        self.following()?;
        self.needs_no_parentheses().map(|()| class)
    }

    fn simple_name_class(&mut self, default: &str) -> Result<NameClass> {
        self.annotations()?;
        let namespace = match self.peek() {
            Token::Symbol("(") => {
                return self.between("(", ")", |parser| parser.name_class(default));
            }
            Token::Symbol("*") => None,
            Token::Namespace(prefix) => Some(self.namespace(prefix)?),
            _ => return self.name(default).map(NameClass::Name),
        };
        self.next += 1;
        Ok(NameClass::Wildcard { namespace, except: None })
    }

    /// A name, which without a prefix is in the namespace `default`.
    pub(super) fn name(&mut self, default: &str) -> Result<QName> {
        let Token::Prefixed(prefix, local) = self.peek() else {
            return Ok(QName::in_namespace(default, &self.word()?));
        };
        let name = syntax::name(&self.namespace(prefix)?, prefix, local);
        self.next += 1;
        Ok(name)
    }
}

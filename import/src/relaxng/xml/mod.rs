//! The XML syntax (section 3).

mod tag;

use self::tag::Tag;
use rustc_hash::FxHashSet;
use xml_types_runtime::{Bounds, chars};

use super::names::NameClass;
use super::syntax::{
    self, Component, Datatype, Define, Document, Kind, Operator, Pattern, Reference,
};
use crate::files::{self, source::Source};
use crate::report::Result;

/// Parses a file that inherits the namespace `inherited`.
pub(super) fn parse(source: &Source, inherited: &str) -> Result<Document> {
    let document = source.xml()?;
    let root = files::tag::Tag { node: document.root_element(), source };
    let pattern = pattern(Tag { plain: root, namespace: inherited, library: "" }.enter(root)?)?;
    let (mut prefixes, mut assertions, mut seen) = (Vec::new(), Vec::new(), FxHashSet::default());
    for node in document.descendants().filter(roxmltree::Node::is_element) {
        let declared = node.namespaces().filter_map(|it| Some((it.name()?, it.uri())));
        let new = declared.filter(|&binding| seen.insert(binding));
        prefixes.extend(new.map(|(prefix, uri)| (prefix.to_owned(), uri.to_owned())));
        let (name, place) = (node.tag_name(), source.place_of(node));
        let (namespace, test) =
            (name.namespace().unwrap_or(""), node.attribute("test").unwrap_or(""));
        assertions.extend(syntax::assertion(namespace, name.name(), test, &place));
    }
    Ok(Document { pattern, prefixes, assertions })
}

fn pattern(tag: Tag<'_>) -> Result<Pattern> {
    let content = || group(tag, &tag.children()?).map(Box::new);
    let joined =
        |operator| Ok(Kind::Join(operator, some(tag, &tag.children()?, "a pattern", pattern)?));
    let kind = match tag.name() {
        "element" => element(tag)?,
        "attribute" => attribute(tag)?,
        "group" => joined(Operator::Group)?,
        "choice" => joined(Operator::Choice)?,
        "interleave" => joined(Operator::Interleave)?,
        "optional" => Kind::Repeat(Bounds::OPTIONAL, content()?),
        "zeroOrMore" => Kind::Repeat(Bounds::ANY, content()?),
        "oneOrMore" => Kind::Repeat(Bounds::SOME, content()?),
        "list" => Kind::List(content()?),
        "mixed" => Kind::Mixed(content()?),
        "empty" => tag.childless().map(|_| Kind::Empty)?,
        "text" => tag.childless().map(|_| Kind::Text)?,
        "notAllowed" => tag.childless().map(|_| Kind::NotAllowed)?,
        "value" => value(tag)?,
        "data" => data(tag)?,
        "ref" => Reference::Ref(tag.childless()?.ncname("name")?).into(),
        "parentRef" => Reference::ParentRef(tag.childless()?.ncname("name")?).into(),
        "externalRef" => Reference::External(tag.childless()?.link()?).into(),
        "grammar" => Reference::Grammar(components(tag)?).into(),
        _ => return Err(tag.expected("a pattern")),
    };
    Ok(Pattern { kind, place: tag.place(), annotations: tag.annotations() })
}

/// One or more `children` of `parent`.
fn some<T>(
    parent: Tag<'_>,
    children: &[Tag<'_>],
    what: &str,
    parse: fn(Tag<'_>) -> Result<T>,
) -> Result<Vec<T>> {
    if children.is_empty() {
        return Err(parent.error(format!("{parent} needs {what}")));
    }
    children.iter().copied().map(parse).collect()
}

fn group(parent: Tag<'_>, children: &[Tag<'_>]) -> Result<Pattern> {
    Ok(Pattern::join(
        Operator::Group,
        some(parent, children, "a pattern", pattern)?,
        parent.place(),
    ))
}

fn at_most_one<'a>(parent: Tag<'_>, children: &[Tag<'a>]) -> Result<Option<Tag<'a>>> {
    match children {
        [_, second, ..] => Err(second.expected(&format!("the end of {parent}"))),
        _ => Ok(children.first().copied()),
    }
}

fn element(tag: Tag<'_>) -> Result<Kind> {
    let (names, content) = named(tag, tag.namespace)?;
    Ok(Kind::Element(Box::new(names), Box::new(group(tag, &content)?)))
}

fn attribute(tag: Tag<'_>) -> Result<Kind> {
    let (names, content) = named(tag, tag.attribute("ns").unwrap_or_default())?;
    names.check_for_attribute(&tag.place())?;
    let value = at_most_one(tag, &content)?.map(pattern).transpose()?;
    let value = value.unwrap_or_else(|| Pattern::new(Kind::Text, tag.place()));
    Ok(Kind::Attribute(Box::new(names), Box::new(value)))
}

/// The names of an `element` or an `attribute`, and its other children.
fn named<'a>(tag: Tag<'a>, default: &str) -> Result<(NameClass, Vec<Tag<'a>>)> {
    let mut children = tag.children()?;
    let names = match tag.attribute("name") {
        Some(name) => NameClass::Name(tag.qname(name, default)?),
        None if children.is_empty() => return Err(tag.error(format!("{tag} needs a name"))),
        None => name_class(children.remove(0))?,
    };
    Ok((names, children))
}

fn name_class(tag: Tag<'_>) -> Result<NameClass> {
    let choice = |tag: Tag<'_>| {
        some(tag, &tag.children()?, "a name class", name_class).map(NameClass::Choice)
    };
    let namespace = match tag.name() {
        "name" => return tag.qname(&tag.text()?, tag.namespace).map(NameClass::Name),
        "choice" => return choice(tag),
        "anyName" => None,
        "nsName" => Some(tag.namespace.to_owned()),
        _ => return Err(tag.expected("a `name` attribute or a name class")),
    };
    let except = except(tag, &tag.children()?)?.map(choice).transpose()?;
    NameClass::wildcard(namespace, except, &tag.place())
}

fn except<'a>(parent: Tag<'_>, children: &[Tag<'a>]) -> Result<Option<Tag<'a>>> {
    match children.first() {
        Some(child) if child.name() != "except" => {
            Err(child.expected(&format!("<except> or the end of {parent}")))
        }
        _ => at_most_one(parent, children),
    }
}

fn value(tag: Tag<'_>) -> Result<Kind> {
    let datatype = match tag.attribute("type") {
        Some(_) => Datatype::new(tag.library, &tag.ncname("type")?),
        None => Datatype::new("", "token"),
    };
    let text = tag.text()?;
    if datatype.is_qname() {
        tag.qname(&text, tag.namespace)?;
    }
    Ok(Kind::Value(datatype, text))
}

fn data(tag: Tag<'_>) -> Result<Kind> {
    let mut datatype = Datatype::new(tag.library, &tag.ncname("type")?);
    let children = tag.children()?;
    for param in children.iter().take_while(|child| child.name() == "param") {
        datatype.params.push((param.ncname("name")?, param.text()?));
    }
    let Some(except) = except(tag, &children[datatype.params.len()..])? else {
        return Ok(Kind::Data(datatype, None));
    };
    let excepted = some(except, &except.children()?, "a pattern", pattern)?;
    let excepted = Pattern::join(Operator::Choice, excepted, except.place());
    Ok(Kind::Data(datatype, Some(Box::new(excepted))))
}

fn components(parent: Tag<'_>) -> Result<Vec<Component>> {
    let mut all = Vec::new();
    for tag in parent.children()? {
        match tag.name() {
            "start" | "define" => all.push(Component::Define(define(tag)?)),
            "div" => all.extend(components(tag)?),
            "include" => all.push(Component::include(tag.link()?, tag.place(), components(tag)?)?),
            _ => return Err(tag.expected("<start>, <define>, <div> or <include>")),
        }
    }
    Ok(all)
}

fn define(tag: Tag<'_>) -> Result<Define> {
    let children = tag.children()?;
    let name = match tag.name() {
        "start" => at_most_one(tag, &children).map(|_| None)?,
        _ => Some(tag.ncname("name")?),
    };
    let combine = match tag.attribute("combine").map(chars::trim) {
        None => None,
        Some("choice") => Some(Operator::Choice),
        Some("interleave") => Some(Operator::Interleave),
        Some(other) => {
            let cause = format!("`combine` is \"choice\" or \"interleave\", not {other:?}");
            return Err(tag.error(cause));
        }
    };
    let documentation = tag.annotations().documentation;
    Ok(Define { name, combine, place: tag.place(), documentation, pattern: group(tag, &children)? })
}

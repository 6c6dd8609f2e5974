//! Gives a roxmltree node to the matcher.

use roxmltree::Node;

use super::ReadOptions;
use crate::constraints::dimensions::Unequal;
use crate::grammar::Site;
use crate::matcher::{Fidelity, Given, Matcher, Mismatch, Reason};
use crate::tape::{Atom, AtomId, Tape};
use crate::{Error, ErrorKind, Name, Position, Scope, XML_NAMESPACE};

/// Matches `top` against `site`.
pub(super) fn tree<'a>(
    top: Node<'a, '_>,
    site: Site,
    options: &ReadOptions,
    stop: Option<AtomId>,
) -> Result<Tape<'a>, Error> {
    let (mut tape, unknown, max_depth) =
        (Tape::default(), options.unknown, options.settings.max_depth);
    let matcher = Matcher::new(site.grammar(), site.node, Fidelity::Read, unknown, &mut tape);
    let mut matcher = matcher.tracking_path().stopping_at(stop);
    matcher.begin(&[]).map_err(|mismatch| at_start(*mismatch, top))?;
    let mut open: Vec<Node<'_, '_>> = Vec::new();
    let mut nodes = top.descendants().filter(|node| node.is_element() || node.is_text()).peekable();
    loop {
        let next = nodes.next();
        while let Some(ended) = open.pop_if(|it| next.and_then(|next| next.parent()) != Some(*it)) {
            matcher.end().map_err(|mismatch| at_end(*mismatch, ended))?;
        }
        let Some(node) = next else { break };
        if node.is_element() {
            if open.len() == max_depth {
                let message = format!("elements nest more than {max_depth} deep");
                let error = Error::new(ErrorKind::Limit, message).within(matcher.path());
                return Err(error.at(position(node, node.range().start)));
            }
            open.push(node);
            start(node, &mut matcher).map_err(|mismatch| at_start(*mismatch, node))?;
            continue;
        }
        let mut text = std::borrow::Cow::Borrowed(node.text().unwrap_or_default());
        // Comments and processing instructions do not split a run of text.
        while let Some(more) =
            nodes.next_if(|next| next.is_text() && next.parent() == node.parent())
        {
            text.to_mut().push_str(more.text().unwrap_or_default());
        }
        if !text.is_empty() {
            let text = matcher.atoms.add(Atom::Text(text));
            let scope = Declarations(node.parent().unwrap_or(node));
            matcher.text(text, &scope).map_err(|mismatch| at_start(*mismatch, node))?;
        }
    }
    matcher.finish().map(|()| tape).map_err(|mismatch| at_end(*mismatch, top))
}

/// The name of `element`, without its prefix.
pub(super) fn name<'a>(element: Node<'a, '_>) -> Name<'a> {
    Name::new(element.tag_name().namespace().unwrap_or_default(), "", element.tag_name().name())
}

fn start<'a>(element: Node<'a, '_>, matcher: &mut Matcher<'_, 'a>) -> Result<(), Mismatch> {
    let (input, scope) = (element.document().input_text(), &Declarations(element));
    let given = element.attributes().map(|attribute| Given {
        name: spelled(attribute.namespace(), attribute.name(), &input[attribute.range().start..]),
        value: matcher.atoms.add(Atom::Text(attribute.value().into())),
        scope,
    });
    let given: Vec<_> = given.collect();
    let tag = element.tag_name();
    let name = spelled(tag.namespace(), tag.name(), &input[element.range().start + 1..]);
    matcher.start(name, &given)
}

/// roxmltree keeps no prefixes, so they come from the `text` that begins with the name.
fn spelled<'n>(namespace: Option<&'n str>, local: &'n str, text: &'n str) -> Name<'n> {
    let end = text.find([':', '=', '>', '/', ' ', '\t', '\n', '\r']).unwrap_or(0);
    let prefix = if text[end..].starts_with(':') { &text[..end] } else { "" };
    Name::new(namespace.unwrap_or_default(), prefix, local)
}

fn at_start(mismatch: Reason, node: Node<'_, '_>) -> Error {
    let attribute = mismatch.attribute.and_then(|index| node.attributes().nth(index));
    let offset = attribute.map_or(node.range(), |attribute| attribute.range()).start;
    let rest = node.document().input_text().get(offset..).unwrap_or_default();
    let indentation = rest.len() - rest.trim_ascii_start().len();
    mismatch.into_error().at(position(node, offset + indentation))
}

fn at_end(mismatch: Reason, node: Node<'_, '_>) -> Error {
    let before = node.document().input_text().get(..node.range().end).unwrap_or_default();
    mismatch.into_error().at(position(node, before.rfind('<').unwrap_or(0)))
}

pub(super) fn position(node: Node<'_, '_>, offset: usize) -> Position {
    Position::START.after(node.document().input_text().get(..offset).unwrap_or_default())
}

struct Declarations<'a, 'input>(Node<'a, 'input>);

impl Scope for Declarations<'_, '_> {
    fn namespace(&self, prefix: &str) -> Option<&str> {
        match prefix {
            "xml" => Some(XML_NAMESPACE),
            _ => self.0.lookup_namespace_uri(Some(prefix).filter(|prefix| !prefix.is_empty())),
        }
    }

    fn prefixes(&self) -> Box<dyn Iterator<Item = &str> + '_> {
        Box::new(self.0.namespaces().filter_map(|declaration| declaration.name()))
    }
}

/// The error of `unequal`, with its place below `node`, which the value was read from.
pub(super) fn place_in_tree(unequal: &Unequal, mut node: Node<'_, '_>) -> Error {
    for (wanted, earlier) in unequal.route().iter().skip(1) {
        let mut namesakes = node.children().filter(|&child| name(child) == wanted.as_name());
        node = namesakes.nth(*earlier).unwrap_or(node);
    }
    unequal.error().at(position(node, node.range().start))
}

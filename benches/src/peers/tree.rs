//! roxmltree, and a walk over its tree.

use std::str::FromStr;

use roxmltree::{Document, Node};
use xml_types_benches::types::*;

fn children<'a, 't>(node: Node<'a, 't>) -> impl Iterator<Item = Node<'a, 't>> {
    node.children().filter(Node::is_element)
}

fn value<T: FromStr>(node: Option<Node<'_, '_>>) -> Option<T> {
    node?.text().unwrap_or_default().parse().ok()
}

fn attribute<T: FromStr>(node: Node<'_, '_>, name: &str) -> Option<T> {
    node.attribute(name)?.parse().ok()
}

fn all<'a, 't, T>(node: Node<'a, 't>, read: fn(Node<'a, 't>) -> Option<T>) -> Option<Vec<T>> {
    children(node).map(read).collect()
}

pub fn catalog(text: &str) -> Option<Catalog> {
    let cd = all(Document::parse(text).ok()?.root_element(), |node| {
        let mut fields = children(node);
        let mut next = |name| fields.next().filter(|field| field.has_tag_name(name));
        Some(Cd {
            title: value(next("TITLE"))?,
            artist: value(next("ARTIST"))?,
            country: value(next("COUNTRY"))?,
            company: value(next("COMPANY"))?,
            price: value(next("PRICE"))?,
            year: value(next("YEAR"))?,
        })
    })?;
    Some(Catalog { cd })
}

pub fn track(text: &str) -> Option<Gpx> {
    let document = Document::parse(text).ok()?;
    let root = document.root_element();
    let trk = all(root, |node| {
        let mut children = children(node);
        let name = value(children.next())?;
        let segments = children.map(|node| Some(Segment { trkpt: all(node, point)? }));
        Some(Track { name, trkseg: segments.collect::<Option<_>>()? })
    })?;
    Some(Gpx { version: attribute(root, "version")?, creator: attribute(root, "creator")?, trk })
}

fn point(node: Node<'_, '_>) -> Option<Point> {
    let mut fields = children(node).peekable();
    let mut next = |name| fields.next_if(|field| field.tag_name().name() == name);
    let (ele, time) = (value(next("ele")), value(next("time")));
    Some(Point { lat: attribute(node, "lat")?, lon: attribute(node, "lon")?, ele, time })
}

pub fn article(text: &str) -> Option<Article> {
    Some(Article { section: all(Document::parse(text).ok()?.root_element(), section)? })
}

fn section(node: Node<'_, '_>) -> Option<Section> {
    let mut children = children(node);
    let title = value(children.next())?;
    let content = children.map(|child| match child.tag_name().name() {
        "section" => section(child).map(SectionContent::Section),
        _ => {
            let content = child.children().map(inline).collect::<Option<_>>()?;
            Some(SectionContent::Paragraph(Paragraph { content }))
        }
    });
    Some(Section { id: attribute(node, "id")?, title, content: content.collect::<Option<_>>()? })
}

fn inline(node: Node<'_, '_>) -> Option<ParagraphContent> {
    let value = value(Some(node))?;
    Some(match node.tag_name().name() {
        "" => ParagraphContent::Text(value),
        "em" => ParagraphContent::Em(value),
        "code" => ParagraphContent::Code(value),
        _ => ParagraphContent::A { href: attribute(node, "href")?, value },
    })
}

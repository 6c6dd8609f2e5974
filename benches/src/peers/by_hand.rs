//! The same values, from quick-xml's events, as a careful person would write it.
//!
//! It borrows where it can, allocates each plain string once, and resolves references. It goes by
//! local names, and checks neither namespaces, the order of children, nor forbidden characters.

use std::borrow::Cow;
use std::error::Error;
use std::str::FromStr;

use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use xml_types_benches::types::*;

pub type Result<T> = std::result::Result<T, Box<dyn Error>>;

struct Events<'a>(Reader<&'a [u8]>);

impl<'a> Events<'a> {
    /// Enters the root element.
    fn root(text: &'a str, name: &str) -> Result<(Self, BytesStart<'a>)> {
        let mut events = Self(Reader::from_str(text));
        let root = events.child()?.filter(|root| root.local_name().into_inner() == name);
        Ok((events, root.ok_or("wrong root")?))
    }

    /// Enters the next child, or leaves the element.
    #[inline]
    fn child(&mut self) -> Result<Option<BytesStart<'a>>> {
        loop {
            match self.0.read_event()? {
                Event::Start(start) => return Ok(Some(start)),
                Event::End(_) => return Ok(None),
                Event::Text(_) | Event::Comment(_) | Event::PI(_) => {}
                Event::Decl(_) | Event::DocType(_) => {}
                _ => return Err("unexpected markup".into()),
            }
        }
    }

    /// The text up to the next tag, and that tag if it begins a child.
    #[inline]
    fn run(&mut self) -> Result<(Cow<'a, str>, Option<BytesStart<'a>>)> {
        let mut text = Cow::Borrowed("");
        loop {
            match self.0.read_event()? {
                Event::Text(part) if text.is_empty() => text = part.xml10_content(),
                Event::Text(part) => text.to_mut().push_str(&part.xml10_content()),
                Event::CData(part) => text.to_mut().push_str(&part.xml10_content()),
                Event::GeneralRef(name) => match name.resolve_char_ref()? {
                    Some(c) => text.to_mut().push(c),
                    None => *text.to_mut() += resolve_predefined_entity(&name).ok_or("entity")?,
                },
                Event::Start(start) => return Ok((text, Some(start))),
                Event::End(_) => return Ok((text, None)),
                Event::Comment(_) | Event::PI(_) => {}
                _ => return Err("unexpected markup".into()),
            }
        }
    }

    fn text(&mut self) -> Result<Cow<'a, str>> {
        match self.run()? {
            (text, None) => Ok(text),
            (_, Some(_)) => Err("expected text".into()),
        }
    }

    fn string(&mut self) -> Result<String> {
        Ok(self.text()?.into_owned())
    }

    fn number<T: FromStr<Err: Error + 'static>>(&mut self) -> Result<T> {
        Ok(self.text()?.trim_ascii().parse()?)
    }

    /// The remaining children, which must all have this name.
    fn all<T>(
        &mut self,
        name: &str,
        read: impl Fn(&mut Self, &BytesStart<'a>) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut items = Vec::new();
        while let Some(start) = self.child()? {
            if start.local_name().into_inner() != name {
                return Err(unexpected(&start));
            }
            items.push(read(self, &start)?);
        }
        Ok(items)
    }
}

fn unexpected(start: &BytesStart<'_>) -> Box<dyn Error> {
    format!("unexpected <{}>", start.name().into_inner()).into()
}

fn attribute(start: &BytesStart<'_>, name: &str) -> Result<String> {
    let attribute = start.try_get_attribute(name)?.ok_or("missing attribute")?;
    Ok(attribute.normalized_value(XmlVersion::Explicit1_0)?.into_owned())
}

/// Reads a catalog into a type with these fields. With `..`, it skips other children.
macro_rules! catalog {
    ($name:ident, $catalog:ident, $cd:ident { $($label:literal $field:ident $read:ident),* }, $skips:literal) => {
        pub fn $name(text: &str) -> Result<$catalog> {
            let cd = Events::root(text, "CATALOG")?.0.all("CD", |events, _| {
                $(let mut $field = None;)*
                while let Some(start) = events.child()? {
                    match start.local_name().into_inner() {
                        $($label => $field = Some(events.$read()?),)*
                        _ if $skips => _ = events.0.read_to_end(start.name())?,
                        _ => return Err(unexpected(&start)),
                    }
                }
                Ok($cd { $($field: $field.ok_or("missing child")?),* })
            })?;
            Ok($catalog { cd })
        }
    };
}

catalog!(catalog, Catalog, Cd {
    "TITLE" title string, "ARTIST" artist string, "COUNTRY" country string,
    "COMPANY" company string, "PRICE" price number, "YEAR" year number
}, false);
catalog!(unordered, Unordered, UnorderedCd {
    "TITLE" title string, "ARTIST" artist string, "COUNTRY" country string,
    "COMPANY" company string, "PRICE" price number, "YEAR" year number
}, false);
catalog!(prices, Prices, Price { "TITLE" title string, "PRICE" price number }, true);

pub fn track(text: &str) -> Result<Gpx> {
    let (mut events, root) = Events::root(text, "gpx")?;
    let trk = events.all("trk", |events, _| {
        events.child()?.filter(|start| start.local_name().into_inner() == "name").ok_or("name")?;
        let name = events.string()?;
        let trkseg =
            events.all("trkseg", |events, _| Ok(Segment { trkpt: events.all("trkpt", point)? }))?;
        Ok(Track { name, trkseg })
    })?;
    Ok(Gpx { version: attribute(&root, "version")?, creator: attribute(&root, "creator")?, trk })
}

fn point(events: &mut Events<'_>, start: &BytesStart<'_>) -> Result<Point> {
    let (mut lat, mut lon, mut ele, mut time) = (None, None, None, None);
    for attribute in start.attributes().with_checks(false) {
        let attribute = attribute?;
        let number = attribute.normalized_value(XmlVersion::Explicit1_0)?.trim_ascii().parse()?;
        match attribute.key.into_inner() {
            "lat" => lat = Some(number),
            "lon" => lon = Some(number),
            _ => return Err(unexpected(start)),
        }
    }
    while let Some(start) = events.child()? {
        match start.local_name().into_inner() {
            "ele" => ele = Some(events.number()?),
            "time" => time = Some(events.string()?),
            _ => return Err(unexpected(&start)),
        }
    }
    Ok(Point { lat: lat.ok_or("no lat")?, lon: lon.ok_or("no lon")?, ele, time })
}

pub fn article(text: &str) -> Result<Article> {
    Ok(Article { section: Events::root(text, "article")?.0.all("section", section)? })
}

fn section(events: &mut Events<'_>, start: &BytesStart<'_>) -> Result<Section> {
    let (id, mut title, mut content) = (attribute(start, "id")?, None, Vec::new());
    while let Some(start) = events.child()? {
        match start.local_name().into_inner() {
            "title" => title = Some(events.string()?),
            "p" => content.push(SectionContent::Paragraph(paragraph(events)?)),
            "section" => content.push(SectionContent::Section(section(events, &start)?)),
            _ => return Err(unexpected(&start)),
        }
    }
    Ok(Section { id, title: title.ok_or("no title")?, content })
}

fn paragraph(events: &mut Events<'_>) -> Result<Paragraph> {
    let mut content = Vec::new();
    loop {
        let (text, child) = events.run()?;
        if !text.is_empty() {
            content.push(ParagraphContent::Text(text.into_owned()));
        }
        let Some(start) = child else { return Ok(Paragraph { content }) };
        content.push(match start.local_name().into_inner() {
            "em" => ParagraphContent::Em(events.string()?),
            "code" => ParagraphContent::Code(events.string()?),
            "a" => {
                ParagraphContent::A { href: attribute(&start, "href")?, value: events.string()? }
            }
            _ => return Err(unexpected(&start)),
        });
    }
}

/// An element of any format, with borrowed names. Typed structs could hardly cost less to fill.
#[cfg(corpus)]
pub struct Tree<'a> {
    pub attributes: Vec<String>,
    pub children: Vec<Tree<'a>>,
    pub texts: Vec<String>,
    _tag: BytesStart<'a>,
}

/// Keeps each attribute value, and each text that is not blank.
#[cfg(corpus)]
pub fn tree(text: &str) -> Result<Tree<'_>> {
    fn element<'a>(events: &mut Events<'a>, tag: BytesStart<'a>) -> Result<Tree<'a>> {
        let (mut attributes, mut children, mut texts) = (Vec::new(), Vec::new(), Vec::new());
        for attribute in tag.attributes().with_checks(false) {
            attributes.push(attribute?.normalized_value(XmlVersion::Explicit1_0)?.into_owned());
        }
        loop {
            let (text, child) = events.run()?;
            texts.extend((!text.trim_ascii_start().is_empty()).then(|| text.into_owned()));
            let Some(child) = child else {
                return Ok(Tree { attributes, children, texts, _tag: tag });
            };
            children.push(element(events, child)?);
        }
    }
    let mut events = Events(Reader::from_str(text));
    events.0.config_mut().expand_empty_elements = true;
    let root = events.child()?.ok_or("no root")?;
    element(&mut events, root)
}

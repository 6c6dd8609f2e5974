//! The same text, from quick-xml's writer, as a careful person would do it.
//!
//! Numbers go through one buffer. Nothing is checked.

use std::fmt::{Display, Write};

use quick_xml::Writer;
use quick_xml::events::{BytesEnd, BytesStart, BytesText, Event};
use xml_types_benches::types::*;

struct Events {
    writer: Writer<Vec<u8>>,
    number: String,
}

impl Events {
    fn document(write: impl FnOnce(&mut Self)) -> Vec<u8> {
        let mut events = Self { writer: Writer::new(Vec::new()), number: String::new() };
        write(&mut events);
        events.writer.into_inner()
    }

    #[inline]
    fn element(&mut self, name: &str, attributes: &[(&str, &str)], inside: impl FnOnce(&mut Self)) {
        let start = BytesStart::new(name).with_attributes(attributes.iter().copied());
        self.writer.write_event(Event::Start(start)).unwrap();
        inside(self);
        self.writer.write_event(Event::End(BytesEnd::new(name))).unwrap();
    }

    #[inline]
    fn text(&mut self, text: &str) {
        self.writer.write_event(Event::Text(BytesText::new(text))).unwrap();
    }

    fn string(&mut self, name: &str, text: &str) {
        self.element(name, &[], |events| events.text(text));
    }

    fn number(&mut self, name: &str, number: impl Display) {
        self.element(name, &[], |events| {
            let text = BytesText::from_escaped(spell(&mut events.number, number));
            events.writer.write_event(Event::Text(text)).unwrap();
        });
    }
}

fn spell(buffer: &mut String, number: impl Display) -> &str {
    buffer.clear();
    write!(buffer, "{number}").unwrap();
    buffer
}

pub fn catalog(catalog: &Catalog) -> Vec<u8> {
    let cd = |events: &mut Events, cd: &Cd| {
        events.string("TITLE", &cd.title);
        events.string("ARTIST", &cd.artist);
        events.string("COUNTRY", &cd.country);
        events.string("COMPANY", &cd.company);
        events.number("PRICE", cd.price);
        events.number("YEAR", cd.year);
    };
    Events::document(|events| {
        events.element("CATALOG", &[], |events| {
            catalog.cd.iter().for_each(|it| events.element("CD", &[], |events| cd(events, it)));
        });
    })
}

pub fn track(gpx: &Gpx) -> Vec<u8> {
    let namespace = ("xmlns", "http://www.topografix.com/GPX/1/1");
    let attributes = [namespace, ("version", &gpx.version), ("creator", &gpx.creator)];
    Events::document(|events| {
        events.element("gpx", &attributes, |events| {
            for Track { name, trkseg } in &gpx.trk {
                events.element("trk", &[], |events| {
                    events.string("name", name);
                    trkseg
                        .iter()
                        .for_each(|it| events.element("trkseg", &[], |events| segment(events, it)));
                });
            }
        });
    })
}

fn segment(events: &mut Events, segment: &Segment) {
    let (mut lat, mut lon) = (String::new(), String::new());
    for point in &segment.trkpt {
        let attributes = [("lat", spell(&mut lat, point.lat)), ("lon", spell(&mut lon, point.lon))];
        events.element("trkpt", &attributes, |events| {
            point.ele.iter().for_each(|ele| events.number("ele", ele));
            point.time.iter().for_each(|time| events.string("time", time));
        });
    }
}

pub fn article(article: &Article) -> Vec<u8> {
    Events::document(|events| {
        events.element("article", &[], |events| {
            article.section.iter().for_each(|it| section(events, it))
        });
    })
}

fn section(events: &mut Events, Section { id, title, content }: &Section) {
    events.element("section", &[("id", id)], |events| {
        events.string("title", title);
        for part in content {
            match part {
                SectionContent::Section(inner) => section(events, inner),
                SectionContent::Paragraph(Paragraph { content }) => {
                    events.element("p", &[], |events| {
                        content.iter().for_each(|it| inline(events, it))
                    });
                }
            }
        }
    });
}

fn inline(events: &mut Events, part: &ParagraphContent) {
    match part {
        ParagraphContent::Text(text) => events.text(text),
        ParagraphContent::Em(text) => events.string("em", text),
        ParagraphContent::Code(text) => events.string("code", text),
        ParagraphContent::A { href, value } => {
            events.element("a", &[("href", href)], |events| events.text(value));
        }
    }
}

//! Seeded documents of three shapes: flat records, numbers in attributes, and mixed content.

use std::fmt::Write;
use std::ops::RangeInclusive;

use fastrand::Rng;

const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
const SPICE: [&str; 6] = ["&amp;", "&amp;", "&amp;", "café", "Ünder", "東京"];
const COUNTRIES: [&str; 8] =
    ["USA", "UK", "EU", "Norway", "Japan", "Brazil", "Germany", "New Zealand"];

/// The consonants and the vowels of made-up words.
#[derive(Clone, Copy)]
pub struct Script([&'static str; 2]);

impl Script {
    pub const LATIN: Self = Self(["bcdfghklmnprstvw", "aeiou"]);
    /// With the full-width comma, whose first byte is also that of two characters that XML forbids.
    pub const CHINESE: Self = Self(["的一是不了人我在有他这中大来上国", "个到说们为子和你地，"]);
}

struct Author {
    random: Rng,
    words: Vec<String>,
    sections: usize,
}

impl Author {
    fn new(seed: u64, script: Script) -> Self {
        let mut random = Rng::with_seed(seed);
        let letters = script.0.map(|letters| letters.chars().collect::<Vec<_>>());
        let mut word = || {
            let length = random.choice([2, 3, 3, 4, 4, 5, 5, 6, 7, 8, 10]).unwrap();
            (0..length).map(|index| random.choice(&letters[index % 2]).unwrap()).collect()
        };
        let words = (0..4000).map(|_| word()).collect();
        Self { random, words, sections: 0 }
    }

    fn word(&mut self) -> String {
        self.random.choice(&self.words).unwrap().clone()
    }

    /// One text in fifty also holds `&amp;` or a word that is not ASCII.
    fn text(&mut self, words: RangeInclusive<usize>) -> String {
        let mut words: Vec<_> = (0..self.random.usize(words)).map(|_| self.word()).collect();
        if self.random.f32() < 0.02 {
            let spice = self.random.choice(SPICE).unwrap();
            words.insert(self.random.usize(1..=words.len()), spice.into());
        }
        words.join(" ")
    }

    fn cd(&mut self) -> String {
        let (title, artist, company) = (self.text(1..=5), self.text(1..=3), self.text(1..=2));
        let country = self.random.choice(COUNTRIES).unwrap();
        let (euros, cents) = (self.random.u8(4..30), self.random.u8(..100));
        let year = self.random.u16(1950..=2025);
        format!(
            "  <CD>\n    <TITLE>{title}</TITLE>\n    <ARTIST>{artist}</ARTIST>\n    \
             <COUNTRY>{country}</COUNTRY>\n    <COMPANY>{company}</COMPANY>\n    \
             <PRICE>{euros}.{cents:02}</PRICE>\n    <YEAR>{year}</YEAR>\n  </CD>\n"
        )
    }

    fn inline(&mut self) -> String {
        match self.random.u8(..10) {
            ..4 => format!("<em>{}</em>", self.text(1..=3)),
            4..7 => format!("<code>{}_{}()</code>", self.word(), self.word()),
            _ => {
                let (folder, page, text) = (self.word(), self.word(), self.text(1..=4));
                format!("<a href=\"/docs/{folder}/{page}.html\">{text}</a>")
            }
        }
    }

    fn paragraph(&mut self) -> String {
        let mut parts = vec![self.text(3..=25)];
        for _ in 0..self.random.u8(..=4) {
            parts.push(self.inline());
            if self.random.f32() < 0.1 {
                parts.push(self.inline());
            }
            parts.push(self.text(3..=25));
        }
        parts.join(" ")
    }

    fn section(&mut self, depth: usize) -> String {
        self.sections += 1;
        let (pad, id, title) = ("  ".repeat(depth), self.sections, self.text(2..=6));
        let mut out = format!("{pad}<section id=\"s{id}\">\n{pad}  <title>{title}</title>\n");
        for _ in 0..self.random.u8(2..=6) {
            if depth < 6 && self.random.f32() < 0.25 {
                out += &self.section(depth + 1);
            } else {
                writeln!(out, "{pad}  <p>{}.</p>", self.paragraph()).unwrap();
            }
        }
        out + &pad + "</section>\n"
    }
}

/// A document that has just passed `size` bytes before its `tail`.
fn document(size: usize, head: &str, mut part: impl FnMut() -> String, tail: &str) -> String {
    let mut text = [DECLARATION, head].concat();
    while text.len() < size {
        text += &part();
    }
    text + tail
}

pub fn catalog(size: usize, script: Script) -> String {
    let mut author = Author::new(1, script);
    document(size, "<CATALOG>\n", || author.cd(), "</CATALOG>\n")
}

pub fn track(size: usize) -> String {
    let mut random = Rng::with_seed(2);
    let (mut lat, mut lon, mut ele, mut clock) = (47.3, 8.5, 400.0_f64, 0);
    let segment = || {
        let mut out = String::from("    <trkseg>\n");
        for _ in 0..random.u16(100..=900) {
            let mut step = || random.f64() * 2.0 - 1.0;
            (lat, lon, ele) = (lat + step() * 1e-4, lon + step() * 1e-4, (ele + step()).abs());
            clock += random.u32(1..=5);
            let (day, hour) = (1 + clock / 86_400 % 30, clock / 3600 % 24);
            let (minute, second) = (clock / 60 % 60, clock % 60);
            out += &format!(
                "      <trkpt lat=\"{lat:.7}\" lon=\"{lon:.7}\">\n        <ele>{ele:.1}</ele>\n        \
                 <time>2023-11-{day:02}T{hour:02}:{minute:02}:{second:02}Z</time>\n      </trkpt>\n"
            );
        }
        out + "    </trkseg>\n"
    };
    let head = "<gpx xmlns=\"http://www.topografix.com/GPX/1/1\" version=\"1.1\" creator=\"bench\">\n  \
                <trk>\n    <name>Long walk</name>\n";
    document(size, head, segment, "  </trk>\n</gpx>\n")
}

pub fn article(size: usize, script: Script) -> String {
    let mut author = Author::new(3, script);
    document(size, "<article>\n", || author.section(1), "</article>\n")
}

/// The same document, with a prefix for its default namespace.
pub fn with_prefix(text: &str) -> String {
    let body = text[DECLARATION.len()..].replace('<', "<g:").replace("<g:/", "</g:");
    [DECLARATION, &body.replace("xmlns=", "xmlns:g=")].concat()
}

pub fn with_crlf_and_tabs(text: &str) -> String {
    text.replace('\n', "\r\n").replace("  ", "\t")
}

/// A track whose points give the longitude first, in single quotes.
pub fn with_other_attributes(track: &str) -> String {
    track.replace("lat=", "\0").replace("lon=", "lat=").replace('\0', "lon=").replace('"', "'")
}

/// A catalog with two comments in each record.
pub fn with_comments(catalog: &str) -> String {
    catalog
        .replace("  <CD>", "  <!-- Checked against the stock list. -->\n  <CD>")
        .replace("</PRICE>", "</PRICE> <!-- euros -->")
}

/// A catalog with a reference and a CDATA section in each record.
pub fn with_escapes(catalog: &str) -> String {
    catalog
        .replace("</ARTIST>", " &amp; band</ARTIST>")
        .replace("</TITLE>", "<![CDATA[ <3]]></TITLE>")
}

/// A track that declares its namespace again in each point.
pub fn with_declarations(track: &str) -> String {
    track.replace("<time>", "<time xmlns=\"http://www.topografix.com/GPX/1/1\">")
}

/// A catalog whose DOCTYPE declares an attribute.
pub fn with_doctype(catalog: &str) -> String {
    catalog.replace("<CATALOG>", "<!DOCTYPE CATALOG [<!ATTLIST CD id ID #IMPLIED>]>\n<CATALOG>")
}

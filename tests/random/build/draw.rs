//! Draws a type and a wider one together.
//!
//! Two unrelated types are hardly ever subtypes, so each step here makes both sides at once: alike,
//! widened, or rearranged by a law of regular expressions. The caller throws away what is
//! ill-formed or no subtype after all.

use fastrand::Rng;

use crate::vocabulary::{ATTRIBUTES, COUNTS, DEFAULTS, HEADER, LABELS, VALUES, WIDER_LABELS};

/// The narrow and the wide spelling of one part.
type Both = [String; 2];

/// Declares `A` and `B`.
pub(crate) fn declarations(rng: &mut Rng) -> String {
    let mut draw = Draw { rng, items: vec![HEADER.to_owned()], recursive: Vec::new(), names: 0 };
    if draw.one_in(6) {
        draw.items.push(r#"namespace "urn:d";"#.to_owned());
    }
    let depth = draw.rng.u32(2..=3);
    let [a, b] = if draw.one_in(8) {
        draw.children(depth)
    } else {
        draw.recursive.push(["A".to_owned(), "B".to_owned()]);
        draw.element(both("r"), depth)
    };
    format!("{} type A = {a}; type B = {b};", draw.items.join(" "))
}

/// Rules that make a type and a supertype of two parts, `X` and `Y`.
const RULES: &[[&str; 2]] = &[
    ["(X, Y)", "((X | Y)*)"],
    ["(X*, Y?)", "((Y | X)*)"],
    ["(X, Y)", "(Y & X)"],
    ["(X | Y)", "(X? & Y?)"],
    ["(X | Y)", "(X?, Y?)"],
    ["(X | Y)", "(Y | X)"],
    ["X", "(X | Y)"],
    ["X", "(Y | X)"],
    ["X", "(X, Y?)"],
    ["X", "(Y*, X)"],
    ["X", "(() | X | !)"],
    ["(X?, Y)", "(Y | X, Y)"],
    ["(X, X*)", "(X*, X)"],
    ["(X, (Y, X)*)", "((X, Y)*, X)"],
    ["((X, Y)*)", "((X?, Y?)+)"],
    ["(X*, Y)", "(mu L. Y | X, L)"],
    ["(mu L. X | Y, L)", "((X | Y)+)"],
    ["(a[X | Y])", "(a[X] | a[Y])"],
    ["(a[X] | a[Y])", "(a[Y | X])"],
    ["(X, String, Y)", "((X | Y | String)*)"],
    ["((String | X)*)", "((X | String | Y)*)"],
    ["(X, Y)", "Any"],
    ["((X | Y)*)", "((e[u8] | X | Y | e[] | n::b[])*)"],
    ["((X, Y)?)", "(X?, Y?)"],
    ["(X+, String?)", "((X+ | String | Y)*)"],
    ["((X?, String, Y?){0..=2})", "((X? & Y*), Any)"],
];

struct Draw<'r> {
    rng: &'r mut Rng,
    items: Vec<String>,
    /// The types and the `mu` variables that stand around the part being drawn.
    recursive: Vec<Both>,
    names: usize,
}

fn both(text: &str) -> Both {
    [text.to_owned(), text.to_owned()]
}

/// Puts `parts` in place of the letters `X`, `Y` and `Z` of each side's template.
fn fill(templates: [&str; 2], parts: &[Both]) -> Both {
    [0, 1].map(|side| {
        let part = |c: char| "XYZ".find(c).map(|index| parts[index][side].clone());
        templates[side].chars().map(|c| part(c).unwrap_or_else(|| c.to_string())).collect()
    })
}

impl Draw<'_> {
    fn one_in(&mut self, odds: u8) -> bool {
        self.rng.u8(..odds) == 0
    }

    fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.rng.usize(..options.len())].clone()
    }

    /// A word of one of the rows, and either the same or a later one.
    fn widening(&mut self, rows: &[&[&str]]) -> Both {
        let row = self.pick(rows);
        let narrow = self.rng.usize(..row.len());
        let wide = if self.one_in(3) { self.rng.usize(narrow..row.len()) } else { narrow };
        [row[narrow].to_owned(), row[wide].to_owned()]
    }

    fn name(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }

    /// The same documents, perhaps laid out in another way.
    fn restyled(&mut self, part: Both) -> Both {
        match self.rng.u8(..16) {
            0..=1 if part[0] == part[1] => both(&self.declared(&part[0])),
            0..=2 => part.map(|side| self.declared(&side)),
            3..=5 => part.map(|side| match self.rng.u8(..6) {
                0 => self.declared(&side),
                1 => format!("(box {side})"),
                2 => format!("({}: {side})", self.name("f")),
                _ => side,
            }),
            _ => part,
        }
    }

    fn declared(&mut self, ty: &str) -> String {
        let name = self.name("T");
        self.items.push(format!("type {name} = {ty};"));
        name
    }

    fn value(&mut self) -> Both {
        let value = self.widening(VALUES);
        self.restyled(value)
    }

    fn attribute(&mut self) -> Both {
        let default = format!(" = {}", self.pick(DEFAULTS));
        let presence = self.widening(&[&["", "?"], &["", "?", &default], &[&default, "?"]]);
        let parts = [both(self.pick(ATTRIBUTES)), self.value(), presence];
        let templates = match self.rng.u8(..12) {
            0 => ["()", "(@X[Y]?)"],
            1 => ["(@X[Y]Z)", "@~*"],
            2 => ["@~*", "@~*"],
            _ => ["(@X[Y]Z)"; 2],
        };
        self.restyled(fill(templates, &parts))
    }

    /// `content` with more attributes.
    fn attributed(&mut self, content: Both) -> Both {
        let parts = [content, self.attribute(), self.attribute()];
        let templates = match self.rng.u8(..12) {
            0 => ["((Y | Z), X)", "(Y?, Z?, X)"],
            1 => ["(Y, X)", "((Y, X) | (Z, a[]))"],
            2 => ["((Y, X) | (Z, b[]?))"; 2],
            3 => ["((Y, Z)?, X)"; 2],
            4 => ["((Y, X)?)"; 2],
            5 => ["(Y, X, Z)", "(Z & X & Y)"],
            6..=7 => ["(Y, Z, X)", "(X, Z, Y)"],
            _ => ["(Y, X)"; 2],
        };
        self.restyled(fill(templates, &parts))
    }

    fn element(&mut self, label: Both, depth: u32) -> Both {
        let mut content = match depth {
            ..=1 if self.rng.bool() => self.value(),
            0 => both("()"),
            _ => self.children(depth),
        };
        if self.one_in(10) {
            let narrow = self.pick(&["X", "(nil | X)"]);
            content = fill([narrow, "(X | nil)"], &[content]);
        }
        if self.one_in(3) {
            content = self.attributed(content);
        }
        let templates = match self.rng.u8(..24) {
            0..=1 => ["X[Y, ..]"; 2],
            2 => ["X[Y]", "X[Y, ..]"],
            3..=4 => ["X[@w[u8], e[String]*, Y, e[]?]", "X[Y, ..]"],
            5 if depth < 2 => ["X[Y]", "Element"],
            _ => ["X[Y]"; 2],
        };
        fill(templates, &[label, content])
    }

    fn children(&mut self, depth: u32) -> Both {
        let Some(less) = depth.checked_sub(1) else { return self.item(0) };
        let part = match self.rng.u8(..12) {
            0..=2 => fill(["(X, Y)"; 2], &[self.children(less), self.children(less)]),
            3 => fill(["(X | Y)"; 2], &[self.children(less), self.children(less)]),
            4..=5 => {
                let item = self.children(less);
                self.repeated(item)
            }
            6..=8 => fill(self.pick(RULES), &[self.children(less), self.item(less)]),
            9 => self.interleave(less),
            _ => return self.item(less),
        };
        self.restyled(part)
    }

    fn repeated(&mut self, item: Both) -> Both {
        fill(["(XY)"; 2], &[item, self.widening(COUNTS)])
    }

    fn interleave(&mut self, depth: u32) -> Both {
        let members = ["a", "b", "c"].map(|label| {
            let element = self.element(both(label), depth.min(1));
            self.repeated(element)
        });
        let wide = [
            "(X & Y & Z)",
            "(X & (Y, Z))",
            "((X | Y) & Z)",
            "(X & String & Y)",
            "(X & (Y | String)*)",
        ];
        let wide = self.pick(&wide);
        let narrow = if self.one_in(3) { wide.replace(" &", ",") } else { wide.to_owned() };
        fill([&narrow, wide], &members)
    }

    fn item(&mut self, depth: u32) -> Both {
        let label =
            if self.one_in(6) { self.widening(WIDER_LABELS) } else { both(self.pick(LABELS)) };
        let item = match self.rng.u8(..24) {
            0..=2 => both(self.pick(&["String", "String", "CData", "()"])),
            3 => both(self.pick(&["Any", "Element"])),
            4..=6 if !self.recursive.is_empty() => self.pick(&self.recursive.clone()),
            7 if depth > 0 => {
                let variable = both(&self.name("M"));
                self.recursive.push(variable.clone());
                let body = self.element(label, depth);
                self.recursive.pop();
                fill(["(mu X. Y?)"; 2], &[variable, body])
            }
            _ => self.element(label, depth),
        };
        let item = self.restyled(item);
        if self.one_in(4) { self.repeated(item) } else { item }
    }
}

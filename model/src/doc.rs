//! Text with the places where it needs parentheses and may be broken into lines.

/// The width of a line.
const WIDTH: usize = 80;
const INDENT: usize = 4;

/// How tightly a type binds, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    /// `mu X. T`
    Mu,
    /// `T && U`
    Both,
    /// `T | U`
    Choice,
    /// `T, U`
    Sequence,
    /// `T & U`
    Interleave,
    /// `name: T`
    Named,
    /// `T*`
    Postfix,
    /// `box T`
    Boxed,
    /// `T where 1..=9`
    Refined,
    /// `label[T]`
    Atom,
}

/// A printed type.
pub struct Doc {
    shape: Shape,
    precedence: Precedence,
    /// Its length on one line.
    width: usize,
}

enum Shape {
    Text(String),
    /// An operand with text before and after it.
    Affixed(String, Box<Doc>, String),
    /// The same where the texts are brackets, so that the inside may have lines of its own.
    Enclosed(String, Box<Doc>, String),
    /// Operands with an operator between them.
    Joined(Vec<Doc>, Operator),
}

/// What stands between operands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    /// `T && U`
    Both,
    /// `T | U`
    Choice,
    /// `T, U`
    Sequence,
    /// `T & U`
    Interleave,
}

impl Operator {
    fn text(self) -> &'static str {
        match self {
            Self::Both => " && ",
            Self::Choice => " | ",
            Self::Sequence => ", ",
            Self::Interleave => " & ",
        }
    }
}

impl Doc {
    fn new(shape: Shape, precedence: Precedence) -> Self {
        let length = |text: &str| text.chars().count();
        let width = match &shape {
            Shape::Text(text) => length(text),
            Shape::Affixed(before, inner, after) | Shape::Enclosed(before, inner, after) => {
                length(before) + inner.width + length(after)
            }
            Shape::Joined(docs, operator) => {
                docs.iter().map(|doc| doc.width).sum::<usize>()
                    + docs.len().saturating_sub(1) * operator.text().len()
            }
        };
        Self { shape, precedence, width }
    }

    /// A text that needs no parentheses.
    pub fn text(text: impl Into<String>) -> Self {
        Self::new(Shape::Text(text.into()), Precedence::Atom)
    }

    /// `head[content]tail`, where no content leaves the brackets empty.
    pub fn bracketed(head: &str, content: Option<Self>, tail: &str) -> Self {
        match content {
            Some(content) => content.enclosed(format!("{head}["), format!("]{tail}")),
            None => Self::text(format!("{head}[]{tail}")),
        }
    }

    /// This between two brackets.
    pub fn enclosed(self, open: impl Into<String>, close: impl Into<String>) -> Self {
        Self::new(Shape::Enclosed(open.into(), Box::new(self), close.into()), Precedence::Atom)
    }

    /// This in parentheses.
    pub fn parenthesized(self) -> Self {
        self.enclosed("(", ")")
    }

    /// This, in parentheses if they are `needed`.
    pub fn parenthesized_if(self, needed: bool) -> Self {
        if needed { self.parenthesized() } else { self }
    }

    /// This after a prefix operator of `precedence`.
    pub fn prefixed(self, operator: String, precedence: Precedence) -> Self {
        self.affixed(operator, String::new(), precedence)
    }

    /// This before a postfix operator.
    pub fn postfixed(self, operator: String) -> Self {
        // `len 1..=3*` would parse, but not to the eye.
        let is_refined = self.precedence == Precedence::Refined;
        self.parenthesized_if(is_refined).affixed(String::new(), operator, Precedence::Postfix)
    }

    /// This before `where facets`.
    pub fn refined(self, facets: &str) -> Self {
        self.affixed(String::new(), format!(" where {facets}"), Precedence::Refined)
    }

    fn affixed(self, before: String, after: String, precedence: Precedence) -> Self {
        let looser = self.precedence < precedence;
        Self::new(
            Shape::Affixed(before, Box::new(self.parenthesized_if(looser)), after),
            precedence,
        )
    }

    /// An operand under the same operator keeps its parentheses, as the Rust types follow them.
    pub fn joined(operands: impl IntoIterator<Item = Self>, operator: Operator) -> Self {
        let precedence = match operator {
            Operator::Both => Precedence::Both,
            Operator::Choice => Precedence::Choice,
            Operator::Sequence => Precedence::Sequence,
            Operator::Interleave => Precedence::Interleave,
        };
        let operand = |doc: Self| {
            let needed = doc.precedence <= precedence;
            doc.parenthesized_if(needed)
        };
        Self::new(Shape::Joined(operands.into_iter().map(operand).collect(), operator), precedence)
    }

    /// The text on one line.
    pub fn flat(&self) -> String {
        let mut out = String::with_capacity(self.width);
        self.write_flat(&mut out);
        out
    }

    /// The text, in several lines if it is long.
    pub fn wrapped(&self) -> String {
        let mut out = String::with_capacity(self.width);
        self.write(&mut out, 0, 0);
        out
    }

    /// The text after `head`, which ends in `=`. Operands that take several lines begin below it.
    pub fn declared(&self, head: &str) -> String {
        let mut out = head.to_owned();
        let is_long = column(&out) + self.width + 2 > WIDTH;
        let indent = if is_long && matches!(self.shape, Shape::Joined(..)) { INDENT } else { 0 };
        if indent > 0 {
            new_line(&mut out, indent)
        } else {
            out.push(' ')
        }
        self.write(&mut out, indent, 1);
        out
    }

    fn is_word(&self) -> bool {
        match &self.shape {
            Shape::Text(_) => true,
            Shape::Affixed(_, inner, _) => self.precedence == Precedence::Boxed && inner.is_word(),
            Shape::Enclosed(..) | Shape::Joined(..) => false,
        }
    }

    fn write_flat(&self, out: &mut String) {
        match &self.shape {
            Shape::Text(text) => out.push_str(text),
            Shape::Affixed(before, inner, after) | Shape::Enclosed(before, inner, after) => {
                out.push_str(before);
                inner.write_flat(out);
                out.push_str(after);
            }
            Shape::Joined(docs, operator) => {
                for (index, doc) in docs.iter().enumerate() {
                    out.push_str(if index == 0 { "" } else { operator.text() });
                    doc.write_flat(out);
                }
            }
        }
    }

    /// Writes lines that begin at `indent`, and leaves room for `trailing` characters after them.
    fn write(&self, out: &mut String, indent: usize, trailing: usize) {
        match &self.shape {
            _ if column(out) + self.width + trailing <= WIDTH => self.write_flat(out),
            Shape::Text(text) => out.push_str(text),
            Shape::Affixed(before, inner, after) => {
                out.push_str(before);
                inner.write(out, indent, trailing + after.len());
                out.push_str(after);
            }
            Shape::Enclosed(open, inner, close) => {
                out.push_str(open);
                new_line(out, indent + INDENT);
                inner.write(out, indent + INDENT, 0);
                new_line(out, indent);
                out.push_str(close);
            }
            Shape::Joined(docs, operator) => write_joined(docs, *operator, out, indent),
        }
    }
}

/// Each operand has a line, but a choice of short words fills its lines.
fn write_joined(docs: &[Doc], operator: Operator, out: &mut String, indent: usize) {
    let fills = operator == Operator::Choice && docs.iter().all(Doc::is_word);
    for (index, doc) in docs.iter().enumerate() {
        match operator {
            _ if index == 0 => {}
            _ if fills && column(out) + operator.text().len() + doc.width <= WIDTH => {
                out.push_str(operator.text());
            }
            Operator::Sequence => {
                out.push(',');
                new_line(out, indent);
            }
            Operator::Both | Operator::Choice | Operator::Interleave => {
                new_line(out, indent);
                out.push_str(operator.text().trim_start());
            }
        }
        // The items of a broken alternative are indented, so that its `|` stands out.
        let nested =
            index > 0 && matches!(doc.shape, Shape::Joined(..)) && operator == Operator::Choice;
        doc.write(out, indent + if nested { 2 } else { 0 }, 1);
    }
}

fn column(out: &str) -> usize {
    out[out.rfind('\n').map_or(0, |index| index + 1)..].chars().count()
}

fn new_line(out: &mut String, indent: usize) {
    out.push('\n');
    out.extend(std::iter::repeat_n(' ', indent));
}

//! Draws a function on one fixed type, together with a type for its result.
//!
//! The caller throws away what does not check, such as a case that can never match.

use fastrand::Rng;

/// Has a field of each kind that a path can go through.
const SOURCE: &str = r#"
    type A = a[@k[Kind] = "x", @n[u8]?, T, (B1 | C)*, d[u8]{2}, e[]?, g[Pairs], m[Mixed]];
    type Kind = "x" | "y";
    type T = t[String];
    type B1 = b[@n[u8]?, T?, d[u8]+, B1?];
    type C = c[@k[Kind], (e[] | d[u8], T)];
    type Pairs = (T, (d[u8] | e[], B1?))*;
    type Mixed = (String | T | i[Mixed] | e[])*;
"#;

/// An element of [`SOURCE`].
struct Known {
    label: &'static str,
    children: &'static [&'static str],
    attributes: &'static [&'static str],
    /// Types that take it and write it back the same.
    types: &'static [&'static str],
}

#[rustfmt::skip]
const ELEMENTS: &[Known] = &[
    Known { label: "a", children: &["t", "b", "c", "d", "e", "g", "m"], attributes: &["k", "n"], types: &["A"] },
    Known { label: "b", children: &["t", "d", "b"], attributes: &["n"], types: &["B1", "b[@n[i32]?, (T | d[u8] | B1)+]"] },
    Known { label: "c", children: &["e", "d", "t"], attributes: &["k"], types: &["C", "c[@k[String], e[]?, d[u16]?, T?]"] },
    Known { label: "d", children: &[], attributes: &[], types: &["d[u8]", "d[i64]", "d[String]", "d[u8 | nil]"] },
    Known { label: "e", children: &[], attributes: &[], types: &["e[]", "e[@o[u8]?, String]"] },
    Known { label: "g", children: &["t", "d", "e", "b"], attributes: &[], types: &["g[Pairs]", "g[Any]"] },
    Known { label: "i", children: &["t", "i", "e"], attributes: &[], types: &["i[Mixed]"] },
    Known { label: "m", children: &["t", "i", "e"], attributes: &[], types: &["m[Mixed]"] },
    Known { label: "t", children: &[], attributes: &[], types: &["T", "t[String]", "t[(String | e[])*]"] },
];

/// An expression, and the labels of the elements that it gives.
type Path = (String, Vec<&'static str>);

/// Some children, their type, and the type of each kind of item among them.
#[derive(Default)]
struct Drawn {
    expr: String,
    ty: String,
    items: Vec<String>,
}

/// Declares `A`, `B`, and `f` from the one to the other.
pub(crate) fn declarations(rng: &mut Rng) -> String {
    let root = vec![("a".to_owned(), vec!["a"])];
    let mut draw = Draw { rng, items: vec![SOURCE.to_owned()], names: 0, variables: root };
    let Drawn { expr, ty, .. } = draw.element(4);
    format!("{} type B = {ty}; fn f(a: &A) -> B {{ {expr} }}", draw.items.join(" "))
}

struct Draw<'r> {
    rng: &'r mut Rng,
    items: Vec<String>,
    names: usize,
    variables: Vec<Path>,
}

fn known(label: &str) -> &'static Known {
    ELEMENTS.iter().find(|it| it.label == label).expect("it is in the table")
}

fn distinct<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    items.into_iter().collect::<std::collections::BTreeSet<_>>().into_iter().collect()
}

fn any_of(items: &[String]) -> String {
    if items.is_empty() { "()".to_owned() } else { format!("(({})*)", items.join(" | ")) }
}

impl Draw<'_> {
    fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.rng.usize(..options.len())].clone()
    }

    fn name(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }

    /// The newest variable, more often than not.
    fn variable(&mut self) -> Path {
        let count = self.variables.len();
        self.variables[if self.rng.u8(..3) > 0 { count - 1 } else { self.rng.usize(..count) }]
            .clone()
    }

    fn path(&mut self) -> Path {
        let (mut expr, mut labels) = self.variable();
        for _ in 0..self.rng.u8(..3) + u8::from(expr == "a") {
            let children = distinct(labels.iter().flat_map(|it| known(it).children).copied());
            (expr, labels) = match children[..] {
                [] => break,
                _ if self.rng.u8(..5) == 0 => (format!("{expr}/~"), children),
                _ => {
                    let label = self.pick(&children);
                    (format!("{expr}/{label}"), vec![label])
                }
            };
        }
        (expr, labels)
    }

    fn text(&mut self) -> String {
        let (path, labels) = self.path();
        match (self.rng.u8(..4), &labels[..]) {
            (0, _) => format!("{}, {}", self.text(), self.text()),
            (_, ["t" | "d"]) => format!("children({path})"),
            (_, &[label]) if !known(label).attributes.is_empty() => {
                format!("{path}/@{}", self.pick(known(label).attributes))
            }
            _ => self.pick(&["\"<&\"", "\"\"", "12"]).to_owned(),
        }
    }

    fn condition(&mut self) -> String {
        let (name, labels) = self.variable();
        match (self.rng.u8(..6), &labels[..]) {
            (0, _) => format!("(!({}) || {})", self.condition(), self.condition()),
            (_, ["b"]) => format!("{name}/@n < 8"),
            (_, ["c"]) => format!("{name}/@k != a/@k"),
            (_, ["d"]) => format!("{name} >= 7"),
            _ => self.pick(&["a/@k == \"x\"", "a/@n > 1"]).to_owned(),
        }
    }

    fn element(&mut self, depth: u32) -> Drawn {
        // A label that comes twice makes the type ambiguous.
        let label = if self.rng.u8(..8) == 0 { "same".to_owned() } else { self.name("l") };
        let (mut expr, mut ty) = match depth {
            0 => (self.text(), "String".to_owned()),
            _ => {
                let content = self.sequence(depth - 1);
                (content.expr, content.ty)
            }
        };
        if self.rng.u8(..3) == 0 {
            let (attribute, condition) = (format!("@y[{}]", self.text()), self.condition());
            let optional = (format!("if {condition} {{ {attribute} }}"), "?");
            let (attribute, count) = self.pick(&[(attribute, ""), optional]);
            (expr, ty) = (format!("{attribute}, {expr}"), format!("@y[String]{count}, {ty}"));
        }
        let ty = format!("{label}[{ty}]");
        Drawn { expr: format!("{label}[{expr}]"), items: vec![ty.clone()], ty }
    }

    fn sequence(&mut self, depth: u32) -> Drawn {
        let parts = (0..self.rng.u8(1..=2)).map(|_| self.children(depth)).collect();
        self.joined(parts, "(X, Y)", "(X, Y)")
    }

    /// `parts` in place of the letters of each template, or just the one part.
    fn joined(&mut self, mut parts: Vec<Drawn>, expr: &str, ty: &str) -> Drawn {
        if parts.len() == 1 && expr.contains('Y') {
            return parts.remove(0);
        }
        let fill = |template: &str, text: fn(&Drawn) -> &str| -> String {
            let part = |c: char| parts.get("XYZ".find(c)?).map(|part| text(part).to_owned());
            template.chars().map(|c| part(c).unwrap_or_else(|| c.to_string())).collect()
        };
        let items = distinct(parts.iter().flat_map(|part| part.items.clone()));
        let ty = if self.rng.u8(..5) == 0 { any_of(&items) } else { fill(ty, |it| &it.ty) };
        Drawn { expr: fill(expr, |it| &it.expr), ty, items }
    }

    /// Children, with more variables in scope.
    fn with(&mut self, variables: &[(&str, &[&'static str])], depth: u32) -> Drawn {
        let count = self.variables.len();
        self.variables.extend(variables.iter().map(|&(name, it)| (name.to_owned(), it.to_vec())));
        let drawn = self.sequence(depth);
        self.variables.truncate(count);
        drawn
    }

    fn children(&mut self, depth: u32) -> Drawn {
        let ((path, labels), x) = (self.path(), self.name("x"));
        let less = depth.saturating_sub(1);
        match self.rng.u8(..if depth == 0 { 6 } else { 16 }) {
            0 => Drawn { expr: self.text(), ty: "String".into(), items: vec!["String".into()] },
            1..=2 => {
                let items: Vec<_> =
                    labels.iter().map(|it| self.pick(known(it).types).to_owned()).collect();
                Drawn { expr: path, ty: any_of(&items), items }
            }
            3..=6 => self.element(less),
            7..=9 => {
                let body = self.with(&[(&x, &labels)], less);
                self.joined(vec![body], &format!("for {x} in {path} {{ X }}"), "(X*)")
            }
            10 => {
                let (expr, arms) = (self.condition(), [self.sequence(less), self.sequence(less)]);
                let ty = self.pick(&["(X | Y)", "(X?, Y?)"]);
                self.joined(arms.into(), &format!("if {expr} {{ X }} else {{ Y }}"), ty)
            }
            11 => {
                let body = self.with(&[(&x, &labels)], less);
                self.joined(vec![body], &format!("(let {x} = {path}; X)"), "X")
            }
            12 => {
                let rest = self.name("x");
                let arms = [self.sequence(0), self.with(&[(&rest, &labels), (&x, &labels)], less)];
                let pattern = format!("{x}: ~[_], {rest}: _");
                let expr = format!("match {path} {{ () => X; {pattern} => Y; }}");
                self.joined(arms.into(), &expr, "(X | Y)")
            }
            13 => {
                let (label, item) = (self.pick(&labels), self.name("x"));
                let arms = [self.with(&[(&x, &[label])], less), self.sequence(0)];
                let cases = format!("{x}: {label}[_] => X; _ => Y;");
                let expr = format!("for {item} in {path} {{ match {item} {{ {cases} }} }}");
                self.joined(arms.into(), &expr, "((X | Y)*)")
            }
            _ => self.recursion(less),
        }
    }

    /// A call of a function that goes through `Pairs`.
    fn recursion(&mut self, depth: u32) -> Drawn {
        let (function, result) = (self.name("go"), self.name("List"));
        let outer = std::mem::replace(&mut self.variables, vec![("a".to_owned(), vec!["a"])]);
        let arms =
            [self.with(&[("t", &["t"]), ("d", &["d"])], depth), self.with(&[("b", &["b"])], depth)];
        self.variables = outer;
        let again = format!("{function}(rest, a)");
        let second = self.pick(&[format!("Y, {again}"), format!("{again}, Y")]);
        let body = format!(
            "match all {{
                t: T, d: d[u8], rest: Pairs => X, {again};
                T, e[], b: B1, rest: Pairs => {second};
                T, e[], rest: Pairs => {again};
                () => ();
            }}"
        );
        let Drawn { expr, ty, items } = self.joined(arms.into(), &body, "((X | Y)*)");
        let ty = if self.rng.u8(..4) > 0 { any_of(&items) } else { ty };
        self.items.push(format!("type {result} = {ty};"));
        self.items.push(format!("fn {function}(all: &Pairs, a: &A) -> {result} {{ {expr} }}"));
        Drawn { expr: format!("{function}(children(a/g), a)"), ty: result, items }
    }
}

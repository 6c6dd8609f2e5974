//! Turning tail recursion into repetition keeps the language.
//!
//! Random systems of equations are solved by brute force, as the least sets of short words that
//! satisfy them. What they compile to must have the same words.

use std::collections::BTreeSet;

use fastrand::Rng;
use xml_types_model::{Kind, Label, Schema, Type};

const MAX_LEN: usize = 5;

/// The words up to [`MAX_LEN`], with a letter for each element.
type Language = BTreeSet<String>;

enum Term {
    Empty,
    Never,
    Letter(char),
    /// The declared names come first, then the variables of the `mu`s around this place.
    Variable(usize),
    Then(Box<Term>, Box<Term>),
    Or(Box<Term>, Box<Term>),
    Optional(Box<Term>),
    Star(Box<Term>),
    Boxed(Box<Term>),
    Named(Box<Term>),
    Mu(usize, Box<Term>),
}

/// A term among `bound` variables, of which only those from `first` on are in tail position.
fn term(rng: &mut Rng, depth: u32, first: usize, bound: usize) -> Term {
    let inner = |rng: &mut Rng, first, bound| Box::new(term(rng, depth - 1, first, bound));
    match rng.u8(if depth == 0 { 0..9 } else { 3..28 }) {
        0 | 3 => Term::Empty,
        1 if rng.u8(..4) == 0 => Term::Never,
        4..=7 if first < bound => Term::Variable(rng.usize(first..bound)),
        0..=8 => Term::Letter(rng.char('a'..='c')),
        9..=14 => Term::Then(inner(rng, bound, bound), inner(rng, first, bound)),
        15..=21 => Term::Or(inner(rng, first, bound), inner(rng, first, bound)),
        22 => Term::Optional(inner(rng, first, bound)),
        23 => Term::Star(inner(rng, bound, bound)),
        24 => Term::Boxed(inner(rng, first, bound)),
        25 => Term::Named(inner(rng, first, bound)),
        _ => Term::Mu(bound, inner(rng, first, bound + 1)),
    }
}

fn text(term: &Term, names: &mut u32) -> String {
    match term {
        Term::Empty => "()".to_owned(),
        Term::Never => "!".to_owned(),
        Term::Letter(letter) => format!("{letter}[]"),
        Term::Variable(index) => format!("X{index}"),
        Term::Then(a, b) => format!("({}, {})", text(a, names), text(b, names)),
        Term::Or(a, b) => format!("({} | {})", text(a, names), text(b, names)),
        Term::Optional(inner) => format!("({}?)", text(inner, names)),
        Term::Star(inner) => format!("({}*)", text(inner, names)),
        Term::Boxed(inner) => format!("box {}", text(inner, names)),
        Term::Named(inner) => {
            let inner = text(inner, names);
            *names += 1;
            format!("(n{names}: {inner})")
        }
        Term::Mu(index, body) => format!("(mu X{index}. {})", text(body, names)),
    }
}

fn word(text: &str) -> Language {
    [text.to_owned()].into()
}

fn then(a: &Language, b: &Language) -> Language {
    let pairs = a.iter().flat_map(|a| b.iter().map(move |b| (a, b)));
    pairs.filter(|(a, b)| a.len() + b.len() <= MAX_LEN).map(|(a, b)| format!("{a}{b}")).collect()
}

fn star(item: &Language) -> Language {
    least(Language::new(), |rest| &then(item, rest) | &word(""))
}

/// The least fixed point of `step`.
fn least<T: PartialEq>(mut value: T, step: impl Fn(&T) -> T) -> T {
    loop {
        let next = step(&value);
        if next == value {
            return value;
        }
        value = next;
    }
}

fn meant(term: &Term, variables: &[Language]) -> Language {
    match term {
        Term::Empty => word(""),
        Term::Never => Language::new(),
        Term::Letter(letter) => word(&letter.to_string()),
        Term::Variable(index) => variables[*index].clone(),
        Term::Then(a, b) => then(&meant(a, variables), &meant(b, variables)),
        Term::Or(a, b) => &meant(a, variables) | &meant(b, variables),
        Term::Optional(inner) => &meant(inner, variables) | &word(""),
        Term::Star(inner) => star(&meant(inner, variables)),
        Term::Boxed(inner) | Term::Named(inner) => meant(inner, variables),
        Term::Mu(_, body) => least(Language::new(), |own| {
            meant(body, &[variables, std::slice::from_ref(own)].concat())
        }),
    }
}

fn compiled(schema: &Schema, ty: &Type) -> Language {
    let mut parts = ty.children().iter().map(|child| compiled(schema, child));
    match &ty.kind {
        Kind::Element(element) => match &element.label {
            Label::Name(name) => word(name.local_name()),
            label => panic!("{label:?}"),
        },
        Kind::Ref(id) => compiled(schema, &schema[*id].ty),
        Kind::Empty | Kind::Sequence(_) => parts.fold(word(""), |a, b| then(&a, &b)),
        Kind::Never | Kind::Choice(_) | Kind::Named(..) | Kind::Boxed(_) => {
            parts.flatten().collect()
        }
        Kind::Optional(_) => parts.flatten().chain(word("")).collect(),
        Kind::Repeat(_, xml_types_runtime::Bounds::ANY) => star(&parts.next().unwrap()),
        kind => panic!("{kind:?}"),
    }
}

#[test]
fn rewriting_keeps_the_language() {
    let mut loops = 0;
    for seed in 0..600 {
        let mut rng = Rng::with_seed(seed);
        let count = rng.usize(1..=4);
        let system: Vec<_> = (0..count).map(|_| term(&mut rng, 3, 0, count)).collect();
        let declare = |(index, term)| format!("type X{index} = {};\n", text(term, &mut 0));
        let source: String = system.iter().enumerate().map(declare).collect();
        let schema = crate::schema(&source);
        assert_eq!(schema.decls.len(), count, "a `mu` is left in\n{source}");
        let languages = least(vec![Language::new(); count], |variables| {
            system.iter().map(|term| meant(term, variables)).collect()
        });
        for (decl, language) in schema.decls.iter().zip(&languages) {
            assert_eq!(&compiled(&schema, &decl.ty), language, "{} in\n{source}", decl.name);
        }
        let stars = |text: &str| text.matches('*').count();
        loops += usize::from(stars(&crate::listing(&schema)) > stars(&source));
    }
    assert!(loops > 150, "only {loops} systems had a loop");
}

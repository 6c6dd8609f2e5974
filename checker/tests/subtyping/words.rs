//! Counters and groups too large for enumeration, against a plain subset construction.
//!
//! The types here are flat, so a document is a word over a few elements.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap, HashSet};
use std::rc::Rc;

use fastrand::Rng;
use xml_types_runtime::Bounds;

use crate::Pair;
use crate::properties::seeds;

/// The nodes of `<a/>`, `<b/>`, `<c/>`, `<d>0</d>` and `<d>256</d>`.
const LETTERS: [u64; 5] = [1, 1, 1, 2, 2];
/// Each element type, and a bit for each letter that it takes.
const ATOMS: [(&str, u8); 5] = [("a[]", 1), ("b[]", 2), ("c[]", 4), ("d[u8]", 8), ("d[u16]", 24)];

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Regex {
    Atom(usize),
    Sequence(Vec<Regex>),
    Choice(Vec<Regex>),
    Interleave(Vec<Regex>),
    Repeat(Rc<Regex>, Bounds),
}

impl Regex {
    fn source(&self) -> String {
        let join = |parts: &[Self], by| parts.iter().map(Self::source).collect::<Vec<_>>().join(by);
        match self {
            Self::Atom(index) => ATOMS[*index].0.into(),
            Self::Sequence(parts) => format!("({})", join(parts, ", ")),
            Self::Choice(parts) => format!("({})", join(parts, " | ")),
            Self::Interleave(parts) => format!("({})", join(parts, " & ")),
            Self::Repeat(item, bounds) => format!("({}{bounds})", item.source()),
        }
    }

    fn is_nullable(&self) -> bool {
        match self {
            Self::Atom(_) => false,
            Self::Sequence(parts) | Self::Interleave(parts) => parts.iter().all(Self::is_nullable),
            Self::Choice(parts) => parts.iter().any(Self::is_nullable),
            Self::Repeat(item, bounds) => bounds.min == 0 || item.is_nullable(),
        }
    }

    /// What may be left after `letter`, each as the items of a sequence.
    fn after(&self, letter: usize) -> Vec<Vec<Self>> {
        let followed = |part: &Self, tail: &[Self]| -> Vec<_> {
            part.after(letter).iter().map(|rest| [rest, tail].concat()).collect()
        };
        match self {
            Self::Atom(index) => {
                Vec::from_iter((ATOMS[*index].1 >> letter & 1 == 1).then(Vec::new))
            }
            Self::Choice(parts) => parts.iter().flat_map(|part| part.after(letter)).collect(),
            Self::Repeat(_, Bounds { max: Some(0), .. }) => Vec::new(),
            Self::Repeat(item, bounds) => {
                followed(item, &[Self::Repeat(item.clone(), bounds.after(1))])
            }
            Self::Sequence(parts) => {
                let open =
                    (0..parts.len()).take_while(|&it| it == 0 || parts[it - 1].is_nullable());
                open.flat_map(|index| followed(&parts[index], &parts[index + 1..])).collect()
            }
            Self::Interleave(parts) => {
                let with = |index: usize, rest| {
                    let mut parts = parts.clone();
                    parts[index] = Self::Sequence(rest);
                    vec![Self::Interleave(parts)]
                };
                let of = |index: usize| {
                    parts[index].after(letter).into_iter().map(move |it| with(index, it))
                };
                (0..parts.len()).flat_map(of).collect()
            }
        }
    }
}

/// The nodes of a smallest word of `a` that is not in `b`, if any. `None` if it takes too long.
fn decide(a: &Regex, b: &Regex) -> Option<Option<u64>> {
    let mut queue = BinaryHeap::from([Reverse((0, a.clone(), BTreeSet::from([b.clone()])))]);
    let (mut seen, mut work) = (HashSet::new(), 0);
    while let Some(Reverse((nodes, left, right))) = queue.pop() {
        if left.is_nullable() && !right.iter().any(Regex::is_nullable) {
            return Some(Some(nodes));
        }
        work += 1 + right.len();
        if work > 1200 {
            return None;
        }
        if !seen.insert((left.clone(), right.clone())) {
            continue;
        }
        for (letter, weight) in LETTERS.into_iter().enumerate() {
            for rest in left.after(letter) {
                let right = right.iter().flat_map(|it| it.after(letter)).map(Regex::Sequence);
                queue.push(Reverse((nodes + weight, Regex::Sequence(rest), right.collect())));
            }
        }
    }
    Some(None)
}

fn bounds(rng: &mut Rng, large: bool) -> Bounds {
    let (low, high) = if large { (rng.u32(12..40), rng.u32(40..60)) } else { (2, 3) };
    let all =
        [(0, Some(low)), (0, Some(high)), (1, Some(low)), (low, Some(low)), (low, Some(high))];
    let all = [&all[..], &[(low, None), (0, None), (0, Some(1))]].concat();
    let (min, max) = all[rng.usize(..all.len())];
    Bounds { min, max }
}

fn draw(rng: &mut Rng, depth: u32, large: bool) -> Regex {
    let two = |rng: &mut Rng| vec![draw(rng, depth - 1, large), draw(rng, depth - 1, large)];
    match if depth == 0 { 9 } else { rng.u8(..9) } {
        0..=2 => Regex::Sequence(two(rng)),
        3 => Regex::Choice(two(rng)),
        4 => {
            let member = |atom| Regex::Repeat(Rc::new(Regex::Atom(atom)), bounds(rng, large));
            Regex::Interleave([0, 3].map(member).into())
        }
        5..=8 => {
            let nested = large && rng.u8(..6) == 0;
            Regex::Repeat(Rc::new(draw(rng, depth - 1, nested)), bounds(rng, large))
        }
        _ => Regex::Atom(rng.usize(..ATOMS.len())),
    }
}

/// Much the same, so that a counterexample lies near the bounds.
fn vary(regex: &Regex, rng: &mut Rng) -> Regex {
    let all = |parts: &[Regex], rng: &mut Rng| parts.iter().map(|it| vary(it, rng)).collect();
    match (regex, rng.u8(..12)) {
        (Regex::Atom(3), ..6) => Regex::Atom(4),
        (Regex::Atom(_), 0) => Regex::Choice(vec![regex.clone(), draw(rng, 1, false)]),
        (Regex::Atom(_), _) => regex.clone(),
        (Regex::Sequence(parts) | Regex::Interleave(parts), ..2) => {
            let item = |part: &Regex| match part {
                Regex::Repeat(item, _) => Regex::clone(item),
                _ => part.clone(),
            };
            let bounds = Bounds { min: rng.u32(..3), max: Some(rng.u32(20..120)) };
            Regex::Repeat(Rc::new(Regex::Choice(parts.iter().map(item).collect())), bounds)
        }
        (Regex::Sequence(parts), _) | (Regex::Interleave(parts), 2) => {
            Regex::Sequence(all(parts, rng))
        }
        (Regex::Choice(parts), _) => Regex::Choice(all(parts, rng)),
        (Regex::Interleave(parts), _) => Regex::Interleave(all(parts, rng)),
        (Regex::Repeat(item, Bounds { min, max }), 0) => {
            let twice = Regex::Sequence(vec![vary(item, rng), vary(item, rng)]);
            Regex::Repeat(
                Rc::new(twice),
                Bounds { min: min / 2, max: max.map(|it| it.div_ceil(2)) },
            )
        }
        (Regex::Repeat(..), 1) => Regex::Choice(vec![vary(regex, rng), vary(regex, rng)]),
        (Regex::Repeat(item, Bounds { min, max }), _) => {
            let min = (min + u32::from(rng.u8(..8) == 0)).saturating_sub(rng.u32(..2));
            let max =
                max.filter(|_| rng.u8(..8) > 0).map(|max| (max + rng.u32(..5) - 1).max(min).max(1));
            Regex::Repeat(Rc::new(vary(item, rng)), Bounds { min, max })
        }
    }
}

#[test]
fn counters_agree_with_a_subset_construction() {
    let (mut subtypes, mut long_witnesses) = (0, 0);
    for seed in seeds(300) {
        let rng = &mut Rng::with_seed(seed);
        let a = draw(rng, 2 + seed as u32 % 2, true);
        let b = vary(&a, rng);
        let (a, b) = if rng.u8(..4) == 0 { (b, a) } else { (a, b) };
        let source = format!("type A = {}; type B = {};", a.source(), b.source());
        // A variation may give two members of a group the same label.
        if xml_types_schema::compile_str(&source).is_ok()
            && let Some(expected) = decide(&a, &b)
        {
            let witness = Pair::new(&source).witness();
            assert_eq!(witness.as_ref().map(|it| it.nodes()), expected, "{source}: {witness:?}");
            if let Some(witness) = witness {
                let word = letters(&witness.to_xml());
                assert!(accepts(&a, &word) && !accepts(&b, &word), "{source}: {witness}");
            }
            subtypes += u32::from(expected.is_none());
            long_witnesses += u32::from(expected > Some(12));
        }
    }
    assert!(subtypes > 50 && long_witnesses > 20, "{subtypes} and {long_witnesses}");
}

fn letters(xml: &str) -> Vec<usize> {
    let spellings = ["<a/>", "<b/>", "<c/>", "<d>0</d>", "<d>256</d>"].iter().enumerate();
    let digits =
        spellings.fold(xml.to_owned(), |xml, (it, from)| xml.replace(from, &it.to_string()));
    digits.chars().map(|digit| digit.to_digit(5).expect("a letter") as usize).collect()
}

fn accepts(regex: &Regex, word: &[usize]) -> bool {
    let step = |states: BTreeSet<Regex>, &letter: &usize| {
        states.iter().flat_map(|it| it.after(letter)).map(Regex::Sequence).collect()
    };
    word.iter().fold([regex.clone()].into(), step).iter().any(Regex::is_nullable)
}

//! Any tokens give a well-formed schema, and no panic.

use fastrand::Rng;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use crate::{invariants, tables};

/// Pieces to put in, with a space between them.
const PIECES: &str = r#"type mod pub namespace subtag use fn leaf import as where mu μX box list nil
    except self super crate Self _ r#type A B X a dc xml xmlns xml_types String u8 Any Element
    , , ; | | & * + ? ! ~ @ # . .. ... ..= = == => <: < : :: - $ 'a () [] {} {2} {n} (A) [A]
    0 -1 1.5 1e400 0x 99999999999999999999999999999999999999999 1u8 "" "a" "a"b "\0" b"a" c"a" b'a' 'é'
    a[] ,a[] |a[] &a[] ,A |A ,X ,u8 |nil ,.. ,@x[u8] ,@~* =1 x: #[a] #![a] #[a=b] pub(a)"#;

/// Makes one change somewhere in `tokens`.
fn mutate(rng: &mut Rng, tokens: TokenStream, pieces: &[TokenStream]) -> TokenStream {
    let mut tokens: Vec<_> = tokens.into_iter().collect();
    let at = rng.usize(..=tokens.len());
    let span = at..rng.usize(at..=tokens.len().min(at + 3));
    match (tokens.get(at).cloned(), rng.u8(..8)) {
        (Some(TokenTree::Group(group)), 1..) => {
            tokens[at] = Group::new(group.delimiter(), mutate(rng, group.stream(), pieces)).into();
        }
        (_, 0) => drop(tokens.drain(span)),
        (_, 1) => {
            let copy = tokens[span].to_vec();
            let to = rng.usize(..=tokens.len());
            tokens.splice(to..to, copy);
        }
        (_, 2) => {
            use Delimiter::{Brace, Bracket, Parenthesis};
            let delimiter = [Parenthesis, Bracket, Brace, Delimiter::None][rng.usize(..4)];
            let group = Group::new(delimiter, tokens.drain(span).collect());
            tokens.insert(at, group.into());
        }
        (Some(_), 3) => drop(tokens.splice(at..=at, rng.choice(pieces).unwrap().clone())),
        _ => drop(tokens.splice(at..at, rng.choice(pieces).unwrap().clone())),
    }
    tokens.into_iter().collect()
}

#[test]
fn mutated_declarations_give_a_well_formed_schema() {
    let pieces: Vec<_> = PIECES.split_whitespace().filter_map(|piece| piece.parse().ok()).collect();
    let inputs: Vec<TokenStream> =
        tables::inputs().iter().map(|text| text.parse().unwrap()).collect();
    let mut accepted = 0;
    for seed in 0..10_000 {
        let mut rng = Rng::with_seed(seed);
        let mut tokens = rng.choice(&inputs).unwrap().clone();
        for _ in 0..rng.u8(1..=4) {
            tokens = mutate(&mut rng, tokens, &pieces);
        }
        let text = format!("seed {seed}: {tokens}");
        let compile = std::panic::AssertUnwindSafe(|| xml_types_schema::compile(tokens));
        let (schema, errors) = std::panic::catch_unwind(compile).expect(&text);
        invariants::check(&schema, &text);
        accepted += usize::from(errors.is_empty());
    }
    assert!(accepted > 100, "only {accepted} mutants got through every step");
}

/// A type that parses, but obeys no other rule.
pub(crate) fn any_type(rng: &mut Rng, depth: u32) -> String {
    const ATOMS: &str = r#"() ! a[] b[] c[] c[..] ~[] p::~[] Any String u8 "x" nil A B X @x[u8] @y[A]
        @z[B]=1 @~* @p::~*"#;
    let inner = |rng: &mut Rng| any_type(rng, depth - 1);
    match rng.u8(if depth == 0 { 0..1 } else { 0..18 }) {
        0..=2 => rng.choice(ATOMS.split_whitespace().collect::<Vec<_>>()).unwrap().to_owned(),
        3..=5 => format!("e[{}]", inner(rng)),
        6..=7 => format!("{}, {}", inner(rng), inner(rng)),
        8..=9 => format!("{} | {}", inner(rng), inner(rng)),
        10 => format!("{} & {}", inner(rng), inner(rng)),
        11..=12 => format!("({})", inner(rng)),
        13 => format!("({}){}", inner(rng), ["?", "*", "{2..=3}"][rng.usize(..3)]),
        14 => format!("{}({})", ["n: ", "p: ", "box ", "list"][rng.usize(..4)], inner(rng)),
        15 => format!("@v[{}]", inner(rng)),
        _ => format!("(mu X. {})", inner(rng)),
    }
}

/// Declarations in which every name of [`any_type`] means something.
pub(crate) fn declare(a: &str, b: &str) -> String {
    format!("namespace p = \"urn:p\"; type A = {a}; type B = {b}; type X = x[];")
}

#[test]
fn types_that_break_any_rules_give_a_well_formed_schema() {
    let mut refused = 0;
    for seed in 0..4_000 {
        let rng = &mut Rng::with_seed(seed);
        let (schema, errors) = crate::outcome(&declare(&any_type(rng, 4), &any_type(rng, 3)));
        assert!(["A", "B", "X"].iter().all(|name| schema.find(name).is_some()), "seed {seed}");
        refused += usize::from(!errors.is_empty());
    }
    assert!(refused > 1_000, "only {refused} broke a rule");
}

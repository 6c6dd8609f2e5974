//! Random declarations over few names, so that names clash and types recurse.

use fastrand::Rng;

/// The sources of `count` invocations. Many have mistakes, beside which types are still laid out.
pub(crate) fn sources(seed: u64, count: usize) -> impl Iterator<Item = String> {
    let mut rng = Rng::with_seed(seed);
    let source = move || {
        let [a, b, c] = [(); 3].map(|()| ty(&mut rng, 3));
        format!(
            r#"namespace p = "urn:p"; subtag i <: f;
            pub type A = {a}; pub type AB = b[{b}]; pub type C = c[{c}];"#
        )
    };
    std::iter::repeat_with(source).take(count)
}

fn ty(rng: &mut Rng, depth: u32) -> String {
    const ATOMS: [&str; 14] = [
        "()",
        "!",
        "A",
        "AB",
        "C",
        "String",
        "b[]",
        "b[u8]",
        "c[Any]",
        "Element",
        "b[@~*]",
        "c[@b[list(u8)]?]",
        r#"b[@c["x" | "1"], "y"]"#,
        "c[@b[u8] = 7]",
    ];
    if depth == 0 {
        return rng.choice(ATOMS).unwrap().to_owned();
    }
    let label = rng.choice(["b", "c", "p::b", "type", "self", "b-2", "f", "~"]).unwrap();
    let postfix = rng.choice(["?", "*", "+", "{2}", "{0..=3}"]).unwrap();
    let [x, y] = [depth - 1, rng.u32(..depth)].map(|depth| ty(rng, depth));
    match rng.u8(..12) {
        0 | 1 => format!("{label}[{x}]"),
        2 => format!("{label}[@b[bool], {x}, {y}]"),
        3 => format!("{label}[{x} | nil]"),
        4 | 5 => format!("({x}, {y})"),
        6 | 7 => format!("({x} | {y})"),
        8 => format!("({x}){postfix}"),
        9 => format!("(mu X. {x} | {label}[X{postfix}])"),
        10 => format!("({} ({x}))", rng.choice(["box", "b:", "content:"]).unwrap()),
        _ => format!("({x} & z[u8]?)"),
    }
}

//! Coercions with renames, between a random type and the same with its names swapped.

use fastrand::Rng;
use xml_types::QName;

use crate::reference::Reference;
use crate::subject::Pair;
use crate::tree::{Content, Node};

macro_rules! renamed {
    ($old_text:literal, $new_text:literal, $old:tt, $new:tt) => {{
        xml_types::xml_type! {
            mod old $old
            mod new $new
            old::V <: new::V where namespace "urn:d" => "urn:n", namespace "urn:n" => "urn:d",
                d => e, e => d, @y => @z, @z => @y;
        }
        (Pair::of::<old::V, new::V>($old_text), $new_text)
    }};
}

/// Each with the declarations of its new type.
static VERSIONS: &[(Pair, &str)] = &include!(concat!(env!("OUT_DIR"), "/renamed.rs"));

#[test]
fn renames_apply_at_once_and_are_undone() {
    let (mut rng, mut count) = (Rng::with_seed(1), 0);
    for (pair, new) in VERSIONS {
        let [[old], [new]] = [pair.declarations, new].map(|text| Reference::named(text, ["V"]));
        for value in (0..60).filter_map(|_| old.sample(&mut rng)) {
            let document = old.write(&value);
            let [Node::Element(root)] = &document.children[..] else { panic!("`V` is `v[..]`") };
            let mut expected = document.clone();
            swap_names(&mut expected, root.name.namespace());

            let context = format!("{}\n{document:?}", pair.declarations);
            let widened = (pair.widen)(&value);
            assert!(new.obeys_law(&expected, &widened), "{context}\n{widened:?}");
            let back = (pair.narrow)(&widened).unwrap_or_else(|_| panic!("refused: {context}"));
            assert!(old.obeys_law(&document, &back), "{context}\n{back:?}");
            count += 1;
        }
    }
    assert!(count > 30 * VERSIONS.len());
}

/// Applies the rules of the check, for a type whose unprefixed labels are in `own`.
fn swap_names(content: &mut Content, own: Option<&str>) {
    let renamed = |name: &QName, own, locals| {
        let local = name.local_name();
        let local = if name.namespace() == own { swapped(local, locals) } else { local };
        QName::in_namespace(
            swapped(name.namespace().unwrap_or_default(), ["urn:d", "urn:n"]),
            local,
        )
    };
    for (name, _) in &mut content.attributes {
        *name = renamed(name, None, ["y", "z"]);
    }
    for element in content.elements() {
        element.name = renamed(&element.name, own, ["d", "e"]);
        swap_names(&mut element.content, own);
    }
}

fn swapped<'a>(word: &'a str, [a, b]: [&'a str; 2]) -> &'a str {
    [(a, b), (b, a)].into_iter().find(|(old, _)| *old == word).map_or(word, |(_, new)| new)
}

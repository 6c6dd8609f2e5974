//! Definitions are judged by the compiler. As they come from no macro here, no lint spares them.

mod docs;

use std::io::Write;
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};

use proc_macro2::TokenStream;
use quote::quote;
use xml_types_model::Schema;

use super::{defaults, items};
use crate::layout::Layout;
use crate::layout::tests::{laid_out, random, salvaged};
use crate::link::Invocation;
use crate::paths::Paths;

/// The items and the impls of `source`. A default's text is taken for its Rust expression.
fn expand(source: &str) -> TokenStream {
    define(laid_out(source))
}

fn define((schema, layout): (Schema, Layout)) -> TokenStream {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    let (schema, layout, count) = (&schema, &layout, COUNT.fetch_add(1, Ordering::Relaxed));
    let invocation = Invocation::current(&quote!(#count));
    let paths = &Paths::new(schema, layout, quote!(crate::xml), invocation);
    let (definer, items) = (paths.definer(false), items(paths, &Default::default()));
    let defaults = defaults(paths, &mut |_, text| text.parse().unwrap());
    quote!(#definer #items const _: () = { #defaults };)
}

/// Builds and runs `program`, in which each `xml_type! { .. }` is expanded.
#[track_caller]
fn run(name: &str, program: &str) {
    let path = std::env::temp_dir().join(format!("xml-types-{name}-{}", std::process::id()));
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()))
        .args(["-", "--edition=2024", "-Dwarnings", "-Dmissing_docs", "-Adead_code", "-o"])
        .arg(&path)
        .stdin(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let program =
        format!("{}\n{}", include_str!("prelude.txt"), substitute(program.parse().unwrap()));
    rustc.stdin.take().unwrap().write_all(program.as_bytes()).unwrap();
    let built = rustc.wait_with_output().unwrap();
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    let ran = Command::new(&path).output().unwrap();
    std::fs::remove_file(path).unwrap();
    assert!(ran.status.success(), "{}", String::from_utf8_lossy(&ran.stderr));
}

fn substitute(tokens: TokenStream) -> TokenStream {
    use proc_macro2::{Group, TokenTree};

    let (mut tokens, mut output) = (tokens.into_iter(), TokenStream::new());
    while let Some(token) = tokens.next() {
        match token {
            TokenTree::Ident(name) if name == "xml_type" => {
                let Some(TokenTree::Group(body)) = tokens.nth(1) else { panic!("no body") };
                output.extend(expand(&body.stream().to_string()));
            }
            TokenTree::Group(group) => {
                output.extend([Group::new(group.delimiter(), substitute(group.stream()))]);
            }
            other => output.extend([other]),
        }
    }
    output
}

#[test]
fn defaults_are_declared_and_finite() {
    run("defaults", include_str!("defaults.txt"));
}

#[test]
fn attributes_reach_the_right_types() {
    run("attributes", include_str!("attributes.txt"));
}

#[test]
fn types_find_each_other_in_any_scope() {
    run("scopes", include_str!("scopes.txt"));
}

#[test]
fn random_types_compile() {
    let module = |(n, source)| {
        let items = define(salvaged(&format!("#![derive(Default)] {source}")));
        format!("#[doc = \"A case.\"] pub mod m{n} {{ {items} }}")
    };
    let modules: String = random::sources(2, 40).enumerate().map(module).collect();
    run("random", &format!("{modules} fn main() {{}}"));
}

#[test]
fn a_default_that_cannot_be_is_an_error() {
    for (source, message) in [
        ("type T = t[T];", "`T` cannot derive `Default`, as every value of it holds another"),
        ("type E = a[u8]+ | ~[];", "`E` cannot derive `Default`, as each variant has a field"),
    ] {
        let code = expand(&format!("#[derive(Default)] {source}")).to_string();
        assert!(code.contains(message) && !code.contains("impl "), "{code}");
    }
}

#[test]
fn traits_of_one_name_from_two_crates_are_both_derived() {
    let code = expand("#![derive(a::Show)] #[derive(b::Show, a::deep::Show)] type T = t[];");
    assert_eq!(code.to_string().matches("Show").count(), 2);
}

#[test]
fn visibility_is_widened_only_up_to_the_root() {
    let source = "type A = a[]; mod m { type B = b[]; pub(crate) type C = c[];
        mod n { pub(super) type D = d[]; pub(in super::super::super) type E = e[]; } }";
    let code = expand(source).to_string().replace(' ', "");
    for item in [
        "]structA",
        "]modm",
        "pub(super)structB",
        "pub(crate)structC",
        "pub(super)modn",
        "pub(insuper::super)structD",
        "pub(insuper::super::super)structE",
    ] {
        assert!(code.contains(item), "{item} in {code}");
    }
}

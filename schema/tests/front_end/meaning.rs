//! What the printed form of a schema does not show.

use proc_macro2::{Delimiter, Group, TokenStream};
use quote::{ToTokens, quote};
use xml_types_model::{Kind, Label, Origin, Schema, Type};
use xml_types_runtime::{QName, XML_NAMESPACE};
use xml_types_schema::{compile, compile_str};

use crate::{listing, schema};

/// The names that the labels and attributes of the type `name` take, as `{namespace}local`.
fn names(schema: &Schema, name: &str) -> String {
    fn collect(ty: &Type, found: &mut Vec<String>) {
        match &ty.kind {
            Kind::Element(element) => {
                let names: Vec<_> = element.label.names().names().map(QName::to_string).collect();
                found.push(names.join("|"));
            }
            Kind::Attribute(attribute) => found.push(format!("@{}", attribute.name)),
            _ => {}
        }
        ty.children().iter().for_each(|child| collect(child, found));
    }
    let mut found = Vec::new();
    collect(&schema[schema.find(name).unwrap()].ty, &mut found);
    found.join(" ")
}

#[test]
fn the_default_namespace_is_for_elements_only() {
    let schema = schema(
        r#"type A = a[@x[u8], @p::y[u8], @xml::lang[String], p::b[], none::c[]];
        namespace "urn:d"; namespace p = "urn:p"; namespace none = "";"#,
    );
    let expected = format!("{{urn:d}}a @x @{{urn:p}}y @{{{XML_NAMESPACE}}}lang {{urn:p}}b c");
    assert_eq!(names(&schema, "A"), expected);
}

#[test]
fn a_module_has_its_own_namespaces_over_those_around_it() {
    let schema = schema(
        r#"namespace "urn:d"; namespace p = "urn:p"; type A = a[p::b[]];
        mod own { namespace ""; namespace p = "urn:q"; type A = a[p::b[]]; }
        mod plain { type A = a[p::b[]]; }"#,
    );
    assert_eq!(names(&schema, "A"), "{urn:d}a {urn:p}b");
    assert_eq!(names(&schema, "own::A"), "a {urn:q}b");
    assert_eq!(names(&schema, "plain::A"), "{urn:d}a {urn:p}b");
}

#[test]
fn subtags_are_reflexive_and_transitive() {
    let schema = schema(
        "subtag i <: font; subtag font <: inline; subtag x <: y; subtag y <: x; subtag z <: z;
        type A = inline[@font[u8]], font[], i[], x[], y[];
        type W = ~(except font)[]; type Z = z[];
        mod m { subtag b <: font; type A = font[]; }",
    );
    assert_eq!(names(&schema, "A"), "font|i|inline @font font|i i x|y x|y");
    assert_eq!(names(&schema, "m::A"), "b|font|i");
    assert_eq!(schema.print(&schema.decls[1].ty), "~(except font, i)[]");
    let Kind::Element(z) = &schema.decls[2].ty.kind else { panic!() };
    assert_eq!(z.label, Label::Name(QName::new("z")));
}

#[test]
fn rust_attributes_and_visibility_are_kept() {
    let schema = schema(
        r#"#![derive(Eq, core::hash::Hash)]
        #[allow(unused)] pub mod m {
            #![derive(Ord)] #![doc = "Inside."]
            /// One.
            #[doc = concat!("Tw", "o.")] #[derive(Copy)] pub(crate) type A = a[];
        }"#,
    );
    let same = |found: TokenStream, expected: TokenStream| {
        assert_eq!(found.to_string().replace(' ', ""), expected.to_string().replace(' ', ""));
    };
    let (root, inner) = (&schema.modules[0].derives, &schema.modules[1].derives);
    same(quote!(#(#root),*; #(#inner),*), quote!(Eq, core::hash::Hash; Ord));
    let header = schema.modules[1].header.as_ref().unwrap();
    let (attributes, visibility) = (&header.attributes, &header.visibility);
    same(quote!(#(#attributes)* #visibility), quote!(#[allow(unused)] #[doc = "Inside."] pub));
    let Origin::Declared { visibility, attributes, .. } = &schema.decls[0].origin else { panic!() };
    same(visibility.to_token_stream(), quote!(pub(crate)));
    same(
        quote!(#(#attributes)*),
        quote!(#[doc = " One."] #[doc = concat!("Tw", "o.")] #[derive(Copy)]),
    );
}

#[test]
fn fragments_of_a_macro_are_read() {
    let fragment = |tokens| Group::new(Delimiter::None, tokens);
    let [meta, public, private, name, leaf, path, uri, default, choice] = [
        quote!(doc = "Text."),
        quote!(pub),
        quote!(),
        quote!(A),
        quote!(u8),
        quote!(m::B),
        quote!("urn:p"),
        quote!(5),
        quote!(b[] | c[]),
    ]
    .map(fragment);
    let (schema, errors) = compile(quote! {
        namespace p = #uri;
        #[#meta] #public type #name = p::a[@x[#leaf] = #default, #path*, #choice*];
        mod m { #private type B = b[#leaf]; }
        #name <: #path;
    });
    assert!(errors.is_empty(), "{errors:?}");
    assert_eq!(
        listing(&schema),
        "A = p::a[@x[u8] = 5, m::B*, (b[] | c[])*]; m::B = b[u8]; A <: m::B;"
    );
}

#[test]
fn text_that_is_not_tokens_is_one_error_at_its_place() {
    let errors = compile_str("type A = a[];\ntype B = b[;").err().unwrap();
    let [error] = errors.as_slice() else { panic!("{errors:?}") };
    assert_eq!((error.span().start().line, error.span().start().column), (2, 10));
    assert!(error.to_string().contains("unmatched bracket"), "{error}");
}

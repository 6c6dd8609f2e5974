//! The documentation of generated items.

use proc_macro2::{TokenStream, TokenTree};

use super::expand;

/// Every doc comment in the expansion of `source`, each on a line.
fn docs(source: &str) -> String {
    fn strings(tokens: TokenStream) -> String {
        let is_doc = tokens.clone().into_iter().next().is_some_and(|it| it.to_string() == "doc");
        let text = |token| match token {
            TokenTree::Group(group) => strings(group.stream()),
            TokenTree::Literal(literal) if is_doc => match syn::Lit::new(literal) {
                syn::Lit::Str(text) => text.value() + "\n",
                _ => String::new(),
            },
            _ => String::new(),
        };
        tokens.into_iter().map(text).collect()
    }
    strings(expand(source)).lines().map(str::trim).collect::<Vec<_>>().join("\n")
}

#[test]
fn the_xml_type_follows_the_users_words() {
    let expected = "A person.

```text
p[@id[u8] = 5, ok[]?, (a[] | b[u8], String)*]
```
The attribute `id`, by default `\"5\"`.
Whether the element `<ok>` is there.
The `PContent`, any number of times.
A part of [`P`](type@P).

```text
a[] | b[u8], String
```
The element `<a>`.
A group (the element `<b>`; the text).
The element `<b>`.
The text.";
    let source = "/// A person.\ntype P = p[@id[u8] = 5, ok[]?, (a[] | b[u8], String)*];";
    assert_eq!(docs(source), expected);
}

#[test]
fn backticks_do_not_end_the_code() {
    assert_eq!(docs(r#"type T = "```";"#), "\n````text\n\"```\"\n````");
}

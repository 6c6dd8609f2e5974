//! The manual, one topic a page.
//!
//! | To | Read |
//! |---|---|
//! | Declare types | [`language`], [`leaves`], [`rust_types`], [`ids`] |
//! | Start from a schema | [`importing`], [`xml_schema`], [`relax_ng`] |
//! | Read and write | [`reading_and_writing`], [`streaming`], [`xml`], [`compact`] |
//! | Convert and transform | [`subtyping`], [`functions`] |
//! | Work without the macro | [`command`], [`generating`] |
//! | Look inside | [`speed`], [`architecture`], [`glossary`] |

macro_rules! pages {
    ($($name:ident)*) => {
        $(
            #[doc = xml_types_macros::page!($name)]
            pub mod $name {}
        )*
    };
}

pages! {
    architecture command compact functions generating glossary ids importing language leaves
    reading_and_writing relax_ng rust_types speed streaming subtyping xml xml_schema
}

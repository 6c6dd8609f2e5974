//! Writes the imports of real schemas, if `XML_TYPES_CORPUS` says where they are.

use std::path::Path;
use std::{env, fs};

const SCHEMAS: [(&str, &str); 3] = [
    ("wayland", "wayland/schema/wayland.dtd"),
    ("xkb", "xkb/schema/xkb.dtd"),
    ("xhtml", "xhtml1/schema/xhtml1-strict.dtd"),
];

fn main() {
    println!("cargo::rerun-if-env-changed=XML_TYPES_CORPUS");
    println!("cargo::rustc-check-cfg=cfg(corpus)");
    let Some(corpus) = env::var_os("XML_TYPES_CORPUS") else { return };
    println!("cargo::rustc-cfg=corpus");
    let import = |(name, file)| {
        let path = Path::new(&corpus).join("real").join(file);
        format!("xml_types::xml_type! {{ import {path:?} as {name}; }}\n")
    };
    let out = Path::new(&env::var_os("OUT_DIR").unwrap()).join("imports.rs");
    fs::write(out, SCHEMAS.map(import).concat()).unwrap();
}

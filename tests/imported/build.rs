//! Writes the imports, whose paths are known only once `XML_TYPES_CORPUS` is.

use std::path::Path;
use std::{env, fs};

const SCHEMAS: [(&str, &str); 9] = [
    ("atom", "atom/schema/atom.rnc"),
    ("gpx10", "gpx/schema/gpx-1.0.xsd"),
    ("gpx11", "gpx/schema/gpx-1.1.xsd"),
    ("kml", "kml/schema/ogckml22.xsd"),
    ("maven", "maven/schema/maven-4.0.0.xsd"),
    ("pain", "iso20022/schema/pain.001.001.09.xsd"),
    ("page", "xhtml1/schema/xhtml1-strict.dtd"),
    ("wayland", "wayland/schema/wayland.dtd"),
    ("old_wayland", "wayland/schema/history/wayland-2013-10-23-05f95c8.dtd"),
];

fn main() {
    println!("cargo::rerun-if-env-changed=XML_TYPES_CORPUS");
    println!("cargo::rustc-check-cfg=cfg(corpus)");
    let Some(corpus) = env::var_os("XML_TYPES_CORPUS") else { return };
    println!("cargo::rustc-cfg=corpus");
    let import = |(name, file): (&str, &str)| {
        let path = Path::new(&corpus).join("real").join(file);
        format!("xml_types::xml_type! {{ pub import {path:?} as {name}; }}\n")
    };
    let code: String = SCHEMAS.into_iter().map(import).collect();
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap()).join("imports.rs"), code).unwrap();
}

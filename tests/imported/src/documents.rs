//! Each format reads its documents, and writes valid ones.

use std::fmt::Debug;

use xml_types::{Xml, xml_type};

use crate::{documents, gpx11, maven, page, pain, render, valid};

const XHTML: &str = "xhtml1/schema/xhtml1-strict.dtd";

#[track_caller]
fn agrees<T: Xml + PartialEq + Debug>(schema: &str) {
    for (path, is_valid) in documents(schema) {
        let (read, name) = (xml_types::from_path::<T>(&path), path.display());
        assert_eq!(read.is_ok(), is_valid, "{name}: {:?}", read.err());
        let Ok(value) = read else { continue };
        assert!(xml_types::from_str::<T>(&valid(&value, schema)).unwrap() == value, "{name}");
        let bytes = xml_types::to_compact(&value).unwrap();
        assert!(xml_types::from_compact::<T>(&bytes).unwrap() == value, "{name}");
    }
}

#[test]
#[ignore = "needs XML_TYPES_CORPUS and xmllint"]
fn each_format_agrees_with_xmllint() {
    xml_type! {
        type Atom = crate::atom::AtomFeed | crate::atom::AtomEntry;
        type Kml = crate::kml::Kml | crate::kml::LinearRing;
    }
    agrees::<page::Html>(XHTML);
    agrees::<gpx11::Gpx>("gpx/schema/gpx-1.1.xsd");
    agrees::<maven::Project>("maven/schema/maven-4.0.0.xsd");
    agrees::<pain::Document>("iso20022/schema/pain.001.001.09.xsd");
    agrees::<Kml>("kml/schema/ogckml22.xsd");
    agrees::<Atom>("atom/schema/atom.rng");
}

#[test]
#[ignore = "needs XML_TYPES_CORPUS and xmllint"]
fn one_revision_of_wayland_coerces_to_another() {
    xml_type! {
        use crate::{old_wayland::Protocol as Old, wayland::Protocol as New};
        Old <: New;
    }
    let (schema, mut coerced) = ("wayland/schema/wayland.dtd", 0);
    for (path, _) in documents(schema) {
        let new: New = xml_types::from_path(&path).unwrap();
        let old = xml_types::from_path::<Old>(&path).ok();
        assert_eq!(Old::try_from(new.clone()).ok(), old);
        if let Some(old) = old {
            assert_eq!(valid(&New::from(old), schema), valid(&new, schema));
            coerced += 1;
        }
    }
    assert!(coerced > 0);
}

#[test]
#[ignore = "needs XML_TYPES_CORPUS and xmllint"]
fn bookmarks_are_rendered_as_strict_xhtml() {
    let sample = include_str!("../../../examples/bookmarks/sample.xml");
    let mut bookmarks: render::Bookmarks = xml_types::from_str(sample).unwrap();
    assert_eq!(valid(&render::render(&bookmarks), XHTML).matches("<ul>").count(), 2);
    bookmarks.folder.clear();
    assert!(valid(&render::render(&bookmarks), XHTML).contains("none yet"));
}

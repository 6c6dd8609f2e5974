//! What a build script is told to watch.

use std::fs;
use std::path::Path;

#[test]
fn imported_files_are_listed_too() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("files");
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("outer.xt"), r#"import "inner.dtd" as inner;"#).unwrap();
    fs::write(folder.join("inner.dtd"), "<!ELEMENT a EMPTY>").unwrap();
    let files = xml_types_codegen::generate(folder.join("outer.xt")).unwrap().files;
    let names: Vec<_> = files.iter().map(|file| file.file_name().unwrap()).collect();
    assert_eq!(names, ["outer.xt", "inner.dtd"]);
}

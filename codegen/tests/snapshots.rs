//! Pins the code that some declarations give. `XML_TYPES_SNAPSHOTS=overwrite` renews them.

use std::path::Path;
use std::{env, fs};

#[test]
fn generated_code_is_as_pinned() {
    for topic in ["types", "coercions", "functions"] {
        let declarations = Path::new("tests/snapshots").join(topic).with_extension("xt");
        let code = xml_types_codegen::generate(&declarations).unwrap().code;
        let snapshot = declarations.with_extension("rs.snap");
        if env::var("XML_TYPES_SNAPSHOTS").is_ok_and(|it| it == "overwrite") {
            fs::write(&snapshot, &code).unwrap();
        }
        let pinned = fs::read_to_string(&snapshot).unwrap().replace("\r\n", "\n");
        let same = code.lines().zip(pinned.lines()).take_while(|(new, old)| new == old).count();
        let [new, old] = [&code, &pinned].map(|text| text.lines().nth(same));
        assert_eq!(new, old, "{}:{}", snapshot.display(), same + 1);
    }
}

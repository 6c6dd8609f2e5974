//! The README's example, in a crate outside the checkout.

use std::path::{Path, PathBuf};
use std::process::{self, Command};
use std::{env, fs};

use crate::{CHECKOUT, cargo, run, succeed};

const CRATES: [&str; 8] = [
    "xml-types",
    "xml-types-checker",
    "xml-types-codegen",
    "xml-types-import",
    "xml-types-macros",
    "xml-types-model",
    "xml-types-runtime",
    "xml-types-schema",
];
const VERSION: &str = env!("CARGO_PKG_VERSION");
/// It outlives the test, so that the crates of others are built once.
const TARGET: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/packaging");

/// A directory outside the checkout, for as long as this lives.
struct Scratch(PathBuf);

impl Scratch {
    fn new(name: &str) -> Self {
        let path = env::temp_dir().join(format!("xml-types-{name}-{}", process::id()));
        fs::create_dir_all(&path).unwrap();
        Self(path)
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}

/// The README's first block of code in `language`.
fn readme_block(language: &str) -> &'static str {
    let (_, rest) =
        include_str!("../../README.md").split_once(&format!("```{language}\n")).unwrap();
    rest.split_once("```").unwrap().0
}

/// The command that runs a new crate with this `main.rs`.
fn program(scratch: &Path, dependencies: &str, main: &str) -> Command {
    let root = scratch.join("user");
    let package = "[package]\nname = 'user'\nedition = '2024'";
    fs::create_dir_all(root.join("src")).unwrap();
    fs::write(root.join("Cargo.toml"), format!("{package}\n[dependencies]\n{dependencies}"))
        .unwrap();
    fs::write(root.join("src/main.rs"), main).unwrap();
    // So that a release of some other crate cannot fail this test.
    fs::copy(Path::new(CHECKOUT).join("Cargo.lock"), root.join("Cargo.lock")).unwrap();
    let mut command = cargo();
    command.current_dir(root).args(["run", "--target-dir", TARGET]);
    command
}

const README_OUTPUT: &str = r#"<addrbook>
  <person id="7">
    <name>Ada</name>
    <tel>555 0100</tel>
  </person>
</addrbook>
"#;

fn run_readme_example(scratch: &Path, dependencies: &str) {
    assert_eq!(succeed(&mut program(scratch, dependencies, readme_block("rust"))), README_OUTPUT);
}

#[test]
#[ignore = "builds a crate of its own"]
fn from_generated_code() {
    let scratch = Scratch::new("generated");
    let generate = |name: &str, text: &str| {
        fs::write(scratch.0.join(name), text).unwrap();
        xml_types_codegen::generate(scratch.0.join(name)).unwrap().code
    };
    let dependency = format!("xml-types-runtime = {{ path = '{CHECKOUT}/runtime' }}");
    let outcome = |main: String| run(&mut program(&scratch.0, &dependency, &main));

    let (_, example) = readme_block("rust").split_once('{').unwrap();
    let (declarations, main) = example.split_once("\n}\n").unwrap();
    let code = generate("book.xt", declarations) + &main.replace("xml_types", "xml_types_runtime");
    assert_eq!(outcome(code.clone()), (Some(0), README_OUTPUT.into(), String::new()));

    let first_error = |main| outcome(main).2.lines().next().unwrap().to_owned();
    let older = code.replace(&format!("{VERSION:?}"), "\"0.0.1\"").replace("__private", "gone");
    assert!(first_error(older).ends_with("generate it again with `xml-types generate`"));
    let dated = generate("day.xt", "type Day = day[Date];") + "fn main() {}";
    assert!(first_error(dated).contains("needs the feature `time`"));

    // No feature is on, and the names of a DTD are checked all the same.
    let names = generate("names.dtd", "<!ELEMENT r EMPTY><!ATTLIST r a NMTOKEN #REQUIRED>");
    let main = r#"fn main() {
        for text in ["<r a='1.b'/>", "<r a='1,b'/>"] {
            print!("{} ", xml_types_runtime::from_str::<R>(text).is_ok());
        }
    }"#;
    assert_eq!(outcome(names + main).1, "true false ");
}

#[test]
#[ignore = "builds a crate of its own, and needs git"]
fn from_a_git_url() {
    let scratch = Scratch::new("git");
    // A new repository of the files as they are now, committed or not.
    let repository = scratch.0.join("xml-types.git");
    let git = |arguments: &[&str]| {
        let mut git = Command::new("git");
        git.current_dir(CHECKOUT).arg("--git-dir").arg(&repository).arg("--work-tree=.");
        git.args(["-c", "user.name=test", "-c", "user.email=test@example.org"]);
        succeed(git.env_remove("GIT_INDEX_FILE").args(arguments));
    };
    git(&["init"]);
    git(&["add", "--all"]);
    git(&["commit", "--no-gpg-sign", "--no-verify", "--message", "Test"]);

    let url = format!("file://{}", repository.display());
    run_readme_example(&scratch.0, &readme_block("toml").replace("URL", &url));
}

#[test]
#[ignore = "builds a crate of its own, and needs tar"]
fn from_the_packages() {
    let scratch = Scratch::new("packages");
    // Building the new crate verifies them.
    let package = ["package", "--workspace", "--allow-dirty", "--no-verify", "--target-dir"];
    succeed(cargo().current_dir(CHECKOUT).args(package).arg(&scratch.0));

    let mut dependencies = format!("xml-types = '{VERSION}'\n[patch.crates-io]\n");
    for name in CRATES {
        let folder = format!("{name}-{VERSION}");
        let archive = format!("package/{folder}.crate");
        succeed(Command::new("tar").current_dir(&scratch.0).args(["-xzf", &archive]));
        for (file, words) in [("LICENSE-MIT", "MIT License"), ("LICENSE-APACHE", "Apache License")]
        {
            let text = fs::read_to_string(scratch.0.join(&folder).join(file)).unwrap();
            assert!(text.contains(words), "{folder}/{file}");
        }
        dependencies += &format!("{name} = {{ path = '../{folder}' }}\n");
    }
    run_readme_example(&scratch.0, &dependencies);
}

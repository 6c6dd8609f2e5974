//! Times builds and the command, each beside its yardstick. It needs xmllint, and for the rows on
//! real schemas `XML_TYPES_CORPUS`.
//!
//! `cargo run --release --manifest-path benches/Cargo.toml --bin building -- [ROW]`

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use xml_types_benches::data::{self, Script};
use xml_types_benches::race::{Race, Rival, seconds};

const CHECKOUT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

const ROWS: [(&str, fn()); 7] = [
    ("validate", validate),
    ("check", check),
    ("clean-build", clean_build),
    ("generated", generated),
    ("declarations", declarations),
    ("xhtml", xhtml),
    ("docbook", docbook),
];

fn main() {
    let wanted = env::args().nth(1).unwrap_or("all".into());
    ROWS.iter().filter(|(name, _)| wanted == "all" || wanted == *name).for_each(|(_, row)| row());
}

fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/scratch");
    fs::create_dir_all(&folder).unwrap();
    folder.join(name)
}

fn real(path: &str) -> String {
    let corpus = env::var("XML_TYPES_CORPUS").expect("XML_TYPES_CORPUS names the corpus");
    format!("{corpus}/real/{path}")
}

fn run(command: &mut Command) -> f64 {
    seconds(command, |command| assert!(command.status().unwrap().success(), "{command:?}"))
}

fn quietly(program: impl AsRef<Path>, arguments: &[&str]) -> f64 {
    run(Command::new(program.as_ref()).args(arguments).stderr(Stdio::null()))
}

fn compare(what: &str, rounds: usize, rivals: [Rival<'_>; 2]) {
    let times = Race { rounds, bytes: 0 }.run(&rivals);
    println!(
        "{what}: {:.2} s to {:.2} s, or {}",
        times.seconds(0),
        times.seconds(1),
        times.ratio(0, 1)
    );
}

fn command() -> PathBuf {
    let target = Path::new(CHECKOUT).join("target");
    let build = ["build", "--quiet", "--release", "--package", "xml-types-cli", "--target-dir"];
    run(Command::new("cargo").current_dir(CHECKOUT).args(build).arg(&target));
    target.join("release/xml-types")
}

fn validate() {
    let field = |name, ty| format!("<element name='{name}' type='{ty}'/>");
    let strings =
        ["TITLE", "ARTIST", "COUNTRY", "COMPANY"].map(|name| field(name, "string")).concat();
    let fields = [strings, field("PRICE", "decimal"), field("YEAR", "unsignedShort")].concat();
    let holding = |head, inner| {
        format!("<element {head}><complexType><sequence>{inner}</sequence></complexType></element>")
    };
    let root = holding("name='CATALOG'", holding("name='CD' maxOccurs='unbounded'", fields));
    let [schema, document] =
        ["catalog.xsd", "catalog.xml"].map(|it| scratch(it).display().to_string());
    fs::write(&schema, format!("<schema xmlns='http://www.w3.org/2001/XMLSchema'>{root}</schema>"))
        .unwrap();
    fs::write(&document, data::catalog(20_000_000, Script::LATIN)).unwrap();
    let program = command();
    let ours = || quietly(&program, &["validate", &schema, &document]);
    let theirs = || quietly("xmllint", &["--noout", "--stream", "--schema", &schema, &document]);
    compare("validate, to xmllint --stream", 11, [Box::new(ours), Box::new(theirs)]);
}

fn check() {
    let dtds = ["4.4", "4.5"].map(|it| real(&format!("docbook4/schema/{it}/docbookx.dtd")));
    let (program, document) = (command(), scratch("book.xml").display().to_string());
    fs::write(&document, "<book/>").unwrap();
    let ours = || {
        quietly(&program, &["check", &format!("{}#book", dtds[0]), &format!("{}#book", dtds[1])])
    };
    let load =
        |dtd: &String| quietly("xmllint", &["--nonet", "--noout", "--dtdvalid", dtd, &document]);
    let theirs = || dtds.iter().map(load).sum();
    compare("DocBook 4.4 <: 4.5, to xmllint loading both", 11, [Box::new(ours), Box::new(theirs)]);
}

/// A program of its own, built in debug and not incrementally, as dependencies are.
struct Program(PathBuf);

impl Program {
    fn new(name: &str, dependencies: &str, main: &str) -> Self {
        let folder = scratch(name);
        fs::create_dir_all(folder.join("src")).unwrap();
        let head =
            format!("[workspace]\n[package]\nname = '{name}'\nedition = '2024'\n[dependencies]");
        fs::write(folder.join("Cargo.toml"), format!("{head}\n{dependencies}")).unwrap();
        fs::write(folder.join("src/main.rs"), main).unwrap();
        fs::copy(concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.lock"), folder.join("Cargo.lock"))
            .unwrap();
        Self(folder)
    }

    /// One that reads and writes a `root`. Its dependencies are built already.
    fn declaring(name: &str, declarations: &str, root: &str) -> Self {
        let main = format!(
            "xml_types::xml_type! {{ {declarations} }}
            fn main() {{ let _ = xml_types::from_path::<{root}>(\"a.xml\").map(|it| xml_types::to_string(&it)); }}"
        );
        Self::new(
            name,
            &format!("xml-types = {{ path = '{CHECKOUT}/xml-types', features = ['regex'] }}"),
            &main,
        )
    }

    fn cargo(&self, subcommand: &str) -> Command {
        let mut command = Command::new("cargo");
        command.current_dir(&self.0).args([subcommand, "--quiet"]).env("CARGO_INCREMENTAL", "0");
        command.env("CARGO_TARGET_DIR", scratch("target")).env("CARGO_PROFILE_DEV_DEBUG", "true");
        command
    }

    fn build_clean(&self) -> f64 {
        let _ = fs::remove_dir_all(self.0.join("target"));
        run(self.cargo("build").env("CARGO_TARGET_DIR", self.0.join("target")))
    }

    /// The time for the program alone.
    fn again(&self, command: &mut Command) -> f64 {
        let main = self.0.join("src/main.rs");
        fs::write(&main, fs::read(&main).unwrap()).unwrap();
        run(command)
    }
}

fn readme_example() -> String {
    let readme = fs::read_to_string(format!("{CHECKOUT}/README.md")).unwrap();
    readme.split_once("```rust\n").unwrap().1.split_once("```").unwrap().0.to_owned()
}

fn clean_build() {
    let dependency = format!("xml-types = {{ path = '{CHECKOUT}/xml-types' }}");
    against_serde("a clean debug build", &Program::new("readme", &dependency, &readme_example()));
}

fn generated() {
    let (example, file) = (readme_example(), scratch("readme.xt"));
    let (declarations, main) = example.split_once('{').unwrap().1.split_once("\n}\n").unwrap();
    fs::write(&file, declarations).unwrap();
    let code = Command::new(command()).arg("generate").arg(file).output().unwrap().stdout;
    let main = String::from_utf8(code).unwrap() + &main.replace("xml_types", "xml_types_runtime");
    let dependency = format!("xml-types-runtime = {{ path = '{CHECKOUT}/runtime' }}");
    against_serde("the same from generated code", &Program::new("generated", &dependency, &main));
}

fn against_serde(what: &str, ours: &Program) {
    let theirs = Program::new(
        "with-serde",
        "quick-xml = { version = '0.42', features = ['serialize'] }
        serde = { version = '1', features = ['derive'] }",
        r#"#[derive(serde::Deserialize, serde::Serialize)] struct Book { person: Vec<Person> }
        #[derive(serde::Deserialize, serde::Serialize)] struct Person { name: String, tel: Option<String> }
        fn main() { let _ = quick_xml::de::from_str::<Book>("").map(|it| quick_xml::se::to_string(&it)); }"#,
    );
    let rivals: [Rival<'_>; 2] =
        [Box::new(|| ours.build_clean()), Box::new(|| theirs.build_clean())];
    compare(&format!("{what}, to quick-xml with serde"), 5, rivals);
}

fn declarations() {
    let [many, few] = [1000, 100].map(|count| {
        let children = |at: usize| {
            (2 * at + 1..count).take(2).map(|it| format!(", T{it}*")).collect::<String>()
        };
        let declaration =
            |at| format!("pub type T{at} = t{at}[@id[u32], name[String]?{}];", children(at));
        Program::declaring(
            &format!("types-{count}"),
            &(0..count).map(declaration).collect::<String>(),
            "T0",
        )
    });
    run(&mut few.cargo("build"));
    let rivals = [&many, &few].map(|it| Box::new(|| it.again(&mut it.cargo("build"))) as Rival<'_>);
    compare("building 1,000 declarations, to 100", 3, rivals);
}

/// rustc's own measure of the time in macros needs an unstable flag.
fn xhtml() {
    let dtd = real("xhtml1/schema/xhtml1-strict.dtd");
    let declarations =
        format!("pub import {dtd:?} as a; pub import {dtd:?} as b; a::Html <: b::Html;");
    let (program, log) =
        (Program::declaring("xhtml", &declarations, "a::Html"), scratch("passes.txt"));
    let check = || {
        let mut command = program.cargo("rustc");
        command.args(["--profile", "check", "--", "-Ztime-passes"]).env("RUSTC_BOOTSTRAP", "xhtml");
        program.again(command.stderr(fs::File::create(&log).unwrap()))
    };
    let expansion = || {
        let passes = fs::read_to_string(&log).unwrap();
        let line = passes.lines().find(|line| line.ends_with("macro_expand_crate")).unwrap();
        line.split([' ', ';']).find_map(|word| word.parse().ok()).unwrap()
    };
    check();
    compare(
        "expanding all macros for XHTML twice, to cargo check",
        3,
        [Box::new(expansion), Box::new(check)],
    );
}

fn docbook() {
    let dtd = real("docbook4/schema/4.5/docbookx.dtd");
    let program = Program::declaring("docbook", &format!("pub import {dtd:?} as db;"), "db::Book");
    run(&mut Program::declaring("types-1", "type A = a[];", "A").cargo("build"));
    println!("building DocBook 4.5: {:.0} s", program.again(&mut program.cargo("build")));
}

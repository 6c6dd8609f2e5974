//! Runs tables of small schemas.
//!
//! A table has cases with blank lines between them. Each line of a case begins with a mark:
//!
//! | Mark | The rest of the line |
//! |---|---|
//! | `#` | A comment. |
//! | An extension | The schema. All its forms must give the same. See [`write`] for short forms. |
//! | `file` | The name of another file, and its text. |
//! | `=` | A part of the declarations, but for white space. |
//! | `+`, `-` | A valid document; an invalid one. |
//! | `+?`, `-?` | The same, where xmllint says otherwise. |
//! | `~` | A part of a note. There must be no other notes. |
//! | `!` | The start of the error. |
//!
//! An indented line goes on with the one before it.

use std::fs;
use std::path::{Path, PathBuf};

use xml_types_import::{Imported, import};

use crate::xsd;

const EXTENSIONS: [&str; 6] = ["dtd", "html", "rnc", "rng", "xml", "xsd"];

pub(crate) fn run(table: &str, text: &str) {
    let mut faults = Vec::new();
    for (number, text) in text.split("\n\n").enumerate() {
        let (case, folder) = (Case::parse(text), folder(&format!("{table}/{number}")));
        case.write_files(&folder);
        let forms = case.0.iter().filter(|(mark, _)| EXTENSIONS.contains(mark));
        let outcomes: Vec<_> =
            forms.map(|(syntax, schema)| case.check(&folder, syntax, schema)).collect();
        assert!(!outcomes.is_empty(), "no schema in {text}");
        if outcomes.iter().any(|outcome| outcome.is_err() || *outcome != outcomes[0]) {
            let (Ok(all) | Err(all)) = outcomes.into_iter().collect::<Result<String, _>>();
            faults.push(format!("{text}\n{all}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

pub(crate) struct Case<'a>(Vec<(&'a str, String)>);

impl<'a> Case<'a> {
    pub(crate) fn parse(text: &'a str) -> Self {
        let mut lines: Vec<(_, String)> = Vec::new();
        for (mark, rest) in text.lines().map(|line| line.split_once(' ').unwrap()) {
            match lines.last_mut().filter(|_| mark.is_empty()) {
                Some((_, text)) => *text += &format!("\n{}", rest.trim_start()),
                None => lines.push((mark, rest.to_owned())),
            }
        }
        Self(lines)
    }

    pub(crate) fn all(&self, mark: &str) -> impl Iterator<Item = &str> {
        self.0.iter().filter(move |line| line.0 == mark).map(|line| line.1.as_str())
    }

    pub(crate) fn write_files(&self, folder: &Path) {
        for file in self.all("file") {
            let (name, text) = file.split_once(' ').unwrap();
            write(&folder.join(name), text);
        }
    }

    pub(crate) fn document(&self, text: &str) -> String {
        if self.all("xsd").next().is_some() { xsd::with_prefixes(text) } else { text.to_owned() }
    }

    /// The types that one form gives, or how it fails the case.
    fn check(&self, folder: &Path, syntax: &str, schema: &str) -> Result<String, String> {
        let path = folder.join("main").with_extension(syntax);
        write(&path, schema);
        let outcome = import(&path)
            .map_err(|error| error.to_string().replace(&format!("{}/", folder.display()), ""));
        match (outcome, self.all("!").next()) {
            (Err(error), Some(expected)) if error.starts_with(expected) => Ok(String::new()),
            (Err(error), _) => Err(error),
            (Ok(imported), Some(_)) => Err(imported.declarations),
            (Ok(imported), None) => {
                self.check_types(&imported)
                    .map_err(|fault| format!("{}{fault}", imported.declarations))?;
                Ok(imported.declarations.lines().filter(|line| !line.starts_with("//!")).collect())
            }
        }
    }

    fn check_types(&self, imported: &Imported) -> Result<(), String> {
        let schema = imported.compile().map_err(|error| error.to_string())?;
        let validator = schema.validator(&imported.find_roots(&schema, None));
        let squeezed = |text: &str| text.split_whitespace().collect::<String>().replace(",]", "]");
        let notes = || imported.notes.iter().map(ToString::to_string);
        let holds = |(mark, text): &&(&str, String)| match *mark {
            "=" => squeezed(&imported.declarations).contains(&squeezed(text)),
            "+" | "+?" => validator.validate(&self.document(text)).is_ok(),
            "-" | "-?" => validator.validate(&self.document(text)).is_err(),
            "~" => notes().any(|note| note.contains(text)),
            _ => matches!(*mark, "#" | "file") || EXTENSIONS.contains(mark),
        };
        let failed =
            self.0.iter().filter(|line| !holds(line)).map(|line| format!("fails: {line:?}\n"));
        let unexpected = notes().filter(|note| !self.all("~").any(|part| note.contains(part)));
        let faults: String =
            failed.chain(unexpected.map(|note| format!("notes: {note}\n"))).collect();
        if faults.is_empty() { Ok(()) } else { Err(faults) }
    }
}

pub(crate) fn folder(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("import").join(name)
}

/// Puts the root of a `.rng` file into the namespace of RELAX NG, and spells out a `.xsd` file.
pub(crate) fn write(path: &Path, text: &str) {
    let mut text = text.to_owned();
    if path.extension().is_some_and(|extension| extension == "rng") {
        let end_of_name = text.find([' ', '/', '>']).unwrap();
        text.insert_str(end_of_name, " xmlns='http://relaxng.org/ns/structure/1.0'");
    }
    if path.extension().is_some_and(|extension| extension == "xsd") {
        text = xsd::spelled_out(&text);
    }
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, text).unwrap();
}

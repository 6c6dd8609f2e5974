//! Real documents, read by types written by hand, with xmllint as the judge.

mod data;
mod plist;
mod rss;
mod wayland;

use std::fmt::Debug;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use xml_types::{ErrorKind, Xml};

/// A document, and what xmllint says of it under one DTD.
struct Case {
    document: PathBuf,
    dtd: PathBuf,
    fault: Option<ErrorKind>,
}

/// The rows of a `table` of verdicts that are about `dtd`.
fn cases(format: &str, table: &str, dtd: &str) -> Vec<Case> {
    let corpus = env::var_os("XML_TYPES_CORPUS").expect("XML_TYPES_CORPUS names the corpus");
    let folder = Path::new(&corpus).join("real").join(format);
    let table = fs::read_to_string(folder.join(table)).unwrap();
    let rows = table.lines().map(|row| row.split('\t').collect::<Vec<_>>());
    let cases = rows.filter(|row| row[1] == dtd).map(|row| Case {
        document: folder.join(row[0]),
        dtd: folder.join(dtd),
        fault: match row[2] {
            "valid" | "well-formed" => None,
            "invalid" => Some(ErrorKind::Invalid),
            "not-wf" => Some(ErrorKind::Syntax),
            other => panic!("unknown verdict {other}"),
        },
    });
    cases.collect()
}

impl Case {
    /// Reads the document, which must go as it does for xmllint, and checks what is written of it.
    fn read<T: Xml + PartialEq + Debug>(&self) -> Option<T> {
        let (result, name) = (xml_types::from_path::<T>(&self.document), self.document.display());
        let error = result.as_ref().err();
        assert_eq!(error.map(xml_types::Error::kind), self.fault, "{name}: {error:?}");
        assert!(error.is_none_or(|error| error.line().is_some()), "{name}: {error:?}");
        result.ok().inspect(|value| self.check_written(value, &self.dtd))
    }

    /// Both ways of writing `value` are valid, hold the document's data, and read back as `value`.
    fn check_written<T: Xml + PartialEq + Debug>(&self, value: &T, dtd: &Path) {
        let (original, name) =
            (fs::read_to_string(&self.document).unwrap(), self.document.display());
        for written in [xml_types::to_string(value), xml_types::to_string_pretty(value)] {
            let written = written.unwrap();
            assert_eq!(xmllint(&written, dtd), Ok(()), "{name}");
            assert_eq!(data::of(&written), data::of(&original), "{name}");
            assert_eq!(&xml_types::from_str::<T>(&written).unwrap(), value, "{name}");
        }
    }
}

fn xmllint(text: &str, dtd: &Path) -> Result<(), String> {
    let mut command = Command::new("xmllint");
    command.args(["--nonet", "--noout", "--dtdvalid"]).arg(dtd).arg("-");
    let mut child =
        command.stdin(Stdio::piped()).stderr(Stdio::piped()).spawn().expect("xmllint is installed");
    child.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    output.status.success().then_some(()).ok_or(String::from_utf8_lossy(&output.stderr).into())
}

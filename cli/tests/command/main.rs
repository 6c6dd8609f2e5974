//! The command, run as a user runs it.

mod against;
mod check;
mod corpus;
mod documents;
mod generate;
mod import;
mod infer;
mod random;
mod sample;
mod schemas;
mod spellings;
mod validate;

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use tempfile::TempDir;

const PROGRAM: &str = env!("CARGO_BIN_EXE_xml-types");

/// What a program has done.
#[derive(Debug)]
struct Outcome {
    status: i32,
    out: String,
    err: String,
}

impl Outcome {
    #[track_caller]
    fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{}\n{}", self.out, self.err);
        self
    }

    #[track_caller]
    fn says(self, words: &str) -> Self {
        assert!(self.err.contains(words), "no {words:?} in:\n{}", self.err);
        self
    }
}

fn execute(program: &str, folder: &Path, args: &[&str], input: &str) -> Outcome {
    let mut command = Command::new(program);
    command.current_dir(folder).args(args).env_remove("CLICOLOR_FORCE");
    // Under a hook, these would lead git to the project's own repository.
    command.env_remove("GIT_DIR").env_remove("GIT_WORK_TREE").env_remove("GIT_INDEX_FILE");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap_or_else(|error| panic!("{program}: {error}"));
    // A program that stops early does not read its input.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|it| String::from_utf8_lossy(&it).into());
    Outcome { status: output.status.code().expect("no signal"), out, err }
}

/// A scratch folder to run the command in.
struct Folder(TempDir);

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| drop(folder.write(name, text)));
        folder
    }

    /// Gives the whole path of the file.
    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) -> String {
        let path = self.0.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(&path, bytes).unwrap();
        path.to_str().unwrap().to_owned()
    }

    /// `line` is split at its spaces.
    fn run(&self, line: &str) -> Outcome {
        self.pipe("", line)
    }

    fn pipe(&self, input: &str, line: &str) -> Outcome {
        execute(PROGRAM, self.0.path(), &Vec::from_iter(line.split_whitespace()), input)
    }
}

/// An XML Schema of these `declarations`.
fn xsd(declarations: &str) -> String {
    format!("<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema'>{declarations}</xs:schema>")
}

#[test]
fn help_has_examples_and_a_bad_call_exits_with_2() {
    let folder = Folder::with(&[]);
    for command in ["", "check", "validate", "import", "generate", "infer", "sample"] {
        let help = folder.run(&format!("{command} --help")).exits(0).out;
        assert!(help.contains("Example") && help.contains(&format!("  xml-types {command}")));
    }
    folder.run("").exits(2).says("Usage");
    folder.run("chek a b").exits(2).says("check");
    folder.run("validate a.xt").exits(2).says("<FILE>");
    folder.run("sample a.xt --seed x").exits(2).says("--seed");
}

#[test]
fn a_closed_pipe_is_no_fault() {
    let folder = Folder::with(&[("a.xt", "type A = a[b[]{100000}];")]);
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    for (args, status) in
        [(["sample", "a.xt"], 0), (["import", "a.xt"], 0), (["import", "b.xt"], 2)]
    {
        let mut command = Command::new(PROGRAM);
        command.current_dir(folder.0.path()).args(args);
        command.stdout(writer.try_clone().unwrap()).stderr(writer.try_clone().unwrap());
        assert_eq!(command.status().unwrap().code(), Some(status));
    }
}

#[test]
fn colour_is_only_for_those_who_want_it() {
    let folder = Folder::with(&[]);
    assert!(folder.run("import a.xt").err.starts_with("error: a.xt"));
    let mut command = Command::new(PROGRAM);
    command.args(["import", "a.xt"]).env("CLICOLOR_FORCE", "1").env_remove("NO_COLOR");
    assert!(command.output().unwrap().stderr.starts_with(b"\x1b["));
}

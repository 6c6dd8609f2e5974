//! The `xml-types` command.

mod args;
mod check;
mod commands;
mod notes;
mod stores;
mod terminal;

use std::process::ExitCode;
use std::thread;

use clap::Parser;
use xml_types_dynamic::Answer;

use args::Command;
use terminal::Trouble;

/// Witnesses and chains of names are as deep as a schema is long. Only what is used is mapped.
const STACK: usize = 1 << 30;

fn main() -> ExitCode {
    let command = Command::parse();
    let answer = thread::scope(|scope| {
        match thread::Builder::new().stack_size(STACK).spawn_scoped(scope, || answer(&command)) {
            // A panic has said its piece, and must not pass for a verdict.
            Ok(thread) => thread.join().unwrap_or(Answer::Unknown),
            Err(_) => answer(&command),
        }
    });
    ExitCode::from(match answer {
        Answer::Yes => 0,
        Answer::No => 1,
        Answer::Unknown => 2,
    })
}

fn answer(command: &Command) -> Answer {
    let outcome = match command {
        Command::Check(args) => check::run(args),
        Command::Validate { schema, files } => commands::validate(schema, files),
        Command::Import { schema } => commands::import(schema),
        Command::Generate { file } => commands::generate(file),
        Command::Infer { files } => commands::infer(files),
        Command::Sample { schema, seed } => commands::sample(schema, *seed),
    };
    outcome.unwrap_or_else(Trouble::report)
}

//! Summarises a Wayland protocol file, whichever version of the grammar it was written for.
//!
//! ```text
//! cargo run --example wayland -- examples/wayland/sample.xml
//! ```

mod protocol;

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use protocol::latest::{InterfaceMembers as Member, Protocol};
use protocol::{v2013, v2015};
use xml_types::Error;

const USAGE: &str = "\
usage: wayland [--xml] FILE

Reads a Wayland protocol file by the oldest grammar that fits, coerces it to the
latest, and prints a summary, or with --xml the coerced document.

Exit status: 0 done, 1 not a valid protocol, 2 a bad call or an unreadable file.
";

fn main() -> ExitCode {
    let mut arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let as_xml = arguments.extract_if(.., |argument| argument == "--xml").count() > 0;
    let path = match &arguments[..] {
        [flag] if flag == "--help" || flag == "-h" => return print(USAGE),
        [path] if !path.as_encoded_bytes().starts_with(b"-") => Path::new(path),
        _ => {
            eprint!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    let bytes = match std::fs::read(path) {
        Ok(bytes) => bytes,
        Err(error) => {
            eprintln!("wayland: cannot read {}: {error}", path.display());
            return ExitCode::from(2);
        }
    };
    match report(&bytes, as_xml) {
        Ok(text) => print(&text),
        Err(error) => {
            eprintln!("wayland: {}: {error}", path.display());
            ExitCode::FAILURE
        }
    }
}

fn report(bytes: &[u8], as_xml: bool) -> Result<String, Error> {
    let (protocol, grammar) = read(bytes)?;
    if as_xml {
        return Ok(xml_types::to_string_pretty(&protocol)? + "\n");
    }
    Ok(format!("protocol {} ({grammar})\n{}", protocol.name, interfaces(&protocol)))
}

/// The rest of the program knows only the latest type, and no conversion to it can fail.
fn read(bytes: &[u8]) -> Result<(Protocol, &'static str), Error> {
    if let Ok(old) = xml_types::from_slice::<v2013::Protocol>(bytes) {
        return Ok((old.into(), "coerced from the grammar of 2013"));
    }
    if let Ok(old) = xml_types::from_slice::<v2015::Protocol>(bytes) {
        return Ok((old.into(), "coerced from the grammar of 2015"));
    }
    Ok((xml_types::from_slice(bytes)?, "needs the latest grammar"))
}

fn interfaces(protocol: &Protocol) -> String {
    let mut table = String::from("version requests events enums  interface\n");
    for interface in &protocol.interface {
        let (mut requests, mut events, mut enums) = (0, 0, 0);
        for member in &interface.members {
            match member {
                Member::Request(_) => requests += 1,
                Member::Event(_) => events += 1,
                Member::Enum(_) => enums += 1,
            }
        }
        let protocol::Identity { name, version } = &interface.identity;
        table += &format!("{version:7} {requests:8} {events:6} {enums:5}  {name}");
        table.extend(interface.description.iter().map(|about| format!(": {}", about.summary)));
        table.push('\n');
    }
    table
}

/// Unlike `print!`, does not panic when the output is piped to `head`.
fn print(text: &str) -> ExitCode {
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("wayland: cannot write the output: {error}");
            ExitCode::from(2)
        }
        _ => ExitCode::SUCCESS,
    }
}

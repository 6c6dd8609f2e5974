//! The compact form of random values.

use xml_types::{ErrorKind, WriteOptions};

use crate::entries::Entry;
use crate::reference::Mode;
use crate::subject::PAIRS;
use crate::tree::Content;
use crate::trials::{self, Outcome, Trial};

/// Where the checksum and the sections begin.
const CHECKSUM: usize = 3;
const SECTIONS: usize = 15;

#[test]
fn nothing_is_lost() {
    let counts = trials::run(30, round_trip);
    assert!(counts["refused as the other type"] > 30 * PAIRS.len());
}

fn round_trip(trial: &mut Trial<'_>) -> Outcome {
    let (subject, other) = (trial.subject(), &trial.pair.types[1 - trial.side]);
    let text = |value| (subject.to_string)(&WriteOptions::new(), value).unwrap();
    let bytes = (subject.to_compact)(&trial.value).map_err(|error| error.to_string())?;
    let again = (subject.from_compact)(&bytes).map_err(|error| format!("{bytes:?}: {error}"))?;
    let written = text(&trial.value);
    ensure!(again == trial.value && text(&again) == written, "{written:?} is now {again:?}");
    match (other.from_compact)(&bytes) {
        Ok(twin) => ensure!(twin == trial.value, "{written:?} is misread as {twin:?}"),
        Err(error) => {
            ensure!(error.message().contains("another type"), "{written:?}: {error}");
            trial.count("refused as the other type");
        }
    }
    Ok(())
}

#[test]
fn damage_is_found_and_forgery_gives_only_valid_values() {
    // A forged count may give hundreds of items, and the reference goes deeper for each.
    let thread = std::thread::Builder::new().stack_size(256 << 20);
    let counts = thread.spawn(|| trials::run(40, damage)).unwrap().join().unwrap();
    assert!(counts["taken"] > 5 * PAIRS.len() && counts["refused"] > 5 * PAIRS.len());
}

fn damage(trial: &mut Trial<'_>) -> Outcome {
    let subject = trial.subject();
    let mut bytes = (subject.to_compact)(&trial.value).unwrap();
    let place = trial.rng.usize(SECTIONS..bytes.len());
    match trial.rng.u8(..8) {
        0 => bytes.truncate(place),
        1 => bytes.insert(place, trial.rng.u8(..)),
        _ => bytes[place] ^= 1 << trial.rng.u8(..8),
    }
    let kind = (subject.from_compact)(&bytes).err().map(|error| error.kind());
    ensure!(kind == Some(ErrorKind::Syntax), "{bytes:?} is not seen to be damaged");

    let checksum = crc32fast::hash(&bytes[CHECKSUM + 4..]);
    bytes[CHECKSUM..][..4].copy_from_slice(&checksum.to_le_bytes());
    let Ok(value) = (subject.from_compact)(&bytes) else {
        trial.count("refused");
        return Ok(());
    };
    // An entry cannot hold the namespace of a `QName` that has been given a prefix.
    let has_colon = |entry: &Entry| matches!(entry, Entry::Text(text) if text.contains(':'));
    if trial.pair.declarations.contains("QName") && value.iter().any(has_colon) {
        return Ok(());
    }
    trial.count("taken");
    let text = (subject.to_string)(&WriteOptions::new(), &value);
    let text = text.map_err(|error| format!("{bytes:?} gives {value:?}: {error}"))?;
    let parsed = trial.reference().parse(&Content::parse(&text).unwrap(), Mode::Read);
    ensure!(!matches!(parsed, Ok(None)), "{bytes:?} gives {text:?}");
    Ok(())
}

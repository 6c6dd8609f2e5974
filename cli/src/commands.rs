//! `xml-types validate`, `import`, `generate`, `infer` and `sample`

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use xml_types_dynamic::{Answer, Declarations, Inference, NoSample, Purpose};
use xml_types_runtime::read::decode;
use xml_types_runtime::{Error, ErrorKind};

use crate::terminal::{self, Bar, Excerpt, Trouble};
use crate::{notes, stores};

/// The steps that the progress bar has for each file.
const STEPS: usize = 1000;

pub(crate) fn validate(schema: &str, files: &[PathBuf]) -> Result<Answer, Trouble> {
    let progress = Bar::new();
    progress.begin("importing", None);
    let loaded = stores::input(schema, None)?.load(Purpose::Validation)?;
    let validator = loaded.validator();
    let answer = for_each(files, "validating", &progress, |text, reach| {
        validator.validate_with_progress(text, reach)
    });
    // What is not enforced can make only a yes wrong.
    if answer == Answer::Yes {
        notes::sum_up(loaded.notes());
    }
    let summary = match (answer, files) {
        (Answer::Yes, [file]) => format!("{} is valid", file.display()),
        (Answer::Yes, _) => format!("all {} files are valid", files.len()),
        _ => return Ok(answer),
    };
    terminal::answer(answer, &summary, None);
    Ok(answer)
}

pub(crate) fn import(schema: &str) -> Result<Answer, Trouble> {
    let Declarations { text, notes, features } =
        Declarations::import(&stores::input(schema, None)?)?;
    terminal::print(&text)?;
    notes::list(&notes);
    notes::name_features(&features);
    Ok(Answer::Yes)
}

pub(crate) fn generate(file: &Path) -> Result<Answer, Trouble> {
    match xml_types_codegen::generate(file) {
        Ok(generated) => terminal::print(&generated.code).map(|()| Answer::Yes),
        Err(error) => {
            error.messages().for_each(|message| _ = Trouble::new(message).report());
            Ok(Answer::Unknown)
        }
    }
}

pub(crate) fn infer(files: &[PathBuf]) -> Result<Answer, Trouble> {
    let mut inference = Inference::default();
    if for_each(files, "reading", &Bar::new(), |text, _| inference.add(text)) != Answer::Yes {
        return Ok(Answer::Unknown);
    }
    let Declarations { text, features, .. } = Declarations::infer(inference)?;
    terminal::print(&text)?;
    notes::name_features(&features);
    Ok(Answer::Yes)
}

pub(crate) fn sample(schema: &str, seed: u64) -> Result<Answer, Trouble> {
    let loaded = stores::input(schema, None)?.load(Purpose::Types)?;
    Err(Trouble::new(match loaded.sample(seed) {
        Ok(xml) => {
            terminal::print(&xml)?;
            notes::sum_up(loaded.notes());
            return Ok(Answer::Yes);
        }
        Err(NoSample::Empty) => {
            terminal::answer(Answer::No, &format!("{schema} has no documents"), None);
            return Ok(Answer::No);
        }
        Err(NoSample::LooseAttributes) => format!("{schema} has attributes outside any element"),
        Err(NoSample::TooLarge) => {
            format!("the smallest document of {schema} is too large to print")
        }
        Err(NoSample::NotFound) => {
            format!("found no valid document of {schema}: its IDs or its facets may allow none")
        }
    }))
}

/// Gives the text of each file to `take`, with a way to say how far it is, and reports each fault.
fn for_each(
    files: &[PathBuf],
    work: &'static str,
    progress: &Bar,
    mut take: impl FnMut(&str, &dyn Fn(usize)) -> Result<(), Error>,
) -> Answer {
    progress.begin(work, Some(files.len() * STEPS));
    let answers = files.iter().enumerate().map(|(index, file)| {
        progress.reach(index * STEPS);
        let bytes = match read(file) {
            Ok(bytes) => bytes,
            Err(error) => {
                return Trouble::new(format!("cannot read {}: {error}", file.display())).report();
            }
        };
        match decode(&bytes) {
            Ok(text) => {
                let reach = |offset: usize| {
                    progress.reach(index * STEPS + offset / text.len().div_ceil(STEPS).max(1))
                };
                take(&text, &reach)
                    .map_or_else(|error| report(file, &text, &error), |()| Answer::Yes)
            }
            Err(error) => report(file, &String::from_utf8_lossy(&bytes), &error),
        }
    });
    answers.max().unwrap_or(Answer::Yes)
}

fn read(file: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if file == "-" {
        io::stdin().read_to_end(&mut bytes).map(|_| bytes)
    } else {
        std::fs::read(file)
    }
}

fn report(file: &Path, text: &str, error: &Error) -> Answer {
    let (line, column) = (error.line().unwrap_or(1), error.column().unwrap_or(1));
    let path = error.path().map(|path| format!(" (at {path})")).unwrap_or_default();
    let (place, message) =
        (format!("{}:{line}:{column}", file.display()), error.message().to_owned() + &path);
    terminal::fault(&place, &message, Excerpt::new(text, line, Some(column)).as_ref());
    if error.kind() == ErrorKind::Limit { Answer::Unknown } else { Answer::No }
}

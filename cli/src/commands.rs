//! `xml-types validate`, `import` and `infer`

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use xml_types_import::{Inference, Purpose};
use xml_types_runtime::read::decode;
use xml_types_runtime::{Error, ErrorKind};

use crate::load::{Input, Loaded};
use crate::notes;
use crate::terminal::{self, Answer, Excerpt, Progress, Trouble};

/// The steps that the progress bar has for each file.
const STEPS: usize = 1000;

pub(crate) fn validate(schema: &str, files: &[PathBuf]) -> Result<Answer, Trouble> {
    let progress = Progress::new();
    progress.spin("importing");
    let Loaded { schema, roots, imported, .. } = Input::new(schema)?.load(Purpose::Validation)?;
    let validator = schema.validator(&roots);
    let answer = for_each(files, "validating", &progress, |text, reach| {
        validator.validate_with_progress(text, reach)
    });
    // What is not enforced casts doubt only on a yes.
    if answer == Answer::Yes {
        notes::sum_up(&imported.notes);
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
    let input = Input::new(schema)?;
    let (imported, schema) = input.compile(Purpose::Types)?;
    if input.root.is_some() {
        input.roots(&imported, &schema)?;
    }
    terminal::print(&imported.declarations)?;
    notes::list(&imported.notes);
    notes::name_features(&schema);
    Ok(Answer::Yes)
}

pub(crate) fn infer(files: &[PathBuf]) -> Result<Answer, Trouble> {
    let mut inference = Inference::default();
    if for_each(files, "reading", &Progress::new(), |text, _| inference.add(text)) != Answer::Yes {
        return Ok(Answer::Unknown);
    }
    let imported = inference.finish();
    let schema = imported.compile().map_err(|error| Trouble::new(error.cause))?;
    terminal::print(&imported.declarations)?;
    notes::name_features(&schema);
    Ok(Answer::Yes)
}

/// Gives the text of each file to `take`, with a way to say how far it is, and reports each fault.
fn for_each(
    files: &[PathBuf],
    work: &'static str,
    progress: &Progress,
    mut take: impl FnMut(&str, &dyn Fn(usize)) -> Result<(), Error>,
) -> Answer {
    progress.begin(work, files.len() * STEPS);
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

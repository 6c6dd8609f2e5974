//! The crate as a program calls it. The tests of the command cover what it finds.

use std::cell::RefCell;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use xml_types_dynamic::{
    Answer, Declarations, Extent, Inference, Input, Kind, NoSample, Progress, Purpose, Stage,
    Versions,
};
use xml_types_import::Store;

struct Memory(&'static str);

impl Store for Memory {
    fn identify(&self, path: &Path) -> io::Result<PathBuf> {
        Ok(path.to_owned())
    }

    fn read(&self, _: &Path) -> io::Result<Vec<u8>> {
        Ok(self.0.into())
    }
}

fn input(text: &'static str) -> Input {
    Input::new(Arc::new(Memory(text)), Path::new("a.xt"), Some("A"))
}

#[test]
fn one_schema_gives_many_samples_that_it_validates() {
    let loaded = input("type A = a[@n[u8], b[String]*];").load(Purpose::Types).unwrap();
    for seed in 0..5 {
        let sample = loaded.sample(seed).unwrap();
        assert!(loaded.validator().validate(&sample).is_ok(), "{sample}");
        assert_eq!(loaded.sample(seed), Ok(sample));
    }
    let empty = input("type A = a[!];").load(Purpose::Types).unwrap();
    assert_eq!(empty.sample(0), Err(NoSample::Empty));
}

#[test]
fn a_check_gives_its_differences_and_tells_its_progress() {
    let (old, new) = (input("type A = a[b[]?, c[]?];"), input("type A = a[d[]];"));
    let versions = Versions::load(&old, &new).unwrap();
    let (rule, told) = (versions.rename_rule("b=d").unwrap(), RefCell::new(Vec::new()));
    let report = versions.check(vec![rule], Extent::All, &|it| told.borrow_mut().push(it)).unwrap();
    assert_eq!(report.answer, Answer::No);
    let kinds: Vec<_> = report.differences.iter().map(|it| it.kind).collect();
    assert_eq!(kinds, [Kind::ChildGone, Kind::ChildRequired]);
    assert_eq!(told.borrow()[0], Progress::Began(Stage::Verdict, None));
}

#[test]
fn an_error_has_its_line() {
    let error = input("\ntype A = a[Missing];").load(Purpose::Types).err().unwrap();
    assert_eq!(error.line.unwrap().number, 2);
}

#[test]
fn inferred_declarations_name_their_features() {
    let mut inference = Inference::default();
    inference.add("<a>2000-01-01</a>").unwrap();
    assert_eq!(Declarations::infer(inference).unwrap().features, ["time"]);
}

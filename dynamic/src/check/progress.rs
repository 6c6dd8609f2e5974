//! How far a check has come.

/// What a check tells its callback.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    /// A stage begins, with so many steps if that is known.
    Began(Stage, Option<usize>),
    /// So many steps of the stage are done.
    Reached(usize),
}

/// A part of the work of a check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// Deciding whether every document fits.
    Verdict,
    /// Comparing the elements in pairs.
    Elements,
    /// Making a document for each difference.
    Witnesses,
    /// Comparing what the versions say and their types do not enforce.
    Unenforced,
}

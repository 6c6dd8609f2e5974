//! What a check tells, at the end and on the way.

use xml_types_import::Note;
use xml_types_runtime::grammar::NodeId;

/// All that a check of two versions has found.
#[derive(Debug)]
pub struct Report {
    /// Whether every document of the old version is one of the new.
    pub answer: Answer,
    /// What breaks, in the order of the first places.
    pub differences: Vec<Difference>,
    /// Whether every pair of elements could be compared.
    pub is_complete: bool,
    /// What the answer leaves out, as it is not enforced.
    pub notes: Vec<Note>,
    /// What else there is to know, in the order that it was found.
    pub warnings: Vec<Warning>,
}

/// An answer. Of several, the greatest counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Answer {
    /// It holds.
    Yes,
    /// It does not.
    No,
    /// It could not be decided.
    Unknown,
}

/// Something beside the differences.
#[derive(Debug)]
pub enum Warning {
    /// The roots are in this namespace and then in that, and no rule moves them.
    OtherNamespace(String, String),
    /// The new version takes this document, shown in short, but reads a value in it as another.
    ValuesChange(String),
    /// Why the answer is [`Answer::Unknown`].
    Undecided(String),
}

impl Report {
    /// The difference that is best shown alone: a refused document convinces more than a changed one.
    pub fn best(&self) -> Option<&Difference> {
        self.differences.iter().min_by_key(|it| (it.kind == Kind::ValueChanged, it.witness.is_read))
    }

    pub(super) fn leave_undecided(&mut self, reason: String) {
        self.warnings.push(Warning::Undecided(reason));
        self.answer = Answer::Unknown;
    }
}

/// A document of the old schema that is not one of the new.
#[derive(Debug)]
pub struct Witness {
    /// The document, in the old names.
    pub xml: String,
    /// Whether the new schema reads it, but as another value.
    pub is_read: bool,
    /// Where the new schema refuses it, in the new names.
    pub path: String,
    /// As in `expected <a>, found <b>`.
    pub(super) objection: String,
    /// The new type of the element that refuses.
    pub(super) element: Option<NodeId>,
}

/// One change, and the places that it breaks.
#[derive(Debug)]
pub struct Difference {
    /// What sort of change it is.
    pub kind: Kind,
    /// As in `<a> is now required`.
    pub reason: String,
    /// Shortest paths, the witness's first.
    pub places: Vec<String>,
    /// A document that shows it.
    pub witness: Witness,
}

/// The sorts of change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// An attribute is no longer allowed.
    AttributeGone,
    /// An attribute must now be there.
    AttributeRequired,
    /// A child is no longer allowed.
    ChildGone,
    /// A child must now be there.
    ChildRequired,
    /// Text is no longer allowed.
    TextGone,
    /// Some value is no longer taken.
    ValueNarrowed,
    /// Some value is read as another.
    ValueChanged,
    /// A value begins or ceases to be an ID or a reference.
    IdChanged,
    /// A child must stand more or less often.
    CountChanged,
    /// Some sequence of children is no longer allowed.
    OrderChanged,
    /// Anything else.
    Other,
}

impl Kind {
    /// The name in JSON, which never changes.
    pub fn name(self) -> &'static str {
        match self {
            Self::AttributeGone => "attribute-gone",
            Self::AttributeRequired => "attribute-required",
            Self::ChildGone => "child-gone",
            Self::ChildRequired => "child-required",
            Self::TextGone => "text-gone",
            Self::ValueNarrowed => "value-narrowed",
            Self::ValueChanged => "value-changed",
            Self::IdChanged => "id-changed",
            Self::CountChanged => "count-changed",
            Self::OrderChanged => "order-changed",
            Self::Other => "other",
        }
    }
}

impl Difference {
    /// The difference that the matcher sees in a witness.
    pub(super) fn of(witness: Witness) -> Self {
        let (kind, reason) = match witness.is_read {
            true => {
                (Kind::ValueChanged, format!("the value is read as another: {}", witness.objection))
            }
            false => (Kind::Other, witness.objection.clone()),
        };
        Self { kind, reason, places: vec![witness.path.clone()], witness }
    }
}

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

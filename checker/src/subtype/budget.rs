//! The limits on work and on recursion.

/// The steps that one check may take. A step is about a microsecond of an unoptimised build.
const STEPS: usize = 20_000_000;
/// How deep operations on terms may recurse. Neither long sequences nor nested elements add to it.
const DEPTH: usize = 300;

/// A limit has been reached.
#[derive(Clone, Copy, Debug)]
pub(super) struct Exhausted;

/// The result of work that may reach a limit.
pub(super) type Limited<T> = Result<T, Exhausted>;

/// How much a check may spend.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Effort {
    /// All that it has.
    #[default]
    Full,
    /// A tenth, for a question on the side.
    Brief,
}

/// What a check has used.
#[derive(Default)]
pub(super) struct Budget {
    pub effort: Effort,
    steps: usize,
    depth: usize,
}

impl Budget {
    pub(super) fn refill(&mut self) {
        *self = Self { effort: self.effort, ..Self::default() };
    }

    pub(super) fn spent(&self) -> usize {
        self.steps
    }

    /// Counts work that cannot be refused. The next [`spend`](Self::spend) answers for it.
    pub(super) fn charge(&mut self, steps: usize) {
        self.steps = self.steps.saturating_add(steps);
    }

    pub(super) fn spend(&mut self, steps: usize) -> Limited<()> {
        self.charge(steps);
        let most = if self.effort == Effort::Full { STEPS } else { STEPS / 10 };
        if self.steps <= most { Ok(()) } else { Err(Exhausted) }
    }

    pub(super) fn descend(&mut self) -> Limited<()> {
        self.depth += 1;
        if self.depth <= DEPTH { self.spend(1) } else { Err(Exhausted) }
    }

    pub(super) fn ascend(&mut self) {
        self.depth -= 1;
    }
}

//! How a step of reading fails: with no reason, which would cost time to give.

/// The source cannot go on. It does not say why: the caller asks the matcher, which either finds
/// the precise error or reads what the fast path could not.
#[derive(Clone, Copy, Debug)]
pub struct Stop;

/// The result of one step of reading.
pub type Step<T> = Result<T, Stop>;

#[inline]
pub(crate) fn require(condition: bool) -> Step<()> {
    if condition { Ok(()) } else { Err(Stop) }
}

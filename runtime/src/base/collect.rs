//! Collecting that is cheap to compile.

/// For code that runs while compiling. The standard `collect` instantiates a dozen functions for each
/// type of iterator, and every user's build compiles them.
pub trait CollectVec: Iterator + Sized {
    /// The items, by a plain loop.
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> CollectVec for I {}

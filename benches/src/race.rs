//! Times two readers of one text against each other.
//!
//! They take turns, so that a machine that slows down slows both, and the ratio is the median of
//! the ratios of the rounds.

use std::hint::black_box;
use std::time::Instant;

use crate::by_hand;

/// Megabytes of text a second, and how many times faster we are.
pub struct Medians {
    pub ours: f64,
    pub by_hand: f64,
    pub ratio: f64,
    /// The speed of cloning the value, which is what its allocations alone cost.
    pub clone: f64,
}

#[derive(Clone, Copy)]
pub struct Race {
    pub rounds: usize,
    /// A text that is shorter is read again and again, until this many bytes are.
    pub bytes: usize,
}

impl Race {
    pub fn run<T: xml_types::Xml + Clone + PartialEq>(
        self,
        text: &str,
        by_hand: fn(&str) -> by_hand::Result<T>,
    ) -> Medians {
        let ours = |text: &str| xml_types::from_str::<T>(text).unwrap();
        let by_hand = |text: &str| by_hand(text).unwrap();
        let value = ours(text);
        assert!(value == by_hand(text), "the readers built different values");
        let rounds: Vec<_> = (0..self.rounds)
            .map(|_| {
                (
                    self.speed(text, ours),
                    self.speed(text, by_hand),
                    self.speed(text, |_| value.clone()),
                )
            })
            .collect();
        Medians {
            ours: median(rounds.iter().map(|round| round.0)),
            by_hand: median(rounds.iter().map(|round| round.1)),
            ratio: median(rounds.iter().map(|round| round.0 / round.1)),
            clone: median(rounds.iter().map(|round| round.2)),
        }
    }

    fn speed<T>(self, text: &str, read: impl Fn(&str) -> T) -> f64 {
        let reads = (self.bytes / text.len()).max(1);
        settle_heap();
        let start = Instant::now();
        // The last value is dropped after the clock has stopped.
        let _last = (0..reads).map(|_| black_box(read(black_box(text)))).reduce(|_, last| last);
        (reads * text.len()) as f64 / 1e6 / start.elapsed().as_secs_f64()
    }
}

/// glibc merges small free blocks only at the next large request. This is that request, so that no
/// reader pays for the value of the one before.
fn settle_heap() {
    drop(black_box(Vec::<u8>::with_capacity(100_000)));
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<_> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

//! Times rivals against each other.
//!
//! They take turns, so that a machine that slows down slows all, and a ratio is the median of the
//! ratios of the rounds.

use std::hint::black_box;
use std::time::Instant;

#[derive(Clone, Copy)]
pub struct Race {
    pub rounds: usize,
    /// The size of a document. A shorter one is taken again and again, until it adds up to this.
    pub bytes: usize,
}

/// Does its work once, and says how many seconds that took.
pub type Rival<'a> = Box<dyn Fn() -> f64 + 'a>;

/// The seconds of each rival, by round.
pub struct Times(Vec<Vec<f64>>);

impl Race {
    pub fn run(self, rivals: &[Rival<'_>]) -> Times {
        Times((0..self.rounds).map(|_| rivals.iter().map(|rival| rival()).collect()).collect())
    }

    /// A rival that does `work`, which stands for a text of `length` bytes.
    pub fn rival<'a, T>(self, length: usize, work: impl Fn() -> T + 'a) -> Rival<'a> {
        let times = (self.bytes / length).max(1);
        let repeated = move |()| (0..times).map(|_| black_box(work())).reduce(|_, last| last);
        Box::new(move || seconds((), &repeated) / times as f64)
    }
}

/// Neither the making of `input` nor the dropping of the output is timed.
pub fn seconds<I, T>(input: I, work: impl FnOnce(I) -> T) -> f64 {
    // glibc merges small free blocks only at the next large request. This is that request, so that
    // no rival pays for the value of the one before.
    drop(black_box(Vec::<u8>::with_capacity(100_000)));
    let start = Instant::now();
    let _output = black_box(work(black_box(input)));
    start.elapsed().as_secs_f64()
}

impl Times {
    pub fn seconds(&self, rival: usize) -> f64 {
        median(self.0.iter().map(|round| round[rival]))
    }

    /// Megabytes a second.
    pub fn speed(&self, rival: usize, length: usize) -> String {
        format!("{:.0}", length as f64 / 1e6 / self.seconds(rival))
    }

    /// The time of `rival` as a multiple of that of `other`.
    pub fn ratio(&self, rival: usize, other: usize) -> String {
        format!("{:.2}", median(self.0.iter().map(|round| round[rival] / round[other])))
    }
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<_> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

//! What this process has used, as Linux reports it.

use std::fs;

/// The seconds of processor time that `work` takes. Other processes do not add to them.
pub fn seconds(work: impl FnOnce()) -> f64 {
    let now = || {
        // The count is brought up to date when the thread gives way.
        std::thread::yield_now();
        number_after("", "/proc/thread-self/schedstat") / 1e9
    };
    let start = now();
    work();
    now() - start
}

/// The most megabytes that the process has held since this was last asked.
pub fn peak_megabytes() -> f64 {
    let peak = number_after("VmHWM:", "/proc/self/status") * 1024.0 / 1e6;
    // If this fails, later peaks include this one.
    let _ = fs::write("/proc/self/clear_refs", "5");
    peak
}

fn number_after(label: &str, path: &str) -> f64 {
    let text = fs::read_to_string(path).expect("this benchmark needs Linux");
    let (_, rest) = text.split_once(label).unwrap();
    rest.split_whitespace().next().unwrap().parse().unwrap()
}

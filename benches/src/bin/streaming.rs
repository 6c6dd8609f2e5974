//! Streams documents of three sizes, each ten times the last, and prints their time and memory.
//!
//! `cargo run --release --manifest-path benches/Cargo.toml --bin streaming -- [MEGABYTES]`
//!
//! The documents are made up as they are read, and dropped as they are written: no disk is timed.

use std::error::Error;
use std::io::{self, Read};

use xml_types::{QName, WriteOptions};
use xml_types_benches::usage;

xml_types::xml_type! {
    namespace "urn:shop";

    type Orders = orders[Order*];
    type Order = order[@id[u64], customer[String], Line*, note[String]?];
    type Line = line[@count[u8], item[String], price[f64]];
}

/// Streams about so many bytes.
type Job = fn(&Orders, usize);

const JOBS: [(&str, Job); 3] = [
    ("`records`", |orders, bytes| read(orders, bytes, |text| text.into())),
    ("`records`, UTF-16", |orders, bytes| {
        read(orders, bytes, |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect());
    }),
    ("`RecordWriter`", write),
];

fn main() -> Result<(), Box<dyn Error>> {
    let largest: usize = std::env::args().nth(1).map_or(Ok(2000), |text| text.parse())?;
    let orders = Orders { order: (0..1000).map(order).collect() };
    println!("| Job | MB | Seconds | MB/s | Peak memory, MB |\n|---|--:|--:|--:|--:|");
    for (name, job) in JOBS {
        for megabytes in [largest / 100, largest / 10, largest] {
            let seconds = usage::seconds(|| job(&orders, megabytes * 1_000_000));
            let (speed, peak) = (megabytes as f64 / seconds, usage::peak_megabytes());
            println!("| {name} | {megabytes} | {seconds:.2} | {speed:.0} | {peak:.1} |");
        }
    }
    Ok(())
}

fn order(id: u64) -> Order {
    let mut random = fastrand::Rng::with_seed(id);
    let mut word = || (0..random.u8(4..20)).map(|_| random.lowercase()).collect();
    let line = |n| Line { count: n, item: word(), price: (id * u64::from(n)) as f64 / 100.0 };
    let line = (1..=1 + id as u8 % 4).map(line).collect();
    Order { id, customer: word(), line, note: id.is_multiple_of(10).then(|| "Café & co".into()) }
}

fn read(orders: &Orders, bytes: usize, encode: fn(&str) -> Vec<u8>) {
    let text = xml_types::to_string_pretty(orders).unwrap();
    let (start, end) = (text.find('\n').unwrap(), text.rfind('\n').unwrap());
    let [head, body, tail] = [&text[..start], &text[start..end], &text[end..]].map(encode);
    let rounds = bytes.div_ceil(body.len());
    let stream = head.chain(Repeat { whole: &body, rest: &[], rounds }).chain(&*tail);
    let ids: u64 = xml_types::records::<Order>(stream).map(|order| order.unwrap().id).sum();
    assert_eq!(ids, rounds as u64 * orders.order.iter().map(|order| order.id).sum::<u64>());
}

fn write(orders: &Orders, bytes: usize) {
    let rounds = bytes.div_ceil(xml_types::to_string_pretty(orders).unwrap().len());
    let (options, root) =
        (WriteOptions::new().indent("  "), QName::in_namespace("urn:shop", "orders"));
    let mut writer = options.record_writer(Count(0), root).unwrap();
    for order in (0..rounds).flat_map(|_| &orders.order) {
        writer.write(order).unwrap();
    }
    assert!(writer.finish().unwrap().0 >= bytes / 100 * 99);
}

struct Repeat<'a> {
    whole: &'a [u8],
    rest: &'a [u8],
    rounds: usize,
}

impl Read for Repeat<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.rest.is_empty() && self.rounds > 0 {
            (self.rest, self.rounds) = (self.whole, self.rounds - 1);
        }
        self.rest.read(buffer)
    }
}

struct Count(usize);

impl io::Write for Count {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0 += std::hint::black_box(bytes).len();
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

//! The library's own leaf types, outside any document.

use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::fmt::{Debug, Display};
use std::hash::{BuildHasher, Hash, RandomState};
use std::str::FromStr;

use xml_types::{
    Base64, Date, DateTime, Decimal, Duration, Error, Hex, QName, Time, jiff, rust_decimal,
};

/// Each row is a text, and how it is written back or, after `!`, part of why it is refused.
#[track_caller]
fn table<T: FromStr<Err = Error> + Display + Debug + PartialEq>(rows: &[(&str, &str)]) {
    for &(text, expected) in rows {
        match (text.parse::<T>(), expected.strip_prefix('!')) {
            (Ok(value), None) => {
                assert_eq!(value.to_string(), expected);
                assert_eq!(expected.parse::<T>().unwrap(), value);
            }
            (Err(error), Some(reason)) => assert!(error.message().contains(reason), "{error}"),
            (other, _) => panic!("{text:?} gives {other:?}"),
        }
    }
}

#[track_caller]
fn order<T: FromStr<Err = Error> + PartialOrd + Hash>(rows: &[(&str, Option<Ordering>, &str)]) {
    let hasher = RandomState::new();
    for &(left, expected, right) in rows {
        let [a, b] = [left, right].map(|text| text.parse::<T>().unwrap());
        assert_eq!(a.partial_cmp(&b), expected, "{left} and {right}");
        assert_eq!(b.partial_cmp(&a), expected.map(Ordering::reverse), "{right} and {left}");
        assert_eq!(a == b, expected == Some(Equal), "{left} and {right}");
        assert_eq!(hasher.hash_one(&a) == hasher.hash_one(&b), a == b, "{left} and {right}");
    }
}

#[test]
fn decimals() {
    let (tiny, zeros) = (format!("0.{}1", "0".repeat(27)), "0".repeat(60));
    table::<Decimal>(&[
        ("10.90", "10.90"),
        (" +007. ", "7"),
        ("-.5", "-0.5"),
        ("-0.00", "0.00"),
        ("79228162514264337593543950335", "79228162514264337593543950335"),
        ("79228162514264337593543950336", "!holds 28 digits"),
        ("9.9999999999999999999999999999", "!holds 28 digits"),
        (&tiny, &tiny),
        (&format!("{tiny}1"), "!28 digits after the point"),
        (&format!("{zeros}1.{zeros}"), "1.0000000000000000000000000000"),
        ("1e3", "!no exponent"),
        ("1_000", "!the form"),
        (".", "!the form"),
        ("", "!the form"),
    ]);
    order::<Decimal>(&[("10.90", Some(Equal), "10.9"), ("-2", Some(Less), "-1.99")]);
    let price: Decimal = "10.90".parse().unwrap();
    assert_eq!(Decimal::from(*price * *Decimal::from(2)).to_string(), "21.80");
    assert_eq!(Decimal::from(-rust_decimal::Decimal::ZERO).to_string(), "0");
}

#[test]
fn dates() {
    table::<Date>(&[
        ("2024-02-29", "2024-02-29"),
        ("2024-02-29+00:00", "2024-02-29+00:00"),
        ("2024-02-29-14:00", "2024-02-29-14:00"),
        ("-0001-02-29Z", "-0001-02-29Z"),
        ("12000-02-29", "12000-02-29"),
        ("-999999999-01-01", "-999999999-01-01"),
        ("1000000000-01-01", "!a year holds 9 digits"),
        ("99999999999999999999999-01-01", "!a year holds 9 digits"),
        ("12100-02-29", "!no such day"),
        ("2024-13-01", "!no such day"),
        ("2024-01-00", "!no such day"),
        ("0000-01-01", "!no year 0"),
        ("02024-01-01", "!the form"),
        ("+2024-01-01", "!the form"),
        ("2024-1-01", "!the form"),
        ("2024-01-01+14:01", "!-14:00 to +14:00"),
        ("2024-01-01+01:60", "!60 minutes"),
        ("2024-01-01z", "!the form"),
    ]);
    order::<Date>(&[
        ("2024-01-02+12:00", Some(Equal), "2024-01-01-12:00"),
        ("2024-01-01", None, "2024-01-01Z"),
        ("2024-01-01", Some(Less), "2024-01-02Z"),
        ("-0001-12-31", Some(Less), "0001-01-01"),
        ("10000-01-01", Some(Greater), "9999-12-31"),
    ]);
    let date = Date::new(-44, 3, 15).unwrap().with_offset_minutes(Some(-90)).unwrap();
    assert_eq!(format!("{date:>18}"), " -0044-03-15-01:30");
    assert_eq!(
        (date.year(), date.month(), date.day(), date.offset_minutes()),
        (-44, 3, 15, Some(-90))
    );
    assert!(date.with_offset_minutes(Some(i16::MIN)).is_err() && Date::new(2023, 2, 29).is_err());
}

#[test]
fn times() {
    table::<Time>(&[
        ("13:30:00.250Z", "13:30:00.250Z"),
        ("24:00:00", "00:00:00"),
        ("24:00:00.1", "!no such time"),
        ("23:59:60", "!no such time"),
        ("00:00:00.123456789000", "00:00:00.123456789"),
        ("00:00:00.1234567891", "!9 digits after the point"),
        ("00:00:00.", "!the form"),
        ("13:30", "!the form"),
    ]);
    order::<Time>(&[
        ("13:00:00Z", Some(Equal), "15:00:00.0+02:00"),
        ("01:00:00", None, "15:00:00Z"),
    ]);
    assert_eq!(Time::new(1, 2, 3, 40_000_000).unwrap().to_string(), "01:02:03.04");
    assert!(Time::new(24, 0, 0, 0).is_err() && Time::new(0, 0, 0, 1_000_000_000).is_err());
}

#[test]
fn dates_with_times() {
    table::<DateTime>(&[
        ("2030-02-03T04:05:06", "2030-02-03T04:05:06"),
        ("2030-02-03T04:05:06.000-00:00", "2030-02-03T04:05:06.000-00:00"),
        ("9999-12-31T24:00:00Z", "10000-01-01T00:00:00Z"),
        ("-0001-12-31T24:00:00", "0001-01-01T00:00:00"),
        ("999999999-12-31T24:00:00", "!a year holds 9 digits"),
        ("2030-02-03 04:05:06", "!the form"),
        ("2030-02-03", "!the form"),
    ]);
    order::<DateTime>(&[
        ("2000-01-15T12:00:00", Some(Less), "2000-01-16T12:00:00Z"),
        ("2000-01-16T00:00:00", None, "2000-01-16T14:00:00Z"),
        ("2000-01-16T00:00:00", Some(Less), "2000-01-16T14:00:00.000000001Z"),
    ]);
}

#[test]
fn durations() {
    table::<Duration>(&[
        ("-P1Y2M3DT4H5M6.70S", "-P1Y2M3DT4H5M6.70S"),
        ("P0Y0M0DT0H90M0S", "P0Y0M0DT0H90M0S"),
        ("PT01M", "PT1M"),
        ("-P0D", "P0D"),
        ("P18446744073709551615Y", "P18446744073709551615Y"),
        ("P18446744073709551616Y", "!each part holds 19 digits"),
        ("PT0.0000000001S", "!9 digits after the point"),
        ("P1M1Y", "!the form"),
        ("P1.5D", "!the form"),
        ("P1W", "!the form"),
        ("P1DT", "!the form"),
        ("P1", "!the form"),
        ("+P1D", "!the form"),
    ]);
    order::<Duration>(&[
        ("PT90M", Some(Equal), "PT1H30M"),
        ("P1M", None, "P30D"),
        ("P400Y", None, "P146097D"),
        ("-P1M", Some(Less), "-P27D"),
        ("P18446744073709551615Y", Some(Greater), "P18446744073709551615D"),
    ]);
    assert_eq!(Duration::default().to_string(), "PT0S");
}

#[test]
fn time_converts() {
    let moment: DateTime = "2030-01-31T13:30:00.5+02:00".parse().unwrap();
    let instant = jiff::Timestamp::try_from(moment).unwrap();
    assert_eq!(DateTime::from(instant).to_string(), "2030-01-31T11:30:00.5Z");
    let zoned = jiff::ZonedDateTime::try_from(moment).unwrap();
    assert_eq!(DateTime::try_from(&zoned).unwrap().to_string(), moment.to_string());
    assert_eq!(DateTime::from(zoned.datetime()), moment.with_offset_minutes(None).unwrap());
    let error = jiff::Timestamp::try_from(DateTime::default()).unwrap_err();
    assert_eq!(error.message(), "1970-01-01T00:00:00 has no time zone");

    assert_eq!(Date::from(jiff::civil::date(0, 2, 29)).to_string(), "-0001-02-29");
    assert!(jiff::civil::Date::try_from(Date::new(10_000, 1, 1).unwrap()).is_err());

    let duration = |text: &str| text.parse::<Duration>().unwrap();
    let std = std::time::Duration::try_from(duration("P1DT0.5S")).unwrap();
    assert_eq!(
        (std.as_millis(), Duration::from(std).to_string()),
        (86_400_500, "PT24H0.5S".into())
    );
    assert!(["P1M", "-PT1S"].iter().all(|it| std::time::Duration::try_from(duration(it)).is_err()));
    let span = jiff::Span::try_from(duration("-P1Y2DT3.25S")).unwrap();
    assert_eq!(Duration::from(span).to_string(), "-P1Y2DT3.25S");
    assert!(jiff::Span::try_from(duration("P20000Y")).is_err());
}

#[test]
fn bytes() {
    table::<Hex>(&[
        (" 0aFf ", "0AFF"),
        ("", ""),
        ("0", "!two of"),
        ("+1", "!two of"),
        ("é", "!two of"),
    ]);
    table::<Base64>(&[
        ("aGk\n=", "aGk="),
        ("", ""),
        ("aGk", "!padded"),
        ("aGl=", "!bits after the last byte"),
        ("aGk=aGk=", "!the form"),
        ("a-_k", "!the form"),
    ]);
    assert_eq!(*"aGk=".parse::<Base64>().unwrap(), b"hi");
    assert_eq!(format!("{:?}", Hex::from(vec![1, 171])), "Hex(01AB)");
}

#[test]
fn names() {
    table::<QName>(&[
        ("{urn:a}b", "{urn:a}b"),
        ("b", "b"),
        ("{}b", "b"),
        ("p:b", "!{namespace}name"),
    ]);
}

//! What a pattern has let in is written in a spelling that it allows.

use xml_types::xml_type;

use crate::{read, rewrite};

/// Each text is written as it is, or as what follows its `=>`.
macro_rules! spelled {
    ($($test:ident: $leaf:ident, $pattern:literal, [$($text:literal $(=> $written:literal)?),+];)+) => {$(
        #[test]
        fn $test() {
            xml_type! { type V = v[$leaf where pattern $pattern]; }
            $(
                let written = [$($written,)? $text][0];
                assert_eq!(rewrite::<V>(concat!("<v>", $text, "</v>")), format!("<v>{written}</v>"));
            )+
        }
    )+};
}

spelled! {
    scientific: f64, r"-?\d\.\d{3}E[+\-]\d\d", ["1.250E+03", "-4.000E-07", "0.000E+00"];
    engineering: f64, r"\d{3}e\d", ["125e1", "100e0" => "001e2"];
    fortran: f32, r"0\.\d+E\+\d+", ["0.15E+3"];
    more_digits_than_a_float_has: f32, r"\d\.\d{11}[1-9]", ["0.100000000001" => "0.099999998001"];
    a_bare_point: Decimal, r"\.\d+", [".25", ".0"];
    a_last_point: Decimal, r"\d+\.", ["12."];
    a_sign_and_zeros: i32, r"[+\-]\d{4}", ["+0012", "-0012"];
    a_negative_zero: i32, r"-\d", ["-0"];
    small_hex: Hex, "[0-9a-f]*", ["0aff"];
    mixed_hex: Hex, "[a-f][A-F]", ["aF"];
    spaced_base64: Base64, "(.... )*....", ["QUJD REVG"];
    a_zone_in_digits: DateTime, r".*[+\-]\d\d:\d\d", ["2030-01-02T03:04:05+00:00"];
    milliseconds: Time, r".*\.\d{3}", ["03:04:05.000", "03:04:05.100"];
    the_end_of_a_day: DateTime, ".*T24:00:00", ["2030-01-31T24:00:00"];
    minutes_alone: Duration, r"PT\d+M", ["PT90M", "PT0M"];
    every_unit: Duration, r"P\d\dY\d\dM\d\dDT\d\dH\d\dM\d\dS", ["P01Y00M00DT00H00M05S"];
    a_digit_for_a_truth: bool, "[01]", ["1", "0"];
}

#[test]
fn a_float_that_was_out_of_range_is_written() {
    xml_type! {
        type V = v[
            a[f32 where pattern r"[1-9]E5\d"], b[f32 where pattern r"[1-9]\d{44}"],
            c[f64 where pattern "[1-9]E[4-9]00"], d[f64 where pattern "[1-9]E-[5-9]00"],
        ];
    }
    let value: V =
        read(&format!("<v><a>1E50</a><b>{}</b><c>1E400</c><d>1E-500</d></v>", "1".repeat(45)));
    assert_eq!(value, V { a: f32::INFINITY, b: f32::INFINITY, c: f64::INFINITY, d: 0.0 });
}

#[test]
fn a_name_keeps_the_prefix_that_its_pattern_asks_for() {
    xml_type! {
        namespace other = "urn:p";
        type V = other::v[QName where pattern "p:.*"];
    }
    assert!(rewrite::<V>("<p:v xmlns:p='urn:p'>p:x</p:v>").contains(">p:x<"));
}

#[test]
fn any_number_that_is_read_is_written() {
    xml_type! {
        type V = v[
            a[f64 where pattern r"\d\.\d{1,20}[eE][+\-]?\d{1,2}"], b[f32 where pattern r"0*\d\.\d+0[eE].+"],
        ];
    }
    let rng = &mut fastrand::Rng::with_seed(11);
    for _ in 0..300 {
        let digits: String = (0..rng.usize(1..=19)).map(|_| rng.digit(10)).collect();
        let (whole, exponent) = (rng.digit(10), rng.i8(-30..30));
        let text = format!("{whole}.{digits}0e{exponent}");
        let value: V = read(&format!("<v><a>{text}</a><b>{text}</b></v>"));
        assert_eq!((value.a, value.b), (text.parse().unwrap(), text.parse().unwrap()));
    }
}

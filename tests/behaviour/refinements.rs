//! `where`, in reading, writing, newtypes and coercions.

use xml_types::{Decimal, ErrorKind, xml_type};

use crate::{read, refusal, rewrite, write};

xml_type! {
    #[derive(serde::Serialize, serde::Deserialize, Eq, Hash)]
    pub type Max5 = String where len 1..=5;
    pub type Month = u8 where 1..=12;
    #[derive(serde::Serialize, serde::Deserialize)]
    pub type Amount = Decimal where >= 0 and digits 5 and fraction 2;
    pub type Point = list(f64 where > -180 and <= 180) where len 2..=3;
    pub type Word = Token where len ..=9;
    pub type Entry = e[@month[Month] = 1, @code[Max5 where len 2.. and pattern r"\p{Lu}+"]?, name[Max5]];
}

#[test]
fn reading_says_which_facet_fails() {
    xml_type! {
        use crate::refinements::{Amount, Point};
        type V = v[
            amount[Amount] | at[Point] | key[Hex where len 2] | on[Date where "2000-01-01".."2001-01-01"]
            | code[String where pattern "^[a-z-[aeiou]]$"]
        ];
    }
    for (label, good, bad, reason) in [
        ("amount", "0999.990", "-1", "(`>= 0` fails)"),
        ("amount", "0.1", "0.001", "(`fraction 2` fails: it has 3 digits after the point)"),
        ("amount", "12345", "1234.56", "(`digits 5` fails: it has 6 digits)"),
        ("at", "180 0", "-180 0", r#"(at "-180", `> -180` fails)"#),
        ("at", "1 2 3", "0 NaN", r#"(at "NaN", `> -180` fails)"#),
        (
            "at",
            "1 2",
            "1",
            r#"a list of 2 to 3 items (each an f64 where > -180 and <= 180), found "1""#,
        ),
        ("key", "00ff", "00", "(`len 2` fails: it has 1 byte)"),
        ("on", "2000-12-31", "2001-01-01", r#"(`< "2001-01-01"` fails)"#),
        ("on", "2000-01-02Z", "2000-01-01Z", r#"(`>= "2000-01-01"` fails)"#),
        ("code", "^b$", "^a$", r#"(`pattern "^[a-z-[aeiou]]$"` fails)"#),
        ("code", "^z$", " ^b$", r#"found " ^b$" (`pattern "^[a-z-[aeiou]]$"` fails)"#),
    ] {
        read::<V>(&format!("<v><{label}>{good}</{label}></v>"));
        let message = refusal::<V>(&format!("<v><{label}>{bad}</{label}></v>"));
        assert!(message.ends_with(reason), "{message}");
    }
    assert_eq!(read::<Entry>(r#"<e code="ÄÖ"><name>ééééé</name></e>"#).code.unwrap(), "ÄÖ");
    assert_eq!(
        refusal::<Entry>(r#"<e code="A"/>"#),
        r#"line 1, column 4, at /e/@code: expected a String where len 2..=5 and pattern r"\p{Lu}+", found "A" (`len 2..=5` fails: it has 1 character)"#
    );
    assert!(
        refusal::<Entry>("<e><name/></e>")
            .contains("expected a String where len 1..=5, found </name>")
    );
}

#[test]
fn writing_checks_an_inline_refinement() {
    let entry = Entry { code: Some("ab".into()), ..read("<e><name>x</name></e>") };
    let error = xml_types::to_string(&entry).unwrap_err();
    assert_eq!((error.kind(), error.path()), (ErrorKind::Invalid, Some("/e/@code")));
    assert!(error.message().ends_with(r#"found "ab" (`pattern r"\p{Lu}+"` fails)"#), "{error}");
}

#[test]
fn a_value_is_spelled_as_its_pattern_wants() {
    xml_type! {
        type A = r[
            @n[u8 where pattern "[0-9]{3}"], @b[bool where pattern "0|1"],
            @h[Hex where pattern "[0-9a-f]+"], Decimal where pattern r"[+\-][0-9]+\.[0-9]{2}",
        ];
        type B = r[@n[String where len 3], @b[u8], @h[Token], Token where pattern ".+"];
        A <: B;
    }
    let text = r#"<r n="007" b="1" h="0a">+5.00</r>"#;
    assert_eq!(rewrite::<A>(text), text);
    let a = A { value: 5.into(), ..read(text) };
    assert_eq!(write(&B::from(a.clone())), text);
    assert_eq!(A::try_from(B::from(a.clone())).unwrap(), a);
    assert!(xml_types::to_string(&A { value: "0.125".parse().unwrap(), ..a }).is_err());
}

#[test]
fn a_declared_refinement_is_a_checked_newtype() {
    let name = Max5::new("Ada").unwrap();
    assert_eq!(
        (name.len(), format!("{name:>4}"), name.clone().into_inner()),
        (3, " Ada".into(), "Ada".into())
    );
    assert_eq!([Max5::try_from("Ada").unwrap(), "Ada".parse().unwrap()], [name.clone(), name]);
    assert_eq!(
        Month::try_from(13).unwrap_err().to_string(),
        r#"expected a u8 where 1..=12, found "13" (`<= 12` fails)"#
    );
    assert!("0".parse::<Month>().is_err() && Word::new(" x").is_err());
    assert_eq!(u8::from(Month::new(12).unwrap()), 12);
    assert_eq!(
        Point::new(vec![1.0]).unwrap_err().message(),
        "expected a list of 2 to 3 items, found 1"
    );
    assert_eq!(*Amount::default(), Decimal::from(0));
}

#[test]
fn no_default_breaks_a_refinement() {
    trait Lacking {
        const HAS_DEFAULT: bool = false;
    }
    struct Probe<T>(T);
    impl<T> Lacking for Probe<T> {}
    impl<T: Default> Probe<T> {
        const HAS_DEFAULT: bool = true;
    }
    xml_type! { type Inline = i[u8 where 1..]; type Defaulted = d[@n[u8 where 1..] = 1]; }
    let none = [
        Probe::<Max5>::HAS_DEFAULT,
        Probe::<Month>::HAS_DEFAULT,
        Probe::<Point>::HAS_DEFAULT,
        Probe::<Entry>::HAS_DEFAULT,
        Probe::<Inline>::HAS_DEFAULT,
    ];
    assert_eq!((none, Probe::<Word>::HAS_DEFAULT, Defaulted::default().n), ([false; 5], true, 1));
}

#[test]
fn serde_does_not_bypass_the_check() {
    let amount: Amount = serde_json::from_str(r#""10.90""#).unwrap();
    assert_eq!(serde_json::to_string(&amount).unwrap(), r#""10.90""#);
    assert_eq!(serde_json::from_str::<Max5>(r#""Ada""#).unwrap(), Max5::new("Ada").unwrap());
    let error = serde_json::from_str::<Max5>(r#""""#).unwrap_err();
    assert!(error.to_string().contains("`len 1..=5` fails"), "{error}");
}

#[test]
fn refinements_widen_and_narrow() {
    xml_type! {
        use crate::refinements::{Entry, Month};
        type Max9 = String where len ..=9;
        type Wide = e[@month[(u8 where 1..=6) | (u8 where 7..)] = 1, @code[Token]?, name[Max9]];
        type Spring = u8 where 3..=5;
        Entry <: Wide;
        Spring <: Month;
    }
    let text = r#"<e month="7" code="AB"><name>x</name></e>"#;
    let wide = Wide::from(read::<Entry>(text));
    assert_eq!((write(&wide).as_str(), &wide.month), (text, &WideMonth::U82(7)));
    assert_eq!(Entry::try_from(wide.clone()).unwrap(), read(text));
    let error = Entry::try_from(Wide { name: Max9::new("longer").unwrap(), ..wide }).unwrap_err();
    assert!(error.message().ends_with("(`len 1..=5` fails: it has 6 characters)"), "{error}");

    assert_eq!(*Month::from(Spring::new(4).unwrap()), 4);
    assert!(Spring::try_from(Month::new(6).unwrap()).is_err());
}

#[test]
fn patterns_take_linear_time() {
    xml_type! {
        type Nested = String where pattern "(a*)*(a|aa)+b";
        type Letters = String where pattern r"\p{L}{1,4000}";
    }
    assert!(Nested::new("a".repeat(20_000)).is_err());
    assert!(Letters::new("é".repeat(4000)).is_ok() && Letters::new("é".repeat(4001)).is_err());
}

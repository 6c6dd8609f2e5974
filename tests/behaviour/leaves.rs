//! The rich leaves and custom leaves in documents.

use std::net::{IpAddr, Ipv4Addr};
use std::{fmt, str::FromStr};

use xml_types::{Date, Decimal, Hex, QName, xml_type};

use crate::{read, refusal, rewrite, write};

#[test]
fn each_leaf_is_written_back() {
    xml_type! {
        type All = all[
            @on[Date] = "2030-01-31Z", @rate[Decimal] = 0.50, price[Decimal], at[DateTime | Time]*,
            took[list(Duration)], data[Base64], sum[Hex],
        ];
    }
    let content = "<price>10.90</price><at>2030-02-03T04:05:06</at><at>04:05:06.50+01:00</at>\
        <took>PT90M P1Y</took><data>aGk=</data><sum/>";
    let text = format!("<all>{content}</all>");
    assert_eq!(
        rewrite::<All>(&text),
        format!(r#"<all on="2030-01-31Z" rate="0.50">{content}</all>"#)
    );
    assert_eq!(read::<All>(&text).price, "10.9".parse::<Decimal>().unwrap());
    assert_eq!(
        All::default().on,
        Date::new(2030, 1, 31).unwrap().with_offset_minutes(Some(0)).unwrap()
    );
    assert_eq!(
        refusal::<All>(r#"<all on="2030-02-30"/>"#),
        r#"line 1, column 6, at /all/@on: expected a Date, found "2030-02-30" (the calendar has no such day)"#
    );
    assert!(
        refusal::<All>(&text.replace("P1Y", "P1W")).contains(r#"(at "P1W", the form is P1Y2M"#)
    );
}

xml_type! {
    namespace "urn:d";
    type Names = n[@a[QName]?, @b[list(QName)]?, (v[QName] | v[QName, @late[u8]] | e[])*];
    type One = n[@a[QName]?, QName];
}

#[test]
fn a_name_is_resolved_where_it_stands() {
    let text = r#"<n xmlns="urn:d" xmlns:p="urn:1" a="p:x" b="y xml:lang">
        <v>p:x</v><v xmlns:p="urn:2" late="1"> p:x </v></n>"#;
    let names = read::<Names>(text);
    let name = QName::in_namespace;
    assert_eq!(names.a, Some(name("urn:1", "x")));
    assert_eq!(names.b.as_ref().unwrap()[0], name("urn:d", "y"));
    assert_eq!(
        write(&names),
        r#"<n xmlns="urn:d" a="p:x" b="y xml:lang" xmlns:p="urn:1"><v>p:x</v><v late="1" xmlns:ns1="urn:2">ns1:x</v></n>"#
    );
    assert_eq!(read::<Names>(&write(&names)), names);
    assert!(
        refusal::<One>(r#"<n xmlns="urn:d">q:x</n>"#).ends_with("(its prefix is not declared)")
    );
}

#[test]
fn a_name_in_no_namespace_moves_the_default_out_of_its_way() {
    let one = One { a: Some(QName::in_namespace("urn:d", "x")), value: QName::new("y") };
    assert_eq!(write(&one), r#"<ns1:n a="ns1:x" xmlns:ns1="urn:d" xmlns="">y</ns1:n>"#);
    assert_eq!(read::<One>(&write(&one)), one);
}

#[test]
fn any_names_read_back() {
    let rng = &mut fastrand::Rng::with_seed(1);
    let name = |rng: &mut fastrand::Rng| {
        let namespace = rng.choice(["", "urn:d", "urn:1", "urn:2", "a\"<b>"]).unwrap();
        QName::in_namespace(namespace, "x")
            .with_prefix(rng.choice(["", "", "p", "ns1", "xml"]).unwrap())
    };
    for _ in 0..300 {
        let mut names = read::<Names>(r#"<n xmlns="urn:d"><v>x</v><e/><v>x</v></n>"#);
        (names.a, names.b) = (Some(name(rng)), Some((0..rng.u8(..4)).map(|_| name(rng)).collect()));
        names.content.truncate(rng.usize(..4));
        for item in &mut names.content {
            if let NamesContent::Alt1(value) = item {
                *value = name(rng);
            }
        }
        assert_eq!(xml_types::from_str::<Names>(&write(&names)).unwrap(), names);
        let pretty = xml_types::to_string_pretty(&names).unwrap();
        assert_eq!(xml_types::from_str::<Names>(&pretty).unwrap(), names, "{pretty}");
    }
}

#[test]
fn values_survive_both_kinds_of_coercion() {
    xml_type! {
        leaf Ip = IpAddr;
        type A = r[@q[list(QName)], @h[Hex], n[u64], d[Decimal where digits 9], i[Ip]*];
        type B = r[@q[list(QName)], @h[Hex?], n[Decimal], d[f64], i[String]*];
        type C = r[@q[list(u8 | QName)], @h[() | (Hex where len 1..)], (n[Decimal] | d[Decimal] | i[u8 | Ip])*];
        A <: B;
        A <: C;
    }
    let text = r#"<r q="p:a p:b" h="" xmlns:p="urn:p"><n>7</n><d>0.10</d><i>::1</i></r>"#;
    let a = read::<A>(text);
    assert_eq!(a.h, Hex::default());
    let (b, c) = (B::from(a.clone()), C::from(a.clone()));
    assert_eq!((write(&b), write(&c)), (text.replace("0.10", "0.1"), text.to_owned()));
    assert_eq!((A::try_from(b.clone()).unwrap(), A::try_from(c).unwrap()), (a.clone(), a));

    let b = B { i: vec!["nowhere".into()], ..b };
    let error = A::try_from(b.clone()).unwrap_err();
    assert_eq!(
        error.to_string(),
        r#"at /r/i: expected an Ip, found "nowhere" (invalid IP address syntax)"#
    );
    assert_eq!(error.into_inner(), b);
}

/// Its error has no text, and its own text may be empty or need escaping.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Shout(String);

impl FromStr for Shout {
    type Err = ();

    fn from_str(text: &str) -> Result<Self, ()> {
        if text.contains(char::is_lowercase) { Err(()) } else { Ok(Self(text.into())) }
    }
}

impl fmt::Display for Shout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

xml_type! {
    leaf Shout = Shout;
    leaf Ip = Ipv4Addr;
    #[derive(Default)]
    pub type Call = call[@to[Ip] = "127.0.0.1", Shout];
    type Either = e[Shout | x[]];
    type Careless = c[@to[Ip] = "nowhere"];
    mod inner {
        leaf Loud = super::Shout;
        pub type Echo = echo[@via[list(Ip)], Loud];
    }
}

#[test]
fn a_custom_leaf_is_the_users_type() {
    let call = Call { to: Ipv4Addr::LOCALHOST, value: Shout(" A<B ".into()) };
    assert_eq!(read::<Call>("<call> A&lt;B </call>"), call);
    assert_eq!(read::<Call>(r#"<call to=" 127.0.0.1 "/>"#), Call::default());
    assert_eq!(read::<Either>("<e/>"), Either::Shout(Shout::default()));
    assert_eq!(read::<Either>("<e> <x/> </e>"), Either::X);
    assert_eq!(read::<inner::Echo>(r#"<echo via="1.1.1.1 2.2.2.2">O</echo>"#).via.len(), 2);
    assert!(
        refusal::<Call>("<call>hi</call>").ends_with(r#"expected a Shout or </call>, found "hi""#)
    );
    assert!(
        refusal::<Call>(r#"<call to="1"/>"#)
            .ends_with(r#"found "1" (invalid IPv4 address syntax)"#)
    );
    assert_eq!(
        refusal::<Careless>("<c/>"),
        "the type gives a custom leaf a default that it cannot read"
    );
}

#[test]
fn a_custom_leaf_of_another_invocation_keeps_its_parser() {
    xml_type! {
        use crate::leaves::Call;
        leaf Ip = IpAddr;
        type Log = log[(Call | call[@from[Ip]])*];
        type Plain = call[@to[String] = "", String];
        Call <: Plain;
    }
    let text = r#"<log><call from="::1"/><call to="1.1.1.1">A</call></log>"#;
    assert_eq!(rewrite::<Log>(text), text);
    assert!(
        refusal::<Log>(&text.replace("1.1.1.1", "::1")).ends_with("(invalid IPv4 address syntax)")
    );
    assert_eq!(Call::try_from(Plain::from(Call::default())).unwrap(), Call::default());
}

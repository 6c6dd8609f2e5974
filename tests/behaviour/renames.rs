//! Checks with `where`.

use xml_types::xml_type;

use crate::{read, write};

xml_type! {
    mod v1 {
        namespace "urn:1";
        type Doc = doc[@version["1.0"], Agent*, note[@ref[String], @version[u8]]?];
        type Agent = agent[BIC[String] | name[String]];
    }
    mod v2 {
        namespace "urn:2";
        type Doc = doc[@version["2.0"], Agent*, note[@href[String], @version[u8]]*];
        type Agent = agent[BICFI[String] | name[String] | LEI[String]];
    }
    v1::Doc <: v2::Doc where namespace "urn:1" => "urn:2", BIC => BICFI, @ref => @href, @version => "2.0";
}

#[test]
fn a_document_is_upgraded_and_downgraded() {
    let old = read::<v1::Doc>(
        r#"<doc xmlns="urn:1" version="1.0"><agent><BIC>x</BIC></agent><note ref="r" version="3"/></doc>"#,
    );
    let mut new = v2::Doc::from(old.clone());
    assert_eq!(
        write(&new),
        r#"<doc xmlns="urn:2" version="2.0"><agent><BICFI>x</BICFI></agent><note href="r" version="3"/></doc>"#
    );
    assert_eq!(v1::Doc::try_from(new.clone()).unwrap(), old);
    new.agent.push(v2::Agent::Lei("y".into()));
    let error = v1::Doc::try_from(new.clone()).unwrap_err();
    assert_eq!(error.to_string(), "at /doc/agent[2]: expected <BICFI> or <name>, found <LEI>");
    assert_eq!(error.into_inner(), new);
}

#[test]
fn renames_apply_at_once_even_to_a_shared_type() {
    xml_type! {
        type Pair = pair[(a[u8] | b[u8])*];
        type Left = left[Pair];
        type Right = right[Pair];
        Left == Right where left => right, a => b, b => a;
    }
    let left = read::<Left>("<left><pair><a>1</a><b>2</b></pair></left>");
    let right = Right::from(left.clone());
    assert_eq!(write(&right), "<right><pair><b>1</b><a>2</a></pair></right>");
    assert_eq!(Left::from(right), left);
}

#[test]
fn names_that_a_value_holds_are_renamed_too() {
    xml_type! {
        namespace old = "urn:1";
        namespace new = "urn:2";
        type Old = r[@~*, old::~[Any]*];
        type New = r[@~*, (new::~[Any] | other[])*];
        Old <: New where namespace "urn:1" => "urn:2", @k => @key;
    }
    let old = read::<Old>(r#"<r k="1"><a xmlns="urn:1"><k k="2"/></a></r>"#);
    let new = New::from(old.clone());
    assert_eq!(write(&new), r#"<r key="1"><a xmlns="urn:2"><k key="2"/></a></r>"#);
    assert_eq!(Old::try_from(new).unwrap(), old);
}

#[test]
fn an_attribute_is_set_whatever_it_was() {
    xml_type! {
        type Free = r[@version["a" | u8], x[u8], y[u8]?];
        type Bare = r[x[u8] | y[u8]];
        type Fixed = r[@version["2"], (x[u8] | y[u8])*];
        type Odd = r[@version["2"], (x[u8] | y[u8]), (y[u8], y[u8])*, y[u8]?];
        Free <: Fixed where @version => "2";
        Free <: Odd where @version => 2;
        Bare <: Fixed where @version => "2";
    }
    let expected = r#"<r version="2"><x>1</x></r>"#;
    let free = read::<Free>(r#"<r version="1"><x>1</x></r>"#);
    assert_eq!(write(&Fixed::from(free.clone())), expected);
    assert_eq!(write(&Odd::from(free)), expected);
    assert_eq!(write(&Fixed::from(Bare::X(1))), expected);
    assert_eq!(Bare::try_from(read::<Fixed>(expected)).unwrap(), Bare::X(1));
}

#[test]
fn an_unprefixed_name_leaves_its_prefixed_namesake_alone() {
    xml_type! {
        namespace atom = "urn:atom";
        type A = r[link[], atom::link[], a[], b[]];
        type B = r[url[], atom::link[], c[]*];
        A <: B where link => url, a => c, b => c;
    }
    assert_eq!(write(&B::from(A)), r#"<r xmlns:atom="urn:atom"><url/><atom:link/><c/><c/></r>"#);
}

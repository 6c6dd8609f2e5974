//! Functions in modules, in function bodies, and on the types of other invocations.

use xml_types::xml_type;

use crate::apply;

mod library {
    xml_types::xml_type! {
        leaf Address = std::net::Ipv4Addr;
        pub type Host = host[@at[Address], Name, Port*];
        pub type Name = name[Short];
        pub type Short = String where len 1..=8;
        pub(crate) type Port = port[@number[u16], @open[bool]];
    }
}

const SEPARATOR: &str = ":";

xml_type! {
    use library::Host;

    type Lines = line[String]*;

    fn lines(host: &Host) -> Lines {
        line[children(host/name)], for port in host/port { report::line(host, port/@number) }
    }

    pub mod report {
        pub type Line = line[String];

        pub fn line(host: &Host, port: u16) -> Line {
            line[host/@at, { Line(SEPARATOR.to_owned()).0 } as String, port]
        }
    }
}

#[test]
fn functions_take_used_types_and_call_across_modules() {
    let host = r#"<host at="10.0.0.1"><name>db</name><port number="22" open="1"/></host>"#;
    assert_eq!(apply(lines, host), "<line>db</line><line>10.0.0.1:22</line>");
    assert_eq!(apply(|host| report::line(host, 80), host), "<line>10.0.0.1:80</line>");
}

#[test]
fn an_invocation_may_stand_in_a_function() {
    xml_type! {
        leaf Address = std::net::Ipv4Addr;
        mod v1 {
            namespace "urn:1";
            pub type Doc = doc[host[String]*];
            pub fn names(doc: &Doc) -> v2::Hosts { for host in doc/host { v2::host(children(host)) } }
        }
        mod v2 {
            namespace "urn:2";
            pub type Hosts = (ip[Address] | local[] | name[String])*;
            pub fn host(name: &str) -> Hosts {
                match name {
                    ip: Address => if { ip.is_loopback() } { local[] } else { ip[ip] };
                    _ => name[name];
                }
            }
        }
    }
    let doc =
        r#"<doc xmlns="urn:1"><host>10.0.0.1</host><host>127.0.0.1</host><host>db</host></doc>"#;
    let expected =
        r#"<ip xmlns="urn:2">10.0.0.1</ip><local xmlns="urn:2"/><name xmlns="urn:2">db</name>"#;
    assert_eq!(apply(v1::names, doc), expected);
}

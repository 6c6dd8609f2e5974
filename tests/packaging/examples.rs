//! The example programs.

use std::process::Command;

use crate::{CHECKOUT, cargo, run, succeed};

/// Runs in `examples/`, so that nothing may count on being at the root.
fn example(name: &str, arguments: &[&str]) -> Command {
    let mut command = cargo();
    command.current_dir(format!("{CHECKOUT}/examples"));
    command.args(["run", "--example", name, "--"]).args(arguments);
    command
}

#[test]
#[ignore = "runs cargo"]
fn addrbook_prints_the_wider_book() {
    let xml = succeed(&mut example("addrbook", &[]));
    assert!(xml.starts_with("<addrbook>\n  <person id=\"1\">\n"), "{xml}");
    assert!(xml.contains("<tel>+44 20 7946 0018</tel>\n    <tel>+44 7700 900018</tel>"), "{xml}");
}

#[test]
#[ignore = "runs cargo"]
fn wayland_summarises_and_coerces() {
    assert_eq!(
        succeed(&mut example("wayland", &["wayland/sample.xml"])),
        "protocol doorbell (coerced from the grammar of 2013)\n\
         version requests events enums  interface\n      \
         2        2      1     1  ex_doorbell: a bell at the door\n"
    );
    let (_declaration, document) =
        include_str!("../../examples/wayland/sample.xml").split_once('\n').unwrap();
    assert_eq!(succeed(&mut example("wayland", &["--xml", "wayland/sample.xml"])), document);
}

#[test]
#[ignore = "runs cargo"]
fn failures_have_a_message_and_a_status() {
    let not_a_protocol =
        "wayland: addrbook/book.xml: line 2, column 1: expected <protocol>, found <addrbook>";
    for (name, arguments, status, message) in [
        ("wayland", &["addrbook/book.xml"][..], 1, not_a_protocol),
        ("wayland", &["missing.xml"], 2, "wayland: cannot read missing.xml: "),
        ("wayland", &[], 2, "usage: "),
        ("wayland", &["--json"], 2, "usage: "),
        ("addrbook", &["missing.xml"], 1, "addrbook: cannot read missing.xml: "),
    ] {
        let (found, stdout, stderr) = run(&mut example(name, arguments));
        assert_eq!((found, stdout.as_str()), (Some(status), ""), "{name} {arguments:?}");
        assert!(stderr.contains(message), "{stderr}");
    }
}

#[test]
#[ignore = "runs cargo"]
fn rss_lists_the_items() {
    let list = succeed(&mut example("rss", &[]));
    assert!(list.starts_with("Harbour notices\nfrom https://harbour.example/feed.xml\n"), "{list}");
    assert!(list.ends_with("* Tides & currents\n  https://harbour.example/tides.mp3\n"), "{list}");
}

#[test]
#[ignore = "runs cargo"]
fn upgrade_goes_there_and_back() {
    let story = succeed(&mut example("upgrade", &[]));
    let (_declaration, old) =
        include_str!("../../examples/upgrade/order.xml").split_once('\n').unwrap();
    let new = old.replace("order:1", "order:2").replace("1.0", "2.0").replace("BIC", "BICFI");
    assert!(story.contains(&new) && story.ends_with(old), "{story}");
    assert!(story.contains("at /order/payment: expected </payment>, found <note>"), "{story}");
}

#[test]
#[ignore = "runs cargo"]
fn bookmarks_have_a_table_of_contents() {
    let page = succeed(&mut example("bookmarks", &[]));
    for part in [r##"<a href="#later">To read</a>"##, r#"<h2 id="later">"#, "What &lt;a&gt; &amp;"]
    {
        assert!(page.contains(part), "{page}");
    }
}

#[test]
#[ignore = "runs cargo"]
fn merge_keeps_each_reference_to_its_own_section() {
    let manual = succeed(&mut example("merge", &[]));
    let names: Vec<_> = manual.split('"').skip(1).step_by(2).collect();
    let expected = "intro safety safety intro intro-2 crumbs crumbs intro-2";
    assert_eq!(names.join(" "), expected, "{manual}");
}

//! RELAX NG, on small schemas.

mod limits;

use crate::table::run;

#[test]
fn patterns() {
    run("relaxng/patterns", include_str!("patterns.txt"));
}

#[test]
fn grammars() {
    run("relaxng/grammars", include_str!("grammars.txt"));
}

#[test]
fn errors() {
    run("relaxng/errors", include_str!("errors.txt"));
}

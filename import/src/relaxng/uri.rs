//! The rules on `href` and `datatypeLibrary`.

use crate::files::uri::scheme;
use crate::report::{Place, Result};

/// A library is named by an absolute URI, or by nothing if it is the built-in one.
pub(super) fn check_library(uri: &str, place: &Place) -> Result<()> {
    check_reference(uri, place)?;
    if uri.is_empty() || scheme(uri).is_some_and(|scheme| uri.len() > scheme.len() + 1) {
        return Ok(());
    }
    Err(place.error(format!("the datatype library `{uri}` is not an absolute URI")))
}

pub(super) fn check_reference(uri: &str, place: &Place) -> Result<()> {
    let is_escape = |rest: &str| rest.bytes().take(2).filter(u8::is_ascii_hexdigit).count() == 2;
    let fault = if uri.contains('#') {
        "must not have a fragment identifier"
    } else if !uri.split('%').skip(1).all(is_escape) {
        "has a `%` without two hexadecimal digits"
    } else {
        return Ok(());
    };
    Err(place.error(format!("the URI `{uri}` {fault}")))
}

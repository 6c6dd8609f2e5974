//! Gives indentation and plain leaves to the matcher straight from the text, with no events.

use crate::Name;
use crate::matcher::Matcher;
use crate::names::LONG_NAMESPACE;
use crate::scan::{Scanner, plain, search};
use crate::tape::Atom;

/// Takes as many of them as come next. `scanner` is inside an element.
#[inline]
pub(super) fn take<'a>(scanner: &mut Scanner<'a>, matcher: &mut Matcher<'_, 'a>) {
    while indentation(scanner, matcher).is_some() && leaf_element(scanner, matcher).is_some() {}
}

/// Succeeds if a tag comes next then.
#[inline]
fn indentation(scanner: &mut Scanner<'_>, matcher: &mut Matcher<'_, '_>) -> Option<()> {
    let content = scanner.plain_content()?.as_bytes();
    let rest = plain::after_space(content);
    let is_tag = matches!(rest, [b'<', next, ..] if !matches!(next, b'!' | b'?'));
    (is_tag && (rest.len() == content.len() || matcher.skip_blank())).then(|| scanner.skip_to(rest))
}

#[inline]
fn leaf_element<'a>(scanner: &mut Scanner<'a>, matcher: &mut Matcher<'_, 'a>) -> Option<()> {
    let (spelling, local_start, rest) = plain::qname(scanner.plain_content()?.get(1..)?)?;
    let content = rest.strip_prefix('>')?;
    let (text, rest) = content.split_at_checked(search::plain_text(content.as_bytes()))?;
    let rest = plain::after_end_tag(rest.as_bytes(), spelling.as_bytes())?;
    let (prefix, namespaces) = (&spelling[..local_start.saturating_sub(1)], scanner.namespaces());
    let name =
        Name::new(namespaces.uri(namespaces.resolve(prefix)?), prefix, &spelling[local_start..]);
    // The scanner counts these against its limits.
    (scanner.room() > 0 && name.namespace.len() <= LONG_NAMESPACE).then_some(())?;
    let text = matcher.atoms.add(Atom::Text(text.into()));
    matcher.leaf_element(name, text, scanner).then(|| scanner.skip_to(rest))
}

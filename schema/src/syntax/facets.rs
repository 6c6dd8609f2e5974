//! Parses the `where` of a refinement.

use syn::parse::ParseStream;
use syn::{Error, Lit, Result};
use xml_types_runtime::Bounds;
use xml_types_runtime::leaf::{self, Comparison};

use super::ast::{Clause, Facet, FacetKind, Text};
use super::bounds::count;
use super::token::{after, default_value, eat, expected, next_punct, require, skip, string};

const FACETS: &str = "a range such as `1..=12` or `> 0`, `len`, `digits`, `fraction` or `pattern`";

/// `where facet and facet`, if that is next.
pub(super) fn clause(input: ParseStream<'_>) -> Result<Option<Clause>> {
    let keyword = input.span();
    if !eat(input, "where") {
        return Ok(None);
    }
    let mut facets = Vec::new();
    let mut source = facet(input, &mut facets)?;
    while eat(input, "and") {
        source = source + " and " + &facet(input, &mut facets)?;
    }
    if ["where", "or", "&&"].iter().any(|it| after(input.cursor(), it).is_some()) {
        let message = "facets are joined with `and`; for alternatives, write \
            `(u8 where < 5) | (u8 where > 9)`";
        return Err(Error::new(input.span(), message));
    }
    Ok(Some(Clause { keyword, facets, source }))
}

/// Adds one facet, or the two ends of a range. Returns how that was spelled.
fn facet(input: ParseStream<'_>, facets: &mut Vec<Facet>) -> Result<String> {
    let span = input.span();
    let number = || count(input)?.ok_or_else(|| expected(input, "a number of digits"));
    let (kind, source) = if eat(input, "len") {
        let (bounds, source) = length(input)?;
        (FacetKind::Plain(leaf::Facet::Length(bounds)), format!("len {source}"))
    } else if eat(input, "digits") {
        let most = number()?;
        (FacetKind::Plain(leaf::Facet::Digits(most)), format!("digits {most}"))
    } else if eat(input, "fraction") {
        let most = number()?;
        (FacetKind::Plain(leaf::Facet::Fraction(most)), format!("fraction {most}"))
    } else if eat(input, "pattern") {
        let spelled = next_literal(input);
        (FacetKind::Pattern(string(input, "a pattern in quotes")?), format!("pattern {spelled}"))
    } else if let Some(comparison) = comparison(input) {
        return Ok(format!("{comparison} {}", bound(input, comparison, facets)?));
    } else {
        return range(input, facets);
    };
    facets.push(Facet { kind, span });
    Ok(source)
}

fn comparison(input: ParseStream<'_>) -> Option<Comparison> {
    let (strict, inclusive) = match next_punct(input)? {
        '>' => (Comparison::Above, Comparison::AtLeast),
        '<' => (Comparison::Below, Comparison::AtMost),
        _ => return None,
    };
    skip(input);
    Some(if eat(input, "=") { inclusive } else { strict })
}

/// `1..=12`, `1..13`, `1..` or `..=12`
fn range(input: ParseStream<'_>, facets: &mut Vec<Facet>) -> Result<String> {
    let has_start = input.peek(Lit);
    let start = if has_start { bound(input, Comparison::AtLeast, facets)? } else { String::new() };
    require(input, "..", if has_start { "`..=`, as in `1..=12`" } else { FACETS })?;
    Ok(if eat(input, "=") {
        format!("{start}..={}", bound(input, Comparison::AtMost, facets)?)
    } else if input.peek(Lit) || !has_start {
        format!("{start}..{}", bound(input, Comparison::Below, facets)?)
    } else {
        format!("{start}..")
    })
}

fn bound(
    input: ParseStream<'_>,
    comparison: Comparison,
    facets: &mut Vec<Facet>,
) -> Result<String> {
    if !matches!(input.fork().parse(), Ok(Lit::Int(_) | Lit::Float(_) | Lit::Str(_))) {
        return Err(expected(input, "a bound: a number, or a date or a duration in quotes"));
    }
    let (source, Text { value, span }) = (next_literal(input), default_value(input)?);
    facets.push(Facet { kind: FacetKind::Bound(comparison, value), span });
    Ok(source)
}

/// `3`, `1..=35`, `1..` or `..=35`, and how that was spelled.
fn length(input: ParseStream<'_>) -> Result<(Bounds, String)> {
    let (span, min) = (input.span(), count(input)?);
    if !eat(input, "..") {
        let exact =
            min.ok_or_else(|| expected(input, "a length such as `3`, `1..=35` or `2..`"))?;
        return Ok((Bounds { min: exact, max: Some(exact) }, exact.to_string()));
    }
    let (start, is_inclusive) =
        (min.map(|min| min.to_string()).unwrap_or_default(), eat(input, "="));
    let message = match (min.unwrap_or(0), count(input)?) {
        (_, None) if is_inclusive => return Err(expected(input, "the greatest length")),
        (min, None) => return Ok((Bounds { min, max: None }, format!("{start}.."))),
        (min, Some(max)) if max < min => {
            format!("the least length comes first: write `{max}..={min}`")
        }
        (min, max @ Some(end)) if is_inclusive => {
            return Ok((Bounds { min, max }, format!("{start}..={end}")));
        }
        (_, Some(max)) => format!("a range of lengths includes its end: write `{start}..={max}`"),
    };
    Err(Error::new(span, message))
}

/// The next literal as it is spelled, with its sign.
fn next_literal(input: ParseStream<'_>) -> String {
    let (sign, rest) = after(input.cursor(), "-").map_or(("", input.cursor()), |it| ("-", it));
    rest.literal().map(|(literal, _)| format!("{sign}{literal}")).unwrap_or_default()
}

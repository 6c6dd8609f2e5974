//! Constructors that give patterns the shape which a person would.
//!
//! They choose Rust types, where those of [`crate::draft::build`] only tidy: these pull a `?` out of
//! a choice, and merge repetitions even where the greatest count overflows.

use xml_types_runtime::{Bounds, Name};

use crate::draft::Pattern;
use crate::draft::build::joined;
use crate::xsd::component::Element;

pub(super) fn named(name: &str, pattern: Pattern) -> Pattern {
    match pattern {
        Pattern::Empty | Pattern::Never => pattern,
        _ => Pattern::Named(name.to_owned(), Box::new(pattern)),
    }
}

/// A choice. Where alternatives are optional, it is the choice that becomes so: one `Option` around
/// an enum says what several inside it would.
pub(super) fn choice(alternatives: Vec<Pattern>) -> Pattern {
    let (mut flat, mut is_optional) = (Vec::new(), false);
    for mut alternative in alternatives {
        if let Pattern::Repeat(inner, Bounds::OPTIONAL) = alternative {
            (alternative, is_optional) = (*inner, true);
        }
        match alternative {
            Pattern::Never => {}
            Pattern::Empty => is_optional = true,
            Pattern::Choice(nested) => flat.extend(nested),
            _ => flat.push(alternative),
        }
    }
    let all = joined(flat, Pattern::Never, Pattern::Choice);
    if is_optional { repeat(all, Bounds::OPTIONAL) } else { all }
}

/// A repetition, which is merged with one directly inside it where that changes nothing.
pub(super) fn repeat(item: Pattern, bounds: Bounds) -> Pattern {
    match item {
        Pattern::Never if bounds.min > 0 => Pattern::Never,
        Pattern::Never | Pattern::Empty => Pattern::Empty,
        Pattern::Named(name, inner) if matches!(*inner, Pattern::Repeat(..)) => {
            named(&name, repeat(*inner, bounds))
        }
        Pattern::Repeat(inner, own) if own.min <= 1 && bounds != Bounds::ONCE => {
            let max = own.max.zip(bounds.max).and_then(|(own, outer)| own.checked_mul(outer));
            inner.repeat(Bounds { min: own.min * bounds.min, max })
        }
        _ => item.repeat(bounds),
    }
}

pub(super) fn or_nil(element: &Element, content: Pattern) -> Pattern {
    if element.is_nillable { Pattern::Choice(vec![content, Pattern::Nil]) } else { content }
}

/// An `xsi:type` that may name any type. As a `QName` it keeps the namespace of its prefix.
pub(super) fn any_xsi_type() -> Pattern {
    named("xsi type", Pattern::attribute(Name::TYPE.into(), Pattern::leaf("QName")).optional())
}

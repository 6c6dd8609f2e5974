//! Brings a pattern into forms, each with its attributes apart from its children.

use xml_types_runtime::CollectVec;

use super::regex::{Regex, TooIntricate};

/// The most ways in which the attributes of one element may depend on each other.
pub(in crate::function) const MOST_FORMS: usize = 64;

/// An alternative of a pattern, on its way to a form.
#[derive(Clone, Default)]
pub(super) struct Partial<'s> {
    /// Each with whether it is required.
    pub attributes: Vec<(Regex<'s>, bool)>,
    pub children: Vec<Regex<'s>>,
}

pub(super) fn has_attributes(regex: &Regex<'_>) -> bool {
    match regex {
        Regex::Attribute(..) | Regex::OtherAttributes(..) => true,
        Regex::Plain(..) => false,
        _ => regex.operands().iter().any(has_attributes),
    }
}

/// The alternatives of `regex`, as far as attributes tell them apart.
pub(super) fn partials(regex: Regex<'_>) -> Result<Vec<Partial<'_>>, TooIntricate> {
    let is_interleave = matches!(regex, Regex::Interleave(_));
    let all = match regex {
        _ if !has_attributes(&regex) => {
            vec![Partial { children: vec![regex], ..Partial::default() }]
        }
        Regex::Choice(alternatives) => {
            alternatives.into_iter().map(partials).collect::<Result<Vec<_>, _>>()?.concat()
        }
        Regex::Repeat(inner, _) => {
            let mut all = partials(*inner)?;
            match &mut all[..] {
                [Partial { attributes, children }]
                    if attributes.len() == 1 && children.is_empty() =>
                {
                    attributes[0].1 = false
                }
                _ => all.push(Partial::default()),
            }
            all
        }
        Regex::Sequence(parts) | Regex::Interleave(parts) => {
            let mut all = vec![Partial::default()];
            for part in parts {
                all = combinations(&all, &partials(part)?, Partial::with);
            }
            for partial in
                all.iter_mut().filter(|partial| is_interleave && partial.children.len() > 1)
            {
                partial.children = vec![Regex::Interleave(std::mem::take(&mut partial.children))];
            }
            all
        }
        attribute => vec![Partial { attributes: vec![(attribute, true)], ..Partial::default() }],
    };
    if all.len() > MOST_FORMS { Err(TooIntricate) } else { Ok(all) }
}

/// Each of `firsts` with each of `seconds`, up to one more than [`MOST_FORMS`].
pub(crate) fn combinations<T>(firsts: &[T], seconds: &[T], join: impl Fn(&T, &T) -> T) -> Vec<T> {
    let all = firsts.iter().flat_map(|first| seconds.iter().map(|second| join(first, second)));
    all.take(MOST_FORMS + 1).collect_vec()
}

impl Partial<'_> {
    fn with(&self, part: &Self) -> Self {
        let mut both = self.clone();
        both.attributes.extend_from_slice(&part.attributes);
        both.children
            .extend((!part.children.is_empty()).then(|| Regex::Sequence(part.children.clone())));
        both
    }
}

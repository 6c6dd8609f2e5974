//! Gives items to the matcher, where one look ahead does not decide.

use std::rc::Rc;

use super::item::Attribute;
use super::{Item, Seq, Text};
use crate::grammar::Site;
use crate::matcher::{Fidelity, Given, Matcher, Mismatch, Unknown};
use crate::source::Replay;
use crate::tape::{Atoms, Tape};

/// The decisions and leaves of `items` as a value of `site`.
///
/// White space is skipped, and a leaf rounded, only if nothing else will do. That happens to what a
/// pattern has matched as a reader would.
pub(super) fn replay<'a>(items: &Seq<'a>, site: Site) -> Result<Replay<'a>, Mismatch> {
    let attempt = |fidelity| {
        let mut atoms = Atoms::default();
        let matcher =
            Matcher::new(site.grammar(), site.node, fidelity, Unknown::Refuse, &mut atoms);
        let mut matcher =
            if fidelity == Fidelity::Read { matcher.tracking_path() } else { matcher };
        let (attributes, children) = items.clone().split();
        let attributes = given(&attributes, &mut matcher);
        matcher.begin(&attributes)?;
        feed(&children, &mut matcher)?;
        let ops = matcher.finish()?;
        Ok(Tape::new(ops, atoms).replay())
    };
    attempt(Fidelity::Exact)
        .or_else(|_| attempt(Fidelity::Keep))
        .or_else(|_| attempt(Fidelity::Read))
}

fn given<'g, 'a>(
    attributes: &'g [Rc<Attribute<'a>>],
    matcher: &mut Matcher<'_, 'a>,
) -> Vec<Given<'g>> {
    let give = |it: &'g Rc<Attribute<'a>>| Given {
        name: it.name(),
        value: it.value.add_to(matcher.atoms),
    };
    attributes.iter().map(give).collect()
}

fn feed<'a>(children: &[Item<'a>], matcher: &mut Matcher<'_, 'a>) -> Result<(), Mismatch> {
    for run in children.chunk_by(|a, b| a.as_text().is_some() && b.as_text().is_some()) {
        if let [Item::Element(element)] = run {
            let (attributes, children) = element.content().split();
            let attributes = given(&attributes, matcher);
            matcher.start(element.name(), &attributes, &())?;
            feed(&children, matcher)?;
            matcher.end()?;
        } else if let Some(text) = Some(Text::joined(run)).filter(|text| !text.is_empty()) {
            let text = text.add_to(matcher.atoms);
            matcher.text(text, &())?;
        }
    }
    Ok(())
}

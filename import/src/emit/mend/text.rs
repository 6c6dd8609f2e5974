//! Adds text to a pattern, or takes something out of it, through the names in it.
//!
//! Mixed content is woven into the sequence, as `String, a[], String`. `String & a[]` would take
//! the same documents, but write the text back in another place.

use xml_types_model::top_level::{Text, TopLevel};
use xml_types_runtime::Bounds;

use super::mender::{Mender, View};
use crate::draft::{DefinitionId, Pattern, build};
use crate::emit::lift;

impl View {
    fn changes(self, top: TopLevel) -> bool {
        match self {
            Self::WithoutAttributes => top.attributes,
            Self::WithoutText => top.text != Text::None,
            Self::Untyped => top.has_value(),
            Self::Mixed => true,
            Self::Spaced => top.elements,
        }
    }

    /// What ends the name of a type that is changed so.
    fn role(self) -> &'static str {
        match self {
            Self::WithoutAttributes => "content",
            Self::WithoutText => "elements",
            Self::Untyped => "text",
            Self::Mixed => "mixed",
            Self::Spaced => "with text",
        }
    }
}

impl Mender<'_> {
    /// `pattern`, fit to stand beside other content.
    pub(super) fn untyped(&mut self, pattern: Pattern) -> Pattern {
        if self.top(&pattern).has_value() {
            self.note("data that is repeated or stands beside other content is read as any text");
        }
        self.view(pattern, View::Untyped)
    }

    pub(super) fn view(&mut self, pattern: Pattern, view: View) -> Pattern {
        let top = self.top(&pattern);
        match (view, pattern) {
            (_, pattern) if !view.changes(top) => pattern,
            (View::Spaced, pattern) if self.profile(&pattern).is_one_element => {
                build::sequence(vec![pattern, Pattern::Text])
            }
            (View::Mixed, pattern) => self.mixed(pattern, top),
            (_, Pattern::Ref(id)) => self.view_of(id, view),
            (View::Spaced, Pattern::Repeat(item, Bounds::ANY)) => {
                let mut alternatives = vec![Pattern::Text];
                for it in build::alternatives(*item) {
                    alternatives.push(if self.profile(&it).is_one_element {
                        it
                    } else {
                        self.view(it, view)
                    });
                }
                build::repeat(build::choice(alternatives), Bounds::ANY)
            }
            (View::WithoutText, Pattern::Any) => Pattern::AnyElement.repeat(Bounds::ANY),
            (View::Untyped, Pattern::Leaf(_) | Pattern::Literal(_) | Pattern::List(_)) => {
                Pattern::Text
            }
            (_, Pattern::Attribute(_) | Pattern::List(_)) => Pattern::Empty,
            (_, Pattern::Text | Pattern::Leaf(_) | Pattern::Literal(_)) => Pattern::Empty,
            (_, pattern) => build::map(pattern, &mut |child| self.view(child, view)),
        }
    }

    fn mixed(&mut self, pattern: Pattern, top: TopLevel) -> Pattern {
        if !top.elements {
            return build::sequence(vec![pattern, Pattern::Text]);
        }
        let profile = self.profile(&pattern);
        let (mut content, mut items): (Vec<_>, Vec<_>) =
            build::sequence_items(pattern).into_iter().partition(|it| self.top(it).elements);
        match &mut content[..] {
            _ if profile.has_interleave => {
                items.push(build::interleave(vec![Pattern::Text, build::sequence(content)]));
            }
            [Pattern::Ref(id)] if !profile.is_one_element => {
                items.push(self.view_of(*id, View::Mixed))
            }
            [only @ Pattern::Named(..)] => {
                items.push(build::map(std::mem::take(only), &mut |it| self.view(it, View::Mixed)));
            }
            _ => items.extend([Pattern::Text, self.view(build::sequence(content), View::Spaced)]),
        }
        build::sequence(items)
    }

    /// Each definition is changed once, however often it is named.
    fn view_of(&mut self, id: DefinitionId, view: View) -> Pattern {
        if let Some((_, known)) =
            self.views.get(id).and_then(|all| all.iter().find(|it| it.0 == view))
        {
            return known.clone();
        }
        let mut pattern = self.view(self.draft[id].pattern.clone(), view);
        if !pattern.children().is_empty() {
            let next = DefinitionId(self.draft.definitions.len() as u32);
            self.known.insert(next, (self.top(&pattern), self.profile(&pattern)));
            pattern = lift::define(self.draft, id, view.role(), pattern);
        }
        self.views.slot(id).get_or_insert_default().push((view, pattern.clone()));
        pattern
    }
}

//! Builds a Rust value from items that are proved to fit its type.
//!
//! Like the direct reader it does only what is plain, and leaves the rest to the matcher.

use std::mem;
use std::rc::Rc;

use super::item::{Attribute, Element};
use super::{Holds, Item, Seq, Text};
use crate::base::{Step, Stop, require};
use crate::grammar::{Site, Symbol, wildcard};
use crate::leaf::{Base, Leaf, LeafType, Value};
use crate::matcher::{Fidelity, Given, Matcher, Mismatch, Unknown};
use crate::source::{Group, Replay, Source, Tag, Values};
use crate::tape::{Atoms, Tape};
use crate::{Name, QName, Xml, chars};

/// The value of `items`.
///
/// # Panics
///
/// If they come from a value that could not be written either, as it breaks its own type.
#[track_caller]
pub fn build<T: Xml>(items: Seq<'_>) -> T {
    if T::__INFO.direct {
        let mut builder = Builder::new(items.clone(), T::__INFO.site);
        if let Ok(value) = T::__read(&mut builder)
            && builder.is_done()
        {
            return value;
        }
    }
    match replay(&items, T::__INFO.site) {
        Ok(replay) => replay.proved(),
        Err(why) => {
            panic!("a function was given a value that breaks its own type: {}", why.into_error())
        }
    }
}

/// What is left of the content of one element.
struct Builder<'a> {
    site: Site,
    attributes: Vec<Rc<Attribute<'a>>>,
    children: Seq<'a>,
    at: usize,
}

impl<'a> Builder<'a> {
    fn new(content: Seq<'a>, site: Site) -> Self {
        let (attributes, children) = content.split();
        Self { site, attributes, children, at: 0 }
    }

    /// The next item that is not an empty text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn peek(&mut self) -> Option<&Item<'a>> {
        if let Some(Item::Text(_)) = self.children.get(self.at) {
            self.skip_empty_texts();
        }
        self.children.get(self.at)
    }

    fn skip_empty_texts(&mut self) {
        while matches!(self.children.get(self.at), Some(Item::Text(text)) if text.is_empty()) {
            self.at += 1;
        }
    }

    #[inline]
    fn element(&mut self) -> Option<&Element<'a>> {
        if let Item::Element(element) = self.peek()? { Some(element) } else { None }
    }

    fn is_done(&mut self) -> bool {
        self.attributes.is_empty() && self.peek().is_none()
    }

    fn enter(&mut self, site: Site) -> Step<Self> {
        let inner = Self::new(self.element().ok_or(Stop)?.content(), site);
        self.at += 1;
        Ok(mem::replace(self, inner))
    }

    fn take_text(&mut self) -> Text<'a> {
        let rest = &self.children[self.at..];
        let run = &rest[..rest.iter().take_while(|item| item.as_text().is_some()).count()];
        self.at += run.len();
        Text::joined(run)
    }

    fn take_attribute(&mut self, name: &Name<'_>) -> Step<Text<'a>> {
        let index = self.attributes.iter().position(|attribute| attribute.name() == *name);
        Ok(self.attributes.remove(index.ok_or(Stop)?).value.clone())
    }
}

#[inline]
fn symbol(site: Site, element: &Element<'_>) -> Symbol {
    site.grammar().alphabet().symbol(element.name())
}

/// Reading would change no leaf that takes such a text, so it may choose among them.
fn read_plain<T>(text: &Text<'_>, read: impl Fn(&mut Values<'_>) -> Step<T>) -> Step<T> {
    let is_more_than_text =
        |text: &Text<'_>| matches!(text.value(), Some(Value::QName(_) | Value::Custom(_)));
    let parts = if let Text::List(items) = text { items } else { std::slice::from_ref(text) };
    let string = text.string();
    let is_rounded =
        |word: &str| word.parse::<f64>().is_ok() && !LeafType::from(Base::F32).keeps(word);
    if parts.iter().any(is_more_than_text)
        || !chars::is_collapsed(&string)
        || chars::words(&string).any(is_rounded)
    {
        return Err(Stop);
    }
    Values::read(&string, &(), read)
}

impl<'a> Source for Builder<'a> {
    type Open = Self;
    type Replay = Replay<'a>;

    fn open(&mut self, tag: &'static Tag) -> Step<Self> {
        if self.at(tag)? { self.enter(tag.site) } else { Err(Stop) }
    }

    fn leave(&mut self, outer: Self) -> Step<()> {
        require(mem::replace(self, outer).is_done())
    }

    fn open_any(&mut self, site: Site) -> Step<(Self, QName)> {
        let name = self.element().ok_or(Stop)?.name().into();
        if self.takes(site)? { Ok((self.enter(site)?, name)) } else { Err(Stop) }
    }

    #[inline]
    fn leaf_element<L: Leaf>(&mut self, tag: &'static Tag) -> Step<L::Value> {
        let element = self.element().filter(|element| element.name() == tag.name);
        if let Some(value) = element.ok_or(Stop)?.holding::<L::Value>(Holds::Leaf) {
            self.at += 1;
            return Ok(value.clone());
        }
        let outer = self.enter(tag.site)?;
        let value = self.leaf::<L>()?;
        self.leave(outer).map(|()| value)
    }

    fn general<T>(&mut self, site: Site, read: impl FnOnce(&mut Replay<'a>) -> Step<T>) -> Step<T> {
        let element = Item::Element(self.element().ok_or(Stop)?.clone());
        self.at += 1;
        read(&mut replay(&element.into(), site).map_err(|_| Stop)?)
    }

    #[inline]
    fn at(&mut self, tag: &'static Tag) -> Step<bool> {
        Ok(self.element().is_some_and(|element| element.name() == tag.name))
    }

    fn takes(&mut self, site: Site) -> Step<bool> {
        let first = site.grammar().first(site.node);
        Ok(match self.peek() {
            Some(Item::Element(element)) => first.labels.contains(symbol(site, element)),
            other => other.is_some() && first.text,
        })
    }

    fn choose(&mut self, site: Site) -> Step<u32> {
        let table = site.grammar().lookahead(site.node);
        let alternative = match self.peek() {
            Some(Item::Element(element)) => table.element(symbol(site, element)),
            other => other.and(table.text),
        };
        alternative.or(table.empty).ok_or(Stop)
    }

    fn member(&mut self, group: &mut Group) -> Step<Option<u32>> {
        let site = group.site;
        let taker = |symbol| site.grammar().lookahead(site.node).element(symbol);
        Ok(group.next_of_attributes().or_else(|| taker(symbol(site, self.element()?))))
    }

    fn has_attribute(&mut self, name: &'static Name<'static>) -> Step<bool> {
        Ok(self.attributes.iter().any(|attribute| attribute.name() == *name))
    }

    fn attribute<T>(
        &mut self,
        name: &'static Name<'static>,
        read: impl Fn(&mut Values<'_>) -> Step<T>,
    ) -> Step<T> {
        read_plain(&self.take_attribute(name)?, read)
    }

    fn leaf_attribute<L: Leaf>(&mut self, name: &'static Name<'static>) -> Step<L::Value> {
        self.take_attribute(name)?.leaf::<L>().ok_or(Stop)
    }

    fn other_attributes(&mut self, site: Site) -> Step<Vec<(QName, String)>> {
        let holder = self.site;
        let is_other =
            |name: Name<'_>| wildcard::covers(site, name) && !wildcard::mentions(holder, name);
        let taken = self.attributes.extract_if(.., |attribute| is_other(attribute.name()));
        Ok(taken.map(|it| (it.name().into(), it.value.string().into_owned())).collect())
    }

    fn leaf<L: Leaf>(&mut self) -> Step<L::Value> {
        self.take_text().leaf::<L>().ok_or(Stop)
    }

    fn value<T>(&mut self, read: impl Fn(&mut Values<'_>) -> Step<T>) -> Step<T> {
        read_plain(&self.take_text(), read)
    }

    #[inline]
    fn whole<T: Clone + 'static>(&mut self) -> Option<T> {
        let record = self.element()?.holding::<T>(Holds::Record)?;
        self.at += 1;
        Some(record.clone())
    }
}

/// Has the matcher find the decisions and leaves of `items` as a value of `site`.
///
/// White space is skipped, and a leaf rounded, only if nothing else will do. That happens to what a
/// pattern has matched as a reader would.
fn replay<'a>(items: &Seq<'a>, site: Site) -> Result<Replay<'a>, Mismatch> {
    let attempt = |fidelity| {
        let mut tape = Tape::default();
        let matcher = Matcher::new(site.grammar(), site.node, fidelity, Unknown::Refuse, &mut tape);
        let mut matcher =
            if fidelity == Fidelity::Read { matcher.tracking_path() } else { matcher };
        let (attributes, children) = items.clone().split();
        let attributes = given(&attributes, matcher.atoms);
        matcher.begin(&attributes)?;
        feed(&children, &mut matcher)?;
        matcher.finish().map(|()| tape.replay())
    };
    let lenient = |_| attempt(Fidelity::Keep).or_else(|_| attempt(Fidelity::Read));
    attempt(Fidelity::Exact).or_else(lenient)
}

fn given<'g, 'a>(attributes: &'g [Rc<Attribute<'a>>], atoms: &mut Atoms<'a>) -> Vec<Given<'g>> {
    let give = |it: &'g Rc<Attribute<'a>>| Given {
        name: it.name(),
        value: it.value.add_to(atoms),
        scope: &(),
    };
    attributes.iter().map(give).collect()
}

fn feed<'a>(children: &[Item<'a>], matcher: &mut Matcher<'_, 'a>) -> Result<(), Mismatch> {
    for run in children.chunk_by(|a, b| a.as_text().is_some() && b.as_text().is_some()) {
        if let [Item::Element(element)] = run {
            let (attributes, children) = element.content().split();
            let attributes = given(&attributes, matcher.atoms);
            matcher.start(element.name(), &attributes)?;
            feed(&children, matcher)?;
            matcher.end()?;
        } else if let Some(text) = Some(Text::joined(run)).filter(|text| !text.is_empty()) {
            let text = text.add_to(matcher.atoms);
            matcher.text(text, &())?;
        }
    }
    Ok(())
}

//! Values with unknowns in them.
//!
//! Inference runs a function on unknown arguments. The result says more than a type: it has a name
//! for each count and each choice, so two lists can be seen to be equally long. Its type is what is
//! left when those names are forgotten.

mod key;

use std::rc::Rc;

use proc_macro2::Span;
use xml_types_runtime::{Bounds, CollectVec, QName};

pub(super) use self::key::{Head, Key};
use super::ty::Ty;
use super::types::Types;
use xml_types_model::{ExprId, Label};

#[derive(Clone)]
pub(super) enum Symbolic {
    Sequence(Rc<[Symbolic]>),
    /// One of the arms.
    Choice(Key, Rc<[Symbolic]>),
    Loop(Rc<Loop>),
    /// Some sequence of a type.
    Unknown(Rc<Unknown>),
    /// One item of a type. As a text it may be empty.
    Item(Rc<Unknown>),
    Element(Rc<Built>),
    Attribute(Rc<Built>),
}

/// The body for each value of the index.
#[derive(Clone)]
pub(super) struct Loop {
    pub index: Key,
    pub size: Key,
    pub bounds: Bounds,
    pub body: Symbolic,
}

#[derive(Clone)]
pub(super) struct Unknown {
    pub key: Key,
    pub ty: Ty,
    /// The value of a declared type that the dimensions in `ty` belong to.
    pub scope: Key,
    /// A path to it, for messages.
    pub path: Rc<str>,
}

pub(super) struct Built {
    pub name: QName,
    pub content: Symbolic,
    pub expr: ExprId,
    pub spans: (Span, Span),
}

impl Unknown {
    pub(super) fn new(key: Key, ty: Ty, path: &str) -> Self {
        Self { scope: key.clone(), key, ty, path: path.into() }
    }

    /// With its type unfolded.
    pub(super) fn unfolded(&self, types: &Types<'_>) -> Self {
        let scope = if matches!(self.ty, Ty::Named(..)) { &self.key } else { &self.scope };
        Self { ty: types.unfold(&self.ty), scope: scope.clone(), ..self.clone() }
    }

    pub(super) fn part(&self, head: Head, ty: &Ty) -> Self {
        Self { key: self.key.under(head), ty: ty.clone(), ..self.clone() }
    }

    /// The same sequence, taken apart by one step.
    fn split(&self, types: &Types<'_>) -> Symbolic {
        let holds = types.holds(&self.ty);
        let item = || Symbolic::Item(self.clone().into());
        let size = || self.key.under(Head::Size);
        let loose = |bounds| self.repetition(size(), bounds, &self.ty, Symbolic::Item);
        let this = self.unfolded(types);
        match &this.ty {
            _ if holds.is_value() && holds.string => loose(Bounds::ANY),
            _ if holds.is_value() && holds.nullable => loose(Bounds::OPTIONAL),
            _ if holds.is_value() => item(),
            Ty::OtherAttributes(_) => loose(Bounds::ANY),
            Ty::Sequence(items) => Symbolic::sequence(this.parts(items)),
            Ty::Choice(alternatives) => {
                Symbolic::Choice(this.key.clone(), this.parts(alternatives).collect())
            }
            Ty::Repeat(item, bounds) => this.repetition(size(), *bounds, item, Symbolic::Unknown),
            Ty::Dimension(name, repetition) => {
                let size = this.scope.under(Head::Dimension(name.clone()));
                let item = Ty::sequence(repetition.operands().iter().cloned());
                this.repetition(size, Bounds::ANY, &item, Symbolic::Unknown)
            }
            _ => item(),
        }
    }

    fn parts<'a>(&'a self, types: &'a [Ty]) -> impl Iterator<Item = Symbolic> + 'a {
        let part = |(index, ty)| Symbolic::Unknown(self.part(Head::Part(index), ty).into());
        types.iter().enumerate().map(part)
    }

    /// A loop whose body is an unknown of type `item`, of this `kind`.
    fn repetition(
        &self,
        size: Key,
        bounds: Bounds,
        item: &Ty,
        kind: fn(Rc<Self>) -> Symbolic,
    ) -> Symbolic {
        let index = self.key.under(Head::Index(0));
        let body = kind(Self { key: index.clone(), ty: item.clone(), ..self.clone() }.into());
        Symbolic::Loop(Loop { index, size, bounds, body }.into())
    }
}

impl Symbolic {
    pub(super) fn empty() -> Self {
        Self::Sequence(Rc::new([]))
    }

    /// What stands for a mistake that has been reported. It fits every type.
    pub(super) fn never() -> Self {
        Self::Choice(Key::text(""), Rc::new([]))
    }

    /// Calls `visit` with each element and attribute that is built, outside all others.
    pub(super) fn for_each_built<'a>(&'a self, visit: &mut impl FnMut(&'a Built)) {
        match self {
            Self::Sequence(parts) | Self::Choice(_, parts) => {
                parts.iter().for_each(|part| part.for_each_built(visit))
            }
            Self::Loop(each) => each.body.for_each_built(visit),
            Self::Element(built) | Self::Attribute(built) => visit(built),
            Self::Unknown(_) | Self::Item(_) => {}
        }
    }

    pub(super) fn text(text: &str) -> Self {
        Self::Item(Unknown::new(Key::text(text), Ty::text(text), "").into())
    }

    pub(super) fn unknown(key: Key, ty: Ty, path: &str) -> Self {
        Self::Unknown(Unknown::new(key, ty, path).into())
    }

    /// This, if the wildcard `item` turns out to pass a `test` for `names`.
    pub(super) fn only_if(self, test: &'static str, item: &Self, names: &str) -> Self {
        let key = Key::new(Head::Operator(test), [item.key(), Key::text(names)]);
        Self::choice(key, vec![self, Self::empty()])
    }

    pub(super) fn is_empty(&self) -> bool {
        matches!(self, Self::Sequence(items) if items.is_empty())
    }

    pub(super) fn sequence(items: impl IntoIterator<Item = Self>) -> Self {
        let mut items = items.into_iter().filter(|item| !item.is_empty()).collect_vec();
        if items.len() == 1 { items.remove(0) } else { Self::Sequence(items.into()) }
    }

    pub(super) fn choice(key: Key, mut arms: Vec<Self>) -> Self {
        match arms.len() {
            1 => arms.remove(0),
            2.. if arms.iter().all(Self::is_empty) => Self::empty(),
            _ => Self::Choice(key, arms.into()),
        }
    }

    pub(super) fn ty(&self) -> Ty {
        match self {
            Self::Sequence(items) => Ty::sequence(items.iter().map(Self::ty)),
            Self::Choice(_, arms) => Ty::choice(arms.iter().map(Self::ty)),
            Self::Loop(each) => each.body.ty().repeated(each.bounds),
            Self::Unknown(unknown) | Self::Item(unknown) => unknown.ty.clone(),
            Self::Element(built) => {
                Ty::element(Label::Name(built.name.clone()).into(), built.content.ty())
            }
            Self::Attribute(built) => Ty::attribute(&built.name, built.content.ty()),
        }
    }

    /// The name of the whole value.
    pub(super) fn key(&self) -> Key {
        let of = |operator, keys: Vec<Key>| Key::new(Head::Operator(operator), keys);
        let built = |operator, it: &Built| {
            of(operator, vec![Key::text(&it.name.to_string()), it.content.key()])
        };
        match self {
            Self::Sequence(items) => of(",", items.iter().map(Self::key).collect_vec()),
            Self::Choice(key, arms) => {
                of("|", [key.clone()].into_iter().chain(arms.iter().map(Self::key)).collect_vec())
            }
            Self::Loop(each) => Key::new(Head::Sum, [each.index.clone(), each.body.key()]),
            Self::Unknown(unknown) | Self::Item(unknown) => unknown.key.clone(),
            Self::Element(it) => built("<", it),
            Self::Attribute(it) => built("@", it),
        }
    }

    /// The attributes, children and text of an item that is an element.
    pub(super) fn content(&self, types: &Types<'_>) -> Option<Self> {
        match self {
            Self::Element(built) => Some(built.content.clone()),
            Self::Item(item) => {
                let item = item.unfolded(types);
                let Ty::Element(_, content) = &item.ty else { return None };
                Some(Self::Unknown(item.part(Head::Content, &types.content(content)).into()))
            }
            _ => None,
        }
    }

    /// This value with `map` of each item in its place.
    pub(super) fn map_items<C: AsMut<Context>>(
        &self,
        types: &Types<'_>,
        walker: &mut C,
        map: &mut impl FnMut(&mut C, &Self) -> Self,
    ) -> Self {
        match self {
            Self::Sequence(items) => {
                Self::sequence(items.iter().map(|item| item.map_items(types, walker, map)))
            }
            Self::Choice(key, arms) => {
                let arm = |(index, arm): (usize, &Self)| {
                    walker.as_mut().arms.push((key.clone(), index));
                    let mapped = arm.map_items(types, walker, map);
                    walker.as_mut().arms.pop();
                    mapped
                };
                Self::choice(key.clone(), arms.iter().enumerate().map(arm).collect_vec())
            }
            Self::Loop(each) => {
                let each = each.apart_from(walker.as_mut());
                walker.as_mut().loops.push((each.index.clone(), each.bounds));
                let body = each.body.map_items(types, walker, map);
                walker.as_mut().loops.pop();
                if body.is_empty() { body } else { Self::Loop(Loop { body, ..each }.into()) }
            }
            Self::Unknown(unknown) => unknown.split(types).map_items(types, walker, map),
            Self::Item(_) | Self::Element(_) | Self::Attribute(_) => map(walker, self),
        }
    }

    fn replace(&self, old: &Key, new: &Key) -> Self {
        let all = |parts: &[Self]| parts.iter().map(|part| part.replace(old, new)).collect();
        let unknown = |it: &Unknown| {
            let [key, scope] = [&it.key, &it.scope].map(|key| key.replace(old, new));
            Unknown { key, scope, ..it.clone() }.into()
        };
        let built = |it: &Built| {
            Built { name: it.name.clone(), content: it.content.replace(old, new), ..*it }.into()
        };
        match self {
            Self::Sequence(items) => Self::Sequence(all(items)),
            Self::Choice(key, arms) => Self::Choice(key.replace(old, new), all(arms)),
            Self::Loop(each) if each.index == *old => self.clone(),
            Self::Loop(each) => {
                let (index, size) = (each.index.replace(old, new), each.size.replace(old, new));
                Self::Loop(Loop { index, size, body: each.body.replace(old, new), ..**each }.into())
            }
            Self::Unknown(it) => Self::Unknown(unknown(it)),
            Self::Item(it) => Self::Item(unknown(it)),
            Self::Element(it) => Self::Element(built(it)),
            Self::Attribute(it) => Self::Attribute(built(it)),
        }
    }
}

impl Loop {
    /// The same loop, with an index that no loop around it has.
    fn apart_from(&self, context: &Context) -> Self {
        let is_taken = |index: &Key| context.loops.iter().any(|(taken, _)| taken == index);
        if !is_taken(&self.index) {
            return self.clone();
        }
        let mut indices = (1..)
            .map(|number| Key::new(Head::Index(number), self.index.arguments().iter().cloned()));
        let body = self.body.key();
        let index = indices
            .find(|index| !is_taken(index) && !occurs(index, &body))
            .expect("there are endless numbers");
        Self { body: self.body.replace(&self.index, &index), index, ..self.clone() }
    }
}

fn occurs(key: &Key, within: &Key) -> bool {
    key == within || within.arguments().iter().any(|argument| occurs(key, argument))
}

/// The loops and the arms around a place.
#[derive(Clone, Default)]
pub(super) struct Context {
    pub loops: Vec<(Key, Bounds)>,
    pub arms: Vec<(Key, usize)>,
}

impl AsMut<Context> for Context {
    fn as_mut(&mut self) -> &mut Context {
        self
    }
}

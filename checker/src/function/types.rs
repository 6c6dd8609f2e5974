//! Questions about [`Ty`]s that need the declarations or the checker.

use std::cell::RefCell;

use proc_macro2::Span;
use rustc_hash::FxHashMap;
use xml_types_runtime::{Bounds, CollectVec, NameSet};

use super::ty::{Ty, View};
use crate::subtype::{Checker, Verdict};
use xml_types_model::{Attribute, DeclId, Element, Kind, Schema, Type};

pub(super) struct Types<'s> {
    pub schema: &'s Schema,
    checker: RefCell<Checker<'s>>,
    verdicts: RefCell<FxHashMap<(Ty, *const Type), Verdict>>,
    holds: RefCell<FxHashMap<(DeclId, View), Holds>>,
}

/// What a type can hold outside its elements.
#[derive(Clone, Copy, Default)]
pub(super) struct Holds {
    pub attributes: bool,
    pub elements: bool,
    pub text: bool,
    /// It has a `String`, which a function may have put together from several.
    pub string: bool,
    /// It can have two children or texts.
    pub several: bool,
    /// It can do without children and text that is not empty.
    pub nullable: bool,
}

impl Holds {
    /// Whether it is at most one text.
    pub(super) fn is_value(self) -> bool {
        self.text && !self.several && !self.elements && !self.attributes
    }

    fn has_content(self) -> bool {
        self.text || self.elements
    }
}

impl<'s> Types<'s> {
    pub(super) fn new(schema: &'s Schema) -> Self {
        let (verdicts, holds) = Default::default();
        Self { schema, checker: Checker::new(schema).into(), verdicts, holds }
    }

    /// What `ty` stands for, if it is a name.
    pub(super) fn unfold(&self, ty: &Ty) -> Ty {
        let mut ty = ty.clone();
        while let Ty::Named(id, view) = ty {
            ty = Ty::of(&self.schema[id].ty, view);
        }
        if ty == Ty::AnyElement { Ty::labelled(&NameSet::all(), Ty::any_content()) } else { ty }
    }

    pub(super) fn holds(&self, ty: &Ty) -> Holds {
        let parts = ty.operands().iter().map(|part| self.holds(part)).collect_vec();
        let any = |has: fn(&Holds) -> bool| parts.iter().any(has);
        let all = Holds {
            attributes: any(|part| part.attributes),
            elements: any(|part| part.elements),
            text: any(|part| part.text),
            string: any(|part| part.string),
            several: any(|part| part.several),
            nullable: parts.iter().all(|part| part.nullable),
        };
        match ty {
            Ty::Sequence(_) => Holds {
                several: all.several || parts.iter().filter(|part| part.has_content()).count() > 1,
                ..all
            },
            Ty::Choice(_) => Holds { nullable: any(|part| part.nullable), ..all },
            Ty::Repeat(_, bounds) => Holds {
                several: all.several || all.has_content() && bounds.max != Some(1),
                nullable: all.nullable || bounds.min == 0,
                ..all
            },
            Ty::Dimension(..) => all,
            &Ty::Named(id, view) => {
                let known = self.holds.borrow().get(&(id, view)).copied();
                let holds = known.unwrap_or_else(|| self.holds(&Ty::of(&self.schema[id].ty, view)));
                *self.holds.borrow_mut().entry((id, view)).or_insert(holds)
            }
            Ty::Element(..) | Ty::AnyElement => Holds { elements: true, nullable: false, ..all },
            Ty::Attribute(..) | Ty::OtherAttributes(_) => Holds { attributes: true, ..all },
            Ty::Leaf(leaf) => {
                Holds { text: true, string: leaf.is_text(), nullable: leaf.reads(""), ..all }
            }
            Ty::Literal(text) => Holds { text: true, nullable: text.is_empty(), ..all },
            Ty::List(_, bounds) => Holds { text: true, nullable: bounds.min == 0, ..all },
        }
    }

    /// Whether `ty` is one item, or `@~*`: nothing that is put together from items.
    pub(super) fn is_item(&self, ty: &Ty) -> bool {
        !matches!(
            self.unfold(ty),
            Ty::Sequence(_) | Ty::Choice(_) | Ty::Repeat(..) | Ty::Dimension(..)
        )
    }

    /// `ty` with `map` of each item in its place. A name is unfolded only if that changes something.
    pub(super) fn map_items(&self, ty: &Ty, map: &mut impl FnMut(&Ty) -> Ty) -> Ty {
        if self.is_item(ty) {
            return map(ty);
        }
        let (unfolded, mut is_changed) = (self.unfold(ty), false);
        let mapped = unfolded.map_operands(|part| {
            let mapped = self.map_items(part, map);
            is_changed |= mapped != *part;
            mapped
        });
        if is_changed { mapped } else { ty.clone() }
    }

    /// The items of `ty`, from left to right.
    pub(super) fn items(&self, ty: &Ty) -> Vec<Ty> {
        if self.is_item(ty) {
            return vec![ty.clone()];
        }
        self.unfold(ty).operands().iter().flat_map(|part| self.items(part)).collect_vec()
    }

    /// `ty` as all the content of an element, whose `@~*` has none of the attributes that it names.
    pub(super) fn content(&self, ty: &Ty) -> Ty {
        if !self.holds(ty).attributes {
            return ty.clone();
        }
        let name =
            |item| if let Ty::Attribute(name, _) = self.unfold(&item) { Some(name) } else { None };
        let named = NameSet::of(self.items(ty).into_iter().filter_map(name));
        self.map_items(ty, &mut |item| match self.unfold(item) {
            Ty::OtherAttributes(names) if !named.is_empty() => {
                Ty::OtherAttributes(names.difference(&named).into())
            }
            _ => item.clone(),
        })
    }

    /// The labels of an item.
    pub(super) fn labels(&self, item: &Ty) -> NameSet {
        let Ty::Element(label, _) = self.unfold(item) else { return NameSet::default() };
        label.names()
    }

    /// `ty` as a reader would see it: texts that may touch others, or elements, are just `String`s.
    pub(super) fn runs(&self, ty: &Ty) -> Ty {
        let holds = self.holds(ty);
        if !holds.text || !holds.several {
            return ty.clone();
        }
        match self.unfold(ty) {
            choice @ (Ty::Choice(_) | Ty::Repeat(_, Bounds::OPTIONAL)) => {
                choice.map_operands(|part| self.runs(part))
            }
            _ => self.map_items(ty, &mut |item| match self.unfold(item) {
                Ty::Leaf(leaf) if leaf.is_text() => item.clone(),
                _ if self.holds(item).text => Ty::string(),
                _ => item.clone(),
            }),
        }
    }

    /// Whether every sequence of `ty` is a document of `target`.
    pub(super) fn check(&self, ty: &Ty, target: &'s Type) -> Verdict {
        let mut verdicts = self.verdicts.borrow_mut();
        let known = verdicts.entry((ty.clone(), target));
        known.or_insert_with(|| self.check_against(ty, target)).clone()
    }

    pub(super) fn check_against(&self, ty: &Ty, target: &Type) -> Verdict {
        self.checker.borrow_mut().check(&self.model(&self.runs(ty)), target)
    }

    pub(super) fn fits(&self, ty: &Ty, target: &'s Type) -> bool {
        matches!(self.check(ty, target), Verdict::Subtype)
    }

    pub(super) fn is_subtype(&self, ty: &Ty, of: &Ty) -> bool {
        ty == of || matches!(self.check_against(ty, &self.model(of)), Verdict::Subtype)
    }

    /// `ty`, whose runs have been joined, for the checker.
    pub(super) fn model(&self, ty: &Ty) -> Type {
        let all = |parts: &[Ty]| parts.iter().map(|part| self.model(part)).collect_vec();
        let kind = match ty {
            _ if ty.is_never() => Kind::Never,
            _ if ty.is_empty() => Kind::Empty,
            Ty::Sequence(items) => Kind::Sequence(all(items)),
            Ty::Choice(alternatives) => Kind::Choice(all(alternatives)),
            Ty::Repeat(item, _) if matches!(**item, Ty::OtherAttributes(_)) => {
                return self.model(item);
            }
            Ty::Repeat(item, Bounds::OPTIONAL) => Kind::Optional(self.model(item).into()),
            Ty::Repeat(item, bounds) => Kind::Repeat(self.model(item).into(), *bounds),
            Ty::Dimension(_, repetition) => return self.model(repetition),
            Ty::Named(id, View::Values) => {
                Kind::Ref(self.schema.values.get(id).copied().unwrap_or(*id))
            }
            Ty::Named(id, View::Documents) => Kind::Ref(*id),
            Ty::Element(label, content) => {
                let (label, content) = ((**label).clone(), self.model(&self.runs(content)));
                Kind::Element(Element { label, content, open: false, type_names: vec![] }.into())
            }
            Ty::AnyElement => Kind::AnyElement,
            Ty::Attribute(name, value) => {
                let is_joined = self.holds(value).several;
                let value = if is_joined { self.model(&Ty::string()) } else { self.model(value) };
                Kind::Attribute(Box::new(Attribute { name: name.clone(), value, default: None }))
            }
            Ty::OtherAttributes(names) => Kind::OtherAttributes((**names).clone()),
            Ty::Leaf(leaf) => Kind::Leaf(leaf.clone()),
            Ty::Literal(text) if text.is_empty() => Kind::Empty,
            Ty::Literal(text) => Kind::Literal((&**text).into()),
            Ty::List(item, bounds) => Kind::List(self.model(item).into(), *bounds),
        };
        Type::new(kind, Span::call_site())
    }
}

//! Brings the type of a pattern into forms.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use xml_types_model::spelling::unraw;
use xml_types_model::{Kind, Type};
use xml_types_runtime::function::pattern::{Filter, TextTest, Vars};
use xml_types_runtime::leaf::Base;
use xml_types_runtime::{Bounds, CollectVec, Name, NameSet};

use super::form::{AttributeTest, Binders, ElementTest, Form, Forms, Test, nfa};
use super::partial::{Partial, has_attributes, partials};
use super::regex::{Regex, TestId, TooIntricate};
use crate::function::ty::{Ty, View};
use crate::function::types::Types;

#[derive(Default)]
pub(in crate::function) struct Compiled<'s> {
    pub tests: Vec<Rc<Test<'s>>>,
    test_ids: FxHashMap<*const Type, TestId>,
    any: Option<[TestId; 2]>,
    contents: FxHashMap<*const Type, Forms<'s>>,
}

impl<'s> Compiled<'s> {
    /// `content` as the content of an element, which is `open` or not.
    pub(in crate::function) fn forms(
        &mut self,
        content: &'s Type,
        open: bool,
        binders: &Binders,
        types: &Types<'s>,
    ) -> Forms<'s> {
        if let Some(known) = self.contents.get(&std::ptr::from_ref(content)) {
            return known.clone();
        }
        let regex = self.regex(content, Vars::default(), binders, types);
        let (mut mentioned, mut named) = (Filter::default(), NameSet::default());
        self.mentions(&regex, &mut mentioned, &mut named);
        let form = |partial| self.form(partial, open, &mentioned, &named);
        let forms = partials(regex).map(|partials| partials.into_iter().map(form).collect());
        self.contents.entry(content).or_insert(forms).clone()
    }

    /// The content of an element test that has a type.
    pub(in crate::function) fn inside(
        &mut self,
        test: &ElementTest<'s>,
        types: &Types<'s>,
    ) -> Forms<'s> {
        let Some(Type { kind: Kind::Element(element), .. }) = test.ty else {
            return Err(TooIntricate);
        };
        self.forms(&element.content, element.open, &test.binders, types)
    }

    fn regex(
        &mut self,
        ty: &'s Type,
        vars: Vars,
        binders: &Binders,
        types: &Types<'s>,
    ) -> Regex<'s> {
        let binders = &binders.clone().filter(|_| has_binders(ty));
        let mut parts =
            || Vec::from_iter(ty.children().iter().map(|it| self.regex(it, vars, binders, types)));
        let regex = match &ty.kind {
            Kind::Empty | Kind::Sequence(_) | Kind::Boxed(_) | Kind::Dimension(..) => {
                return Regex::Sequence(parts());
            }
            Kind::Named(name, inner) => {
                let place =
                    binders.iter().find_map(|all| all.iter().position(|it| *it == unraw(name)));
                let vars = Vars(vars.0 | place.map_or(0, |place| 1 << place));
                return self.regex(inner, vars, binders, types);
            }
            Kind::Never | Kind::Choice(_) => Regex::Choice(parts()),
            Kind::Interleave(_) => Regex::Interleave(parts()),
            Kind::Optional(_) => Regex::Repeat(Regex::Sequence(parts()).into(), Bounds::OPTIONAL),
            Kind::Repeat(_, bounds) => Regex::Repeat(Regex::Sequence(parts()).into(), *bounds),
            Kind::Ref(id) => self.regex(&types.schema[*id].ty, vars, &None, types),
            Kind::Attribute(it) => {
                let value = self.regex(&it.value, Vars::default(), binders, types);
                Regex::Attribute(it.name.clone(), vars, value.into())
                    .optional_if(it.default.is_some())
            }
            Kind::Nil => {
                let value = Regex::Item(self.test(ty, &None, types), Vars::default());
                Regex::Attribute(Name::NIL.into(), vars, value.into())
            }
            Kind::OtherAttributes(names) => Regex::OtherAttributes(names.clone(), vars),
            Kind::Any => Regex::Repeat(
                Regex::Choice(self.any().map(|test| Regex::Item(test, vars)).into()).into(),
                Bounds::ANY,
            ),
            Kind::AnyElement => Regex::Item(self.any()[1], vars),
            Kind::Leaf(leaf) if leaf.is_text() => {
                Regex::Repeat(Regex::Item(self.any()[0], vars).into(), Bounds::ANY)
            }
            Kind::Leaf(_) | Kind::Literal(_) | Kind::List(..) | Kind::Element(_) => {
                let item = Regex::Item(self.test(ty, binders, types), vars);
                item.optional_if(types.holds(&Ty::of(ty, View::Values)).nullable)
            }
        };
        if binders.is_none() && !has_attributes(&regex) {
            Regex::Plain(ty, vars, regex.into())
        } else {
            regex
        }
    }

    fn add(&mut self, test: Test<'s>) -> TestId {
        self.tests.push(test.into());
        TestId(self.tests.len() as u32 - 1)
    }

    /// The tests for any text and for any element.
    fn any(&mut self) -> [TestId; 2] {
        let any = self.any.unwrap_or_else(|| {
            let text = Test::Text(TextTest::Leaf(Base::String.into()), None);
            [text, Test::element(NameSet::all(), None, None)].map(|test| self.add(test))
        });
        *self.any.insert(any)
    }

    fn test(&mut self, ty: &'s Type, binders: &Binders, types: &Types<'s>) -> TestId {
        if let Some(&known) = self.test_ids.get(&std::ptr::from_ref(ty)) {
            return known;
        }
        let id = self.add(match &ty.kind {
            Kind::Element(it) => Test::element(it.label.names(), Some(ty), binders.clone()),
            Kind::Nil => Test::Text(TextTest::Literal("true".to_owned()), None),
            _ => Test::Text(text_tests(ty, types).remove(0), Some(ty)),
        });
        *self.test_ids.entry(ty).or_insert(id)
    }

    fn mentions(&self, regex: &Regex<'s>, children: &mut Filter, attributes: &mut NameSet) {
        match regex {
            Regex::Item(test, _) => match &*self.tests[test.0 as usize] {
                Test::Text(..) => children.text = true,
                Test::Element(element) => children.labels = children.labels.union(&element.labels),
            },
            Regex::Attribute(name, ..) => {
                *attributes = attributes.union(&NameSet::of([name.clone()]))
            }
            _ => regex.operands().iter().for_each(|part| self.mentions(part, children, attributes)),
        }
    }

    fn form(
        &self,
        partial: Partial<'s>,
        open: bool,
        mentioned: &Filter,
        named: &NameSet,
    ) -> Form<'s> {
        let (mut attributes, mut others) = (Vec::new(), Vec::new());
        for (attribute, is_required) in partial.attributes {
            match attribute {
                Regex::Attribute(name, vars, value) => {
                    let value = nfa(None, *value);
                    attributes.push(AttributeTest { name, is_required, vars, value });
                }
                Regex::OtherAttributes(names, vars) => others.push((names.difference(named), vars)),
                _ => {}
            }
        }
        others.extend(open.then(|| (NameSet::all().difference(named), Vars::default())));
        let children = Regex::Sequence(partial.children);
        let Some(members) = children.members() else {
            let nfas = vec![nfa(open.then(|| mentioned.clone()), children)];
            return Form { attributes, others, nfas };
        };
        let all = Filter { labels: NameSet::all(), text: true };
        let (mut nfas, mut rest) = (Vec::new(), if open { mentioned.clone() } else { all });
        for member in members {
            let mut filter = Filter::default();
            self.mentions(member, &mut filter, &mut NameSet::default());
            rest.labels = rest.labels.difference(&filter.labels);
            rest.text &= !filter.text;
            nfas.push(nfa(Some(filter), member.clone()));
        }
        nfas.push(nfa(Some(rest), Regex::Sequence(Vec::new())));
        Form { attributes, others, nfas }
    }
}

fn has_binders(ty: &Type) -> bool {
    matches!(ty.kind, Kind::Named(..)) || ty.children().iter().any(has_binders)
}

/// A test for each alternative of a type that is made of leaves.
fn text_tests(ty: &Type, types: &Types<'_>) -> Vec<TextTest> {
    let parts = || ty.children().iter().flat_map(|part| text_tests(part, types)).collect_vec();
    match &ty.kind {
        Kind::Leaf(leaf) => vec![TextTest::Leaf(leaf.clone())],
        Kind::Literal(text) => vec![TextTest::Literal(text.text.clone())],
        Kind::List(_, bounds) => vec![TextTest::List(parts(), *bounds)],
        Kind::Ref(id) => text_tests(&types.schema[*id].ty, types),
        _ => parts(),
    }
}

//! Gives the records on the left of a check with renames a second set of shapes.
//!
//! A view is the same Rust type under its new labels. A coercion from it needs no more renaming,
//! except of the names that a value holds as data.

use xml_types_model::{Label, Renaming, Schema, graph};
use xml_types_runtime::{CollectVec, NameSet, QName};

use super::shape::Form;
use super::{AttributeShape, Body, Change, Layout, Record, RecordId, Role, Shape};

pub(super) fn add(schema: &Schema, layout: &mut Layout) {
    for (index, check) in schema.checks.iter().enumerate() {
        let (Some(renaming), Some(left)) = (&check.renaming, layout.of_decl[check.left.0 as usize])
        else {
            continue;
        };
        let changed = changed(layout, left, renaming);
        let renamer = Renamer { renaming, changed: &changed, first_view: layout.records.len() };
        for of in [&changed[..], &[left]].concat() {
            let mut view = Record { role: Role::View { of, check: index }, ..layout[of].clone() };
            renaming.rewrite(&mut view.ty);
            renamer.rewrite(&mut view.shape);
            layout.records.push(view);
        }
        let root = layout.records.len() - 1;
        add_attributes(&mut layout.records[root], &renaming.added);
        layout.of_decl[renaming.root.0 as usize] = Some(RecordId(root as u32));
    }
}

/// The records at or below `root` that hold something that is renamed.
fn changed(layout: &Layout, root: RecordId, renaming: &Renaming) -> Vec<RecordId> {
    let is_reached = graph::reached(&layout.edges(), &[root.index()]);
    let renamer = Renamer { renaming, changed: &[], first_view: 0 };
    let holds_change = layout.holding(&|id| {
        is_reached[id.index()] && {
            let mut shape = layout[id].shape.clone();
            renamer.rewrite(&mut shape);
            shape != layout[id].shape
        }
    });
    layout
        .record_ids()
        .filter(|id| is_reached[id.index()] && holds_change[id.index()])
        .collect_vec()
}

struct Renamer<'a> {
    renaming: &'a Renaming,
    /// In order. Their views stand in the same order, from the index `first_view` on.
    changed: &'a [RecordId],
    first_view: usize,
}

impl Renamer<'_> {
    fn rewrite(&self, shape: &mut Shape) {
        shape.parts_mut().iter_mut().for_each(|part| self.rewrite(part));
        let names = &self.renaming.names;
        let holds_old_names = match &mut shape.form {
            Form::Record(id) => {
                let found = self.changed.binary_search(id);
                *id = found.map_or(*id, |index| RecordId((self.first_view + index) as u32));
                false
            }
            Form::Attribute(attribute) => {
                self.attribute(attribute);
                false
            }
            Form::Element(element) => {
                let new = self.renaming.label(&element.label);
                let old = std::mem::replace(&mut element.label, new);
                !matches!(old, Label::Name(_)) && names.elements.touches(&old.names())
            }
            Form::OtherAttributes(set) => {
                let new = names.attributes.image(set);
                names.attributes.touches(&std::mem::replace(set, new))
            }
            Form::Node | Form::AnyElement => {
                [&names.elements, &names.attributes].iter().any(|map| map.touches(&NameSet::all()))
            }
            _ => false,
        };
        if holds_old_names {
            shape.wrap(|shape| Form::Changed(Change::Renamed, shape.into()));
        }
    }

    fn attribute(&self, AttributeShape { name, value, default }: &mut AttributeShape) {
        let is_literal = matches!(value.form, Form::Literal(_));
        if let Some(text) = self.renaming.value(name, is_literal) {
            let literal = Shape::from(Form::Literal(text.into()));
            if is_literal {
                *value = literal;
            } else {
                value.wrap(|old| Form::Changed(Change::Discarded, old.into()));
                value.wrap(|old| Form::Sequence(vec![old, literal]));
            }
            *default = default.as_ref().map(|_| text.to_owned());
        }
        if let Form::Literal(text) = &mut value.form {
            self.renaming.move_type_name(name, &mut text.text);
        }
        *name = self.renaming.names.attributes.apply(name);
    }
}

/// A fixed attribute has no slot and makes no decision, so it can stand anywhere.
fn add_attributes(root: &mut Record, added: &[(QName, String)]) {
    let mut shape = &mut root.shape;
    while let Form::Changed(..) = shape.form {
        shape = &mut shape.parts_mut()[0];
    }
    let Form::Element(element) = &mut shape.form else { return };
    let contents = match root.body {
        Body::Struct(_) => std::slice::from_mut(&mut element.content),
        Body::Enum(_) => element.content.parts_mut(),
    };
    for content in contents {
        for (name, text) in added {
            let value = Form::Literal(text.into()).into();
            let attribute = AttributeShape { name: name.clone(), value, default: None };
            content
                .wrap(|rest| Form::Sequence(vec![Form::Attribute(attribute.into()).into(), rest]));
        }
    }
}

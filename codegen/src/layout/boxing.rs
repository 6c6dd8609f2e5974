//! Gives recursive types a finite size.
//!
//! Every reference on a cycle of values that hold each other directly is boxed. One box a cycle
//! would do, but which one would depend on the order of the declarations, and moving a declaration
//! must not change a public type. A cycle that passes through a `Vec` or a `box` needs none.

use xml_types_model::graph;

use super::shape::Form;
use super::{Container, Layout, RecordId, Shape};

pub(super) fn box_cycles(layout: &mut Layout) {
    let count = layout.records.len();
    let mut edges = vec![Vec::new(); count];
    for (record, held) in layout.records.iter_mut().zip(&mut edges) {
        for_each_by_value(&mut record.shape, &mut |id, _| held.push(id.index()));
    }
    let mut component = vec![0; count];
    for (number, members) in graph::components(&edges).into_iter().enumerate() {
        members.into_iter().for_each(|member| component[member] = number);
    }
    // An inline element is no reference, and every cycle has one without it.
    let mut is_referred_to = vec![false; count];
    layout.of_decl.iter().filter_map(|&id| id).for_each(|id| is_referred_to[id.index()] = true);

    for (holder, record) in layout.records.iter_mut().enumerate() {
        for_each_by_value(&mut record.shape, &mut |id, shape| {
            if is_referred_to[id.index()] && component[id.index()] == component[holder] {
                shape.wrap(|record| Form::Boxed(record.into()));
            }
        });
    }
}

/// Calls `visit` with each record in `shape` that is behind no pointer.
fn for_each_by_value(shape: &mut Shape, visit: &mut dyn FnMut(RecordId, &mut Shape)) {
    match shape.form {
        Form::Record(id) => visit(id, shape),
        Form::List(..) | Form::Boxed(_) | Form::Unit(_) => {}
        Form::Repeat(_, bounds, _) if !matches!(Container::of(bounds), Container::Array(_)) => {}
        _ => shape.parts_mut().iter_mut().for_each(|part| for_each_by_value(part, visit)),
    }
}

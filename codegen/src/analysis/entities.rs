//! The entities that documents of each type may use: those of its module, and of all its parts'.

use xml_types_model::{Entity, Module, Schema, graph};

use crate::layout::Layout;

pub(crate) struct Entities {
    /// The entities of the modules that have any, without repeats.
    pub tables: Vec<Vec<Entity>>,
    /// The indices of each record's tables, the nearest first.
    pub of_record: Vec<Vec<usize>>,
}

impl Entities {
    pub(super) fn new(schema: &Schema, layout: &Layout) -> Self {
        let (mut tables, mut of_module) = (Vec::new(), Vec::new());
        for Module { entities, .. } in &schema.modules {
            if !entities.is_empty() && !tables.contains(entities) {
                tables.push(entities.clone());
            }
            of_module.push(tables.iter().position(|table| table == entities));
        }
        let (mut of_record, mut news) = (Vec::new(), Vec::new());
        for (index, record) in layout.records.iter().enumerate() {
            let own = of_module[schema[record.owner].module.0 as usize];
            of_record.push(Vec::from_iter(own));
            news.extend(own.map(|table| (index, table)));
        }
        let holders = graph::reversed(&layout.edges());
        while let Some((index, table)) = news.pop() {
            for &holder in &holders[index] {
                if !of_record[holder].contains(&table) {
                    of_record[holder].push(table);
                    news.push((holder, table));
                }
            }
        }
        Self { tables, of_record }
    }
}

//! The entities that documents of each type may use: those of its module, and of all its parts'.

use xml_types_schema::model::{Entity, Schema};

use crate::layout::{Layout, RecordId};

pub(crate) struct Entities {
    /// The entities of the modules that have any, without repeats.
    pub tables: Vec<Vec<Entity>>,
    /// The indices of each record's tables, the nearest first.
    of_record: Vec<Vec<usize>>,
}

impl Entities {
    pub(super) fn new(schema: &Schema, layout: &Layout) -> Self {
        let mut tables: Vec<Vec<Entity>> = Vec::new();
        let mut table = |entities: &Vec<Entity>| {
            let known = tables.iter().position(|table| table == entities);
            known.unwrap_or_else(|| {
                tables.push(entities.clone());
                tables.len() - 1
            })
        };
        let of_module: Vec<_> = schema
            .modules
            .iter()
            .map(|module| (!module.entities.is_empty()).then(|| table(&module.entities)))
            .collect();
        let own = |id: RecordId| of_module[schema[layout[id].owner].module.0 as usize];
        let mut of_record: Vec<_> = layout.record_ids().map(|id| Vec::from_iter(own(id))).collect();
        let holders = layout.holders();
        let mut news: Vec<_> = layout.record_ids().filter_map(|id| Some((id, own(id)?))).collect();
        while let Some((id, table)) = news.pop() {
            for &holder in &holders[id.index()] {
                if !of_record[holder.index()].contains(&table) {
                    of_record[holder.index()].push(table);
                    news.push((holder, table));
                }
            }
        }
        Self { tables, of_record }
    }

    pub(crate) fn of(&self, id: RecordId) -> impl Iterator<Item = usize> {
        self.of_record[id.index()].iter().copied()
    }
}

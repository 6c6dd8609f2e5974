//! The attributes of a type as a flat set, and how derivation changes that.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use xml_types_runtime::QName;

use crate::draft::{DefinitionId, Pattern, build};
use crate::report::{Place, Result};
use crate::xsd::component::Wildcard;

/// All the attributes that a type or a group allows.
#[derive(Clone, Default)]
pub(super) struct AttributeSet {
    pub order: Vec<QName>,
    pub uses: FxHashMap<QName, Rc<Pattern>>,
    /// The groups that some of them came through, outer ones first.
    pub groups: Vec<DefinitionId>,
    pub prohibited: Vec<QName>,
    pub wildcard: Option<Wildcard>,
}

impl AttributeSet {
    pub(super) fn add(&mut self, name: &QName, pattern: &Rc<Pattern>, place: &Place) -> Result<()> {
        match self.uses.insert(name.clone(), pattern.clone()) {
            None => self.order.push(name.clone()),
            Some(old) if old == *pattern => {}
            Some(_) => {
                let name = name.as_name();
                return Err(place.error(format!("the attribute `{name}` is declared twice")));
            }
        }
        Ok(())
    }

    pub(super) fn add_all(&mut self, other: &Self, place: &Place) -> Result<()> {
        self.groups.extend(&other.groups);
        build::drop_repeats(&mut self.groups);
        other.order.iter().try_for_each(|name| self.add(name, &other.uses[name], place))
    }

    /// The attributes of an extension of this, which declares `own`.
    pub(super) fn extended(&self, own: &Self, place: &Place) -> Result<Self> {
        let mut all = self.clone();
        all.add_all(own, place)?;
        if let Some(wildcard) = &own.wildcard {
            let inherited = self.wildcard.as_ref().map(|it| it.names.clone()).unwrap_or_default();
            all.wildcard =
                Some(Wildcard { names: wildcard.names.union(&inherited), ..wildcard.clone() });
        }
        Ok(all)
    }

    /// The attributes of a restriction of this, which declares `own`. A wildcard is not inherited.
    pub(super) fn restricted(&self, own: &Self, place: &Place) -> Result<Self> {
        let mut all = Self { wildcard: own.wildcard.clone(), ..self.clone() };
        for name in &own.prohibited {
            all.uses.remove(name);
        }
        all.order.retain(|name| all.uses.contains_key(name));
        for name in &own.order {
            if let Some(pattern) = all.uses.get_mut(name) {
                *pattern = own.uses[name].clone();
            }
        }
        all.add_all(own, place).map(|()| all)
    }
}

//! Gives a whole value to a writer.

use std::collections::HashMap;
use std::io;

use super::Visitor;
use crate::grammar::Site;
use crate::source::Tag;
use crate::writer::{Namespaces, Watch, WriteOptions, Writer, is_usable_prefix};
use crate::{Error, ErrorKind, QName, Xml, sorted_set};

/// What is left in the buffer once `value` is written.
pub(crate) fn write<T: Xml>(value: &T, mut writer: Writer<'_>) -> Result<String, Error> {
    writer.shared_prefixes = shared_prefixes(value);
    T::__write_attributes(value, &mut writer);
    T::__write(value, &mut writer);
    writer.flush();
    writer.fault.map_or(Ok(writer.out), Err)
}

/// Finds the path of a fault by writing `value` again, so that only a run that fails pays for it.
#[cold]
pub(crate) fn locate<T: Xml>(
    fault: Error,
    value: &T,
    options: &WriteOptions,
    watch: Option<Watch<'_>>,
) -> Error {
    if fault.kind() == ErrorKind::Io {
        return fault;
    }
    let mut sink = io::sink();
    let mut writer = Writer::new(&T::__INFO, options, String::new(), Some(&mut sink));
    (writer.path, writer.watch) = (Some(Box::default()), watch);
    write(value, writer).err().unwrap_or(fault)
}

/// The prefixes and namespaces that the root of `value` had better declare: those that several
/// elements would each declare. A stream cannot go back to the root's tag, so this walks ahead.
#[inline]
pub(crate) fn shared_prefixes<T: Xml>(value: &T) -> Vec<(String, String)> {
    if !const { T::__HAS_WILDCARDS && T::__INFO.single } {
        return Vec::new();
    }
    let mut census = Census::default();
    T::__walk(value, &mut census);
    let shared =
        census.counts.into_iter().filter(|(_, count)| count.is_shared && !count.is_contested);
    sorted_set(shared.map(|(prefix, count)| (prefix.into(), count.namespace.into())).collect())
}

#[derive(Default)]
struct Census<'v> {
    depth: usize,
    in_force: Namespaces,
    counts: HashMap<&'v str, Count<'v>>,
}

/// How a prefix would be declared.
struct Count<'v> {
    namespace: &'v str,
    /// Whether more than once.
    is_shared: bool,
    /// Whether for another namespace too.
    is_contested: bool,
}

impl<'v> Census<'v> {
    fn name(&mut self, name: &'v QName) {
        let name = name.as_name();

        if is_usable_prefix(name) {
            self.declare(name.prefix, name.namespace);
        }
        name.declarations.iter().for_each(|(prefix, namespace)| self.declare(prefix, namespace));
    }

    fn declare(&mut self, prefix: &'v str, namespace: &'v str) {
        if prefix.is_empty() || self.in_force.get(prefix) == Some(namespace) {
            return;
        }
        self.in_force.bind(prefix.to_owned().into(), namespace.to_owned().into(), self.depth);
        if let Some(count) = self.counts.get_mut(prefix) {
            count.is_shared = true;
            count.is_contested |= count.namespace != namespace;
        } else {
            self.counts.insert(prefix, Count { namespace, is_shared: false, is_contested: false });
        }
    }
}

impl<'v> Visitor<'v> for Census<'v> {
    #[inline]
    fn enter(&mut self, _: &'static Tag) {
        self.depth += 1;
    }

    fn enter_any(&mut self, _: Site, name: &'v QName) {
        self.depth += 1;
        self.name(name);
    }

    #[inline]
    fn leave(&mut self) {
        if self.in_force.depth == self.depth {
            self.in_force.leave(self.depth);
        }
        self.depth -= 1;
    }

    fn other_attributes(&mut self, _: Site, attributes: &'v [(QName, String)]) {
        attributes.iter().for_each(|(name, _)| self.name(name));
    }
}

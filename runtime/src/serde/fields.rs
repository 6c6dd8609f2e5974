//! For fields whose standard types serde does not cover: arrays of more than 32, and `Infallible`.
//!
//! Generated code gives such a field `#[serde(with = "With::<W>")]`, where the way `W` follows the
//! field's type down to the part that needs help.

use std::convert::Infallible;
use std::marker::PhantomData;

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// What `with` names.
pub struct With<W>(PhantomData<W>);

impl<W> With<W> {
    /// Serializes a field.
    pub fn serialize<T, S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error>
    where
        W: Put<T>,
    {
        W::put(value, serializer)
    }

    /// Deserializes a field.
    pub fn deserialize<'de, T, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error>
    where
        W: Get<'de, T>,
    {
        W::get(deserializer)
    }
}

/// A way to serialize a `T`.
pub trait Put<T> {
    /// Serializes `value`.
    fn put<S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error>;
}

/// A way to deserialize a `T`.
pub trait Get<'de, T> {
    /// Deserializes a value.
    fn get<D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error>;
}

/// The type's own impls.
pub struct Own;
/// `Infallible`
pub struct Never;
/// An `Option` of what `W` is for.
pub struct Maybe<W>(PhantomData<W>);
/// A `Box` of what `W` is for.
pub struct Boxed<W>(PhantomData<W>);
/// An array, a `Vec` or a `Repeated` of what `W` is for.
pub struct Items<W>(PhantomData<W>);

/// A value together with its way.
struct Via<W, T>(T, PhantomData<W>);

impl<W: Put<T>, T> Serialize for Via<W, &T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        W::put(self.0, serializer)
    }
}

impl<'de, W: Get<'de, T>, T> Deserialize<'de> for Via<W, T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        W::get(deserializer).map(|value| Self(value, PhantomData))
    }
}

impl<T: Serialize> Put<T> for Own {
    fn put<S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error> {
        value.serialize(serializer)
    }
}

impl<'de, T: Deserialize<'de>> Get<'de, T> for Own {
    fn get<D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
        T::deserialize(deserializer)
    }
}

impl Put<Infallible> for Never {
    fn put<S: Serializer>(value: &Infallible, _: S) -> Result<S::Ok, S::Error> {
        match *value {}
    }
}

impl<'de> Get<'de, Infallible> for Never {
    fn get<D: Deserializer<'de>>(_: D) -> Result<Infallible, D::Error> {
        Err(D::Error::custom("the type `!` has no value"))
    }
}

impl<W: Put<T>, T> Put<Option<T>> for Maybe<W> {
    fn put<S: Serializer>(value: &Option<T>, serializer: S) -> Result<S::Ok, S::Error> {
        value.as_ref().map(|value| Via::<W, _>(value, PhantomData)).serialize(serializer)
    }
}

impl<'de, W: Get<'de, T>, T> Get<'de, Option<T>> for Maybe<W> {
    fn get<D: Deserializer<'de>>(deserializer: D) -> Result<Option<T>, D::Error> {
        Ok(Option::<Via<W, T>>::deserialize(deserializer)?.map(|value| value.0))
    }
}

impl<W: Put<T>, T> Put<Box<T>> for Boxed<W> {
    fn put<S: Serializer>(value: &Box<T>, serializer: S) -> Result<S::Ok, S::Error> {
        W::put(value, serializer)
    }
}

impl<'de, W: Get<'de, T>, T> Get<'de, Box<T>> for Boxed<W> {
    fn get<D: Deserializer<'de>>(deserializer: D) -> Result<Box<T>, D::Error> {
        W::get(deserializer).map(Box::new)
    }
}

impl<W: Put<C::Item>, C: IntoIterator + AsRef<[C::Item]>> Put<C> for Items<W> {
    fn put<S: Serializer>(items: &C, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(items.as_ref().iter().map(|item| Via::<W, _>(item, PhantomData)))
    }
}

impl<'de, W: Get<'de, C::Item>, C: IntoIterator + TryFrom<Vec<C::Item>>> Get<'de, C> for Items<W> {
    fn get<D: Deserializer<'de>>(deserializer: D) -> Result<C, D::Error> {
        let items = Vec::<Via<W, C::Item>>::deserialize(deserializer)?;
        let wrong = D::Error::invalid_length(items.len(), &"as many items as the type allows");
        items.into_iter().map(|item| item.0).collect::<Vec<_>>().try_into().map_err(|_| wrong)
    }
}

//! Spells data as a string literal, in which the macro passes it to the runtime or to another
//! invocation. Both ends are of one version, so the form may change freely.
//!
//! Only the macro encodes. What does so is `#[inline]`, so that the runtime need not compile it.

use std::fmt::Write;

/// A value that can be spelled as text.
pub trait Wire: Sized {
    /// Appends the value.
    fn put(&self, out: &mut String);
    /// Takes a value from the front of `input`.
    fn get(input: &mut &str) -> Option<Self>;
}

/// The string for `value`.
pub(crate) fn encode(value: &impl Wire) -> String {
    let mut out = String::new();
    value.put(&mut out);
    out
}

/// The value that the macro has encoded.
pub(crate) fn decode<T: Wire>(mut encoded: &str) -> T {
    T::get(&mut encoded).expect("the macro is in step with us")
}

impl Wire for u64 {
    fn put(&self, out: &mut String) {
        let _ = write!(out, "{self} ");
    }

    fn get(input: &mut &str) -> Option<Self> {
        let (digits, rest) = input.split_once(' ')?;
        *input = rest;
        digits.parse().ok()
    }
}

impl Wire for String {
    fn put(&self, out: &mut String) {
        (self.len() as u32).put(out);
        out.push_str(self);
    }

    fn get(input: &mut &str) -> Option<Self> {
        let length = u32::get(input)?;
        let (text, rest) = input.split_at_checked(length as usize)?;
        *input = rest;
        Some(text.to_owned())
    }
}

impl<T: Wire> Wire for Vec<T> {
    fn put(&self, out: &mut String) {
        (self.len() as u32).put(out);
        for item in self {
            item.put(out);
        }
    }

    fn get(input: &mut &str) -> Option<Self> {
        let length = u32::get(input)? as usize;
        let mut items = Self::with_capacity(length.min(input.len()));
        while items.len() < length {
            items.push(T::get(input)?);
        }
        Some(items)
    }
}

impl<T: Wire> Wire for Option<T> {
    fn put(&self, out: &mut String) {
        self.is_some().put(out);
        if let Some(value) = self {
            value.put(out);
        }
    }

    fn get(input: &mut &str) -> Option<Self> {
        if bool::get(input)? { T::get(input).map(Some) } else { Some(None) }
    }
}

impl<A: Wire, B: Wire> Wire for (A, B) {
    fn put(&self, out: &mut String) {
        self.0.put(out);
        self.1.put(out);
    }

    fn get(input: &mut &str) -> Option<Self> {
        Some((A::get(input)?, B::get(input)?))
    }
}

impl<T: Wire> Wire for Box<T> {
    fn put(&self, out: &mut String) {
        T::put(self, out);
    }

    fn get(input: &mut &str) -> Option<Self> {
        T::get(input).map(Self::new)
    }
}

/// Encodes a struct as its fields, or any type as parts from which an expression rebuilds it.
#[doc(hidden)]
#[macro_export]
macro_rules! wire_product {
    ($ty:ident($field:ident)) => {
        $crate::wire_product!($ty, |this| $field: _ = this.0 => Self($field));
    };
    ($ty:ty { $($field:ident),* }) => {
        $crate::wire_product!($ty, |this| $($field: _ = this.$field),* => Self { $($field),* });
    };
    ($ty:ty, |$this:ident| $($part:ident: $part_ty:ty = $take:expr),* => $build:expr) => {
        impl $crate::wire::Wire for $ty {
            #[inline]
            fn put(&self, out: &mut String) {
                let $this = self;
                $(<$part_ty as $crate::wire::Wire>::put(&$take, out);)*
            }

            fn get(input: &mut &str) -> Option<Self> {
                $(let $part = <$part_ty as $crate::wire::Wire>::get(input)?;)*
                Some($build)
            }
        }
    };
}

/// Encodes an enum as a letter and the fields of its variant. A field may go `as` a newtype.
#[doc(hidden)]
#[macro_export]
macro_rules! wire_sum {
    ($ty:ty { $($letter:literal $variant:ident $(($($field:ident $(as $wrapper:ident)?),*))?,)* }) => {
        impl $crate::wire::Wire for $ty {
            #[inline]
            fn put(&self, out: &mut String) {
                match self {
                    $(Self::$variant $(($($field),*))? => {
                        out.push($letter);
                        $($(
                            $(let $field = &$wrapper($field.clone());)?
                            $field.put(out);
                        )*)?
                    })*
                }
            }

            fn get(input: &mut &str) -> Option<Self> {
                let letter = input.chars().next()?;
                *input = &input[letter.len_utf8()..];
                match letter {
                    $($letter => {
                        $($(
                            let $field = Wire::get(input)?;
                            $(let $wrapper($field) = $field;)?
                        )*)?
                        Some(Self::$variant $(($($field),*))?)
                    })*
                    _ => None,
                }
            }
        }
    };
}

wire_product!(u32, |number| wide: u64 = u64::from(*number) => wide.try_into().ok()?);
wire_product!(bool, |flag| bit: u32 = u32::from(*flag) => bit != 0);

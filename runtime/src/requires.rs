//! The first line of a generated file, which says what the file needs of this crate.

/// Takes a version, and then features. Macros are expanded before any name is looked up, so its
/// error comes before those that the mismatch causes.
#[doc(hidden)]
#[macro_export]
macro_rules! __requires {
    ("0.1.0" $(, $feature:tt)*) => {
        $($crate::__feature!($feature);)*
    };
    ($version:literal $($rest:tt)*) => {
        ::core::compile_error!(::core::concat!(
            "this file was generated for xml-types-runtime ",
            $version,
            ", and that is at 0.1.0 here: generate it again with `xml-types generate`",
        ));
    };
}

/// Defines `__feature`, which takes the features that are on. `$d` is a dollar sign.
macro_rules! features {
    ($d:tt [$($on:tt)*] $feature:tt $($rest:tt)*) => {
        #[cfg(feature = $feature)]
        features!($d [$($on)* $feature] $($rest)*);
        #[cfg(not(feature = $feature))]
        features!($d [$($on)*] $($rest)*);
    };
    ($d:tt [$($on:tt)*]) => {
        #[doc(hidden)]
        #[macro_export]
        macro_rules! __feature {
            $(($on) => {};)*
            ($d other:literal) => {
                ::core::compile_error!(::core::concat!(
                    "this generated file needs the feature `",
                    $d other,
                    "` of xml-types-runtime: turn it on in Cargo.toml",
                ));
            };
        }
    };
}

features!($ [] "base64" "decimal" "regex" "time");

//! Declarations whose own names are those of the prelude, or are keywords.

::typed::xml_type! {
    pub type Option = o[@n[u8] = 1, Box?, Vec{2}];
    pub type Box = b[Box?, Result*];
    pub type Vec = v[Token];
    pub type Result = Ok | Err | Some | None;
    pub type Ok = ok[];
    pub type Err = err[u8];
    pub type Some = some[];
    pub type None = none[];
    pub type Default = Result?;
    pub type From = Result*;
    Default <: From;

    pub type Keywords = type[@fn[u8], self[u8], crate[u8], gen[u8], async[u8], "_1"[u8], "a.b"[u8]];
    pub type Variants = Self[] | self[u8] | type[] | "1" | VariantsEnd;
    pub type VariantsEnd = end[];
    pub type Prefixed = p[p_one[u8], p_two[u8], p_three[u8], prefixed[u8]];
    pub type Suffixed = a-kind[] | b-kind[] | c-kind[];
    pub type HTML = HTML[URL[] | URI[]];
}

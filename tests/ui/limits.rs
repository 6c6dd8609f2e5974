#![recursion_limit = "512"]

use xml_types::xml_type;

// Nesting.
xml_type! {
    type Stars = a[]?????????????????;
    type Exceptions = ~(except ~(except ~(except ~(except ~(except
        ~(except ~(except ~(except ~(except ~(except a))))))))))[];
}

// Puts ten pairs of parentheses around a Rust attribute's argument for each `x`.
macro_rules! nest {
    (; $inner:tt) => { xml_type! { #[cfg_attr(any(), deep $inner)] type A = a[]; } };
    (x $($more:ident)*; $inner:tt) => { nest! { $($more)*; (((((((((($inner)))))))))) } };
}
nest! { x x x x x x x x x x x x x x x x x; () }

// Each of these names may go on as any other.
macro_rules! clique {
    ($($name:ident)*) => { clique! { $($name)*; (() $(| $name[], $name)*) } };
    ($($name:ident)*; $body:tt) => { xml_type! { $(type $name = $body;)* } };
}
clique! { S0 S1 S2 S3 S4 S5 S6 S7 S8 S9 S10 S11 }

// The checker's limit on depth takes far less time to reach than its limit on steps.
macro_rules! chain {
    ($first:ident $($name:ident)*) => {
        xml_type! {
            type $first = $(($name, a[])?; type $name =)* z[u8];
            type Flat = z[u16]?, a[]*;
            $first <: Flat;
        }
    };
}
chain! {
    T0 T1 T2 T3 T4 T5 T6 T7 T8 T9 T10 T11 T12 T13 T14 T15 T16 T17 T18 T19 T20 T21 T22 T23 T24
    T25 T26 T27 T28 T29 T30 T31 T32 T33 T34 T35 T36 T37 T38 T39 T40 T41 T42 T43 T44 T45 T46 T47
    T48 T49 T50 T51 T52 T53 T54 T55 T56 T57 T58 T59 T60 T61 T62 T63 T64 T65 T66 T67 T68 T69 T70
    T71 T72 T73 T74 T75 T76 T77 T78 T79 T80 T81 T82 T83 T84 T85 T86 T87 T88 T89 T90 T91 T92 T93
    T94 T95 T96 T97 T98 T99 T100 T101 T102 T103 T104 T105 T106 T107 T108 T109 T110 T111 T112
    T113 T114 T115 T116 T117 T118 T119 T120 T121 T122 T123 T124 T125 T126 T127 T128 T129 T130
    T131 T132 T133 T134 T135 T136 T137 T138 T139 T140 T141 T142 T143 T144 T145 T146 T147 T148
    T149 T150 T151 T152 T153 T154 T155 T156 T157 T158 T159
}

fn main() {}

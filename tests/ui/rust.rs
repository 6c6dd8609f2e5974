use xml_types::xml_type;

// `Default` where there can be none.
xml_type! {
    #[derive(Default)]
    type Endless = endless[Endless];
    #[derive(Default)]
    type Choice = a[u8]+ | b[u8]+;
    #[derive(Default)]
    type List = list[item[u8]+];
}

xml_type! {
    type Byte = n[u8];
    type Short = n[u16];
}

fn main() {
    // Types that are not `Xml`.
    let _ = xml_types::from_str::<u32>("1");
    let _ = xml_types::to_string(&vec![Byte(1)]);

    // No check, no conversion.
    let _: Short = Byte(1).into();
}

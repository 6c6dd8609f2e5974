//! Each kind of expression.

use xml_types::{Date, Element, xml_type};

use crate::apply;

xml_type! {
    type Shop = shop[@open[bool] = true, Product*];
    type Product = product[@id[u32], @tag[String]?, name[String], price[Decimal], since[Date]?];
    type Table = table[@class["shop"]?, tr[@id[String], td[String]+]*];

    fn table(shop: &Shop) -> Table {
        table[
            if shop/@open { @class["shop"] },
            for p in shop/product {
                let name = children(p/name);
                tr[td[name, " (", p/@tag, ")"], @id["p", p/@id], for cell in p/~ { td[children(cell)] }]
            },
        ]
    }

    type Names = names[name[String]*];

    fn chosen(shop: &Shop, most: Decimal, tag: &str) -> Names {
        names[for p in shop/product {
            if (p/price <= most || p/@tag == tag) && !(p/since < "2020-01-01") && p/@id != 3 { p/name }
        }]
    }

    fn offers(shop: &Shop, rebate: u32) -> Shop {
        shop[for p in shop/product {
            if { p.name.starts_with('T') } {
                let id = p/@id;
                let name = children(p/name);
                product[@id[{ id + rebate } as u32], name[{ format!("{name}!") } as String], p/price]
            } else if p/@id == 2 {
                { Product { tag: None, ..p.clone() } } as Product
            }
        }]
    }

    fn first_day(p: &Product, otherwise: Date) -> Date {
        match p/since { since[day: Date] => day; () => otherwise; }
    }
}

const SHOP: &str = r#"<shop>
    <product id="1"><name>Tea</name><price>10.90</price><since>2021-05-01</since></product>
    <product id="2" tag="&lt;new>"><name>Pot</name><price>100</price></product>
    <product id="3"><name>Cup</name><price>9</price></product>
    <product id="4"><name>Jam</name><price>2</price><since>2019-12-31</since></product></shop>"#;

#[test]
fn elements_are_built_from_paths_and_loops() {
    let shop =
        r#"<shop><product id="2" tag="&lt;"><name>Pot</name><price>1.50</price></product></shop>"#;
    let expected = r#"<table class="shop"><tr id="p2"><td>Pot (&lt;)</td><td>Pot</td><td>1.50</td></tr></table>"#;
    assert_eq!(apply(table, shop), expected);
    assert_eq!(apply(table, r#"<shop open="0"/>"#), "<table/>");
}

#[test]
fn conditions_compare_values_and_not_their_text() {
    let names = |most: &str, tag| apply(|shop| chosen(shop, most.parse().unwrap(), tag), SHOP);
    assert_eq!(names("10.9", "old"), "<names><name>Tea</name></names>");
    assert_eq!(names("9", "<new>"), "<names><name>Pot</name></names>");
}

#[test]
fn rust_blocks_see_leaves_and_declared_types() {
    let expected = r#"<shop open="true"><product id="11"><name>Tea!</name><price>10.90</price></product><product id="2"><name>Pot</name><price>100</price></product></shop>"#;
    assert_eq!(apply(|shop| offers(shop, 10), SHOP), expected);
}

#[test]
fn a_result_may_be_a_leaf() {
    let (shop, day): (Shop, Date) =
        (xml_types::from_str(SHOP).unwrap(), "2000-01-01".parse().unwrap());
    assert_eq!(first_day(&shop.product[0], day).to_string(), "2021-05-01");
    assert_eq!(first_day(&shop.product[1], day), day);
}

xml_type! {
    type Loose = box[@size[u8] = 5, (a[] & b[]?), ..];
    type Trace = trace[size[u8]*, (a[] | b[])*];

    fn trace(it: &Loose) -> Trace {
        trace[size[it/@size], it/~]
    }

    fn loose() -> Loose {
        box[b[], other[], a[]]
    }

    fn of_argument() -> Trace {
        trace(box[b[], other[], a[]])
    }

    fn of_result() -> Trace {
        let it = loose();
        trace[size[it/@size], it/~]
    }
}

#[test]
fn a_call_sees_what_a_rust_caller_would() {
    let expected = trace(&loose());
    assert_eq!(xml_types::to_string(&expected).unwrap(), "<trace><size>5</size><a/><b/></trace>");
    assert_eq!((of_argument(), of_result()), (expected.clone(), expected));
}

xml_type! {
    namespace x = "urn:x";

    type Mixed = m[
        @kind["one" | "two"], @sizes[list(u8)], @of[QName]?, @~*,
        value[f64 | nil], br[]{2}, (String | em[String] | link[@to[String], String] | x::~[Any])*,
    ];
    type Wider = w[
        @kind[String], @sizes[list(f32 | i64)], @of[QName]?, @~*,
        value[f32 | f64 | nil], br[]*, br[], Any,
    ];

    fn widen(m: &Mixed) -> Wider {
        match m { m[all: _] => w[all]; }
    }

    fn unwrap(any: &Element) -> Element {
        out[any/@id, for inner in any/x::~ { children(inner) }]
    }
}

#[test]
fn every_shape_of_value_passes_through() {
    for inside in [
        r#"kind="two" sizes="1 2" extra="&amp;"><value>0.123456789012</value><br/><br/> <em>a</em> <link to="b">c</link>"#,
        r#"xmlns:x="urn:x" kind="one" sizes="" of="x:y"><value xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:nil="true"/><br/><br/><x:a>1<b c="d"/></x:a>"#,
    ] {
        let value: Mixed = xml_types::from_str(&format!("<m {inside}</m>")).unwrap();
        let written = xml_types::to_string(&widen(&value)).unwrap();
        let tree = |text: &str| xml_types::from_str::<Element>(text).unwrap();
        let (before, after) = (tree(&xml_types::to_string(&value).unwrap()), tree(&written));
        assert_eq!((before.attributes, before.content), (after.attributes, after.content));
        assert_eq!(xml_types::from_str::<Wider>(&written).unwrap().of, value.of);
    }
}

#[test]
fn untyped_elements_have_paths_too() {
    let text = r#"<a id="1" xmlns:x="urn:x"><x:b>2<c/></x:b><d>3</d></a>"#;
    assert_eq!(apply(unwrap, text), "<out>12<c/></out>");
}

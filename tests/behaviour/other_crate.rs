//! Types from another crate, which knows `xml_types` by another name.

use xml_types::xml_type;

use crate::{read, write};

xml_type! {
    use xml_types_hygiene::shared::{Open, Wide, uses::Batch};

    type Mine = order[stamp[]?, line[item[String], (count[u64] | grams[u64])]*];
    type Orders = batch[Mine*];

    Open <: Mine;
    Wide <: Mine;
    Batch <: Orders;
    // Rust allows no impl here, so this is only checked.
    Open <: Wide;
}

const LINE: &str = "<line><item>5 €</item><grams>2</grams></line>";

#[test]
fn they_coerce_to_ours_and_back() {
    let text = format!("<batch><order>{LINE}</order></batch>");
    let batch = read::<Batch>(&text.replace('€', "&euro;"));
    let orders = Orders::from(batch.clone());
    assert_eq!(write(&orders), text);
    assert_eq!(Open::try_from(orders.order[0].clone()).unwrap(), batch.order[0]);
}

#[test]
fn so_do_those_with_parts_that_are_hidden_from_us() {
    let text = format!("<order><stamp/>{LINE}</order>");
    let mine = Mine::from(read::<Wide>(&text));
    assert_eq!(write(&mine), text);
    assert_eq!(Wide::try_from(mine).unwrap(), read(&text));
}

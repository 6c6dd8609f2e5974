//! The tables of `docs/xml.md`.

use xml_types::ReadOptions;

use crate::laws;

fn code(cell: &str) -> String {
    cell.trim_matches('`').replace("\\t", "\t").replace("\\n", "\n").replace("\\r", "\r")
}

#[test]
fn each_input_has_the_result_that_the_manual_gives() {
    let page = include_str!("../../docs/xml.md").replace("\r\n", "\n");
    let tables = page.split("| Question | Input | Result |\n|---|---|---|\n").skip(1);
    let rows: Vec<_> = tables.flat_map(|it| it.lines().take_while(|row| !row.is_empty())).collect();
    for row in &rows {
        let cells: Vec<_> = row.split('|').map(str::trim).collect();
        let ["", _, input, result, ""] = cells[..] else { panic!("{row}") };
        let read = laws::untyped(&ReadOptions::new(), code(input).as_bytes(), &[1]);
        match (read, result.strip_prefix("Error: ")) {
            (Ok(root), None) => assert_eq!(xml_types::to_string(&root).unwrap(), code(result)),
            (Err(error), Some(words)) if error.message().contains(&words.replace("\\<", "<")) => {}
            (read, _) => panic!("{row}: {read:?}"),
        }
    }
    assert!(rows.len() >= 40, "{}", rows.len());
}

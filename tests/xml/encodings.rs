//! Files as people save them.

use xml_types::{ErrorKind, ReadOptions};

use crate::laws;

/// The text of the root's child, or the error, in every way of reading bytes.
#[track_caller]
fn read(bytes: &[u8]) -> String {
    for size in 2..5 {
        let _ = laws::untyped(&ReadOptions::new(), bytes, &[size]);
    }
    let whole = laws::untyped(&ReadOptions::new(), bytes, &[1]);
    whole.map(|root| root.text()).unwrap_or_else(|error| {
        let streamed = xml_types::records::<xml_types::Element>(laws::cut(bytes, &[1])).last();
        let streamed = streamed.unwrap().unwrap_err();
        let cause = |it: &xml_types::Error| (it.line(), it.column(), it.message().to_owned());
        assert_eq!(cause(&streamed), cause(&error));
        error.to_string()
    })
}

fn declaring(label: &str, text: &[u8]) -> Vec<u8> {
    let declaration = format!("<?xml version='1.0' encoding='{label}'?>\n<a><b>");
    [declaration.as_bytes(), text, b"</b></a>"].concat()
}

fn wide(text: &str, form: &str) -> Vec<u8> {
    match form {
        "UTF-16LE" => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        "UTF-16BE" => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        "UTF-32LE" => text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        "UTF-32BE" => text.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
        _ => text.into(),
    }
}

#[test]
fn unicode_with_and_without_a_mark_or_a_declaration() {
    for form in ["UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"] {
        let declare = |label: &str| format!("<?xml version='1.0' encoding = \"{label}\"?>");
        let family = form.trim_end_matches(['L', 'B', 'E']).to_lowercase();
        for mark in ["", "\u{FEFF}"] {
            for prolog in ["", "\n", "<?xml version='1.0'?>", &declare(form), &declare(&family)] {
                let text = format!("{mark}{prolog}<a><b>é\r\n東😀\u{FEFF}</b></a>");
                assert_eq!(read(&wide(&text, form)), "é\n東😀\u{FEFF}", "{form} {text:?}");
            }
        }
    }
}

#[test]
fn a_label_is_taken_at_its_word() {
    let cases: &[(&str, &[u8], &str)] = &[
        ("ISO-8859-1", b"\x80\xE9", "\u{80}é"),
        ("latin-1", b"\xC3\xA9", "Ã©"),
        ("windows-1252", b"\x80\xE9", "€é"),
        ("US-ASCII", b"&#233;", "é"),
        ("ISO-8859-9", b"\x80\xFD", "\u{80}ı"),
        ("windows-1254", b"\x80\xFD", "€ı"),
        ("TIS-620", b"\x80\xA1", "\u{80}ก"),
        ("windows-874", b"\x80\xA1", "€ก"),
        ("ISO-8859-15", b"\xA4", "€"),
        ("KOI8-U", b"\xA4\xAE", "є╝"),
        ("KOI8-RU", b"\xA4\xAE", "єў"),
        ("Shift_JIS", b"\x93\x8C\x83\x5D", "東ゾ"),
        ("euc_jp", b"\xC5\xEC", "東"),
        ("ISO-2022-JP", b"\x1B$B<!\x1B(B.", "次."),
        ("GB18030", b"\xB6\xAB\x94\x39\xFC\x36", "东😀"),
        ("Big5", b"\xAA\x46", "東"),
        ("cp949", b"\xC7\xD1", "한"),
    ];
    for (label, bytes, text) in cases {
        assert_eq!(read(&declaring(label, bytes)), *text, "{label}");
        let long = declaring(label, &bytes.repeat(20_000));
        assert!(
            xml_types::from_slice::<xml_types::Element>(&long).unwrap().text()
                == text.repeat(20_000)
        );
    }
}

#[test]
fn a_declaration_of_any_length_is_heeded() {
    let text = format!("<?xml version='1.0'{:2000}encoding='latin1'?><a>é</a>", "");
    assert_eq!(read(text.as_bytes()), "Ã©");
    assert_eq!(read("<?xml-stylesheet encoding='latin1'?><a>é</a>".as_bytes()), "é");
}

#[test]
fn a_file_that_is_not_what_it_says_gets_its_cause() {
    let utf8 = "<?xml version='1.0' encoding='UTF-8'?><a/>";
    let little = "<?xml version='1.0' encoding='UTF-16LE'?><a/>";
    let cases: &[(&[u8], &str)] = &[
        (b"", "line 1, column 1: the document is empty"),
        (b"\xEF\xBB\xBF", "line 1, column 1: the document is empty"),
        (b"\xFF\xFE", "line 1, column 1: the document is empty"),
        (
            b"<a>\n\xC3\xA9\xE9 </a>",
            "line 2, column 2: the byte 0xE9 is not UTF-8, and the file declares no other",
        ),
        (
            b"\xEF\xBB\xBF<a>\xE9 </a>",
            "line 1, column 4: the byte 0xE9 is not UTF-8, though the file begins",
        ),
        (b"<a>\xED\xA0\x80</a>", "line 1, column 4: the byte 0xED is not UTF-8"),
        (b"<a>\xE6\x9D", "line 1, column 4: the file ends in the middle of a UTF-8 character"),
        (
            &declaring("utf-8", b"\xE9 "),
            "line 2, column 7: the byte 0xE9 is not utf-8, which the file declares",
        ),
        (&declaring("US-ASCII", b"\xE9"), "line 2, column 7: the byte 0xE9 is not US-ASCII"),
        (&declaring("ISO-8859-8", b"\xFF"), "line 2, column 7: the byte 0xFF is not ISO-8859-8"),
        (&declaring("Shift_JIS", b"x\x93<"), "line 2, column 8: the byte 0x93 is not Shift_JIS"),
        (&declaring("EUC-KR", b"\xC7")[..47], "line 2, column 7: the file ends in the middle"),
        (
            &declaring("UTF-16", b""),
            "line 1, column 31: the file declares the encoding UTF-16, but is in an 8-bit",
        ),
        (&declaring("UTF-7", b""), "line 1, column 31: the encoding UTF-7 is not supported"),
        (
            &declaring("ISO-2022-KR", b""),
            "line 1, column 31: the encoding ISO-2022-KR is not supported",
        ),
        (
            &declaring("x-user-defined", b""),
            "line 1, column 31: the encoding x-user-defined is not",
        ),
        (
            &[b"\xEF\xBB\xBF", &*declaring("latin1", b"")].concat(),
            "line 1, column 31: the file declares the encoding latin1, but begins with the byte order mark of UTF-8",
        ),
        (
            &[b"\r\n", &*declaring("latin1", b"\xE9")].concat(),
            "line 2, column 1: the XML declaration must come first",
        ),
        (
            &wide(utf8, "UTF-16LE"),
            "line 1, column 31: the file declares the encoding UTF-8, but is in UTF-16LE",
        ),
        (
            &wide(little, "UTF-16BE"),
            "line 1, column 31: the file declares the encoding UTF-16LE, but is in UTF-16BE",
        ),
        (b"\0<\0a\0>\xD8\0\0<", "line 1, column 4: the bytes 0xD8 0x00 are not UTF-16BE"),
        (
            b"<\0a\0/\0>\0\n",
            "line 1, column 5: the file ends in the middle of a UTF-16LE character",
        ),
        (b"\0\0\0<\0\x11\0\0", "line 1, column 2: the bytes 0x00 0x11 0x00 0x00 are not UTF-32BE"),
        (
            b"\xEF\xBB\xBF\xEF\xBB\xBF<a/>",
            "line 1, column 1: expected `<` to begin the root element, found U+FEFF",
        ),
        (b"\x4C\x6F\xA7\x94\x93", "line 1, column 1: the file is in EBCDIC"),
        (b"\x1F\x8B\x08\0", "line 1, column 1: the file is compressed with gzip"),
    ];
    for (bytes, expected) in cases {
        let message = read(bytes);
        assert!(message.starts_with(expected), "{}: {message}", bytes.escape_ascii());
    }
}

#[test]
fn every_function_that_takes_bytes_decodes() {
    xml_types::xml_type! { type A = a[b[String]]; }
    let (bytes, expected) = (declaring("windows-1252", b"\x80"), A { b: "€".into() });
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("windows-1252.xml");
    std::fs::write(&path, &bytes).unwrap();
    assert_eq!(xml_types::from_path::<A>(&path).unwrap(), expected);
    assert_eq!(xml_types::from_reader::<A>(laws::cut(&bytes, &[1])).unwrap(), expected);
    assert_eq!(xml_types::from_slice::<A>(b"<a>\xFF").unwrap_err().kind(), ErrorKind::Encoding);
}

//! What holds of any input. The fuzz targets check these too.

use std::fmt::Debug;
use std::io;

use xml_types::{Element, Error, ErrorKind, QName, ReadOptions, WriteOptions, Xml, roxmltree};

xml_types::xml_type! {
    type Absent = "no-document-has-this"[];
}

/// A stream whose reads give at most these many bytes, in turn.
pub fn cut<'a>(bytes: &'a [u8], sizes: &'a [usize]) -> impl io::Read + 'a {
    struct Cut<'a, I>(&'a [u8], I);
    impl<I: Iterator<Item = usize>> io::Read for Cut<'_, I> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            let size = self.1.next().unwrap().min(buffer.len());
            self.0.read(&mut buffer[..size])
        }
    }
    Cut(bytes, sizes.iter().copied().cycle())
}

/// The records, which must not depend on where the reads are cut.
#[track_caller]
pub fn records<T: Xml + Debug>(
    options: &ReadOptions,
    bytes: &[u8],
    sizes: &[usize],
) -> Vec<Result<T, Error>> {
    let uncut: Vec<_> = options.records::<T>(bytes).collect();
    let cut: Vec<_> = options.records::<T>(cut(bytes, sizes)).collect();
    assert_eq!(format!("{cut:?}"), format!("{uncut:?}"), "{sizes:?}: {}", bytes.escape_ascii());
    uncut
}

/// Reads a document whole. A stream must find the same children of its root, or the same error.
#[track_caller]
pub fn untyped(options: &ReadOptions, bytes: &[u8], sizes: &[usize]) -> Result<Element, Error> {
    let whole = options.from_slice::<Element>(bytes);
    let children: Result<Vec<_>, _> =
        records::<Element>(options, bytes, sizes).into_iter().collect();
    let skimmed = records::<Absent>(options, bytes, sizes).into_iter().find_map(Result::err);
    let input = bytes.escape_ascii();
    for streamed in [children.as_ref().err(), skimmed.as_ref()] {
        let whole = whole.as_ref().err();
        if whole.is_some_and(|error| error.kind() == ErrorKind::Encoding) {
            // A stream may come to a fault of syntax first.
            assert!(streamed.is_some(), "{input}");
        } else {
            assert_eq!(format!("{streamed:?}"), format!("{whole:?}"), "{input}");
        }
        assert!(streamed.into_iter().chain(whole).all(|error| error.line().is_some()), "{input}");
    }
    if let (Ok(root), Ok(children)) = (&whole, &children) {
        assert!(root.children().eq(children), "{input}");
        let written = xml_types::to_string(root).unwrap();
        assert_eq!(&xml_types::from_str::<Element>(&written).unwrap(), root, "{input}");
    }
    whole
}

/// Reads a `T`, whose label is `root`, in every way there is, and writes it. All must agree.
///
/// `T` has no `QName` leaf, since an untyped tree loses the declarations that those need.
#[track_caller]
pub fn typed<T: Xml + Debug>(
    options: &ReadOptions,
    root: &str,
    text: &str,
    sizes: &[usize],
) -> Result<T, Error> {
    let value = options.from_str::<T>(text);
    let streamed = records::<T>(options, text.as_bytes(), sizes);
    let Ok(tree) = options.from_str::<Element>(text) else {
        assert!(value.is_err() && streamed.last().is_some_and(Result::is_err), "{text:?}");
        return value;
    };
    if tree.name.to_string() == root {
        assert_eq!(format!("{streamed:?}"), format!("{:?}", [&value]), "{text:?}");
    }
    // A node goes to the matcher alone.
    let plain = xml_types::to_string(&tree).unwrap();
    let matched = options.from_node::<T>(roxmltree::Document::parse(&plain).unwrap().root());
    assert_eq!(same(&matched), same(&value), "{text:?}");
    if let Ok(value) = &value {
        reads_back(value, text);
    }
    value
}

/// Writes what was read from `text` in several ways, and reads each again.
#[track_caller]
pub fn reads_back<T: Xml + Debug>(value: &T, text: &str) {
    let written = xml_types::to_string(value).unwrap();
    let fancy = WriteOptions::new().indent("\t").declaration(true).omit_defaults(true);
    let pretty = fancy.to_string(value).unwrap();
    for spelling in [&written, &pretty] {
        let again: T = xml_types::from_str(spelling).expect(spelling);
        assert_eq!(xml_types::to_string(&again).unwrap(), written, "{text:?}");
    }
    let mut writer = fancy.record_writer(Vec::new(), QName::in_namespace("u", "all")).unwrap();
    (0..2).for_each(|_| writer.write(value).unwrap());
    let bytes = writer.finish().unwrap();
    let again: Vec<_> = xml_types::records::<T>(&*bytes).map(|it| same(&it)).collect();
    let alone = same(&xml_types::from_str::<T>(&written));
    assert_eq!(again, [alone.clone(), alone], "{text:?}");
}

fn same<T: Debug>(result: &Result<T, Error>) -> Option<String> {
    result.as_ref().ok().map(|value| format!("{value:?}"))
}

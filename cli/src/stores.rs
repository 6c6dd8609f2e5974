//! Where the files of a `SCHEMA` argument come from: the disk, a pipe or a git revision.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Component, Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;
use xml_types_dynamic::Input;
use xml_types_import::{Disk, Store};

use crate::terminal::Trouble;

/// The most bytes that are read from a pipe, which may never end.
const LONGEST_PIPE: u64 = 256 << 20;

/// `FILE` or `FILE#Root`, as it is now or as it was at a `revision` of its git repository.
pub(crate) fn input(argument: &str, revision: Option<&str>) -> Result<Input, Trouble> {
    let (file, root) = match argument.rsplit_once('#') {
        // A file's own name may hold a `#`.
        Some((file, root)) if !Path::new(argument).exists() => {
            (Path::new(file), Some(root).filter(|it| !it.is_empty()))
        }
        _ => (Path::new(argument), None),
    };
    Ok(match revision {
        Some(name) => {
            Input::new(Arc::new(Revision::new(name, file)?), file, root).of_revision(name)
        }
        None => Input::new(current(file)?, file, root),
    })
}

/// The files on disk. If `schema` is a pipe it is read now, as it can be read only once.
fn current(schema: &Path) -> Result<Arc<dyn Store>, Trouble> {
    if !is_pipe(schema) {
        return Ok(Disk::store());
    }
    let mut bytes = Vec::new();
    let read =
        File::open(schema).and_then(|file| file.take(LONGEST_PIPE + 1).read_to_end(&mut bytes));
    let trouble = |cause: String| Trouble::new(format!("{}: {cause}", schema.display()));
    match read.map_err(|error| trouble(format!("cannot read the pipe: {error}")))? as u64 {
        0 => Err(trouble("nothing came through the pipe".into())),
        1..=LONGEST_PIPE => Ok(Arc::new(Piped { path: schema.to_owned(), bytes })),
        _ => Err(trouble(format!("a schema from a pipe has at most {} MiB", LONGEST_PIPE >> 20))),
    }
}

#[cfg(unix)]
fn is_pipe(path: &Path) -> bool {
    use std::os::unix::fs::FileTypeExt;
    path.metadata().is_ok_and(|metadata| metadata.file_type().is_fifo())
}

#[cfg(not(unix))]
fn is_pipe(_: &Path) -> bool {
    false
}

/// The disk, and what has come through one pipe.
struct Piped {
    path: PathBuf,
    bytes: Vec<u8>,
}

impl Store for Piped {
    fn identify(&self, path: &Path) -> io::Result<PathBuf> {
        if path == self.path { Ok(path.to_owned()) } else { Disk.identify(path) }
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        if path == self.path { Ok(self.bytes.clone()) } else { Disk.read(path) }
    }
}

/// The files of one revision of a git repository. Those outside its work tree are on disk.
struct Revision {
    name: String,
    work_tree: PathBuf,
    /// The id of the revision's tree.
    tree: String,
    files: Mutex<FxHashMap<PathBuf, Option<Vec<u8>>>>,
}

impl Revision {
    /// The revision `name` of the repository that holds `file`, or has held it.
    fn new(name: &str, file: &Path) -> Result<Self, Trouble> {
        let trouble = |cause| Trouble::new(format!("--against {name}: {cause}"));
        let file = std::path::absolute(file).map_err(trouble)?;
        let folder = file.ancestors().skip(1).find(|folder| folder.is_dir()).unwrap_or(&file);
        let line = |args: &[&str]| {
            git(folder, args, "")
                .map(|out| String::from_utf8_lossy(&out).trim_end_matches('\n').to_owned())
        };
        let work_tree = line(&["rev-parse", "--show-toplevel"]).and_then(std::fs::canonicalize);
        let work_tree = work_tree.map_err(trouble)?;
        let tree = format!("{name}^{{tree}}");
        let tree = line(&["rev-parse", "--verify", "--quiet", "--end-of-options", &tree]);
        let unknown = "there is no such revision; a shallow clone may have to fetch it first";
        let tree = tree.map_err(|_| trouble(io::Error::other(unknown)))?;
        Ok(Self { name: name.to_owned(), work_tree, tree, files: Mutex::default() })
    }

    /// Where `path` is in the work tree, if it is there. It need not exist today.
    fn inside(&self, path: &Path) -> Option<PathBuf> {
        let mut place = PathBuf::new();
        for component in std::path::absolute(path).ok()?.components() {
            match component {
                Component::ParentDir => drop(place.pop()),
                _ => place.push(component),
            }
            // In the work tree, it is for git to follow the links of the revision.
            if !place.starts_with(&self.work_tree) {
                place = place.canonicalize().unwrap_or(place);
            }
        }
        place.strip_prefix(&self.work_tree).ok().map(Path::to_owned)
    }

    fn file(&self, path: &Path) -> io::Result<Vec<u8>> {
        let mut files = self.files.lock().unwrap_or_else(PoisonError::into_inner);
        if !files.contains_key(path) {
            let steps: Vec<_> = path.iter().map(|step| step.to_string_lossy()).collect();
            let request = format!("{}:{}\n", self.tree, steps.join("/").replace('\n', " "));
            let args = ["cat-file", "--batch=%(objecttype)", "--follow-symlinks"];
            let answer = git(&self.work_tree, &args, &request)?;
            let bytes = answer.strip_prefix(b"blob\n").and_then(|rest| rest.strip_suffix(b"\n"));
            files.insert(path.to_owned(), bytes.map(<[u8]>::to_vec));
        }
        let missing = || io::Error::other(format!("the revision {} does not have it", self.name));
        files[path].clone().ok_or_else(missing)
    }
}

impl Store for Revision {
    fn identify(&self, path: &Path) -> io::Result<PathBuf> {
        let Some(inside) = self.inside(path) else { return Disk.identify(path) };
        self.file(&inside).map(|_| self.work_tree.join(inside))
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.inside(path).map_or_else(|| Disk.read(path), |inside| self.file(&inside))
    }
}

/// What git prints for `args` and one line of `input`.
fn git(folder: &Path, args: &[&str], input: &str) -> io::Result<Vec<u8>> {
    let mut command = Command::new("git");
    command
        .current_dir(folder)
        // A hook has these, and git would then take `folder` for the top of the work tree.
        .env_remove("GIT_DIR")
        .env_remove("GIT_WORK_TREE")
        .args(args)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child =
        command.spawn().map_err(|error| io::Error::other(format!("cannot run git: {error}")))?;
    // If git has stopped already, its status says why.
    let _ = child.stdin.take().map(|mut stdin| stdin.write_all(input.as_bytes()));
    let output = child.wait_with_output()?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    let complaint = complaint.trim().trim_start_matches("fatal: ").to_owned();
    if output.status.success() { Ok(output.stdout) } else { Err(io::Error::other(complaint)) }
}

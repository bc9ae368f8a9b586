//! A scratch folder to run the binary in.

use serde_json::Value as Json;
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::time::Duration;

pub const BINARY: &str = env!("CARGO_BIN_EXE_ibfd-pipeline");

/// Six points and 15 runs.
pub const SMALL: &str = "\
defaults: {runs: 4, duration_s: 0.2}
experiments:
  a:
    backends: [analytic, simulation]
    sweep: {nodes: [2, 5, 9]}
";

pub type Snapshot = BTreeMap<PathBuf, Vec<u8>>;

pub struct Sandbox(tempfile::TempDir);

pub struct Ran {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn snapshot(root: &Path) -> Snapshot {
    let (mut files, mut unread) = (Snapshot::new(), vec![root.to_owned()]);
    while let Some(folder) = unread.pop() {
        for path in fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path()) {
            if path.is_dir() {
                unread.push(path);
            } else if let Ok(bytes) = fs::read(&path) {
                files.insert(path.strip_prefix(root).unwrap().to_owned(), bytes);
            }
        }
    }
    files
}

#[track_caller]
pub fn assert_same(left: &Snapshot, right: &Snapshot) {
    let differing: Vec<_> =
        left.keys().chain(right.keys()).filter(|path| left.get(*path) != right.get(*path)).collect();
    assert!(!left.is_empty() && differing.is_empty(), "these differ: {differing:?}");
}

#[track_caller]
pub fn wait_until(mut condition: impl FnMut() -> bool) {
    for _ in 0..12_000 {
        if condition() {
            return;
        }
        std::thread::sleep(Duration::from_millis(10));
    }
    panic!("waited two minutes in vain");
}

impl Sandbox {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// With `spec` as `s.yaml`, whose results go to `results/s`.
    pub fn with(spec: impl AsRef<[u8]>) -> Self {
        let sandbox = Self::new();
        sandbox.write("s.yaml", spec);
        sandbox
    }

    pub fn path(&self, path: &str) -> PathBuf {
        self.0.path().join(path)
    }

    pub fn write(&self, path: impl AsRef<Path>, contents: impl AsRef<[u8]>) {
        let path = self.0.path().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    pub fn read(&self, path: &str) -> String {
        fs::read_to_string(self.path(path)).unwrap()
    }

    pub fn snapshot(&self, path: &str) -> Snapshot {
        snapshot(&self.path(path))
    }

    pub fn restore(&self, folder: &str, files: &Snapshot) {
        files.iter().for_each(|(path, bytes)| self.write(Path::new(folder).join(path), bytes));
    }

    pub fn program(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command.env_remove("IBFD_ENGINE").env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
        command
    }

    /// `arguments` are split as a shell would.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = self.program(BINARY);
        command.args(shlex::split(arguments).unwrap());
        command
    }

    pub fn run(&self, arguments: &str) -> Ran {
        self.command(arguments).output().unwrap().into()
    }

    #[track_caller]
    pub fn ok(&self, arguments: &str) -> Ran {
        self.run(arguments).exits(0)
    }

    /// A script in which `$0` is the binary.
    pub fn shell(&self, script: &str) -> Ran {
        self.program("sh").args(["-c", script, BINARY]).output().unwrap().into()
    }

    /// The summary's rows; `arguments` follow `show`.
    #[track_caller]
    pub fn rows(&self, arguments: &str) -> Vec<Json> {
        serde_json::from_str(&self.ok(&format!("show {arguments} --format json")).out).unwrap()
    }

    #[track_caller]
    pub fn column(&self, arguments: &str, name: &str) -> Json {
        self.rows(arguments).iter().map(|row| row[name].clone()).collect()
    }
}

impl From<Output> for Ran {
    fn from(output: Output) -> Self {
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert!(!err.contains("panicked"), "{err}");
        Self { status: output.status.code(), out, err }
    }
}

impl Ran {
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "{}{}", self.out, self.err);
        self
    }

    /// On standard output.
    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        assert!(self.out.contains(text), "no `{text}` in:\n{}", self.out);
        self
    }

    /// On standard error.
    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(self.err.contains(text), "no `{text}` in:\n{}", self.err);
        self
    }

    /// On standard error.
    #[track_caller]
    pub fn never_says(self, text: &str) -> Self {
        assert!(!self.err.contains(text), "`{text}` in:\n{}", self.err);
        self
    }

    pub fn json(&self) -> Json {
        serde_json::from_str(&self.out).unwrap()
    }
}

//! A temporary working and home folder, cut off from the user's own plugins and settings.

use crate::{Session, built, root};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{ffi::OsString, fs};

/// A folder to run netspine in.
pub struct Sandbox(tempfile::TempDir);

/// How a command ended.
#[derive(Debug)]
pub struct Outcome {
    /// The exit status.
    pub code: Option<i32>,
    /// What it printed.
    pub stdout: String,
    /// What it reported.
    pub stderr: String,
}

impl Default for Sandbox {
    fn default() -> Self {
        Self(tempfile::tempdir().expect("a temporary folder"))
    }
}

impl Sandbox {
    /// The path of a file in the folder.
    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Writes a file, and the folders above it.
    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
        self
    }

    /// Reads a file as text.
    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_else(|cause| panic!("{name}: {cause}"))
    }

    /// The variables that cut a program off from the user's own settings.
    pub fn environment(&self) -> [(&'static str, OsString); 10] {
        [
            ("HOME", self.path("home").into()),
            ("XDG_DATA_HOME", self.path("home/data").into()),
            ("XDG_STATE_HOME", self.path("home/state").into()),
            ("XDG_CACHE_HOME", self.path("home/cache").into()),
            ("NETSPINE_CACHE", "off".into()),
            ("NETSPINE_PLUGIN_PATH", "".into()),
            ("LC_ALL", "C.UTF-8".into()),
            ("TERM", "xterm".into()),
            ("NO_COLOR", "".into()),
            ("RUST_BACKTRACE", "0".into()),
        ]
    }

    /// The binary with arguments that are separated by white space.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(built().join("netspine"));
        command
            .args(arguments.split_whitespace())
            .current_dir(self.0.path())
            .envs(self.environment());
        command.stdin(Stdio::null());
        command
    }

    /// Runs the binary, however it ends.
    pub fn run(&self, arguments: &str) -> Outcome {
        self.pipe(arguments, b"")
    }

    /// Runs the binary with bytes on its standard input.
    pub fn pipe(&self, arguments: &str, input: &[u8]) -> Outcome {
        let mut command = self.command(arguments);
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child.stdin.take().unwrap().write_all(input).unwrap();
        child.wait_with_output().unwrap().into()
    }

    /// The output of a command that must succeed.
    #[track_caller]
    pub fn stdout(&self, arguments: &str) -> String {
        let outcome = self.run(arguments);
        assert_eq!(
            outcome.code,
            Some(0),
            "netspine {arguments}\n{}{}",
            outcome.stdout,
            outcome.stderr
        );
        outcome.stdout
    }

    /// The output of a command that must succeed, with `--json`.
    #[track_caller]
    pub fn json(&self, arguments: &str) -> serde_json::Value {
        serde_json::from_str(&self.stdout(&format!("{arguments} --json"))).unwrap()
    }

    /// Checks that a command fails with this status and says this.
    #[track_caller]
    pub fn refuses(&self, arguments: &str, code: i32, message: &str) {
        let outcome = self.run(arguments);
        assert!(
            outcome.code == Some(code) && outcome.stderr.contains(message),
            "netspine {arguments}\n{outcome:#?}"
        );
    }

    /// Opens the workbench on a terminal of 80×24.
    pub fn workbench(&self, arguments: &str) -> Session {
        Session::start(self, arguments, &[])
    }

    /// Compiles a C file of the workspace into a shared library here.
    pub fn compile(&self, source: impl AsRef<Path>, library: &str, flags: &[&str]) -> &Self {
        self.write(library, "");
        let mut compiler = Command::new("cc");
        compiler
            .args(["-shared", "-fPIC", "-Wall", "-Wextra", "-Werror", "-I"])
            .arg(root().join("backbone-api/include"));
        let outcome: Outcome = compiler
            .args(flags)
            .arg(root().join(source))
            .arg("-o")
            .arg(self.path(library))
            .output()
            .unwrap()
            .into();
        assert_eq!(outcome.code, Some(0), "{}", outcome.stderr);
        self
    }

    /// Runs cargo offline in a crate here, with that crate's own target folder.
    pub fn cargo(&self, folder: &str, subcommand: &str) {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args([subcommand, "--offline", "--quiet"]).current_dir(self.path(folder));
        let outcome: Outcome = cargo
            .env("CARGO_TARGET_DIR", self.path(folder).join("target"))
            .output()
            .unwrap()
            .into();
        assert!(
            outcome.code == Some(0) && !outcome.stderr.contains("warning"),
            "{}{}",
            outcome.stdout,
            outcome.stderr
        );
    }
}

impl From<std::process::Output> for Outcome {
    fn from(output: std::process::Output) -> Self {
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        Self {
            code: output.status.code(),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }
}

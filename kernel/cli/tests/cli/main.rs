//! The program, run as a user runs it, in an empty folder and with an empty environment.

mod course;
mod install;
#[cfg(unix)]
mod limits;
mod run;
mod usage;

use std::process::Command;

use tempfile::TempDir;

struct Folder(TempDir);

#[derive(Debug, PartialEq)]
struct Finished {
    code: i32,
    out: String,
    err: String,
}

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn with(name: &str, content: impl AsRef<[u8]>) -> Self {
        let folder = Self::new();
        std::fs::write(folder.0.path().join(name), content).unwrap();
        folder
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_nerode"));
        command.args(arguments).current_dir(self.0.path()).env_clear().env("HOME", self.0.path());
        command
    }

    fn nerode(&self, arguments: &[&str]) -> Finished {
        finish(&mut self.command(arguments))
    }
}

fn finish(command: &mut Command) -> Finished {
    let output = command.output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Finished { code: output.status.code().unwrap(), out, err }
}

impl Finished {
    /// The output of a run that went well and had nothing to complain of.
    #[track_caller]
    fn output(self) -> String {
        assert_eq!((self.code, self.err.as_str()), (0, ""));
        self.out
    }

    #[track_caller]
    fn assert_fails(&self, code: i32, cause: &str) {
        assert!(self.code == code && self.err.contains(cause), "expected {code} and {cause:?}: {self:?}");
    }
}

//! Writing over files on a machine with several users.

use netspine_tests::{Outcome, Sandbox, built};
use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
use std::os::unix::process::CommandExt;
use std::process::Command;

const NOBODY: u32 = 65534;
const COLLEAGUE: u32 = 65533;
const WRITTEN: &str = "source,target\na,b\n";

/// A folder that anyone may write in, and a user whom permissions bind.
struct Shared {
    sandbox: Sandbox,
    is_root: bool,
}

impl Shared {
    fn new() -> Self {
        let sandbox = Sandbox::default();
        let is_root = fs::metadata(sandbox.path("")).unwrap().uid() == 0;
        sandbox.write("net.txt", "a b\n");
        if is_root {
            // The build folder may be closed to others. A copy made by this process could still be
            // open in another test's fork, and then cannot be run.
            let copy =
                Command::new("cp").arg(built().join("netspine")).arg(sandbox.path("")).status();
            assert!(copy.unwrap().success());
            fs::set_permissions(sandbox.path("netspine"), Permissions::from_mode(0o755)).unwrap();
        }
        let shared = Self { sandbox, is_root };
        shared.set_mode("", 0o777);
        shared.set_mode("net.txt", 0o644);
        shared
    }

    fn set_mode(&self, name: &str, mode: u32) {
        fs::set_permissions(self.sandbox.path(name), Permissions::from_mode(mode)).unwrap();
    }

    fn convert(&self, output: &str) -> Outcome {
        let arguments = format!("convert net.txt -o {output}");
        if !self.is_root {
            return self.sandbox.run(&arguments);
        }
        let mut command = Command::new(self.sandbox.path("netspine"));
        command.args(arguments.split(' ')).current_dir(self.sandbox.path(""));
        command.uid(NOBODY).gid(NOBODY).output().unwrap().into()
    }
}

#[test]
fn a_writable_file_in_a_closed_folder_is_written() {
    let shared = Shared::new();
    for old in ["short", &"long".repeat(100)] {
        shared.sandbox.write("closed/out.csv", old);
        shared.set_mode("closed/out.csv", 0o666);
        shared.set_mode("closed", 0o555);
        let outcomes = ["closed/out.csv", "closed/new.csv"].map(|name| shared.convert(name));
        shared.set_mode("closed", 0o755);
        assert_eq!(
            outcomes.each_ref().map(|outcome| outcome.code),
            [Some(0), Some(1)],
            "{outcomes:?}"
        );
        assert_eq!(shared.sandbox.read("closed/out.csv"), WRITTEN);
    }
}

#[test]
fn a_file_that_the_shell_would_refuse_is_left_alone() {
    let shared = Shared::new();
    shared.sandbox.write("out.csv", "old");
    // Under root the file is another's. Otherwise, only its group may write it, and not its owner.
    shared.set_mode("out.csv", if shared.is_root { 0o644 } else { 0o464 });
    let outcome = shared.convert("out.csv");
    assert!(outcome.code == Some(1) && outcome.stderr.contains("Permission denied"), "{outcome:?}");
    assert_eq!(shared.sandbox.read("out.csv"), "old");
}

#[test]
fn a_shared_file_keeps_its_owner_and_group() {
    let shared = Shared::new();
    let path = shared.sandbox.write("out.csv", "old").path("out.csv");
    shared.set_mode("out.csv", 0o666);
    let access = || fs::metadata(&path).map(|file| (file.uid(), file.gid(), file.mode())).unwrap();
    for (owner, group) in [(COLLEAGUE, NOBODY), (NOBODY, COLLEAGUE)] {
        // Only root can give a file away.
        if shared.is_root {
            chown(&path, Some(owner), Some(group)).unwrap();
        }
        let before = access();
        fs::write(&path, "old").unwrap();
        assert_eq!(shared.convert("out.csv").code, Some(0));
        assert_eq!((access(), shared.sandbox.read("out.csv").as_str()), (before, WRITTEN));
        shared.sandbox.stdout("convert net.txt -o out.csv");
        assert_eq!(access(), before);
    }
}

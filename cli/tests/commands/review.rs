//! `review`, through a pseudo-terminal.

use std::fs::File;
use std::io::{Read, Write};
use std::os::unix::ffi::OsStrExt;
use std::process::Child;

use rustix::pty::{self, OpenptFlags};

use crate::project::{PICK, Project};

/// A running `review`, and the user's side of its terminal.
struct Session {
    child: Child,
    terminal: File,
    /// What it has written since the last text that was waited for.
    unread: Vec<u8>,
}

impl Session {
    fn start(project: &Project) -> Self {
        let terminal = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
        rustix::io::fcntl_setfd(&terminal, rustix::io::FdFlags::CLOEXEC).unwrap();
        pty::grantpt(&terminal).unwrap();
        pty::unlockpt(&terminal).unwrap();
        let name = pty::ptsname(&terminal, Vec::new()).unwrap();
        let name = std::ffi::OsStr::from_bytes(name.as_bytes());
        let side = || File::options().read(true).write(true).open(name).unwrap();
        let mut command = project.unstub_command("TERM=xterm review");
        let child = command.stdin(side()).stdout(side()).stderr(side()).spawn();
        Session {
            child: child.unwrap(),
            terminal: terminal.into(),
            unread: Vec::new(),
        }
    }

    /// Reads up to `text`, and gives all before it.
    #[track_caller]
    fn until(&mut self, text: &str) -> String {
        loop {
            let mut windows = self.unread.windows(text.len());
            if let Some(at) = windows.position(|window| window == text.as_bytes()) {
                let read: Vec<u8> = self.unread.drain(..at + text.len()).collect();
                return String::from_utf8_lossy(&read).into_owned();
            }
            let mut piece = [0; 4096];
            let length = self.terminal.read(&mut piece).unwrap_or(0);
            let seen = String::from_utf8_lossy(&self.unread);
            assert!(length > 0, "it ended without `{text}`:\n{seen}");
            self.unread.extend(&piece[..length]);
        }
    }

    /// Waits for a list of keys, and gives the screen that ends in it.
    #[track_caller]
    fn screen(&mut self) -> String {
        self.until("quit\r\n")
    }

    fn press(&mut self, keys: &str) {
        self.terminal.write_all(keys.as_bytes()).unwrap();
    }

    #[track_caller]
    fn ends(mut self, summary: &str, status: i32) {
        self.until(summary);
        assert_eq!(self.child.wait().unwrap().code(), Some(status));
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

#[track_caller]
fn shows(screen: &str, text: &str) {
    assert!(screen.contains(text), "no `{text}` in:\n{screen}");
}

fn picks(names: &[&str]) -> String {
    names
        .iter()
        .map(|name| PICK.replace("pick", name))
        .collect()
}

#[test]
fn without_a_terminal_nothing_is_written() {
    let project = Project::new("review_unattended", PICK);
    project
        .unstub("review")
        .exits(2)
        .says("`cargo unstub check`");
    assert_eq!(project.read("src/lib.rs"), PICK);
}

#[test]
fn each_key_does_what_it_says() {
    let source = picks(&["answered", "pinned", "ejected", "skipped", "unseen"]);
    let project = Project::new("review_keys", &source);
    let mut review = Session::start(&project);
    let screen = review.screen();
    shows(&screen, "[1/5] answered at src/lib.rs:2");
    shows(&screen, "What should `answered(");
    // A key that means nothing is passed over.
    review.press("x2");
    let screen = review.screen();
    shows(&screen, "Settled");
    shows(&screen, "[2/5] pinned");
    for (key, next) in [("p", "[3/5]"), ("e", "[4/5]"), ("s", "[5/5]")] {
        review.press(key);
        shows(&review.screen(), next);
    }
    review.press("q");
    review.ends("5 stubs, with 2 left", 0);

    let shown = project.unstub("show --format json").exits(0);
    assert_eq!(
        shown.each_stub("name"),
        ["answered", "pinned", "skipped", "unseen"]
    );
    assert_eq!(
        shown.each_stub("verdict"),
        ["backed", "pinned", "in doubt", "in doubt"]
    );
    assert!(shown.each_stub("function")[0].ends_with("\n    b\n}"));
    shows(&project.read("src/lib.rs"), "fn ejected_examples()");
}

#[test]
fn a_typed_result_is_checked_and_can_be_undone() {
    let project = Project::new("review_typed", PICK);
    let mut review = Session::start(&project);
    let type_in = |review: &mut Session, result: &str| {
        review.press("t");
        review.until("> pick(");
        let arguments = review.until(") == ");
        let second = arguments
            .trim_end_matches(") == ")
            .split(", ")
            .nth(1)
            .unwrap();
        review.press(&format!("{}\n", result.replace("SECOND", second)));
    };
    review.screen();
    type_in(&mut review, "1 +");
    review.until("is not an expression");
    type_in(&mut review, "\"text\"");
    shows(&review.screen(), "undo");
    assert_ne!(project.read("src/lib.rs"), PICK);
    review.press("u");
    shows(&review.screen(), "[1/1] pick");
    assert_eq!(project.read("src/lib.rs"), PICK);
    type_in(&mut review, "SECOND");
    review.ends("none is left", 0);
    project
        .unstub("show")
        .exits(0)
        .prints("backed")
        .prints("\n    b\n}");
}

#[test]
fn a_changed_pin_is_a_coloured_diff() {
    let source = PICK.replace("examples = [", "examples = [pick(3, 4) == 4, ");
    let project = Project::new("review_pin", &source);
    project.unstub("lock").exits(0);
    project.edit("src/lib.rs", "== 4", "== 3");
    let mut review = Session::start(&project);
    let screen = review.screen();
    shows(&screen, "\x1b[31m-    b");
    shows(&screen, "\x1b[32m+    a");
    review.press("p");
    review.ends("none is left", 0);
    project.unstub("lock --check").exits(0);
}

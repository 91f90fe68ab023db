//! `flatlex check --fix`, on a terminal of the test's own.

use std::fs::File;
use std::io::{Read, Write};

use rustix::fs::{Mode, OFlags};
use rustix::io::{FdFlags, fcntl_setfd};
use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};

use crate::folder::{Folder, LINES, forms};

/// The exit status and the screen, when the user types each of `answers` at a question.
fn converse(folder: &Folder, arguments: &[&str], answers: &[&str]) -> (i32, String) {
    let keyboard = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    fcntl_setfd(&keyboard, FdFlags::CLOEXEC).unwrap();
    grantpt(&keyboard).and_then(|()| unlockpt(&keyboard)).unwrap();
    let path = ptsname(&keyboard, Vec::new()).unwrap();
    let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
    let open = || rustix::fs::open(&path, flags, Mode::empty()).unwrap();
    let mut child =
        folder.command(arguments).stdin(open()).stdout(open()).stderr(open()).spawn().unwrap();
    let (mut terminal, mut answers) = (File::from(keyboard), answers.iter());
    let (mut screen, mut byte) = (Vec::new(), [0]);
    while let Ok(1) = terminal.read(&mut byte) {
        screen.extend(byte);
        if screen.ends_with(b"[y/N] ") {
            terminal.write_all(answers.next().expect("no more questions").as_bytes()).unwrap();
        }
    }
    let (status, screen) = (child.wait().unwrap(), String::from_utf8(screen).unwrap());
    assert_eq!(answers.next(), None, "{screen}");
    (status.code().unwrap(), screen)
}

fn misspelt() -> String {
    LINES.replace("\"=\" value", "\"=\" vlaue").replace("| Text", "| Txet")
}

const FIX: [&str; 3] = ["check", "--fix", "bad.grammar"];

#[test]
fn agreed_fixes_are_made_in_the_form_of_the_file_and_the_check_goes_on() {
    let folder = Folder::new();
    for (wrong, right) in forms(&misspelt()).into_iter().zip(forms(LINES)) {
        folder.write("bad.grammar", wrong);
        let (status, screen) = converse(&folder, &FIX, &["y\n", "Yes\n"]);
        assert!(screen.contains("Replace `vlaue` with `value`? [y/N] y"), "{screen}");
        assert!(status == 0 && screen.contains("level settings: "), "{screen}");
        assert_eq!(folder.read("bad.grammar"), right);
    }
}

#[test]
fn a_declined_fix_is_not_made_nor_offered_again() {
    let folder = Folder::new();
    folder.write("bad.grammar", misspelt());
    assert_eq!(converse(&folder, &FIX, &["\n", "y\n"]).0, 2);
    assert_eq!(folder.read("bad.grammar"), misspelt().replace("Txet", "Text").as_bytes());
}

#[test]
fn nothing_changes_without_the_option_or_after_the_end_of_input() {
    let folder = Folder::new();
    folder.write("bad.grammar", misspelt());
    assert_eq!(converse(&folder, &["check", "bad.grammar"], &[]).0, 2);
    assert_eq!(converse(&folder, &FIX, &["\x04"]).0, 2);
    assert_eq!(folder.read("bad.grammar"), misspelt().as_bytes());
}

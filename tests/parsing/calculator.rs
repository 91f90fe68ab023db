//! The calculator example, with its own code.

#[path = "../../examples/calculator/calculate.rs"]
mod calculate;
#[path = "../../examples/calculator/grammar.rs"]
mod grammar;

use std::cell::RefCell;
use std::io::{self, Read, Write};

use calculate::Operator;

use crate::examples::read;
use crate::json::Failing;

/// What it prints, and its messages.
fn run(input: impl Read) -> (String, String) {
    let (mut output, mut messages) = (Vec::new(), Vec::new());
    let bad_lines = calculate::run(input, &mut output, &mut messages).unwrap();
    let [output, messages] = [output, messages].map(|bytes| String::from_utf8(bytes).unwrap());
    assert_eq!(bad_lines, messages.lines().count());
    (output, messages)
}

#[test]
fn the_reports_example() {
    assert_eq!(
        run(&b"x := 6 * 7\nx DIV 5 + x MOD 5\n"[..]),
        ("x <- 42\n10\n".into(), String::new())
    );
}

#[test]
fn a_session_with_bad_lines_in_every_form_of_file() {
    let session = read("examples/calculator/session.txt");
    let plain = run(session.as_bytes());
    insta::assert_snapshot!(format!("{}\n{}", plain.0, plain.1));
    let utf16 = format!("\u{FEFF}{session}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let texts = [
        session.replace('\n', "\r\n"),
        session.replace('\n', "\r"),
        format!("\u{FEFF}{}", session.trim_end()),
    ];
    for variant in texts.map(String::into_bytes).into_iter().chain([utf16]) {
        assert_eq!(run(&variant[..]), plain);
    }
}

#[test]
fn the_least_integer_overflows_only_where_it_must() {
    let (output, messages) =
        run(&b"m := -9223372036854775807 - 1\nm mod (-1)\nm div (-1)\n-m\n"[..]);
    assert_eq!(output, "m <- -9223372036854775808\n0\n");
    assert_eq!(messages.matches("overflow").count(), 2);
}

#[test]
fn a_line_that_nests_too_deeply_is_only_a_bad_line() {
    let nested = |depth| format!("{}1{}\n", "(".repeat(depth), ")".repeat(depth));
    let (output, messages) = run((nested(100_000) + &nested(1000)).as_bytes());
    assert_eq!(output, "1\n");
    assert!(messages.contains("the `parse-depth` limit of 10000"), "{messages}");
}

#[test]
fn a_failed_read_does_not_end_the_line_that_it_cuts() {
    let (output, messages) = run(Failing(b"1 + 2\n34"));
    assert_eq!(output, "3\n");
    assert!(messages.ends_with("a bad disk\n"), "{messages}");
}

/// Types a line for each read, and notes what is read and written in one log.
struct Terminal<'a>(&'a RefCell<String>, std::slice::Iter<'a, &'a str>);

impl Read for Terminal<'_> {
    fn read(&mut self, space: &mut [u8]) -> io::Result<usize> {
        let line = self.1.next().unwrap_or(&"");
        self.0.borrow_mut().push_str(line);
        line.as_bytes().read(space)
    }
}

impl Write for Terminal<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().push_str(str::from_utf8(bytes).unwrap());
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn each_line_is_answered_before_the_next_is_read() {
    let log = RefCell::default();
    let terminal = || Terminal(&log, ["a := 1\n", "a\n", "b\n", "a + 1\n"].iter());
    calculate::run(terminal(), terminal(), terminal()).unwrap();
    assert_eq!(*log.borrow(), "a := 1\na <- 1\na\n1\nb\n3:1: b has no value\na + 1\n2\n");
}

//! Inputs on which most lexers take quadratic time.

use std::io::{self, Read};
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use harness::{Checksum, Contestant, print_header, print_row};

use crate::contestants;
use crate::options::Options;
use crate::product::{Engine, Flatlex};

struct Trap {
    name: &'static str,
    rules: &'static str,
    /// A text of about so many bytes, and the checksum that it must give.
    input: fn(usize) -> (String, u64),
    lex: fn(&Flatlex, &str, Engine) -> u64,
}

const TRAPS: [Trap; 4] = [
    Trap {
        name: "`a*b` beside `a`",
        rules: "token A = /a/ \n token Run = /a*b/",
        input: |size| ("a".repeat(size), checksum((0..size).map(|at| (1, at, at + 1)))),
        lex: Flatlex::slice,
    },
    Trap {
        name: "Unclosed `/*`",
        rules: "token Sign = /[\\/* ]/ \n skip Comment = \"/*\" until \"*/\"",
        input: |size| {
            let text = "/* ".repeat(size / 3);
            let sum = checksum((0..text.len()).map(|at| (1, at, at + 1)));
            (text, sum)
        },
        lex: Flatlex::slice,
    },
    Trap {
        name: "One token, 7 bytes a read",
        rules: "token String = /'[^']*'/",
        input: |size| (format!("'{}'", "x".repeat(size)), checksum([(1, 0, size + 2)])),
        lex: |flatlex, text, engine| flatlex.stream(Trickle(text.as_bytes()), engine),
    },
    Trap {
        name: "Every column of one line",
        rules: "token Word = /[a-zé]+/ \n skip Space = / /",
        input: |size| {
            let words = size / 6;
            ("café ".repeat(words), checksum((0..words).map(|word| (1, 1, word * 5 + 1))))
        },
        lex: Flatlex::positions,
    },
];

pub fn run(options: &Options) -> Result<()> {
    super::heading("Linear time", "Ten times the input should take about ten times as long.");
    print_header(&["Input", "Contestant", "KB", "ms", "ms, ten times", "Growth"]);
    for trap in &TRAPS {
        let flatlex = &Flatlex::build(trap.rules)?;
        for name in ["flatlex", "scalar"].into_iter().filter(|name| options.wants(name)) {
            let Some(engine) = contestants::engine(name) else { continue };
            let lex = |text: &str| (trap.lex)(flatlex, text, engine);
            let size = affordable_size(trap, lex);
            let (short, long) = ((trap.input)(size), (trap.input)(size * 10));
            let right = lex(&short.0) == short.1 && lex(&long.0) == long.1;
            ensure!(right, "{name} gave the wrong tokens on: {}", trap.name);
            let times = options.race(vec![
                Contestant::unchecked("short", || lex(&short.0)),
                Contestant::unchecked("long", || lex(&long.0)),
            ])?;
            let [short, long] = ["short", "long"].map(|it| times.seconds(it).unwrap_or_default());
            print_row(&[
                trap.name,
                name,
                &(size / 1000).to_string(),
                &format!("{:.2}", short * 1e3),
                &format!("{:.2}", long * 1e3),
                &format!("{:.1}×", long / short),
            ]);
        }
    }
    Ok(())
}

/// A megabyte, or less if that is slow: a lexer that is quadratic should be reported, not awaited.
fn affordable_size(trap: &Trap, lex: impl Fn(&str) -> u64) -> usize {
    const LARGEST: usize = 1_024_000;
    let is_quick = |size| {
        let text = (trap.input)(size).0;
        // More than one try, in case another program takes its turn.
        (0..3).any(|_| {
            let start = Instant::now();
            lex(&text);
            start.elapsed() < Duration::from_millis(3)
        })
    };
    let mut size = 1000;
    while size < LARGEST && is_quick(size) {
        size *= 2;
    }
    size
}

fn checksum(tokens: impl IntoIterator<Item = (usize, usize, usize)>) -> u64 {
    let mut sum = Checksum::default();
    tokens.into_iter().for_each(|(kind, start, end)| sum.add(kind, start, end));
    sum.0
}

/// A reader that gives seven bytes at a time.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = buffer.len().min(7);
        self.0.read(&mut buffer[..length])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_trap_gives_the_expected_tokens() {
        for trap in &TRAPS {
            let flatlex = Flatlex::build(trap.rules).unwrap();
            let (text, expected) = (trap.input)(30_000);
            for engine in [Engine::Batch, Engine::Scalar] {
                assert_eq!((trap.lex)(&flatlex, &text, engine), expected, "{}", trap.name);
            }
        }
    }
}

//! The `flatlex` program as a whole process: its speed, and its memory. Needs Linux.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use harness::{Corpus, print_header, print_row};

/// Rules that must be refused, and rules that must work.
const PATTERNS: [(&str, &str, i32); 5] = [
    ("Refusing 2^31 states", "(a|b)*a(a|b){30}", 2),
    ("Refusing 10^9 states", "((a{1000}){1000}){1000}", 2),
    ("`[xy]{0,12}y[xy]{0,12}`", "[xy]{0,12}y[xy]{0,12}", 0),
    (r"`\p{L}{2,12}`", r"\p{L}{2,12}", 0),
    ("`a{10000}`", "a{10000}", 0),
];

pub fn run() -> Result<()> {
    super::heading(
        "The program",
        "`flatlex lex --count`, by the clock, from its start to its exit.",
    );
    let (program, folder) = build()?;
    let (rules, source) = (folder.join("program.rules"), folder.join("program.c"));
    let lex = |input: &Path| {
        let mut command = Command::new(&program);
        command.args(["lex", "--count"]).args([&rules, input]);
        command
    };
    let row = |label: &str, (seconds, megabytes): (f64, f64), ratio: &str| {
        print_row(&[label, &format!("{seconds:.3}"), &format!("{megabytes:.1}"), ratio]);
    };
    print_header(&["Job", "Seconds", "Peak MB", "Against logos"]);

    let corpus = Corpus::load("sqlite")?;
    let text = corpus.joined().repeat(10);
    fs::write(&rules, peers::C.rules)?;
    fs::write(&source, &text)?;
    let (mut best, mut logos) = ((f64::MAX, 0.0), f64::MAX);
    for _ in 0..9 {
        let measured = watch(lex(&source), 1, &[], 0)?;
        best = if measured.0 < best.0 { measured } else { best };
        let start = Instant::now();
        std::hint::black_box(peers::C.logos(&text));
        logos = logos.min(start.elapsed().as_secs_f64());
    }
    fs::remove_file(&source)?;
    row("sqlite × 10, from a file", best, &format!("{:.2}×", logos / best.0));
    let copies = (1_usize << 30).div_ceil(text.len());
    row("sqlite, 1 GB through a pipe", watch(lex("-".as_ref()), 1, text.as_bytes(), copies)?, "");

    for (label, pattern, status) in PATTERNS {
        fs::write(&rules, format!("token A = /{pattern}/"))?;
        row(label, watch(lex("-".as_ref()), status, &[], 0)?, "");
    }
    Ok(())
}

/// Builds the program, and returns it with a folder for scratch files.
fn build() -> Result<(PathBuf, PathBuf)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../..");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--quiet", "--release", "--target-dir", "target"]).current_dir(&root);
    ensure!(cargo.status()?.success(), "the program does not build");
    Ok((root.join("target/release/flatlex"), root.join("target")))
}

/// The seconds and the peak megabytes of a command that is fed so many `copies` of `input`.
fn watch(mut command: Command, status: i32, input: &[u8], copies: usize) -> Result<(f64, f64)> {
    let start = Instant::now();
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null()).spawn()?;
    let mut pipe = child.stdin.take().expect("it was asked for");
    let mut peak = 0.0;
    let exit = std::thread::scope(|scope| {
        scope.spawn(move || (0..copies).try_for_each(|_| pipe.write_all(input)));
        loop {
            peak = high_water_mark(child.id()).unwrap_or(peak);
            match child.try_wait()? {
                Some(exit) => return io::Result::Ok(exit),
                None => std::thread::sleep(Duration::from_micros(500)),
            }
        }
    })?;
    ensure!(exit.code() == Some(status), "{command:?} ended with {exit}");
    Ok((start.elapsed().as_secs_f64(), peak))
}

fn high_water_mark(process: u32) -> Option<f64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.trim_end_matches("kB").trim().parse::<f64>().ok()? / 1024.0)
}

//! A comment far larger than the memory that skipping it may take.

use std::error::Error;
use std::io::{self, Read};
use std::time::Instant;

const LENGTH: u64 = 1 << 30;
const MOST_KILOBYTES: u64 = 32 * 1024;

/// Lines of text with nested comments, for ever.
struct Filler(usize);

impl Read for Filler {
    fn read(&mut self, space: &mut [u8]) -> io::Result<usize> {
        const LINE: &[u8; 64] =
            b"Some text, a * and a /, then /* a comment inside the other */.\r\n";
        for (byte, offset) in space.iter_mut().zip(self.0..) {
            *byte = LINE[offset % LINE.len()];
        }
        self.0 += space.len();
        Ok(space.len())
    }
}

/// Prints the peak memory of the whole process, so this job must run alone. Needs Linux.
pub fn long_comment() -> Result<(), Box<dyn Error>> {
    let tokenizer = crate::rust::build()?;
    let stream = b"before /*".chain(Filler(0).take(LENGTH)).chain(&b"*/ after"[..]);
    let start = Instant::now();
    let values = tokenizer.lex_read(stream).values(|token, _| String::from_utf8(token.text.into()));
    let tokens = values.collect::<Result<Vec<_>, _>>()?;
    let seconds = start.elapsed().as_secs_f64();

    let status = std::fs::read_to_string("/proc/self/status")?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).ok_or("no VmHWM")?;
    let peak: u64 = line.trim_end_matches("kB").trim().parse()?;
    println!("A comment of 1 GiB: {seconds:.1} s, peak memory {:.1} MB", peak as f64 / 1024.0);
    let after = LENGTH as usize + 12;
    if tokens != [("before".into(), 0..6), ("after".into(), after..after + 5)] {
        return Err(format!("the tokens around the comment are wrong: {tokens:?}").into());
    }
    if peak > MOST_KILOBYTES { Err("that is more than 32 MB".into()) } else { Ok(()) }
}

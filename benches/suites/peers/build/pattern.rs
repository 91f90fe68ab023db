//! Writes a regex over bytes, in the syntax that logos, re2c and flex have in common.
//!
//! It takes the short cuts of a skilled user who knows that the input is UTF-8 and has no NUL.
//! No class holds NUL, so re2c can stop at a sentinel and check no bounds. In a loop, a class that
//! holds everything beyond ASCII takes it a byte at a time, so strings and comments stay one state.

use anyhow::{Result, bail};
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;

type Range = (u8, u8);

pub fn over_bytes(regex: &str) -> Result<String> {
    write(&regex_syntax::parse(regex)?, false)
}

fn write(hir: &Hir, in_loop: bool) -> Result<String> {
    let all = |parts: &[Hir]| -> Result<Vec<_>> {
        parts.iter().map(|part| write(part, in_loop)).collect()
    };
    Ok(match hir.kind() {
        HirKind::Literal(literal) => literal.0.iter().map(|&byte| set([(byte, byte)])).collect(),
        HirKind::Class(Class::Bytes(class)) => set(class.iter().map(|r| (r.start(), r.end()))),
        HirKind::Class(Class::Unicode(class)) => unicode(class, in_loop),
        HirKind::Capture(capture) => write(&capture.sub, in_loop)?,
        HirKind::Concat(parts) => all(parts)?.concat(),
        HirKind::Alternation(parts) => format!("({})", all(parts)?.join("|")),
        HirKind::Repetition(repetition) => {
            let body = write(&repetition.sub, in_loop || repetition.max.is_none())?;
            match (repetition.min, repetition.max) {
                (0, None) => format!("({body})*"),
                (1, None) => format!("({body})+"),
                (0, Some(1)) => format!("({body})?"),
                (min, None) => format!("({body}){{{min},}}"),
                (min, Some(max)) => format!("({body}){{{min},{max}}}"),
            }
        }
        HirKind::Empty | HirKind::Look(_) => bail!("the peers cannot all run {hir}"),
    })
}

fn unicode(class: &ClassUnicode, in_loop: bool) -> String {
    if in_loop && class.iter().any(|range| range.start() <= '\u{80}' && range.end() == char::MAX) {
        let byte = |c| u8::try_from(c).unwrap_or(u8::MAX);
        return set(class.iter().map(|range| (byte(range.start()), byte(range.end()))));
    }
    let sequences: Vec<Vec<Range>> = class
        .iter()
        .flat_map(|range| Utf8Sequences::new(range.start(), range.end()))
        .map(|sequence| sequence.as_slice().iter().map(|r| (r.start, r.end)).collect())
        .collect();
    trie(&sequences, 0)
}

/// Joins sorted UTF-8 sequences that agree up to `depth`. Without this sharing of prefixes, a few
/// Unicode classes overflow flex's automaton.
fn trie(sequences: &[Vec<Range>], depth: usize) -> String {
    let (mut last_bytes, mut branches) = (Vec::new(), Vec::new());
    for group in sequences.chunk_by(|a, b| a[depth] == b[depth]) {
        if group[0].len() == depth + 1 {
            last_bytes.push(group[0][depth]);
        } else {
            branches.push(set([group[0][depth]]) + &trie(group, depth + 1));
        }
    }
    if !last_bytes.is_empty() {
        branches.insert(0, set(last_bytes));
    }
    format!("({})", branches.join("|"))
}

fn set(ranges: impl IntoIterator<Item = Range>) -> String {
    let ranges = ranges.into_iter().map(|(start, end)| match start.max(1) {
        start if start > end => String::new(),
        start if start == end => format!("\\x{start:02x}"),
        start => format!("\\x{start:02x}-\\x{end:02x}"),
    });
    format!("[{}]", ranges.collect::<String>())
}

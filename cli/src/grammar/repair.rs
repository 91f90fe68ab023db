//! `flatlex check --fix`: offers each obvious repair, and makes those that the user wants.

use std::io::{self, IsTerminal, Write};
use std::path::Path;

use flatlex::filereader::{Encoding, decode};
use flatlex::parsing::Fix;

use crate::context::{Context, unreadable};
use crate::status::Failure;
use crate::{output, terminal};

pub fn offer_fixes(path: &Path, context: &Context) -> Result<(), Failure> {
    if !(io::stdin().is_terminal() && io::stderr().is_terminal()) {
        terminal::say(terminal::warning("`--fix` asks before each change, so it needs a terminal"));
        return Ok(());
    }
    // The starts of the words that the user wants to keep.
    let mut declined: Vec<usize> = Vec::new();
    loop {
        let file = context.read(path)?;
        let Err(error) = super::build(&file, context) else { return Ok(()) };
        let mut offers =
            error.mistakes().iter().filter_map(|mistake| Some((mistake, mistake.fix()?)));
        let Some((mistake, fix)) = offers.find(|(_, fix)| !declined.contains(&fix.span.start))
        else {
            return Ok(());
        };
        terminal::say(super::render(&file, mistake));
        let [old, new] = [&file.text[fix.span.clone()], &fix.replacement].map(terminal::harmless);
        match agrees(&format!("Replace `{old}` with `{new}`? [y/N] ")) {
            None => return Ok(()),
            Some(false) => declined.push(fix.span.start),
            Some(true) => {
                let bytes = std::fs::read(path).map_err(|error| unreadable(path, &error))?;
                let repaired = apply(&bytes, &file.text, fix, context.encoding).ok_or_else(|| {
                    Failure::new("the file has changed, or its encoding lacks the new name; edit it yourself")
                })?;
                output::replace(&[(path, &repaired)])?;
                for start in declined.iter_mut().filter(|start| **start > fix.span.start) {
                    *start = *start + fix.replacement.len() - fix.span.len();
                }
            }
        }
    }
}

/// The user's answer, or `None` if the input has ended.
fn agrees(question: &str) -> Option<bool> {
    io::stderr().write_all(question.as_bytes()).ok()?;
    let mut answer = String::new();
    io::stdin().read_line(&mut answer).ok().filter(|&length| length > 0)?;
    Some(["y", "yes"].contains(&answer.trim().to_lowercase().as_str()))
}

/// `bytes`, which read as `text`, with `fix` made in their own encoding and no other byte changed.
fn apply(bytes: &[u8], text: &str, fix: &Fix, encoding: Encoding) -> Option<Vec<u8>> {
    let mut wanted = text.to_owned();
    wanted.replace_range(fix.span.clone(), &fix.replacement);
    let encoders: [fn(&str) -> Vec<u8>; 3] = [
        |text| text.into(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    let word = &text[fix.span.clone()];
    let earlier =
        places(text.as_bytes(), word.as_bytes()).take_while(|&at| at < fix.span.start).count();
    let attempts = encoders.into_iter().filter_map(|encode| {
        let old = encode(word);
        let start = places(bytes, &old).nth(earlier)?;
        Some([&bytes[..start], &encode(&fix.replacement), &bytes[start + old.len()..]].concat())
    });
    attempts.into_iter().find(|attempt| {
        let text = decode(attempt, Encoding::default()).or_else(|_| decode(attempt, encoding));
        text.unwrap_or_else(|_| String::from_utf8_lossy(attempt).into())
            .trim_start_matches('\u{FEFF}')
            == wanted
    })
}

fn places(bytes: &[u8], word: &[u8]) -> impl Iterator<Item = usize> {
    bytes
        .windows(word.len())
        .enumerate()
        .filter(move |(_, window)| *window == word)
        .map(|(at, _)| at)
}

#[cfg(test)]
mod tests {
    use flatlex::parsing::GrammarFile;

    use super::*;

    #[test]
    fn a_fix_keeps_the_encoding_the_mark_and_the_line_ends() {
        let file = |word| {
            format!("# Wrd é\r\nterminals {{ Word }}\r\nlevel l {{ goal G = {word} }} # Wrd")
        };
        let error = GrammarFile::parse(&file("Wrd")).unwrap_err();
        let forms: [fn(String) -> Vec<u8>; 5] = [
            |text| text.into(),
            |text| format!("\u{FEFF}{text}").into(),
            |text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
            |text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
            |text| text.chars().map(|c| c as u8).collect(),
        ];
        let (fix, latin1) =
            (error.mistakes()[0].fix().unwrap(), Encoding::for_label("latin1").unwrap());
        for form in forms {
            assert_eq!(
                apply(&form(file("Wrd")), &file("Wrd"), fix, latin1),
                Some(form(file("Word")))
            );
        }
        assert_eq!(apply(file("Wrd Word").as_bytes(), &file("Wrd"), fix, latin1), None);
    }
}

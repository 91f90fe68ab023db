//! Text for a terminal: colour where it is wanted, and no control character of the user's.

use std::fmt::{self, Display, Write as _};
use std::io::{self, IsTerminal, Write as _};

/// Whether `stream` is a terminal whose user has not turned colour off.
pub fn has_colour(stream: &impl IsTerminal) -> bool {
    let variable = |name| std::env::var_os(name).unwrap_or_default();
    stream.is_terminal() && variable("NO_COLOR").is_empty() && variable("TERM") != "dumb"
}

/// Writes a line to standard error. If that fails, there is nobody left to tell.
pub fn say(line: impl Display) {
    writeln!(io::stderr().lock(), "{line}").ok();
}

/// `message` as an error, for [`say`].
pub fn error(message: impl Display) -> String {
    labelled("error", "1;91", message)
}

/// `message` as a warning, for [`say`].
pub fn warning(message: impl Display) -> String {
    labelled("warning", "1;33", message)
}

fn labelled(label: &str, colour: &str, message: impl Display) -> String {
    let message = harmless(message);
    match has_colour(&io::stderr()) {
        true => format!("\x1B[{colour}m{label}\x1B[0m: {message}"),
        false => format!("{label}: {message}"),
    }
}

/// `text` with its control characters escaped.
pub fn harmless(text: impl Display) -> String {
    let mut result = String::new();
    for c in text.to_string().chars() {
        if is_hidden(c) { result.extend(c.escape_default()) } else { result.push(c) }
    }
    result
}

/// Controls, and the characters that reorder a line or cannot be seen.
fn is_hidden(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FEFF}')
}

/// Shows bytes as a literal in quotes: hidden characters as `\n` or `\u{1b}`, stray bytes as `\xE9`.
pub struct Quoted<'a>(pub &'a [u8]);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for chunk in self.0.utf8_chunks() {
            for c in chunk.valid().chars() {
                if is_hidden(c) || c == '"' || c == '\\' {
                    c.escape_default().fmt(f)
                } else {
                    f.write_char(c)
                }?;
            }
            chunk.invalid().iter().try_for_each(|byte| write!(f, "\\x{byte:02X}"))?;
        }
        f.write_char('"')
    }
}

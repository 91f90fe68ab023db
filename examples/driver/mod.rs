//! The program around each example: it reads one file, and prints the JSON lines of `flatlex lex`.

use std::error::Error;
use std::fmt::Debug;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use flatlex::filereader::{ColumnUnit, Encoding, LineIndex, decode};
use flatlex::{Position, Token};

/// An example: from a text to its tokens and faults, unless the grammar itself is at fault.
pub type Example<K> = fn(&str) -> Result<Vec<Result<Token<'_, K>, flatlex::Error>>, Box<dyn Error>>;

/// Exits with 1 if the input has faults, and with 2 if it cannot be read.
pub fn main<K: Debug>(example: Example<K>) -> ExitCode {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let usage =
        concat!("usage: cargo run --release --example ", env!("CARGO_CRATE_NAME"), " -- FILE");
    let [path] = &arguments[..] else {
        eprintln!("{usage}");
        return ExitCode::from(2);
    };
    if matches!(path.to_str(), Some("-h" | "--help")) {
        println!("{usage}");
        return ExitCode::SUCCESS;
    }
    let out = BufWriter::new(io::stdout().lock());
    match read(path).and_then(|text| print(example, &text, out)) {
        Ok(faults) => {
            faults.iter().for_each(|fault| eprintln!("error: {}:{fault}", path.display()));
            ExitCode::from(u8::from(!faults.is_empty()))
        }
        Err(error) => match error.downcast_ref().map(io::Error::kind) {
            Some(io::ErrorKind::BrokenPipe) => ExitCode::SUCCESS,
            _ => {
                eprintln!("error: {}: {error}", path.display());
                ExitCode::from(2)
            }
        },
    }
}

/// The file as UTF-8. A byte-order mark stays, because spans count it.
fn read(path: &Path) -> Result<String, Box<dyn Error>> {
    let bytes = std::fs::read(path)?;
    let text = decode(&bytes, Encoding::default())
        .map_err(|fault| format!("{fault}; save it as UTF-8"))?;
    let is_marked =
        matches!(bytes[..], [0xEF, 0xBB, 0xBF, ..] | [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]);
    Ok(if is_marked { format!("\u{FEFF}{text}") } else { text })
}

/// Prints a line for each token, and returns the faults. Their text is printed as of kind `error`.
pub fn print<K: Debug>(
    example: Example<K>,
    text: &str,
    mut out: impl Write,
) -> Result<Vec<flatlex::Error>, Box<dyn Error>> {
    let lines = LineIndex::new(text, ColumnUnit::Char);
    let mut faults = Vec::new();
    for result in example(text)? {
        let (kind, span) = match &result {
            Ok(token) => (format!("{:?}", token.kind), token.span.clone()),
            Err(fault) => ("error".into(), fault.span.clone()),
        };
        let position = lines.position(span.start).unwrap_or(Position::START);
        let token = Token { kind: (), text: &text[span.clone()], span };
        writeln!(out, "{}", token.json(kind.trim_matches('"'), position))?;
        faults.extend(result.err());
    }
    out.flush()?;
    Ok(faults)
}

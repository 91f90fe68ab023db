//! `flatlex parse`: the trees of files, by a grammar that needs no action.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use flatlex::filereader::ReadError;
use flatlex::parsing::{Cause, Error, TreeParser};
use flatlex::{Diagnostic, FileReader};

use crate::context::{Context, report_encoding, unreadable};
use crate::input::Input;
use crate::status::{Failure, Status};
use crate::{grammar, terminal};

/// Print the parse trees of files, by a grammar that needs no action
#[derive(clap::Args)]
#[command(after_help = "Example:\n  flatlex parse examples/json.grammar examples/sample.json")]
pub struct Args {
    /// The grammar file
    grammar: PathBuf,
    /// The files to parse; `-` is standard input
    #[arg(default_value = "-", value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Take a condition of the grammar to be always true, or with `NAME=false` never
    #[arg(long, value_name = "NAME", value_parser = parse_assumption)]
    assume: Vec<(String, bool)>,
    /// Print only the errors
    #[arg(long, short)]
    quiet: bool,
}

fn parse_assumption(text: &str) -> Result<(String, bool), String> {
    let (name, value) = text.split_once('=').unwrap_or((text, "true"));
    Ok((name.into(), value.parse().map_err(|_| "the value must be `true` or `false`")?))
}

/// After this many errors in a file, the others take one line each.
const UNDERLINED: usize = 20;

pub fn run(args: &Args, context: &Context) -> Result<Status, Failure> {
    let (file, grammar) = grammar::load(&args.grammar, context)?;
    let assumed: Vec<_> = args.assume.iter().map(|(name, value)| (name.as_str(), *value)).collect();
    let parser = grammar.tree_parser(&assumed).map_err(|error| grammar::failure(&file, &error))?;
    let mut status = Status::Success;
    for path in &args.files {
        status = status.max(match parse(&parser, path, args, context) {
            Err(failure @ Failure::Output(_)) => return Err(failure),
            result => result.unwrap_or_else(Failure::report),
        });
    }
    Ok(status)
}

fn parse(
    parser: &TreeParser<'_>,
    path: &Path,
    args: &Args,
    context: &Context,
) -> Result<Status, Failure> {
    let (name, text) = read(path, parser.is_text(), context)?;
    let mut stdout = BufWriter::new(io::stdout().lock());
    if args.files.len() > 1 && !args.quiet {
        writeln!(stdout, "==> {} <==", terminal::harmless(&name))?;
    }
    let (mut errors, mut positions) = (0, FileReader::from_bytes(&text));
    for tree in parser.parse(&text) {
        match tree {
            Ok(_) if args.quiet => {}
            Ok(tree) => write!(stdout, "{tree}")?,
            Err(error) => {
                stdout.flush()?;
                errors += 1;
                terminal::say(match positions.position_of(error.span().start) {
                    Some(at) if errors > UNDERLINED => {
                        terminal::error(format!("{name}:{at}: {}", error.cause()))
                    }
                    _ => underlined(&error, &name, &text),
                });
            }
        }
    }
    stdout.flush()?;
    Ok(if errors == 0 { Status::Success } else { Status::BadInput })
}

/// What messages call the file, and its whole text as UTF-8.
fn read(path: &Path, is_text: bool, context: &Context) -> Result<(String, Vec<u8>), Failure> {
    let input = Input::open(path)?;
    let name = input.name.clone();
    let mut reader = input.reader(context, is_text)?;
    let is_reported = reader.encoding_fault().is_some();
    reader.set_limit(usize::MAX);
    reader.has(usize::MAX);
    reader.check().map_err(|error| match error {
        ReadError::Io(error) => unreadable(&name, &error),
        other => Failure::new(format!("{}: {other}", name.display())),
    })?;
    let text = reader.buffered().to_vec();
    reader.seek(reader.offset() + text.len());
    if let Some(fault) = reader.encoding_fault().filter(|_| is_text && !is_reported) {
        report_encoding(&name, fault)?;
    }
    Ok((name.display().to_string(), text))
}

fn underlined(error: &Error, name: &str, text: &[u8]) -> String {
    // A stand-in of the same length for each stray byte keeps the offsets.
    let chunks =
        text.utf8_chunks().flat_map(|chunk| [chunk.valid(), &"???"[..chunk.invalid().len()]]);
    let advice = match error.cause() {
        Cause::TooDeep { .. } => "if it is meant to, raise the limit with `--limit parse-depth=N`",
        _ => "",
    };
    let diagnostic = Diagnostic::error(error.cause().to_string()).at(error.span(), "").help(advice);
    diagnostic.render(name, &chunks.collect::<String>(), terminal::has_colour(&io::stderr()))
}

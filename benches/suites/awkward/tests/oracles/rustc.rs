//! Kinds and boundaries equal those of rustc's lexer, on the sources of flatlex's dependencies.
//!
//! The mapping: rustc gives punctuation a character at a time, so ours is cut up likewise; its
//! keywords, raw identifiers and reserved prefixes are identifiers; byte and C literals count as
//! the plain ones; doc comments are comments. Files in which it finds a malformed token are left out.

#[path = "../../../../../examples/rust/tokenizer.rs"]
mod tokenizer;

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Command;

use flatlex::{Engine, Tokenizer};
use ra_ap_rustc_lexer::{FrontmatterAllowed, LiteralKind, TokenKind};

use self::tokenizer::Kind;
use crate::{ENGINES, difference};

type Tokens = Vec<(Option<Kind>, Range<usize>)>;

fn kind(kind: TokenKind) -> Option<Kind> {
    use {LiteralKind::*, TokenKind::*};
    Some(match kind {
        Whitespace => Kind::Space,
        LineComment { .. } => Kind::LineComment,
        BlockComment { terminated, .. } => terminated.then_some(Kind::BlockComment)?,
        Ident | RawIdent | UnknownPrefix => Kind::Ident,
        Lifetime { starts_with_number: false } | RawLifetime => Kind::Lifetime,
        Literal { kind, .. } => match kind {
            Int { empty_int, .. } => (!empty_int).then_some(Kind::Integer)?,
            Float { empty_exponent, .. } => (!empty_exponent).then_some(Kind::Float)?,
            Char { terminated } | Byte { terminated } => terminated.then_some(Kind::Char)?,
            Str { terminated } | ByteStr { terminated } | CStr { terminated } => {
                terminated.then_some(Kind::String)?
            }
            RawStr { n_hashes } | RawByteStr { n_hashes } | RawCStr { n_hashes } => {
                n_hashes.and(Some(Kind::RawString))?
            }
        },
        Unknown | InvalidIdent | UnknownPrefixLifetime | GuardedStrPrefix | Lifetime { .. } => {
            return None;
        }
        _ => Kind::Punct,
    })
}

/// rustc's tokens, unless one is malformed.
fn theirs(text: &str) -> Option<Tokens> {
    let mut end = 0;
    let tokens = ra_ap_rustc_lexer::tokenize(text, FrontmatterAllowed::No).map(|token| {
        let start = end;
        end += token.len as usize;
        Some((Some(kind(token.kind)?), start..end))
    });
    tokens.collect()
}

fn ours(tokenizer: &Tokenizer<Kind>, text: &str, engine: Engine) -> Tokens {
    let mut tokens = Vec::new();
    for result in tokenizer.lex(text).engine(engine).keep_skipped() {
        match result.map(|token| (token.kind, token.span)) {
            Ok((Kind::Punct, span)) => tokens.extend(span.map(|i| (Some(Kind::Punct), i..i + 1))),
            Ok((Kind::Keyword, span)) => tokens.push((Some(Kind::Ident), span)),
            Ok((kind, span)) => tokens.push((Some(kind), span)),
            Err(error) => tokens.push((None, error.span)),
        }
    }
    tokens
}

/// Every Rust file of every package that the main workspace's lock file names.
fn sources() -> Vec<PathBuf> {
    let manifest = concat!(env!("CARGO_MANIFEST_DIR"), "/../../../Cargo.toml");
    let arguments = ["metadata", "--format-version=1", "--manifest-path", manifest];
    let output = Command::new(env!("CARGO")).args(arguments).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let packages = metadata["packages"].as_array().unwrap().iter();
    let files = packages.filter(|package| !package["source"].is_null()).flat_map(|package| {
        let folder = Path::new(package["manifest_path"].as_str().unwrap()).parent().unwrap();
        glob::glob(&format!("{}/**/*.rs", glob::Pattern::escape(folder.to_str().unwrap()))).unwrap()
    });
    files.map(Result::unwrap).collect()
}

#[test]
#[ignore = "downloads the dependencies of every platform"]
fn the_dependencies_have_the_tokens_of_rustc() {
    let tokenizer = tokenizer::build().unwrap();
    let (mut files, mut left_out, mut tokens, mut faults) = (0, 0, 0, Vec::new());
    for path in sources() {
        let text = std::fs::read_to_string(&path).unwrap();
        let text = text.trim_start_matches('\u{FEFF}');
        let Some(theirs) = theirs(text) else {
            left_out += 1;
            continue;
        };
        for engine in ENGINES {
            let fault = difference(&ours(&tokenizer, text, engine), &theirs);
            faults.extend(fault.map(|fault| format!("{}, {engine:?}: {fault}", path.display())));
        }
        (files, tokens) = (files + 1, tokens + theirs.len());
    }
    println!("Rust: {files} files, {tokens} tokens; {left_out} files left out");
    assert!(files > 1000 && left_out * 100 < files, "too few files were compared");
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn the_sample_has_the_tokens_of_rustc() {
    let text = include_str!("../../../../../examples/rust/sample.rs");
    let ours = ours(&tokenizer::build().unwrap(), text, Engine::Batch);
    assert_eq!(difference(&ours, &theirs(text).unwrap()), None);
}

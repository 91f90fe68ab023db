//! Kinds and texts equal those of Python 3.11's `tokenize`, on its standard library.

#[path = "../../../../../examples/python/tokenizer.rs"]
mod tokenizer;

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use crate::{ENGINES, difference};

#[test]
#[ignore = "needs Python 3.11, as `python3.11` or named by PYTHON"]
fn the_standard_library_has_the_tokens_of_tokenize() {
    let tokenizer = tokenizer::build().unwrap();
    let mut python = Command::new(std::env::var_os("PYTHON").unwrap_or("python3.11".into()))
        .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/oracles/stdlib_tokens.py"))
        .stdout(Stdio::piped())
        .spawn()
        .expect("Python 3.11 starts");
    let (mut files, mut tokens, mut faults) = (0, 0, Vec::new());
    for line in BufReader::new(python.stdout.take().unwrap()).lines() {
        let (path, theirs): (String, Vec<(String, String)>) =
            serde_json::from_str(&line.unwrap()).unwrap();
        let text = std::fs::read_to_string(&path).unwrap();
        for engine in ENGINES {
            let ours = tokenizer.lex(&text).engine(engine).map(|result| match result {
                Ok(token) => (format!("{:?}", token.kind), token.text.into()),
                Err(error) => ("error".into(), error.to_string()),
            });
            let fault = difference(&ours.collect::<Vec<_>>(), &theirs);
            faults.extend(fault.map(|fault| format!("{path}, {engine:?}: {fault}")));
        }
        (files, tokens) = (files + 1, tokens + theirs.len());
    }
    assert!(python.wait().unwrap().success());
    println!("Python: {files} files, {tokens} tokens");
    assert!(files > 500, "this is not the whole library");
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

//! Python 3.11, with the kinds and texts of its `tokenize` module.
//!
//! `cargo run --release --example python -- examples/python/sample.py`

#[path = "../driver/mod.rs"]
mod driver;
mod tokenizer;

fn main() -> std::process::ExitCode {
    driver::main(|text| Ok(tokenizer::build()?.lex(text).collect()))
}

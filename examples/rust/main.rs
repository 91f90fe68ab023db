//! Rust: raw strings, nested comments, lifetimes against characters, and `1..2`.
//!
//! `cargo run --release --example rust -- examples/rust/sample.rs`

#[path = "../driver/mod.rs"]
mod driver;
mod tokenizer;

fn main() -> std::process::ExitCode {
    driver::main(|text| Ok(tokenizer::build()?.lex(text).collect()))
}

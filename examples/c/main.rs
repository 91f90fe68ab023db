//! C, with type names fed back by a small declaration parser.
//!
//! `cargo run --release --example c -- examples/c/sample.c`

#[path = "../driver/mod.rs"]
mod driver;
mod parser;
mod tokenizer;

fn main() -> std::process::ExitCode {
    driver::main(|text| Ok(parser::parse(&tokenizer::build()?, text)))
}

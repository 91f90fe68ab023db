//! A logic language: indentation, nested `#< >#` comments, and `>>` as the parser asks.
//!
//! `cargo run --release --example logic -- examples/logic/sample.logic`

#[path = "../driver/mod.rs"]
mod driver;
mod parser;
mod tokenizer;

fn main() -> std::process::ExitCode {
    driver::main(|text| Ok(parser::parse(&tokenizer::build()?, text)))
}

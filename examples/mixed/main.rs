//! Combinators, a hand-written function and keywords: in a tokenizer, and in a loop of your own.
//!
//! `cargo run --release --example mixed -- examples/mixed/sample.txt`

#[path = "../driver/mod.rs"]
mod driver;
mod own_loop;
mod tokenizer;

use flatlex::FileReader;

fn main() -> std::process::ExitCode {
    driver::main(|text| {
        let results: Vec<_> = tokenizer::build()?.lex(text).collect();
        let tokens = results.iter().flatten().map(|token| (token.kind, token.span.clone()));
        assert!(tokens.eq(own_loop::tokens(&mut FileReader::new(text))?), "both ways agree");
        Ok(results)
    })
}

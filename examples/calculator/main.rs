//! An integer calculator on two levels, from examples/calculator.grammar.
//!
//! ```text
//! cargo run --example calculator < examples/calculator/session.txt
//! ```

mod calculate;
mod grammar;

use std::io;
use std::process::ExitCode;

use calculate::Operator;

fn main() -> ExitCode {
    match calculate::run(io::stdin(), io::stdout(), io::stderr()) {
        Ok(0) => ExitCode::SUCCESS,
        Ok(_) => ExitCode::FAILURE,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("calculator: {error}");
            ExitCode::from(2)
        }
    }
}

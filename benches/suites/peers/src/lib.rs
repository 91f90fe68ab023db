//! The benchmarks' grammars as logos, re2c, flex and rustc tokenize them.
//!
//! The build script translates each rules file for the first three. Every lexer returns the
//! [`Checksum`] of its tokens: kinds are numbered as flatlex numbers them, skipped kinds are left
//! out, and a character that no rule matches is a token of kind 0.
//!
//! What is in doubt goes to the peers. re2c and flex add to the checksum in their actions, with no
//! call for each token, and get their terminated copy of the input for free. None of the three
//! checks that strings and comments are UTF-8.
//!
//! logos runs on bytes (`utf8 = false`) with its default generator, which is faster here than both
//! `str` input and `state_machine_codegen`. re2c runs with `-b`: `-g` is no faster over all.

mod rustc;

use std::sync::Mutex;

use harness::Checksum;
use logos::Logos;

pub use rustc::rustc;

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));

/// examples/c.rules.
pub static C: Grammar = c::GRAMMAR;
/// examples/json.rules.
pub static JSON: Grammar = json::GRAMMAR;
/// benches/grammars/python.rules.
pub static PYTHON: Grammar = python::GRAMMAR;
/// benches/grammars/rust.rules.
pub static RUST: Grammar = rust::GRAMMAR;
/// examples/sql.rules.
pub static SQL: Grammar = sql::GRAMMAR;
/// examples/sql.rules with each keyword as a pattern of its own.
pub static SQL_LITERALS: Grammar = sql_literals::GRAMMAR;
/// benches/grammars/words.rules.
pub static WORDS: Grammar = words::GRAMMAR;

/// A rules file, and the peers' lexers for it.
#[derive(Debug)]
pub struct Grammar {
    /// The text of the rules file.
    pub rules: &'static str,
    /// The name of each kind, by its number.
    pub kinds: &'static [&'static str],
    logos: fn(&str) -> u64,
    re2c: unsafe extern "C" fn(*const u8) -> u64,
    flex: unsafe extern "C" fn(*mut u8, usize) -> u64,
}

impl Grammar {
    /// Tokenizes with logos.
    pub fn logos(&self, text: &str) -> u64 {
        (self.logos)(text)
    }

    /// Tokenizes with re2c.
    pub fn re2c(&self, text: &Terminated) -> u64 {
        // SAFETY: the text ends with a NUL, which no pattern goes past.
        unsafe { (self.re2c)(text.0.as_ptr()) }
    }

    /// Tokenizes with flex, which writes into the text as it goes and then restores it.
    pub fn flex(&self, text: &mut Terminated) -> u64 {
        static GLOBALS: Mutex<()> = Mutex::new(());
        let _lock = GLOBALS.lock();
        // SAFETY: the text is ours to write and ends with the two NULs that flex asks for. The
        // lock keeps other threads from the scanner's global variables.
        unsafe { (self.flex)(text.0.as_mut_ptr(), text.0.len()) }
    }
}

/// A text followed by two NULs, as re2c and flex want it.
#[derive(Clone, Debug)]
pub struct Terminated(Vec<u8>);

impl Terminated {
    /// Copies a text.
    ///
    /// # Panics
    ///
    /// If the text has a NUL of its own, where re2c would stop.
    pub fn new(text: &str) -> Terminated {
        assert!(!text.contains('\0'), "the peers' lexers cannot read a NUL");
        Terminated([text.as_bytes(), &[0, 0]].concat())
    }
}

fn run_logos<'a, K>(text: &'a str, number: impl Fn(K) -> usize) -> u64
where
    K: Logos<'a, Source = [u8], Extras = ()>,
{
    let mut sum = Checksum::default();
    let mut lexer = K::lexer(text.as_bytes());
    while let Some(result) = lexer.next() {
        let span = lexer.span();
        match result {
            Ok(kind) => sum.add(number(kind), span.start, span.end),
            // An error of logos covers all that it tried to match. Ours is one character.
            Err(_) => {
                let end = character_end(text, span.start);
                sum.add(0, span.start, end);
                lexer = K::lexer(text.as_bytes());
                lexer.bump(end);
            }
        }
    }
    sum.0
}

#[cold]
fn character_end(text: &str, start: usize) -> usize {
    start + text[start..].chars().next().map_or(0, char::len_utf8)
}

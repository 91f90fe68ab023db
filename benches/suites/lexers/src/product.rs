//! Every call of flatlex, through its public interface alone.
//!
//! The loops are never inlined, so that each is a symbol of its own in a profile.

use std::io::Read;
use std::ops::Range;

use anyhow::{Result, anyhow};
pub use flatlex::Engine;
use flatlex::{Kind, Rules, Tokenizer};
use harness::Checksum;

const INFALLIBLE: &str = "input in memory cannot fail to be read";

/// A tokenizer that is built at run time from a rules file.
pub struct Flatlex(Tokenizer<Kind>);

impl Flatlex {
    pub fn build(rules: &str) -> Result<Flatlex> {
        let rules = Rules::parse(rules).map_err(|error| anyhow!("{error}"))?;
        Ok(Flatlex(rules.tokenizer().map_err(|error| anyhow!("{error}"))?))
    }

    /// The checksum of a text's tokens, from the iterator.
    #[inline(never)]
    pub fn slice(&self, text: &str, engine: Engine) -> u64 {
        let mut sum = Checksum::default();
        for token in self.0.lex(text).engine(engine) {
            let token = token.expect(INFALLIBLE);
            sum.add(token.kind.index(), token.span.start, token.span.end);
        }
        sum.0
    }

    /// The checksum of a stream's tokens.
    #[inline(never)]
    pub fn stream(&self, reader: impl Read, engine: Engine) -> u64 {
        let mut sum = Checksum::default();
        let mut lexer = self.0.lex_read(reader).engine(engine);
        while let Some(token) = lexer.next_token() {
            let token = token.expect(INFALLIBLE);
            sum.add(token.kind.index(), token.span.start, token.span.end);
        }
        sum.0
    }

    /// The checksum of each token's kind, line and column.
    #[inline(never)]
    pub fn positions(&self, text: &str, engine: Engine) -> u64 {
        let mut sum = Checksum::default();
        let mut lexer = self.0.lex(text).engine(engine);
        while let Some(token) = lexer.next() {
            let token = token.expect(INFALLIBLE);
            let position = lexer.position(token.span.start).expect("a slice keeps all its text");
            sum.add(token.kind.index(), position.line, position.column);
        }
        sum.0
    }

    /// The number of each token's kind, and its span.
    pub fn tokens(&self, text: &str) -> Vec<(usize, Range<usize>)> {
        let tokens = self.0.lex(text).map(|token| token.expect(INFALLIBLE));
        tokens.map(|token| (token.kind.index(), token.span.start..token.span.end)).collect()
    }
}

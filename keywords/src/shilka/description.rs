//! A parsed description.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::{Diagnostic, parser};
use crate::{Case, Duplicate, Keyword, KeywordSet};

/// One keyword of a description: `KEYWORD = NAME FREQUENCY ACTION`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Definition {
    /// The name after `=`, or else the keyword itself. Several keywords may share one.
    pub name: String,
    /// The keyword, with escapes resolved.
    pub text: Vec<u8>,
    /// The frequency given, or else 100.
    pub frequency: u32,
    /// The line of the keyword, from 1.
    pub line: usize,
    /// Where the keyword is written.
    pub span: Range<usize>,
    /// Where the frequency is written, or else the empty span after the name.
    pub frequency_span: Range<usize>,
    pub(super) action: Option<Code>,
}

impl Definition {
    pub(super) fn diagnostic(&self, message: String) -> Diagnostic {
        Diagnostic { message, line: self.line, span: self.span.clone(), cause: None }
    }
}

/// The user's code, without its braces and with LF for each line end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Code {
    pub text: String,
    pub line: usize,
}

/// The contents of a .shilka file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Description {
    pub(super) result_type: Option<String>,
    pub(super) imports: Vec<Code>,
    pub(super) exports: Vec<Code>,
    pub(super) locals: Vec<Code>,
    pub(super) keywords: Vec<Definition>,
    pub(super) other: Option<Code>,
    pub(super) trailer: Option<Code>,
    pub(super) warnings: Vec<Diagnostic>,
}

impl Description {
    /// The most bytes that [`Description::parse`] takes: room for about a million keywords.
    pub const DEFAULT_SIZE_LIMIT: usize = 16 << 20;

    /// Parses a description. A byte-order mark is skipped, and LF, CRLF and CR each end a line.
    pub fn parse(text: &str) -> Result<Description, Diagnostic> {
        Description::parse_within(text, Description::DEFAULT_SIZE_LIMIT)
    }

    /// Parses a description of at most `size_limit` bytes.
    pub fn parse_within(text: &str, size_limit: usize) -> Result<Description, Diagnostic> {
        if text.len() > size_limit {
            let message = format!(
                "the description is larger than the limit of {size_limit} bytes; \
                 `Description::parse_within` takes a higher one"
            );
            return Err(Diagnostic { message, line: 1, span: 0..0, cause: None });
        }
        let description = parser::parse(text)?;
        description.keyword_set(Case::Exact)?;
        Ok(description)
    }

    /// The keywords, in the order written.
    pub fn keywords(&self) -> &[Definition] {
        &self.keywords
    }

    /// What is allowed but probably not meant.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The keywords as a set, in the same order. Fails if two are equal once case is ignored.
    pub fn keyword_set(&self, case: Case) -> Result<KeywordSet, Diagnostic> {
        let keywords = self.keywords.iter().map(|it| Keyword::new(&it.text, it.frequency));
        KeywordSet::new(keywords, case).map_err(|Duplicate { first, second }| {
            let (first, second) = (&self.keywords[first], &self.keywords[second]);
            let message = format!(
                "the keyword \"{}\" is already defined on line {}{}; remove one of the two",
                second.text.escape_ascii(),
                first.line,
                if first.text == second.text { "" } else { ", as case is ignored" },
            );
            Diagnostic { cause: Some(first.span.clone()), ..second.diagnostic(message) }
        })
    }
}

//! Reads the plain regular part of the rules file format.
//!
//! This owes nothing to flatlex, so that the peers are an independent check of it, and are not
//! compiled again when it changes.

use std::collections::HashMap;

use anyhow::{Context, Result, bail, ensure};
use regex_syntax::escape;

/// A rule or a keyword.
pub struct Rule {
    /// The number of its kind, an index into [`Grammar::kinds`].
    pub kind: usize,
    pub skip: bool,
    /// Its pattern, for regex-syntax.
    pub regex: String,
}

pub struct Grammar {
    /// `error`, then the names in order of first appearance.
    pub kinds: Vec<String>,
    /// In order of priority: each keyword stands before the rule that it belongs to.
    pub rules: Vec<Rule>,
}

pub fn parse(text: &str) -> Result<Grammar> {
    let grammar = Grammar { kinds: vec!["error".into()], rules: Vec::new() };
    let mut parser = Parser { rest: text, pieces: HashMap::new(), grammar };
    while !parser.rest().is_empty() {
        parser.statement().with_context(|| {
            let line = text[..text.len() - parser.rest.len()].matches('\n').count() + 1;
            format!("line {line} is beyond what the peers' translator reads")
        })?;
    }
    Ok(parser.grammar)
}

const STATEMENTS: [&str; 4] = ["let", "token", "skip", "keywords"];

struct Parser<'a> {
    rest: &'a str,
    pieces: HashMap<&'a str, String>,
    grammar: Grammar,
}

impl<'a> Parser<'a> {
    fn statement(&mut self) -> Result<()> {
        let (verb, name) = (self.word(), self.word());
        ensure!(STATEMENTS.contains(&verb), "unknown statement {verb:?}");
        if verb == "keywords" {
            return self.keywords(name);
        }
        self.expect("=")?;
        let regex = self.alternatives()?;
        if verb == "let" {
            self.pieces.insert(name, regex);
        } else {
            let kind = self.kind(name);
            self.grammar.rules.push(Rule { kind, skip: verb == "skip", regex });
        }
        Ok(())
    }

    fn keywords(&mut self, owner: &str) -> Result<()> {
        let owner = self.kind(owner);
        let flags = if self.eat("ignore-case") { "i-u" } else { "" };
        self.expect("{")?;
        while !self.eat("}") {
            let name = self.word();
            self.expect("=")?;
            let regex = format!("(?{flags}:{})", escape(&self.literal()?));
            if self.rest().starts_with(|c: char| c.is_ascii_digit()) {
                self.word(); // The peers have no use for a frequency.
            }
            let kind = self.kind(name);
            let rules = &mut self.grammar.rules;
            let place = rules.iter().position(|rule| rule.kind == owner).context("no such rule")?;
            rules.insert(place, Rule { kind, skip: false, regex });
        }
        Ok(())
    }

    fn kind(&mut self, name: &str) -> usize {
        let kinds = &mut self.grammar.kinds;
        kinds.iter().position(|kind| kind == name).unwrap_or_else(|| {
            kinds.push(name.to_owned());
            kinds.len() - 1
        })
    }

    fn alternatives(&mut self) -> Result<String> {
        let mut regex = String::new();
        loop {
            if self.eat("|") {
                regex.push('|');
            } else if self.rest().is_empty()
                || self.rest.starts_with(')')
                || STATEMENTS.contains(&self.peek_word())
            {
                return Ok(regex);
            } else {
                regex += &format!("(?:{})", self.atom()?);
                let length = match self.rest.chars().next() {
                    Some('*' | '+' | '?') => 1,
                    Some('{') => self.rest.find('}').context("unclosed {")? + 1,
                    _ => 0,
                };
                regex += self.take(length);
            }
        }
    }

    fn atom(&mut self) -> Result<String> {
        if self.eat("(") {
            let regex = self.alternatives()?;
            self.expect(")")?;
            return Ok(regex);
        }
        match self.rest.chars().next() {
            Some('"') => return Ok(escape(&self.literal()?)),
            Some('/') => return Ok(self.delimited("/")?.to_owned()),
            _ => {}
        }
        match self.word() {
            "ignore-case" => Ok(format!("(?i:{})", self.atom()?)),
            "until" => match *self.literal()?.as_bytes() {
                [a, b] if a != b && a.is_ascii() => {
                    let (a, b) = (format!("\\x{a:02x}"), format!("\\x{b:02x}"));
                    Ok(format!("([^{a}]|{a}+[^{a}{b}])*{a}+{b}"))
                }
                _ => bail!("`until` must be followed by two different ASCII characters"),
            },
            name => self.pieces.get(name).cloned().with_context(|| format!("no piece {name:?}")),
        }
    }

    fn literal(&mut self) -> Result<String> {
        let mut chars = self.delimited("\"")?.chars();
        let mut text = String::new();
        while let Some(c) = chars.next() {
            text.push(match (c == '\\').then(|| chars.next()).flatten() {
                None => c,
                Some('n') => '\n',
                Some('r') => '\r',
                Some('t') => '\t',
                Some(c @ ('\\' | '"' | '\'')) => c,
                Some(c) => bail!("unknown escape \\{c}"),
            });
        }
        Ok(text)
    }

    /// The text between two delimiters, with its escapes as they stand.
    fn delimited(&mut self, delimiter: &str) -> Result<&'a str> {
        self.expect(delimiter)?;
        let mut escaped = false;
        let end = self.rest.find(|c| {
            let found = !escaped && delimiter.starts_with(c);
            escaped = !escaped && c == '\\';
            found
        });
        let text = self.take(end.with_context(|| format!("unclosed {delimiter}"))?);
        self.take(1);
        Ok(text)
    }

    /// Skips spaces and comments, and returns what follows them.
    fn rest(&mut self) -> &'a str {
        self.rest = self.rest.trim_start();
        while self.rest.starts_with('#') {
            self.rest = self.rest.trim_start_matches(|c| c != '\n').trim_start();
        }
        self.rest
    }

    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    fn peek_word(&mut self) -> &'a str {
        let mut words = self.rest().split(|c: char| !c.is_alphanumeric() && !"_-".contains(c));
        words.next().unwrap_or_default()
    }

    fn word(&mut self) -> &'a str {
        let length = self.peek_word().len();
        self.take(length)
    }

    fn eat(&mut self, text: &str) -> bool {
        self.rest().strip_prefix(text).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, text: &str) -> Result<()> {
        ensure!(self.eat(text), "expected {text}");
        Ok(())
    }
}

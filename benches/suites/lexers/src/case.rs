//! Which grammar reads which corpus.

use std::collections::BTreeSet;

use anyhow::Result;
use harness::Corpus;
use peers::Grammar;

/// A corpus and its grammar: one row of a table.
#[derive(Debug)]
pub struct Case {
    pub name: &'static str,
    corpus: &'static str,
    pub grammar: &'static Grammar,
    groups: &'static [&'static str],
}

const fn case(
    name: &'static str,
    grammar: &'static Grammar,
    groups: &'static [&'static str],
) -> Case {
    Case { name, corpus: name, grammar, groups }
}

pub static CASES: [Case; 11] = [
    case("sqlite", &peers::C, &["c", "languages"]),
    case("lua", &peers::C, &["c", "languages"]),
    case("zstd", &peers::C, &["c", "languages"]),
    case("rust", &peers::RUST, &["languages"]),
    case("python", &peers::PYTHON, &["languages"]),
    case("sql", &peers::SQL, &["languages"]),
    Case { corpus: "sql", ..case("sql-literals", &peers::SQL_LITERALS, &["languages"]) },
    case("json-minified", &peers::JSON, &["json"]),
    case("json-indented", &peers::JSON, &["json"]),
    case("japanese", &peers::WORDS, &["text"]),
    case("russian", &peers::WORDS, &["text"]),
];

/// The names of all cases and groups.
pub fn names() -> BTreeSet<&'static str> {
    CASES.iter().flat_map(|case| case.groups.iter().copied().chain([case.name])).collect()
}

impl Case {
    /// Whether this is the case's name, or that of a group that it is in.
    pub fn answers_to(&self, name: &str) -> bool {
        self.name == name || self.groups.contains(&name)
    }

    pub fn corpus(&self) -> Result<Corpus> {
        Corpus::load(self.corpus)
    }
}

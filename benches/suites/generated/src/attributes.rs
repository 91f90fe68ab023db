//! A rules file as the enum that a user of each derive would write.
//!
//! This knows only what examples/c.rules uses: on each line, one literal or one regex.

use anyhow::{Result, bail};

/// Whose attributes to write.
#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    Flatlex,
    Logos,
}

/// The enum `Kind`.
pub fn derived_enum(rules: &str, dialect: Dialect) -> Result<String> {
    let (derive, helper, greedy) = match dialect {
        Dialect::Flatlex => ("flatlex::Lex", "lex", ""),
        Dialect::Logos => ("logos::Logos", "logos", ", allow_greedy = true"),
    };
    let (mut skips, mut variants) = (String::new(), String::new());
    for line in rules.lines().filter(|line| !line.starts_with('#')) {
        let Some((head, pattern)) = line.split_once('=') else { continue };
        let pattern = pattern.trim();
        let regex = pattern.strip_prefix('/').and_then(|rest| rest.strip_suffix('/'));
        let regex = regex.map(|regex| format!("r#\"{regex}\"#{greedy}"));
        let head: Vec<_> = head.split_whitespace().collect();
        match (&head[..], regex, pattern.split_once(' ')) {
            (["skip", _], Some(regex), _) => skips += &format!("#[{helper}(skip({regex}))]\n"),
            (["token", name], Some(regex), _) => {
                variants += &format!("#[regex({regex})] {name},\n")
            }
            (["token", name], None, None) => variants += &format!("#[token({pattern})] {name},\n"),
            ([name], None, Some((text, frequency))) => {
                variants += &match dialect {
                    Dialect::Flatlex => {
                        format!("#[keyword({text}, frequency = {frequency})] {name},\n")
                    }
                    Dialect::Logos => format!("#[token({text})] {name},\n"),
                }
            }
            _ => bail!("this line has no translation: {line}"),
        }
    }
    Ok(format!("#[derive({derive}, Clone, Copy, Debug)]\n{skips}enum Kind {{\n{variants}}}\n"))
}

#[test]
fn each_sort_of_line_is_translated() {
    let rules = "skip S = / /\ntoken N = /[a-z]+/\ntoken E = \"=\"\nkeywords N {\nIf = \"if\" 9\n}";
    let expected = "#[derive(flatlex::Lex, Clone, Copy, Debug)]\n#[lex(skip(r#\" \"#))]\n\
        enum Kind {\n#[regex(r#\"[a-z]+\"#)] N,\n#[token(\"=\")] E,\n\
        #[keyword(\"if\", frequency = 9)] If,\n}\n";
    assert_eq!(derived_enum(rules, Dialect::Flatlex).unwrap(), expected);
    assert!(derived_enum("token A = a b", Dialect::Logos).is_err());
}

//! Writes a grammar for each peer. Keywords are literal rules, as each peer's manual has them.

use anyhow::Result;
use regex_syntax::hir::HirKind;

use crate::pattern::over_bytes;
use crate::rules::Grammar;

pub fn re2c(name: &str, grammar: &Grammar) -> Result<String> {
    c_lexer(include_str!("templates/lexer.re"), "continue;", name, grammar)
}

pub fn flex(name: &str, grammar: &Grammar) -> Result<String> {
    c_lexer(include_str!("templates/lexer.l"), "", name, grammar)
}

fn c_lexer(template: &str, go_on: &str, name: &str, grammar: &Grammar) -> Result<String> {
    let mut rules = String::new();
    for rule in &grammar.rules {
        let token = if rule.skip { String::new() } else { format!("TOKEN({});", rule.kind) };
        rules += &format!("{} {{ {token} {go_on} }}\n", over_bytes(&rule.regex)?);
    }
    Ok(template.replace("@NAME@", name).replace("@RULES@", &rules))
}

/// A Rust module with the logos lexer and the entry points of the other two.
pub fn module(name: &str, grammar: &Grammar) -> Result<String> {
    let mut skips = String::new();
    let mut attributes = vec![String::new(); grammar.kinds.len()];
    for (place, rule) in grammar.rules.iter().enumerate() {
        let (pattern, priority) = (over_bytes(&rule.regex)?, grammar.rules.len() - place);
        let arguments = format!("r\"(?-u){pattern}\", priority = {priority}, allow_greedy = true");
        if rule.skip {
            skips += &format!("#[logos(skip({arguments}))]\n");
        } else {
            attributes[rule.kind] += &format!("#[regex({arguments})]\n");
        }
    }
    let variants: String = (grammar.kinds.iter().zip(attributes).enumerate())
        .filter(|(_, (_, attributes))| !attributes.is_empty())
        .map(|(number, (kind, attributes))| format!("{attributes}{kind} = {number},\n"))
        .collect();
    Ok(include_str!("templates/module.rs")
        .replace("@NAME@", name)
        .replace("@KINDS@", &format!("{:?}", grammar.kinds))
        .replace("@SKIPS@", &skips)
        .replace("@VARIANTS@", &variants))
}

/// The functions `keyword` and `operator`, which finish the tokens of rustc's lexer.
pub fn rustc_stages(grammar: &Grammar) -> Result<String> {
    let (mut keywords, mut operators) = (String::new(), Vec::new());
    for rule in &grammar.rules {
        let HirKind::Literal(literal) = regex_syntax::parse(&rule.regex)?.into_kind() else {
            continue;
        };
        let (bytes, kind) = (literal.0, &grammar.kinds[rule.kind]);
        if bytes[0].is_ascii_alphabetic() || bytes[0] == b'_' {
            keywords += &format!("{bytes:?} => Kind::{kind},\n");
        } else {
            let start: String = bytes.iter().map(|byte| format!("{byte}, ")).collect();
            let length = bytes.len();
            operators.push((length, format!("[{start}..] => Some((Kind::{kind}, {length})),\n")));
        }
    }
    operators.sort_by_key(|&(length, _)| std::cmp::Reverse(length));
    let operators: String = operators.into_iter().map(|(_, arm)| arm).collect();
    Ok(include_str!("templates/stages.rs")
        .replace("@KEYWORDS@", &keywords)
        .replace("@OPERATORS@", &operators))
}

//! Limits refuse what would run away, and allow what is merely large.

use std::path::Path;

use flatlex::filereader::ReadError;
use flatlex::{Cause, Diagnostic, Limits, Rules};

use crate::runs::build;

fn refusal(text: &str, limits: Limits) -> Diagnostic {
    Rules::parse_in(text, Path::new(""), limits).and_then(|rules| rules.tokenizer()).unwrap_err()
}

fn lengths(rules: &str, input: &str) -> Vec<usize> {
    let (_, tokenizer) = build(rules);
    tokenizer.lex(input).map(|token| token.unwrap().span.len()).collect()
}

#[test]
fn runaway_patterns_are_refused_with_the_rule_and_the_limit() {
    let deep = "(".repeat(100_000);
    let doubling: String = (0..40).map(|i| format!("let p{} = p{i} p{i}\n", i + 1)).collect();
    for (pattern, limit) in [
        ("/(a|b)*a(a|b){30}/", "states"),
        ("/((a{1000}){1000}){1000}/", "states"),
        ("((\"a\"{1000}){1000}){1000}", "states"),
        ("/\\p{L}{9000}/", "states"),
        ("/a{10001}/", "repetition"),
        ("\"a\"{1,4000000000}", "repetition"),
        (&format!("/{}a{}/", &deep[..300], ")".repeat(300)), "nesting"),
        (&deep, "nesting"),
        (&"!".repeat(100_000), "nesting"),
    ] {
        let error = refusal(
            &format!("token A = /[a-z]+/\ntoken Bad = {pattern}\ntoken B = /b+c/"),
            Limits::DEFAULT,
        );
        assert!(
            error.message().starts_with(&format!("rule `Bad` exceeds the `{limit}` limit")),
            "{error}"
        );
        assert!(
            error.to_string().starts_with("2:") && error.to_string().contains("--limit"),
            "{error}"
        );
    }
    let error = refusal(&format!("let p0 = \"a\"\n{doubling}token A = p40"), Limits::DEFAULT);
    assert_eq!(error.message(), "piece `p17` exceeds the `states` limit of 100000");
}

#[test]
fn each_limit_for_building_can_be_moved() {
    let text = "token A = ((\"a\"{20}))";
    for (name, too_low) in [
        ("nesting", 1),
        ("repetition", 19),
        ("states", 19),
        ("table-bytes", 1000),
        ("description-bytes", 10),
    ] {
        let mut limits = Limits::DEFAULT;
        *limits.by_name().find(|limit| limit.0 == name).unwrap().1 = too_low;
        assert_eq!(
            refusal(text, limits).limit().map(|error| (error.name, error.limit)),
            Some((name, too_low))
        );
    }
    let mut limits = Limits::DEFAULT;
    (limits.repetition, limits.nesting) = (20_000, 1000);
    let text = format!("token A = {}/a{{10001}}/{}", "(".repeat(999), ")".repeat(999));
    assert!(Rules::parse_in(&text, Path::new(""), limits).is_ok() && Rules::parse(&text).is_err());
}

#[test]
fn the_limits_for_running_give_errors_with_a_place() {
    let mut limits = Limits::DEFAULT;
    (limits.token_bytes, limits.mode_depth) = (300_000, 2);
    let text = "token Text = /<[^>]*>/ token Open = \"(\" -> push main";
    let tokenizer = Rules::parse_in(text, Path::new(""), limits).unwrap().tokenizer().unwrap();
    let error = tokenizer.lex("(((").nth(2).unwrap().unwrap_err();
    assert!(
        matches!(error.cause, Cause::Limit(limit) if limit.name == "mode-depth")
            && error.span == (2..3)
    );

    let mut lexer = tokenizer.lex_read(std::io::Read::chain(&b"<\n><"[..], std::io::repeat(b'x')));
    assert_eq!(lexer.next_token().unwrap().unwrap().span, 0..3);
    let error = lexer.next_token().unwrap().unwrap_err();
    assert!(matches!(error.cause, Cause::Read(ReadError::TooLong { limit: 300_000 })));
    assert_eq!(error.position.to_string(), "2:2");
    assert!(lexer.next_token().is_none());
}

#[test]
fn large_patterns_work() {
    assert_eq!(lengths("token A = /[xy]{0,12}y[xy]{0,12}/", &"xy".repeat(20)), [24, 16]);
    assert_eq!(lengths("token A = /\\p{L}{2,12}/", &"é語".repeat(7)), [30, 5]);
    assert_eq!(lengths("token A = /a{10000}/", &"a".repeat(20_000)), [10_000, 10_000]);
}

#[test]
fn two_thousand_rules_and_a_thousand_kinds_work() {
    let word = |i: usize| format!("w{}_", i * 7919);
    let text: String =
        (0..2000).map(|i| format!("token K{} = \"{}\"\n", i % 1000, word(i))).collect();
    let (_, tokenizer) = build(&text);
    let input: String = (0..2000).map(word).collect();
    assert!(
        tokenizer
            .lex(&input)
            .map(|token| token.unwrap().kind.index())
            .eq((0..2000).map(|i| i % 1000 + 1))
    );
}

#[test]
fn more_states_than_two_bytes_can_number_work() {
    assert_eq!(
        lengths("token A = /(a{1000}){66}/ token B = /a/", &"a".repeat(66_002)),
        [66_000, 1, 1]
    );
}

#[test]
fn nothing_recurses_on_its_input() {
    let work = || {
        let c = include_str!("../../examples/c.rules");
        assert_eq!(lengths(c, &format!("\"{}\"", "\\n".repeat(5_000_000))), [10_000_002]);
        assert_eq!(lengths(c, &("/**/".repeat(1_000_000) + "x")), [1]);
        assert_eq!(
            lengths("token A = /<(a*|b?)*>/", &format!("<{}>", "ab".repeat(100_000))),
            [200_002]
        );
        let depth = Limits::DEFAULT.nesting;
        let regex = format!("{}a{}", "(b".repeat(depth / 3), ")?".repeat(depth / 3));
        let classes = format!("{}a{}", "[b".repeat(depth / 2 - 1), "]".repeat(depth / 2 - 1));
        let groups = format!("{}a{}", "(".repeat(depth), ")".repeat(depth));
        let (open, close) = ("(".repeat(depth), ")".repeat(depth));
        assert_eq!(
            lengths(&format!("token A = {open} /{groups}/ /{regex}/ /{classes}/ {close}"), "abba"),
            [4]
        );
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

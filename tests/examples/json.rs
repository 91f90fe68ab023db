//! json.rules against serde_json.

use flatlex::{Kind, Rules};
use serde_json::{Value, json};

const RULES: &str = include_str!("../../examples/json.rules");

#[test]
fn a_text_is_one_token_just_if_it_is_a_json_scalar() {
    let rules = Rules::parse(RULES).unwrap();
    let tokenizer = rules.tokenizer().unwrap();
    // Exponents stay small and escapes are not surrogates: serde_json also checks their values.
    let numbers = ["-", "+", "0", "1", ".", "e", "E", " ", "\n", "\u{A0}", "\x0C", "true", "null"];
    let strings = ["\"", "\\", "/", "u", "00e9", "0g", "n", "x", "é", "\t", "\0", "\x7F", "'"];
    let (mut random, mut valid) = (fastrand::Rng::with_seed(8259), 0);
    for round in 0..40_000 {
        let (pieces, quote) = if round % 2 == 0 { (numbers, "") } else { (strings, "\"") };
        let body: String = (0..random.usize(..6)).filter_map(|_| random.choice(pieces)).collect();
        let text = format!("{quote}{body}{quote}");
        let kinds: Vec<_> = tokenizer.lex(&text).map(|token| token.unwrap().kind).collect();
        let theirs = serde_json::from_str::<Value>(&text);
        if theirs.as_ref().is_err_and(|error| error.to_string().contains("out of range")) {
            continue;
        }
        assert_eq!(matches!(kinds[..], [kind] if kind != Kind::ERROR), theirs.is_ok(), "{text:?}");
        valid += usize::from(theirs.is_ok());
    }
    assert!((5000..35_000).contains(&valid), "{valid}");
}

#[test]
fn the_tokens_of_an_indented_document_add_up_to_the_minified_one() {
    let item =
        |i: i32| json!({"n": [i, -0.5e-9 * f64::from(i), null], "a \"b\"\n\u{1}é": i % 2 == 0});
    let document: Value = (0..1000).map(item).collect();
    let tokenizer = Rules::parse(RULES).unwrap().tokenizer().unwrap();
    let indented = format!("{document:#}");
    let tokens: Vec<_> = tokenizer.lex(&indented).map(Result::unwrap).collect();
    assert_eq!(tokens.len(), 1000 * 16 + 1);
    assert!(tokens.iter().all(|token| token.kind != Kind::ERROR));
    assert!(tokens.iter().map(|token| token.text).collect::<String>() == format!("{document}"));
}

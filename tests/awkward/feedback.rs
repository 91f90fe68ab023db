//! A parser that changes what the next token is: type names, `>>`, and groups of keywords.

use std::collections::HashSet;

use flatlex::{Found, Grammar, Keyword, Trigger};

use crate::ways::{drain, from_rules, labels, next, regex, repeats, seen};

#[test]
fn a_typedef_affects_the_very_next_token() {
    let tokenizer = Grammar::<&str, HashSet<Vec<u8>>>::with_state()
        .skip("space", " ")
        .token("name", regex("[a-z]+"))
        .keywords("name", [("typedef", "typedef"), ("forget", "forget")])
        .scan(Trigger::Kind("name"), |scan| match scan.state.contains(scan.text()) {
            true => Found::Token("type", scan.length()),
            false => Found::Nothing,
        })
        .build()
        .unwrap();
    let expected = "name(t) typedef(typedef) name(t) type(t) name(u) forget(forget)";
    repeats("t typedef t t u forget ", expected, |text| {
        labels(&every_way!(tokenizer, text, |mut lexer| {
            let mut all = Vec::new();
            while let Some(token) = next(&mut lexer) {
                if token.label == "typedef(typedef)" {
                    let name = lexer.peek(0).unwrap().unwrap().text.to_vec();
                    lexer.state_mut().insert(name);
                } else if token.label == "forget(forget)" {
                    lexer.state_mut().clear();
                }
                all.push(token);
            }
            all
        }))
    });
}

#[test]
fn a_shift_is_one_token_or_two_as_the_parser_asks() {
    let tokenizer = from_rules(
        r#"skip Space = /\s/  token Name = /[a-z]/  token Less = "<"  token More = ">"  token Shift = ">>""#,
    );
    let expected = "Name(a) Shift(>>) Name(b) Less(<) Less(<) Less(<) Name(c) More(>) More(>) More(>) Shift(>>)";
    repeats("a>>b<<<c>>> >>\n", expected, |text| {
        let all = every_way!(tokenizer, text, |mut lexer| {
            let (mut all, mut depth) = (Vec::new(), 0);
            while let Some(kind) = lexer.peek(0).map(|token| token.unwrap().kind) {
                match kind {
                    "Shift" if depth > 0 => {
                        assert!(lexer.split(1, "More", "More"));
                        continue;
                    }
                    "Less" => depth += 1,
                    "More" => depth -= 1,
                    _ => {}
                }
                all.extend(next(&mut lexer));
            }
            all
        });
        assert_eq!((all[8].span.clone(), all[8].position.unwrap().column), (9..10, 10));
        labels(&all)
    });
}

#[test]
fn a_split_needs_two_parts_of_whole_characters() {
    let tokenizer = from_rules(r#"token Word = /\w+/"#);
    let all = every_way!(tokenizer, "éab", |mut lexer| {
        for length in [0, 1, 4, 5, usize::MAX] {
            assert!(!lexer.split(length, "A", "B"), "{length}");
        }
        assert!(lexer.split(3, "A", "C") && lexer.split(2, "A", "B"));
        let all: Vec<_> = std::iter::from_fn(|| next(&mut lexer)).collect();
        assert!(!lexer.split(1, "A", "B"));
        all
    });
    assert_eq!(labels(&all), "A(é) B(a) C(b)");
}

const DIALECTS: &str = r#"
    skip Space = " "
    token Name = /[a-z]+/
    token Flip = "!"
    keywords Name { If = "if"  Async = "async" [new]  Gen = "gen" [new, draft] }
"#;

#[test]
fn a_keyword_counts_only_while_all_its_groups_are_on() {
    let tokenizer = from_rules(DIALECTS);
    for (group, expected) in
        [("new", "If(if) Name(async) Name(gen)"), ("draft", "If(if) Async(async) Name(gen)")]
    {
        repeats("if async gen ", expected, |text| {
            labels(&every_way!(tokenizer, text, |mut lexer| {
                assert!(lexer.set_keyword_group(group, false));
                assert!(!lexer.set_keyword_group("old", false));
                drain(lexer)
            }))
        });
    }
}

#[test]
fn a_group_is_switched_from_the_next_token_on() {
    let tokenizer = from_rules(DIALECTS);
    repeats("async!async!", "Async(async) Flip(!) Name(async) Flip(!)", |text| {
        labels(&every_way!(tokenizer, text, |mut lexer| {
            let (mut all, mut on) = (Vec::new(), true);
            while let Some(token) = next(&mut lexer) {
                on ^= token.label == "Flip(!)";
                lexer.set_keyword_group("new", on);
                all.push(token);
            }
            all
        }))
    });
}

#[test]
fn a_keyword_that_is_switched_off_triggers_its_owners_function_and_changes_no_mode() {
    let tokenizer = Grammar::new()
        .token("name", regex("[a-z]+"))
        .keywords("name", [Keyword::new("asm", "asm").group("gnu").pop()])
        .scan(Trigger::Kind("name"), |scan| Found::Token("seen", scan.length()))
        .build()
        .unwrap();
    let mut lexer = tokenizer.lex("asm");
    lexer.set_keyword_group("gnu", false);
    assert_eq!(seen(lexer.next().unwrap()).label, "seen(asm)");
}

#[test]
fn a_rewind_restores_the_groups() {
    let tokenizer = from_rules(DIALECTS);
    let mut lexer = tokenizer.lex("async");
    let start = lexer.checkpoint();
    lexer.set_keyword_group("new", false);
    assert_eq!(seen(lexer.next().unwrap()).label, "Name(async)");
    lexer.rewind(&start);
    assert_eq!(labels(&drain(lexer)), "Async(async)");
}

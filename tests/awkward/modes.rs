//! Modes and their stack.

use flatlex::{Found, Grammar, Limits, Rule, Trigger};

use crate::ways::{LONG, drain, from_rules, labels, next, regex, repeats, tokens};

const INTERPOLATION: &str = include_str!("../../examples/interpolation.rules");

#[test]
fn strings_and_expressions_nest() {
    let tokenizer = from_rules(INTERPOLATION);
    let expected = concat!(
        r#"If(if) Quote(") Text(if) Open(${) LeftBrace({) Quote(") Variable($a) Text(}) "#,
        r#"Unquote(") RightBrace(}) RightBrace(}) Text($) Unquote(")"#
    );
    repeats(r#"if "if${ {"$a}"} }$" "#, expected, |text| tokens(&tokenizer, text));
}

#[test]
fn a_mode_that_lasts_has_its_own_rules_to_the_end() {
    let count = LONG / 3;
    let text = format!("\"{}\" {}", "a\\n".repeat(count), "if ".repeat(count));
    let (inside, after) = ("Text(a) Escape(\\n) ".repeat(count), " If(if)".repeat(count));
    assert!(
        tokens(&from_rules(INTERPOLATION), &text)
            == format!("Quote(\") {inside}Unquote(\"){after}")
    );
}

#[test]
fn a_pop_of_the_last_mode_is_an_error_with_a_place() {
    let expected = "Name(a) <2:2: this token pops a mode, but none was pushed> Name(b)";
    assert_eq!(tokens(&from_rules(INTERPOLATION), "a\n }b"), expected);
}

#[test]
fn the_end_inside_a_pushed_mode_is_reported_at_the_push() {
    let text = format!("{{}}\n  \"${{}}{}", "\\n\n".repeat(LONG));
    let seen = every_way!(from_rules(INTERPOLATION), text, |lexer| drain(lexer));
    let last = seen.last().unwrap();
    assert_eq!(last.label, "<2:3: the input ends inside mode `string`, which was entered here>");
    assert_eq!(last.span, 5..6);
}

#[test]
fn a_switch_needs_no_pop_and_each_mode_has_its_keywords() {
    let tokenizer = from_rules(
        r#"
        skip Space = " "
        token Name = /[a-z]+/
        keywords Name { Asm = "asm" -> switch asm }
        mode asm {
            skip Space = " "
            skip Leave = ";" -> switch main
            token Word = /[a-z]+/
            keywords Word { Mov = "mov" }
        }"#,
    );
    repeats("mov asm mov asm;", "Name(mov) Asm(asm) Mov(mov) Word(asm)", |t| tokens(&tokenizer, t));
    assert_eq!(tokens(&tokenizer, "asm a"), "Asm(asm) Word(a)");
}

#[test]
fn the_depth_has_a_limit() {
    let mut limits = Limits::default();
    limits.mode_depth = 2;
    let grammar = Grammar::new().with_limits(limits).rule(Rule::token("open", "(").push("main"));
    let found = tokens(&grammar.build().unwrap(), "(((");
    assert!(found.starts_with("open(() open(() <1:3: the `mode-depth` limit of 2"), "{found}");
}

fn words_or_letters() -> Grammar<&'static str> {
    Grammar::new()
        .mode("letters")
        .token("letter", regex("[a-z]"))
        .rule(Rule::skip("space", " ").pop())
        .mode("main")
        .skip("space", " ")
        .token("word", regex("[a-z]+"))
        .token("spell", "!")
}

#[test]
fn a_function_can_change_the_mode() {
    let tokenizer = words_or_letters()
        .scan(Trigger::Kind("spell"), |scan| {
            scan.push("letters");
            Found::Nothing
        })
        .build()
        .unwrap();
    repeats("ab!cd ", "word(ab) spell(!) letter(c) letter(d)", |text| tokens(&tokenizer, text));
}

#[test]
fn a_parser_can_change_the_mode_from_the_next_token_that_it_has_not_peeked_at() {
    let tokenizer = words_or_letters().build().unwrap();
    repeats("ab!cd ", "word(ab) spell(!) letter(c) letter(d)", |text| {
        labels(&every_way!(tokenizer, text, |mut lexer| {
            let mut all = Vec::new();
            while let Some(kind) = lexer.peek(0).map(|token| token.unwrap().kind) {
                if kind == "spell" {
                    lexer.push_mode("letters").unwrap();
                }
                all.extend(next(&mut lexer));
            }
            all
        }))
    });
}

#[test]
fn a_parsers_wrong_command_is_an_error_and_changes_nothing() {
    let tokenizer = words_or_letters().build().unwrap();
    let mut lexer = tokenizer.lex("ab");
    assert!(lexer.pop_mode().is_err() && lexer.push_mode("digits").is_err());
    assert_eq!(lexer.mode_name(), "main");
    lexer.switch_mode("letters").unwrap();
    assert_eq!(lexer.mode_name(), "letters");
    assert_eq!(labels(&drain(lexer)), "letter(a) letter(b)");
}

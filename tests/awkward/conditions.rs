//! Look-ahead, the start of a line, and rules over bytes, as a rules file has them.

use flatlex::{Grammar, Rule};

use crate::ways::{LONG, drain, from_rules, repeats, tokens};

#[test]
fn a_rule_can_ask_for_the_next_character_or_forbid_it() {
    let tokenizer = from_rules(
        r#"
        skip Space = " "
        token Call = /[a-z]+/ before /[(«]/
        token Name = /[a-z]+/
        token Float = /[0-9]+\./ not before "."
        token Integer = /[0-9]+/
        token Sign = /[(«»]|\.\./"#,
    );
    let expected = "Call(f) Sign(«) Name(g) Sign(») Integer(1) Sign(..) Float(2.)";
    repeats("f«g»1..2. ", expected, |text| tokens(&tokenizer, text));
    assert_eq!(tokens(&tokenizer, "2."), "Float(2.)");
}

#[test]
fn the_end_of_the_input_can_be_asked_for_or_forbidden() {
    let tokenizer = from_rules(
        r#"
        token Last = "a" before end
        token Closing = "b" before "\n" or end
        token Inner = "c" not before end
        token Other = /(?s)./"#,
    );
    assert_eq!(
        tokens(&tokenizer, "ab\nbca"),
        "Other(a) Closing(b) Other(\n) Other(b) Inner(c) Last(a)"
    );
    assert_eq!(tokens(&tokenizer, "b"), "Closing(b)");
    assert_eq!(tokens(&tokenizer, "c"), "Other(c)");
    assert_eq!(tokens(&tokenizer, &"a".repeat(LONG)).matches("Last").count(), 1);
}

#[test]
fn the_builder_takes_or_end_on_either_side_of_the_set() {
    let rule = || Rule::token("closing", 'a');
    for rule in [rule().before('b').or_end(), rule().or_end().before('b')] {
        let tokenizer = Grammar::new().rule(rule).token("other", 'a'..='z').build().unwrap();
        let kinds: Vec<_> = tokenizer.lex("aaba").map(|token| token.unwrap().kind).collect();
        assert_eq!(kinds, ["other", "closing", "other", "closing"]);
    }
}

#[test]
fn a_rule_can_ask_for_the_start_of_a_line() {
    let tokenizer = from_rules(r##"skip End = /[\r\n]/  token First = ^ "#"  token Other = "#""##);
    repeats("##\n#\r#\r\n", "First(#) Other(#) First(#) First(#)", |text| tokens(&tokenizer, text));
    assert_eq!(tokens(&tokenizer, "\u{FEFF}#"), "First(#)");
}

#[test]
fn rules_over_bytes_take_input_that_is_not_text() {
    let tokenizer = from_rules(
        r#"alphabet bytes
        token Mark = "\xFF\xFE"
        token Varint = /[\x80-\xFE]*[\x00-\x7F]/"#,
    );
    let count = LONG / 7;
    let seen =
        every_way!(tokenizer, b"\xFF\xFE\xC3\xA9\x00\x00\xFF".repeat(count), |lexer| drain(lexer));
    assert_eq!(seen.len(), 4 * count);
    for tokens in seen.chunks(4) {
        let shapes =
            tokens.iter().map(|seen| (seen.label.split('(').next().unwrap(), seen.span.len()));
        assert!(shapes.eq([("Mark", 2), ("Varint", 3), ("Varint", 1), ("error", 1)]));
    }
}

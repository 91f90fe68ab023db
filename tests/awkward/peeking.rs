//! Peeking, and going back.

use crate::ways::{ENGINES, LONG, drain, from_rules, labels, next, seen};

fn sample() -> String {
    let text = include_str!("../../examples/interpolation.txt").to_owned() + "? }\n";
    text.repeat(LONG / text.len())
}

#[test]
fn a_peek_shows_what_will_come_errors_included() {
    let (tokenizer, text) =
        (from_rules(include_str!("../../examples/interpolation.rules")), sample());
    let all: Vec<_> = tokenizer.lex(&text).map(seen).collect();
    let taken = every_way!(tokenizer, text, |mut lexer| {
        let mut taken = Vec::new();
        loop {
            let distance = [0, 3, 1, 0, 0, 40][taken.len() % 6];
            assert_eq!(lexer.peek(distance).map(seen).as_ref(), all.get(taken.len() + distance));
            let Some(token) = next(&mut lexer) else { break taken };
            taken.push(token);
        }
    });
    assert!(taken == drain(tokenizer.lex(&text)));
}

#[test]
fn a_peek_past_the_end_loses_nothing() {
    let (tokenizer, text) =
        (from_rules(r#"token A = /a\n?/  token End = end"#), "aa\n".repeat(2000));
    let taken = every_way!(tokenizer, text, |mut lexer| {
        assert!(lexer.peek(usize::MAX).is_none());
        assert_eq!(lexer.peek(4000).unwrap().unwrap().kind, "End");
        drain(lexer)
    });
    assert!(taken == drain(tokenizer.lex(&text)));
}

#[test]
fn a_rewind_restores_modes_and_peeked_tokens_backwards_and_forwards() {
    let (tokenizer, text) =
        (from_rules(include_str!("../../examples/interpolation.rules")), sample());
    let all = drain(tokenizer.lex(&text));
    for engine in ENGINES {
        let mut lexer = tokenizer.lex(&text).engine(engine);
        let mut checkpoints = Vec::new();
        for index in 0..=all.len() {
            if index % 5 == 0 {
                lexer.peek(2);
            }
            checkpoints.push(lexer.checkpoint());
            lexer.next();
        }
        let mut random = fastrand::Rng::with_seed(1);
        for index in (0..300).map(|_| random.usize(..all.len())).chain([all.len(), 0]) {
            lexer.rewind(&checkpoints[index]);
            for ahead in index..index + 30 {
                assert_eq!(next(&mut lexer).as_ref(), all.get(ahead), "{engine:?} from {index}");
            }
        }
    }
}

#[test]
fn keeping_skipped_tokens_starts_after_those_peeked_at() {
    let tokenizer = from_rules(r#"skip Space = " "  token A = "a""#);
    let seen = every_way!(tokenizer, "a ".repeat(100), |mut lexer| {
        next(&mut lexer);
        lexer.peek(1);
        drain(lexer.keep_skipped())
    });
    assert_eq!(labels(&seen[..4]), "A(a) A(a) Space( ) A(a)");
}

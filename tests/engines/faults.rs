//! Streams that fail, or keep the lexer waiting.

use std::io::{self, Read};

use flatlex::Cause;

use crate::runs::{ENGINES, build, items};

struct Broken;

impl Read for Broken {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::Error::other("unplugged"))
    }
}

#[test]
fn a_failed_read_at_any_offset_shortens_no_token() {
    let (_, tokenizer) = build(include_str!("../../examples/c.rules"));
    let input = format!("\u{FEFF}{} \"é語\" ..5 >>= é", include_str!("../../examples/hello.c"))
        .into_bytes();
    let whole = items(&mut tokenizer.lex_bytes(&input).keep_skipped(), &input);
    for (offset, engine) in
        (0..=input.len()).flat_map(|offset| ENGINES.map(|engine| (offset, engine)))
    {
        let mut lexer =
            tokenizer.lex_read(input[..offset].chain(Broken)).engine(engine).keep_skipped();
        let mut found = Vec::new();
        let error = loop {
            match lexer.next_token().expect("the failure is reported") {
                Ok(token) => found.push((Some(token.kind), token.span)),
                Err(error) => break error,
            }
        };
        assert!(matches!(error.cause, Cause::Read(_)) && error.to_string().ends_with("unplugged"));
        assert_eq!(found, whole[..found.len()]);
        // Only the token that the failure may have cut is missing.
        assert!(whole.get(found.len()).is_none_or(|next| next.1.end + 2 >= offset), "at {offset}");
        assert!(lexer.next_token().is_none());
    }
}

#[test]
fn a_certain_token_does_not_wait_for_more_input() {
    let (_, tokenizer) = build(include_str!("../../examples/c.rules"));
    for (typed, certain) in
        [(";", 1), ("x", 0), ("x\n", 1), ("a >>", 1), ("a >>=", 2), ("\"é\"", 1), ("@", 1)]
    {
        let mut lexer = tokenizer.lex_read(typed.as_bytes().chain(Broken));
        let before_reading = std::iter::from_fn(|| lexer.next_token()?.ok().map(drop)).count();
        assert_eq!(before_reading, certain, "{typed:?}");
    }
}

#[test]
fn a_reader_that_overstates_its_count_is_an_error() {
    struct Boastful;
    impl Read for Boastful {
        fn read(&mut self, space: &mut [u8]) -> io::Result<usize> {
            Ok(space.len() + 1)
        }
    }
    let (_, tokenizer) = build("token A = /a/");
    assert!(matches!(
        tokenizer.lex_read(Boastful).next_token().unwrap().unwrap_err().cause,
        Cause::Read(_)
    ));
}

//! Variants that carry a value.

use std::borrow::Cow;
use std::num::ParseIntError;

use flatlex::{Cause, Lex};

#[derive(Lex, Debug, PartialEq)]
#[lex(skip(" +"))]
enum Token<'a> {
    #[regex("[a-z]+")]
    Name(&'a str),
    #[keyword("true")]
    #[keyword("false")]
    Truth(bool),
    #[regex("[0-9]+")]
    Number(u8),
    #[regex("0x[0-9a-f]+", value = |text| u32::from_str_radix(&text[2..], 16))]
    Hex(u32),
    #[regex("'[^']*'", value = |text| Cow::from(&text[1..text.len() - 1]))]
    Quoted(Cow<'a, str>),
    #[regex("[A-Z]+")]
    Owned(String),
    #[regex(r"\.[0-9]+", value = str::parse)]
    Fraction(f64),
    #[regex("-+")]
    #[lex(value = str::len)]
    Dashes(usize),
    #[token("+")]
    Plus,
}

#[test]
fn values_come_from_the_text() {
    use Token::*;
    let tokens: Vec<_> = Token::lex("a true 7 0xff 'q' B .5 --- +").map(|t| t.unwrap().0).collect();
    let (quoted, owned) = (Quoted("q".into()), Owned("B".into()));
    let expected = [
        Name("a"),
        Truth(true),
        Number(7),
        Hex(255),
        quoted,
        owned,
        Fraction(0.5),
        Dashes(3),
        Plus,
    ];
    assert_eq!(tokens, expected);
}

#[test]
fn a_failed_value_is_an_error_with_its_place_and_lexing_goes_on() {
    let mut lexer = Token::lex(" 256 1");
    let error = lexer.next().unwrap().unwrap_err();
    assert_eq!(error.to_string(), "1:2: number too large to fit in target type");
    assert_eq!(lexer.next().unwrap().unwrap(), (Token::Number(1), 5..6));
}

#[test]
fn the_kinds_have_a_lexer_of_their_own() {
    assert_eq!(crate::kinds::<TokenKind>("256+"), [TokenKind::Number, TokenKind::Plus]);
    assert_eq!(Token::Name("a").kind(), TokenKind::Name);
}

#[test]
fn the_error_and_the_state_may_be_the_users() {
    #[derive(Debug, PartialEq)]
    struct TooBig;
    impl From<ParseIntError> for TooBig {
        fn from(_: ParseIntError) -> Self {
            TooBig
        }
    }
    /// Has no `Default`.
    struct Names(Vec<String>);
    fn intern(text: &str, Names(names): &mut Names) -> usize {
        names.iter().position(|name| name == text).unwrap_or_else(|| {
            names.push(text.into());
            names.len() - 1
        })
    }
    #[derive(Lex, Debug, PartialEq)]
    #[lex(skip(" "), error = TooBig, state = Names, kind = Class)]
    enum Item {
        #[regex("[a-z]+", value_with = intern)]
        Name(usize),
        #[regex("[0-9]+")]
        Number(u8),
    }
    let mut lexer = Item::lex_with("b a b 300", Names(vec!["a".into()]));
    let names: Vec<_> = lexer.by_ref().take(3).map(|token| token.unwrap().0).collect();
    assert_eq!(names, [Item::Name(1), Item::Name(0), Item::Name(1)]);
    assert!(matches!(lexer.next().unwrap().unwrap_err().cause, Cause::Value(TooBig)));
    assert_eq!(lexer.lexer().state().0, ["a", "b"]);
    assert_eq!(Item::Number(1).kind(), Class::Number);
}

#[test]
fn a_grammar_over_bytes_carries_bytes() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(bytes)]
    enum Chunk<'a> {
        #[regex(r"\xFF.")]
        Pair(&'a [u8]),
    }
    assert_eq!(Chunk::lex(b"\xFFa").next().unwrap().unwrap().0, Chunk::Pair(b"\xFFa"));
}

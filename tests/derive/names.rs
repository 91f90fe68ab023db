//! The user's names may be any that the generated code uses.

#![allow(non_camel_case_types)]

use flatlex as renamed;
use flatlex::Lex;

use self::Mode::*;

#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lex(crate = renamed, function(Stage::find, chars = "!"))]
enum Mode {
    #[token("a")]
    None,
    #[token("b")]
    Some,
    #[token("c")]
    Ok,
    #[token("u")]
    Unsafe,
    #[token("d")]
    r#type,
    #[token("e", push = "a \"mode\"")]
    Static,
    #[token("f", mode = "a \"mode\"", pop)]
    Pop,
    Tables,
}

struct Stage;

impl Stage {
    fn find(_: &mut flatlex::FileReader<'_>) -> Option<(Mode, usize)> {
        Option::Some((Tables, 1))
    }
}

#[derive(Lex, Debug, PartialEq)]
enum Result {
    #[regex("[0-9]")]
    Err(u8),
}

macro_rules! lexer {
    ($name:ident { $($variant:ident($carried:ty) = $regex:literal),* }) => {
        #[derive(Lex, Debug, PartialEq)]
        enum $name { $(#[regex($regex)] $variant($carried)),* }
    };
}

lexer!(Made { Word(String) = "[a-z]+" });

#[test]
fn nothing_is_shadowed() {
    assert_eq!(crate::kinds::<Mode>("abcdef!"), [None, Some, Ok, r#type, Static, Pop, Tables]);
    assert_eq!(crate::kinds::<Mode>("u"), [Unsafe]);
    assert_eq!(Result::lex("1").next().unwrap().unwrap().0, Result::Err(1));
    assert_eq!(Made::lex("a").next().unwrap().unwrap().0, Made::Word("a".into()));
}

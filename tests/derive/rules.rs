//! Each attribute and option.

use flatlex::{Cause, Lex};

use crate::{kinds, tokens};

#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lex(skip(r"\s+"), skip = "#[^\n]*")]
#[lex(piece(digit = "[0-9]", digits = "(?&digit)+"))]
enum Small {
    #[keyword("if", frequency = 5200)]
    If,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[keyword("asm", group = gnu)]
    #[keyword("__asm__", of = Name)]
    Asm,
    #[regex("(?&digits)")]
    Integer,
    #[regex(r"(?&digits)\.", not_before = r"\.")]
    Float,
    #[token("..")]
    Range,
    #[token("->")]
    #[token('→')]
    Arrow,
    #[token("/*", until = "*/", skip)]
    Comment,
    #[regex("'[a-z]+", except = "'static")]
    Label,
    #[regex(r"[(?&)]\(?&")]
    NoPiece,
}

#[test]
fn literals_regexes_and_keywords() {
    use Small::*;
    let expected = [(If, "if"), (Name, "größe"), (Arrow, "->"), (Name, "iff"), (Arrow, "→")];
    assert_eq!(tokens::<Small>("if größe->iff /* a */ → # b"), expected);
    assert_eq!(kinds::<Small>("1..2. ?(&"), [Integer, Range, Float, NoPiece]);
    assert_eq!(tokens::<Small>("'static"), [(Label, "'stati"), (Name, "c")]);
}

#[test]
fn an_unmatched_character_is_an_error_with_its_place() {
    let error = Small::lex("a\n €b").find_map(Result::err).unwrap();
    assert!(matches!(error.cause, Cause::NoMatch));
    assert_eq!((error.span, error.position.to_string()), (3..6, "2:2".into()));
}

#[test]
fn skipped_variants_can_be_kept() {
    let kept: Vec<_> = Small::lex("a /**/").keep_skipped().map(|t| t.unwrap().kind).collect();
    assert_eq!(kept, [Small::Name, Small::Comment]);
}

#[test]
fn a_group_of_keywords_can_be_switched_off() {
    let mut lexer = Small::lex("asm asm __asm__");
    assert_eq!(lexer.next().unwrap().unwrap().kind, Small::Asm);
    assert!(lexer.set_keyword_group("gnu", false));
    assert_eq!(lexer.map(|t| t.unwrap().kind).collect::<Vec<_>>(), [Small::Name, Small::Asm]);
}

#[test]
fn a_stream_gives_the_same_tokens() {
    let mut lexer = Small::lex_read("if x".as_bytes());
    assert_eq!(lexer.next_token().unwrap().unwrap().kind, Small::If);
    assert_eq!(lexer.next_token().unwrap().unwrap().text, b"x");
    assert!(lexer.next_token().is_none());
}

#[test]
fn case_is_ignored_by_rule_or_throughout() {
    #[derive(Lex, Clone, Copy, Debug, PartialEq)]
    #[lex(ignore_case, skip(" "))]
    enum Sql {
        #[token("é")]
        Accent,
        #[regex("[a-z]+")]
        Name,
        #[keyword("select")]
        Select,
    }
    #[derive(Lex, Clone, Copy, Debug, PartialEq)]
    enum Mixed {
        #[token("a", ignore_case)]
        A,
        #[token("b")]
        B,
        #[lex(error)]
        Other,
    }
    assert_eq!(kinds::<Sql>("SeLeCt X É"), [Sql::Select, Sql::Name, Sql::Accent]);
    assert_eq!(kinds::<Mixed>("AbB"), [Mixed::A, Mixed::B, Mixed::Other]);
}

#[test]
fn modes_places_and_the_end() {
    #[derive(Lex, Clone, Copy, Debug, PartialEq)]
    #[lex(skip(r"\s", mode = main, mode = "tail"), limit(mode_depth = 2))]
    enum Kind {
        #[token("\"", push = string)]
        #[token("\"", mode = string, pop)]
        Quote,
        #[regex(r#"[^"{]+"#, mode = string)]
        Text,
        #[token("{", mode = string, push = main)]
        Open,
        #[token("}", pop)]
        Close,
        #[token("#", line_start)]
        Directive,
        #[token("#")]
        Hash,
        #[regex("[a-z]+", mode = tail, or_end)]
        Last,
        #[regex("[a-z]+", mode = main, mode = tail)]
        Name,
        #[keyword("stop", switch = tail)]
        Stop,
        #[lex(end)]
        End,
    }
    use Kind::*;
    assert_eq!(kinds::<Kind>("\"a{b}\""), [Quote, Text, Open, Name, Close, Quote, End]);
    assert_eq!(kinds::<Kind>("##\n#stop a b"), [Directive, Hash, Directive, Stop, Name, Last, End]);
    let too_deep = Kind::lex("\"{\"").find_map(Result::err).unwrap();
    assert!(matches!(too_deep.cause, Cause::Limit(limit) if limit.limit == 2));
}

#[test]
fn raw_bytes() {
    #[derive(Lex, Clone, Copy, Debug, PartialEq)]
    #[lex(bytes)]
    enum Binary {
        #[token(b"\x89PNG")]
        Magic,
        #[regex(b"[\x80-\xFF]")]
        High,
        #[regex(r"[\x00-\x7F]")]
        Low,
    }
    let kinds: Vec<_> = Binary::lex_bytes(b"\x89PNG\x89\0").map(|t| t.unwrap().kind).collect();
    assert_eq!(kinds, [Binary::Magic, Binary::High, Binary::Low]);
}

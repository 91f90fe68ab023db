//! A rules file gives the same tokens at compile time as at run time.

use flatlex::{Engine, Lex, Rules};

#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lex(rules = "tests/derive/template.rules")]
enum Kind {
    #[lex(error)]
    Error,
    Name,
    Number,
    Float,
    Range,
    Directive,
    Quote,
    Text,
    Open,
    Close,
    If,
    Else,
    End,
}

#[test]
fn the_tables_are_those_of_the_run_time_build() {
    let rules = Rules::parse(include_str!("template.rules")).unwrap();
    let tokenizer = rules.tokenizer().unwrap();
    let words =
        ["if", "ELSE", "é", "名", " ", "\n", "1", ".", "\"", "{", "}", "#", "/*", "*/", "€", "x"];
    let mut random = fastrand::Rng::with_seed(5);
    for length in [0, 10, 100, 20_000] {
        let text: String = (0..length).map(|_| words[random.usize(..words.len())]).collect();
        let expected: Vec<_> = (tokenizer.lex(&text))
            .map(|token| token.map(|token| (rules.name(token.kind).to_lowercase(), token.span)))
            .map(|token| token.map_err(|error| error.to_string()))
            .collect();
        for engine in [Engine::default(), Engine::Scalar] {
            let derived: Vec<_> = (Kind::lex(&text).engine(engine))
                .map(|token| {
                    token.map(|token| (format!("{:?}", token.kind).to_lowercase(), token.span))
                })
                .map(|token| token.map_err(|error| error.to_string()))
                .collect();
            assert_eq!(derived, expected);
        }
    }
}

#[test]
fn attributes_add_to_a_file() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(rules = "tests/derive/words.rules")]
    enum Token<'a> {
        Word(&'a str),
        The,
        #[keyword("a")]
        A,
        #[regex("[0-9]+")]
        Number(u32),
    }
    let tokens: Vec<_> = Token::lex("the a b 1").map(|token| token.unwrap().0).collect();
    assert_eq!(tokens, [Token::The, Token::A, Token::Word("b"), Token::Number(1)]);
}

//! Recognizing JSON, against lalrpop over logos.

use anyhow::{Result, ensure};
use flatlex::parsing::{EOF, ERROR, Error, FIRST_KIND, GrammarFile, Source, Token};
use harness::{Contestant, Corpus, Table, race};
use lalrpop_util::lalrpop_mod;
use logos::Logos;

lalrpop_mod!(
    #[allow(clippy::all)]
    table_driven
);
lalrpop_mod!(
    #[allow(clippy::all)]
    recursive_ascent
);

/// The tokens of examples/json.rules, in its order. logos is faster on bytes.
#[derive(Logos, Clone, Copy, Debug)]
#[logos(utf8 = false, skip br"[ \t\r\n]+")]
pub enum Lexeme {
    #[regex(br#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9A-Fa-f]{4}))*""#)]
    String,
    #[regex(br"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[token(b"true")]
    True,
    #[token(b"false")]
    False,
    #[token(b"null")]
    Null,
    #[token(b"{")]
    LeftBrace,
    #[token(b"}")]
    RightBrace,
    #[token(b"[")]
    LeftBracket,
    #[token(b"]")]
    RightBracket,
    #[token(b":")]
    Colon,
    #[token(b",")]
    Comma,
}

fn triples(text: &str) -> impl Iterator<Item = Result<(usize, Lexeme, usize), ()>> {
    Lexeme::lexer(text.as_bytes())
        .spanned()
        .map(|(lexeme, span)| Ok((span.start, lexeme?, span.end)))
}

/// logos as a source handler, to compare the two parsers over one lexer.
struct Handler<'a>(logos::Lexer<'a, Lexeme>);

impl Source for Handler<'_> {
    type User = ();
    type Value = ();

    #[inline(always)]
    fn pull(&mut self, _: &mut ()) -> Result<Token<()>, Error> {
        let kind = match self.0.next() {
            Some(Ok(lexeme)) => FIRST_KIND + lexeme as u16,
            Some(Err(())) => ERROR,
            None => EOF,
        };
        Ok(Token { kind, span: self.0.span(), value: () })
    }
}

/// A source without the text of its tokens, which those of the peer lack too.
struct Textless<S>(S);

impl<S: Source> Source for Textless<S> {
    type User = S::User;
    type Value = ();

    #[inline(always)]
    fn pull(&mut self, user: &mut S::User) -> Result<Token<()>, Error> {
        let Token { kind, span, .. } = self.0.pull(user)?;
        Ok(Token { kind, span, value: () })
    }
}

fn accepts(grammar: &GrammarFile, source: impl Source<User = ()>) -> bool {
    grammar.top().parser(source, ()).next_goal(&mut ()).is_some_and(|goal| goal.is_ok())
}

type Recognizer = fn(&GrammarFile, &str) -> bool;

const RECOGNIZERS: [(&str, Recognizer); 5] = [
    ("lalrpop", |_, text| table_driven::ValueParser::new().parse(triples(text)).is_ok()),
    ("lalrpop ascent", |_, text| recursive_ascent::ValueParser::new().parse(triples(text)).is_ok()),
    ("flatlex", |grammar, text| {
        grammar.source(text).is_some_and(|source| accepts(grammar, source))
    }),
    ("flatlex, no text", |grammar, text| {
        grammar.source(text).is_some_and(|source| accepts(grammar, Textless(source)))
    }),
    ("flatlex, logos", |grammar, text| accepts(grammar, Handler(Lexeme::lexer(text.as_bytes())))),
];

pub fn run() -> Result<()> {
    let grammar = &crate::grammar("json")?;
    let table = Table::start("JSON, MB/s", &RECOGNIZERS.map(|(name, _)| name), "lalrpop");
    for name in ["json-minified", "json-indented"] {
        let corpus = Corpus::load(name)?;
        let texts = || corpus.files().iter().map(|file| file.text.as_str());
        ensure!(texts().all(|text| RECOGNIZERS[0].1(grammar, text)), "{name} is not all JSON");
        let contestants = RECOGNIZERS.map(|(name, recognize)| {
            Contestant::new(name, move || {
                texts().filter(|text| recognize(grammar, text)).count() as u64
            })
        });
        table.row(name, texts().map(str::len).sum(), &race(crate::ROUNDS, contestants.into())?);
    }
    Ok(())
}

#[test]
fn all_recognizers_give_the_same_verdicts() {
    let grammar = crate::grammar("json").unwrap();
    let text = r#"{"a\n": [1.5e3, true, false, null, {}, []], "b": -0}"#;
    for (name, recognize) in RECOGNIZERS {
        assert!(recognize(&grammar, text), "{name}");
        for cut in 0..text.len() {
            assert!(!recognize(&grammar, &text[..cut]), "{name}");
            let damaged = format!("{}{}", &text[..cut], &text[cut + 1..]);
            assert_eq!(
                recognize(&grammar, &damaged),
                RECOGNIZERS[0].1(&grammar, &damaged),
                "{name}: {damaged}"
            );
        }
    }
}

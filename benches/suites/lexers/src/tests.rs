//! That the contestants agree, and that the tokens are the right ones. Nothing here is timed.

use harness::{Corpus, race};
use peers::Grammar;

use crate::case::CASES;
use crate::contestants::{self, NAMES};
use crate::product::Flatlex;
use crate::sections::speed::Cut;

fn build(grammar: &Grammar) -> Flatlex {
    Flatlex::build(grammar.rules).unwrap()
}

/// The numbers of tokens and of errors.
fn counts(grammar: &Grammar, corpus: &str) -> (usize, usize) {
    let tokens = build(grammar).tokens(Corpus::load(corpus).unwrap().joined());
    (tokens.len(), tokens.iter().filter(|(kind, _)| *kind == 0).count())
}

/// The names of a text's kinds, once all contestants have agreed on its tokens.
fn kinds(grammar: &'static Grammar, text: &str) -> String {
    let (flatlex, texts) = (build(grammar), [text.to_owned()]);
    race(1, contestants::enter(&NAMES, &flatlex, grammar, &texts)).unwrap();
    flatlex.tokens(text).iter().map(|(kind, _)| grammar.kinds[*kind]).collect::<Vec<_>>().join(" ")
}

#[test]
fn sqlite_and_lua_have_their_known_numbers_of_tokens() {
    assert_eq!(counts(&peers::C, "sqlite"), (1_201_079, 10));
    assert_eq!(counts(&peers::C, "lua").0, 123_079);
}

#[test]
fn all_contestants_agree_on_every_input() {
    for case in &CASES {
        let (flatlex, corpus) = (build(case.grammar), case.corpus().unwrap());
        for cut in [Cut::Joined, Cut::Files, Cut::Pieces(100), Cut::Pieces(4 << 10)] {
            let texts = cut.apply(&corpus, &flatlex).unwrap();
            let mut contestants = contestants::enter(&NAMES, &flatlex, case.grammar, &texts);
            assert_eq!(contestants.len(), NAMES.len() - usize::from(case.name != "rust"));
            // A piece may end in the middle of `x.0.y`, where rustc then sees the float `0.`.
            contestants.retain(|it| it.name() != "rustc" || !matches!(cut, Cut::Pieces(_)));
            // The second round shows that flex has put its text back as it was.
            if let Err(error) = race(2, contestants) {
                panic!("{}, {cut:?}: {error}", case.name);
            }
        }
    }
}

#[test]
fn the_grammars_fit_their_corpora() {
    for case in &CASES {
        let (tokens, errors) = counts(case.grammar, case.corpus().unwrap().name());
        // The SQL is in many dialects, some with signs that SQLite lacks.
        let allowed = if case.name.starts_with("sql") { tokens / 100 } else { tokens / 10_000 };
        assert!(errors <= allowed, "{}: {errors} errors in {tokens} tokens", case.name);
    }
}

#[test]
fn json_is_strict() {
    let json = |text| kinds(&peers::JSON, text);
    assert_eq!(json(r#"["é\u00e9\/", -0.5E+3]"#), "LeftBracket String Comma Number RightBracket");
    assert_eq!(json("01"), "Number Number");
    assert_eq!(json("1. +1"), "Number error error Number");
    assert_eq!(json("\"\t\""), "error error");
    assert_eq!(json(r#""\u12""#), "error error error Number error");
    assert_eq!(json("null\u{a0}"), "Null error");
}

#[test]
fn sql_follows_sqlite() {
    for grammar in [&peers::SQL, &peers::SQL_LITERALS] {
        let sql = |text| kinds(grammar, text);
        assert_eq!(sql("SeLeCt selects, größe$1 -- from"), "Select Ident Comma Ident");
        assert_eq!(sql("'it''s' x'0aFF' /* ** */ ?1 :a"), "String Blob Parameter Parameter");
        assert_eq!(sql(r#""a""b" [c d] `e`"#), "QuotedIdent QuotedIdent QuotedIdent");
        assert_eq!(sql("1_000 0x1F 1. .5 1e-3"), "Integer Integer Float Float Float");
        assert_eq!(sql("->> <> != == ||"), "LongArrow NotEqual NotEqual Equal Concat");
    }
}

#[test]
fn rust_and_python_have_unicode_names_and_long_strings() {
    let rust = kinds(&peers::RUST, r###"let größe: &'α _ = r##"a"#b"## 'é' 0..=1e3;"###);
    let literals = "RawString Character Integer DotDotEqual Float";
    assert_eq!(
        rust,
        format!("Let Ident Colon And Lifetime Underscore Assign {literals} Semicolon")
    );
    let python = kinds(&peers::PYTHON, "if 名前 := rb'''a''\n\\'''' # c\n1_0j");
    assert_eq!(python, "If Ident Walrus String Newline Imaginary");
}

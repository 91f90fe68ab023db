//! Python-style indentation.

use flatlex::blocks::{Comment, Indentation, Layout};
use flatlex::{Grammar, Tokenizer};

use crate::ways::{ENGINES, drain, regex, repeats, tokens};

const LAYOUT: Layout<&str> = Layout::new(";", "{", "}")
    .brackets(&["(", "["], &[")", "]"])
    .line_comment("#")
    .block_comment(Comment::nested("/*", "*/"), "comment");

fn tokenizer<S: AsMut<Indentation>>() -> Tokenizer<&'static str, S> {
    let grammar = Grammar::with_state()
        .indentation(LAYOUT)
        .skip("space", regex(r"[ \t\f]+|\\\n|#[^\r\n]*"))
        .token(";", regex(r"\r\n?|\n"))
        .token("x", regex(r#"[a-z]|"[^"]*""#));
    ["(", ")", "[", "]"].into_iter().fold(grammar, |g, sign| g.token(sign, sign)).build().unwrap()
}

/// The kinds alone, and `!` for an error.
fn shape(text: &str) -> String {
    let tokenizer = tokenizer::<Indentation>();
    tokens(&tokenizer, text);
    tokenizer.lex(text).map(|result| result.map_or("!", |token| token.kind)).collect()
}

#[test]
fn an_indent_has_the_white_space_and_a_dedent_has_no_text() {
    let tokenizer = tokenizer::<Indentation>();
    let expected = "x(a) ;(\n) {(\t) x(b) ;(\n) {(\t\t) x(c) ;(\n) }() }() x(d) ;(\n)";
    repeats("a\n\tb\n\t\tc\nd\n", expected, |text| tokens(&tokenizer, text));
}

#[test]
fn every_kind_of_line_end_gives_the_same_blocks() {
    for end in ["\n", "\r\n", "\r"] {
        let text = "a\n  b\n\n    c\n # note\n  d\ne\n".replace('\n', end).repeat(3);
        assert_eq!(shape(&text), "x;{x;{x;}x;}x;".repeat(3), "{end:?}");
    }
}

#[test]
fn the_end_of_the_input_ends_the_line_and_the_blocks() {
    for last in ["", "\n", "\n  ", "\n # note", " # note", "\n/* note */"] {
        assert_eq!(shape(&format!("a\n b\n  c{last}")), "x;{x;{x;}}", "{last:?}");
    }
    assert_eq!(shape(""), "");
    assert_eq!(shape("\n \n"), "");
}

#[test]
fn the_first_line_may_be_indented_even_after_a_byte_order_mark() {
    assert_eq!(shape(" a\nb"), "{x;}x;");
    assert_eq!(shape("\u{FEFF} a\nb"), "{x;}x;");
}

#[test]
fn brackets_strings_and_backslashes_suspend_it() {
    assert_eq!(shape("a\n  b([\n      c\n]\nd)\n  e\n"), "x;{x([x]x);x;}");
    assert_eq!(shape("a\n  b \"\n\" c \\\nd\n  e\n"), "x;{xxxx;x;}");
    assert_eq!(shape("a)\n  b\n"), "x);{x;}");
}

#[test]
fn a_tab_moves_to_a_multiple_of_eight_and_a_form_feed_back() {
    assert_eq!(shape("a\n\tb\n        c\n   \td\n  \x0Ce\n"), "x;{x;x;x;}x;");
    assert_eq!(shape(&format!("a\n\t\t\tb\n{}c\n", " ".repeat(24))), "x;{x;x;}");
}

#[test]
fn an_inconsistent_dedent_is_an_error_and_the_blocks_stay_paired() {
    let text = "a\n    b\n        c\n  d\n  e\nf\n";
    assert_eq!(shape(text), "x;{x;{x;}!x;x;}x;");
    let message = "<4:1: this dedent matches no outer level of indentation>";
    assert!(tokens(&tokenizer::<Indentation>(), text).contains(message));
}

#[test]
fn a_block_comment_opens_and_closes_nothing() {
    assert_eq!(shape("a\n  b\n/* c\n d */ /* e */ # f\n  g\n"), "x;{x;x;}");
    assert_eq!(shape("a\n  b /* c\n*/ d\n  /* e */ f\n"), "x;{xx;x;}");
    assert_eq!(shape("a\n  /* b */ c\n"), "x;!x;");
}

#[test]
fn thousands_of_blocks_close_at_once() {
    let text: String = (0..1500).map(|depth| " ".repeat(depth) + "a\n").collect();
    let (tokenizer, text) = (tokenizer::<Indentation>(), text + "b");
    let dedents = tokenizer.lex(&text).map(Result::unwrap).filter(|token| token.kind == "}");
    assert_eq!(dedents.count(), 1499);
}

#[test]
fn it_can_be_a_field_of_a_larger_state_and_is_rewound() {
    #[derive(Clone, Default)]
    struct State(Indentation);
    impl AsMut<Indentation> for State {
        fn as_mut(&mut self) -> &mut Indentation {
            &mut self.0
        }
    }
    let (tokenizer, text) = (tokenizer::<State>(), "a\n b(\nc)\n  d\n   e\nf\n".repeat(3));
    let all = drain(tokenizer.lex(&text));
    for engine in ENGINES {
        for taken in 0..all.len() {
            let mut lexer = tokenizer.lex(&text).engine(engine);
            lexer.by_ref().take(taken).for_each(drop);
            let (checkpoint, depth) = (lexer.checkpoint(), lexer.state().0.depth());
            lexer.by_ref().for_each(drop);
            lexer.rewind(&checkpoint);
            assert_eq!(lexer.state().0.depth(), depth);
            assert_eq!(drain(lexer), all[taken..]);
        }
    }
}

#[test]
fn python_ends_a_last_line_as_tokenize_does() {
    let python = crate::python::build().unwrap();
    assert_eq!(tokens(&python, "a"), "NAME(a) NEWLINE() ENDMARKER()");
    assert_eq!(tokens(&python, "#a"), "COMMENT(#a) NL() ENDMARKER()");
    assert_eq!(tokens(&python, "a\n "), "NAME(a) NEWLINE(\n) ENDMARKER()");
    let unclosed = "<1:1: this string is never closed> NAME(a) NEWLINE() ENDMARKER()";
    assert_eq!(tokens(&python, "'''a"), unclosed);
}

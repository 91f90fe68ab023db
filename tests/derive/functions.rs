//! Hand-written functions.

use flatlex::blocks::Comment;
use flatlex::{FileReader, Found, Lex, Scan};

use crate::tokens;

#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lex(skip(r"\s+"), state = Vec<String>)]
#[lex(function(try_hollerith, chars = "123456789"))]
#[lex(scan(|scan| Comment::nested("(*", "*)").skip(scan, Kind::Comment), chars = "("))]
#[lex(scan(type_name, kind = Name))]
#[lex(function(|_| Some((Kind::Margin, 1)), line_start, mode = cards))]
enum Kind {
    Hollerith,
    Comment,
    TypeName,
    Margin,
    #[regex("[a-z]+", mode = main, mode = cards)]
    Name,
    #[regex("[0-9]+")]
    Number,
    #[token("!\n", switch = cards)]
    Cards,
}

/// A digit, `H`, and that many bytes.
fn try_hollerith(reader: &mut FileReader<'_>) -> Option<(Kind, usize)> {
    let length = 2 + usize::from(reader.get(0)? - b'0');
    (reader.get(1)? == b'H' && reader.has(length)).then_some((Kind::Hollerith, length))
}

fn type_name(scan: &mut Scan<'_, '_, Kind, Vec<String>>) -> Found<Kind> {
    let is_type = scan.state.iter().any(|name| name.as_bytes() == scan.text());
    is_type.then_some((Kind::TypeName, scan.length())).into()
}

#[test]
fn functions_run_before_the_classifier() {
    let expected = [(Kind::Hollerith, "3Ha b"), (Kind::Number, "12")];
    assert_eq!(tokens::<Kind>("3Ha b (* (* *) *) 12"), expected);
}

#[test]
fn a_kind_triggers_a_function_that_has_the_state() {
    let kinds: Vec<_> = Kind::lex_with("t u", vec!["t".into()]).map(|t| t.unwrap().kind).collect();
    assert_eq!(kinds, [Kind::TypeName, Kind::Name]);
}

#[test]
fn a_function_belongs_to_its_mode() {
    let expected =
        [(Kind::Name, "ab"), (Kind::Cards, "!\n"), (Kind::Margin, "a"), (Kind::Name, "b")];
    assert_eq!(tokens::<Kind>("ab!\nab"), expected);
}

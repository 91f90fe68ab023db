//! Attributes, and places for editors.

use std::num::ParseIntError;

use flatlex::filereader::{ColumnUnit, LineIndex};
use flatlex::keywords::SymbolTable;
use flatlex::{Cause, Grammar, Position, Token};

use crate::ways::{LONG, from_rules, regex};

#[derive(Debug, PartialEq)]
enum Value {
    Number(u8),
    Name(usize),
    Text(String),
}

fn value(token: Token<'_, &str, [u8]>, names: &mut SymbolTable) -> Result<Value, ParseIntError> {
    Ok(match token.kind {
        "number" => Value::Number(token.text_lossy().parse()?),
        "text" => Value::Text(token.text_lossy().trim_matches('"').replace("\\n", "\n")),
        _ => {
            let symbol = names.intern(token.text);
            Value::Name(names.index(symbol))
        }
    })
}

#[test]
fn values_come_from_the_text_and_the_state_and_errors_have_the_users_type() {
    let tokenizer = Grammar::<&str, SymbolTable>::with_state()
        .skip("space", regex(r"\s+"))
        .token("number", regex("[0-9]+"))
        .token("name", regex("[a-z]+"))
        .token("text", regex(r#""[^"]*""#))
        .build()
        .unwrap();
    let line = "b 255 a 256 ? b \"é\\n\"\n";
    let all = every_way!(tokenizer, line.repeat(LONG / line.len()), |lexer| {
        let mut values = lexer.values(value);
        let all = values.by_ref().map(|result| {
            result.map_err(|error| match error.cause {
                Cause::Value(cause) => (error.position, Some(cause)),
                _ => (error.position, None),
            })
        });
        let all: Vec<_> = all.collect();
        assert_eq!(values.lexer().state().len(), 2);
        all
    });
    assert_eq!(all.len(), LONG / line.len() * 7);
    for (index, found) in all.chunks(7).enumerate() {
        let span = |start, end| index * line.len() + start..index * line.len() + end;
        let at = |column| Position { line: index + 1, column };
        let expected = [
            Ok((Value::Name(0), span(0, 1))),
            Ok((Value::Number(255), span(2, 5))),
            Ok((Value::Name(1), span(6, 7))),
            Err((at(9), "256".parse::<u8>().err())),
            Err((at(13), None)),
            Ok((Value::Name(0), span(14, 15))),
            Ok((Value::Text("é\n".into()), span(16, 22))),
        ];
        assert_eq!(found, expected);
    }
}

#[test]
fn a_value_may_borrow_from_text_in_memory() {
    let tokenizer = from_rules(r#"token Quoted = /'[^']*'/"#);
    let values =
        tokenizer.lex("'a''bc'").values(|token, _| token.text.strip_prefix('\'').ok_or(""));
    assert_eq!(values.map(|value| value.unwrap().0).collect::<Vec<_>>(), ["a'", "bc'"]);
}

#[test]
fn offsets_become_positions_and_back_in_characters_and_in_utf16() {
    let tokenizer = from_rules(r#"skip Space = /\s+/  token Sign = /\S/"#);
    let text = "\u{FEFF}é🦀a\r\n\t🦀b\rc";
    let places = [(1, 1, 1), (1, 2, 2), (1, 3, 4), (2, 2, 2), (2, 3, 4), (3, 1, 1)];
    let [chars, utf16] =
        [ColumnUnit::Char, ColumnUnit::Utf16].map(|unit| LineIndex::new(text, unit));
    let mut lexer = tokenizer.lex(text);
    let starts: Vec<_> = lexer.by_ref().map(|token| token.unwrap().span.start).collect();
    assert_eq!(starts.len(), places.len());
    for (start, (line, column, unit)) in starts.into_iter().zip(places).rev() {
        assert_eq!(lexer.position(start), Some(Position { line, column }));
        for (index, column) in [(&chars, column), (&utf16, unit)] {
            assert_eq!(index.position(start), Some(Position { line, column }));
            assert_eq!(index.offset(Position { line, column }), Some(start));
        }
    }
    assert_eq!(utf16.offset(Position { line: 1, column: 3 }), None);
}

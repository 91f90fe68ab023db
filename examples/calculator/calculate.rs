//! The calculator's source handler, its actions, and the loop that prints its goals.

use std::collections::HashMap;
use std::io::{self, Read, Write};

use flatlex::filereader::Stream;
use flatlex::parsing::{Cause, Error, Failure, Source, Token, View};
use flatlex::{FileReader, Position};

use super::grammar::{self, LexerValue, lexer, parser, terminals};

/// Prints the value of each line of `input`, and returns the number of bad lines.
pub fn run(
    input: impl Read,
    mut output: impl Write,
    mut messages: impl Write,
) -> io::Result<usize> {
    let mut calculator = Calculator::default();
    let source = Characters {
        reader: FileReader::from_read(input),
        places: Vec::new(),
        in_line: false,
        after_cr: false,
    };
    let mut levels = grammar::parser(source);
    let mut bad_lines = 0;
    while let Some(goal) = levels.next_goal(&mut calculator) {
        match goal {
            Ok(Token { kind: parser::Assignment, value: line, .. }) => {
                writeln!(output, "{} <- {}", line.target, line.value)?;
            }
            Ok(expression) => writeln!(output, "{}", expression.value.value)?,
            Err(error) => {
                let position = levels.source().source().position(error.span().start);
                writeln!(messages, "{position}: {}", error.cause())?;
                bad_lines += 1;
            }
        }
    }
    Ok(bad_lines)
}

/// The source handler: a terminal for each character.
struct Characters<'a, R: Read> {
    reader: FileReader<'a, Stream<R>>,
    /// The offset of each character of the current line, and its position.
    places: Vec<(usize, Position)>,
    in_line: bool,
    after_cr: bool,
}

impl<R: Read> Characters<'_, R> {
    fn position(&self, offset: usize) -> Position {
        let place = self.places.iter().rfind(|place| place.0 <= offset);
        place.map_or(Position::START, |place| place.1)
    }
}

impl<R: Read> Source for Characters<'_, R> {
    type User = Calculator;
    type Value = char;

    fn pull(&mut self, _: &mut Calculator) -> Result<Token<char>, Error> {
        // The LF of a CRLF is dropped only now, so that the CR need not wait for it.
        if self.after_cr && self.reader.matches(0, "\n") {
            self.reader.seek(self.reader.offset() + 1);
        }
        let next = self.reader.peek_char(0);
        let start = self.reader.offset();
        // A last line with no end gets one.
        let (value, width) = next.unwrap_or(('\n', 0));
        let span = start..start + width;
        let line = self.places.last().map_or(0, |place| place.1.line);
        let unreadable = |error| Error::new(span.clone(), Cause::Unreadable(Box::new(error)));
        if next.is_some() { self.reader.commit(width) } else { self.reader.check() }
            .map_err(unreadable)?;
        self.after_cr = value == '\r';
        if !self.in_line && next.is_none() {
            return Ok(Token::eof(start));
        } else if !self.in_line {
            self.places.clear();
        }
        let position =
            Position { line: line + usize::from(!self.in_line), column: self.places.len() + 1 };
        self.places.push((start, position));
        self.in_line = !matches!(value, '\n' | '\r');
        let kind = match value {
            '0'..='9' => terminals::Digit,
            '\n' | '\r' => terminals::LineEnd,
            '+' => terminals::Plus,
            '-' => terminals::Minus,
            '*' => terminals::Star,
            '(' => terminals::Open,
            ')' => terminals::Close,
            ':' => terminals::Colon,
            '=' => terminals::Equals,
            _ if value.is_alphabetic() => terminals::Letter,
            _ if value.is_whitespace() => terminals::Blank,
            '/' => return Err(Error::new(span, Cause::Rejected("division is written DIV".into()))),
            _ => {
                return Err(Error::new(
                    span,
                    Cause::Rejected(format!("{value:?} has no meaning").into()),
                ));
            }
        };
        Ok(Token { kind, span, value })
    }
}

/// An expression starts by adding its first term to 0, or by subtracting it.
#[derive(Clone, Copy, Default)]
pub enum Operator {
    #[default]
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
}

/// The user's state: the variables, by their names in lower case.
#[derive(Default)]
struct Calculator {
    variables: HashMap<String, i64>,
}

fn reserved_word(name: &str) -> Option<Operator> {
    let words = [("div", Operator::Divide), ("mod", Operator::Modulo)];
    words
        .into_iter()
        .find(|(word, _)| name.eq_ignore_ascii_case(word))
        .map(|(_, operator)| operator)
}

type Done = Result<(), Failure>;

impl grammar::Actions for Calculator {
    fn add_letter(&mut self, token: &Token<char>, name: &mut String) -> Done {
        name.push(token.value);
        Ok(())
    }

    fn add_digit(&mut self, token: &Token<char>, number: &mut i64) -> Done {
        let digit = i64::from(token.value as u8 - b'0');
        let longer = number.checked_mul(10).and_then(|tens| tens.checked_add(digit));
        *number = longer.ok_or("overflow: this number does not fit in 64 bits")?;
        Ok(())
    }

    fn sign(&mut self, token: &Token<char>, operator: &mut Operator) -> Done {
        *operator = match token.value {
            '+' => Operator::Add,
            '-' => Operator::Subtract,
            _ => Operator::Multiply,
        };
        Ok(())
    }

    fn is_reserved(&mut self, _: &mut View<'_, Self, char>, name: &String) -> bool {
        reserved_word(name).is_some()
    }

    fn reserved(&mut self, _: &Token<char>, name: &mut String, operator: &mut Operator) -> Done {
        *operator = reserved_word(name).unwrap_or_default();
        Ok(())
    }

    /// An assignment and an expression can both start with a name.
    fn assigns(&mut self, view: &mut View<'_, Self, LexerValue>) -> bool {
        view.peek(self, 1).kind == lexer::Assign
    }

    fn name(&mut self, token: &Token<LexerValue>, target: &mut String) -> Done {
        target.clone_from(&token.value.name);
        Ok(())
    }

    fn store(&mut self, _: &Token<LexerValue>, target: &mut String, value: &mut i64) -> Done {
        self.variables.insert(target.to_lowercase(), *value);
        Ok(())
    }

    fn operator(&mut self, token: &Token<LexerValue>, operator: &mut Operator) -> Done {
        *operator = token.value.operator;
        Ok(())
    }

    fn apply(
        &mut self,
        _: &Token<LexerValue>,
        value: &mut i64,
        operator: &mut Operator,
        right: &mut i64,
    ) -> Done {
        let result = match operator {
            Operator::Divide | Operator::Modulo if *right == 0 => {
                return Err("division by zero".into());
            }
            Operator::Add => value.checked_add(*right),
            Operator::Subtract => value.checked_sub(*right),
            Operator::Multiply => value.checked_mul(*right),
            Operator::Divide => value.checked_div(*right),
            Operator::Modulo => Some(value.wrapping_rem(*right)),
        };
        *value = result.ok_or("overflow: the result does not fit in 64 bits")?;
        Ok(())
    }

    fn number(&mut self, token: &Token<LexerValue>, value: &mut i64) -> Done {
        *value = token.value.number;
        Ok(())
    }

    fn fetch(&mut self, token: &Token<LexerValue>, value: &mut i64) -> Done {
        let name = &token.value.name;
        *value = *self
            .variables
            .get(&name.to_lowercase())
            .ok_or_else(|| format!("{name} has no value"))?;
        Ok(())
    }
}

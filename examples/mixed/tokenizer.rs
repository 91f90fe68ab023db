//! A small language whose tokens come from combinators, a `try_X` function and a list of keywords.

use flatlex::{Acceptor, Diagnostic, FileReader, Grammar, Tokenizer, Trigger};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Space,
    Name,
    Number,
    Text,
    Sign,
    If,
    Then,
    Print,
}

pub const KEYWORDS: [(Kind, &str); 3] =
    [(Kind::If, "if"), (Kind::Then, "then"), (Kind::Print, "print")];

pub fn patterns() -> [(Kind, Acceptor); 4] {
    let letter = Acceptor::set(['a'..='z', 'A'..='Z']);
    let digit = Acceptor::range('0'..='9');
    let digits = digit.clone().plus();
    [
        (Kind::Space, Acceptor::set([' '..=' ', '\t'..='\r']).plus()),
        (Kind::Name, letter.clone() + (letter | digit | '_').star()),
        (Kind::Number, digits.clone() + (Acceptor::symbol('.') + digits).optional()),
        (Kind::Sign, Acceptor::range('<'..='>') | "<=" | ">=" | '+' | ';'),
    ]
}

/// Old Fortran's text constant: `5Hhello` is a count, an `H`, and that many characters.
/// No automaton can count so.
pub fn try_text(reader: &mut FileReader) -> Option<(Kind, usize)> {
    let digits = reader.advance_while(0, |c| c.is_ascii_digit());
    let count: u16 = str::from_utf8(reader.view(digits)).ok()?.parse().ok()?;
    let mut length = reader.matches(digits, "H").then_some(digits + 1)?;
    for _ in 0..count {
        length += reader.peek_char(length)?.1;
    }
    Some((Kind::Text, length))
}

pub fn build() -> Result<Tokenizer<Kind>, Diagnostic> {
    let mut grammar = Grammar::new().function(Trigger::Chars("0123456789"), try_text);
    for (kind, pattern) in patterns() {
        grammar = match kind {
            Kind::Space => grammar.skip(kind, pattern),
            _ => grammar.token(kind, pattern),
        };
    }
    grammar.keywords(Kind::Name, KEYWORDS).build()
}

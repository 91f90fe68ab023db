//! The part of a parser that knows when `>>` closes two lists of type arguments.

use flatlex::blocks::Indentation;
use flatlex::{Error, Token, Tokenizer};

use super::tokenizer::Kind;

/// The tokens as the parser took them.
pub fn parse<'t>(
    tokenizer: &Tokenizer<Kind, Indentation>,
    text: &'t str,
) -> Vec<Result<Token<'t, Kind>, Error>> {
    let mut lexer = tokenizer.lex(text);
    let (mut taken, mut previous, mut open_lists) = (Vec::new(), None, 0);
    loop {
        if open_lists > 0 && matches!(lexer.peek(0), Some(Ok(Token { kind: Kind::Shift, .. }))) {
            lexer.split(1, Kind::Greater, Kind::Greater);
        }
        let Some(result) = lexer.next() else { return taken };
        let kind = result.as_ref().ok().map(|token| token.kind);
        match kind {
            Some(Kind::Less) if previous == Some(Kind::Type) => open_lists += 1,
            Some(Kind::Greater) if open_lists > 0 => open_lists -= 1,
            Some(Kind::Newline) => open_lists = 0,
            _ => {}
        }
        previous = kind;
        taken.push(result);
    }
}

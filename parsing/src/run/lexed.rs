//! A flatlex tokenizer as the lowest source.

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use core::marker::PhantomData;

use flatlex_lexing::{Input, Lexer};

use crate::{Cause, Error, Source, Token};

/// A lexer over text in memory as a [`Source`]. A token's value is its text.
#[derive(Debug)]
pub struct Lexed<L, F, U = ()> {
    lexer: L,
    terminal: F,
    end: usize,
    user: PhantomData<fn(&mut U)>,
}

impl<'a, K, I: Input, S, F: FnMut(K) -> u16, U> Lexed<Lexer<'a, K, I, S>, F, U> {
    /// Reads `lexer`. `terminal` gives the level's number for each kind of token.
    pub fn new(lexer: Lexer<'a, K, I, S>, terminal: F) -> Self {
        Lexed { lexer, terminal, end: 0, user: PhantomData }
    }
}

impl<L, F, U> Lexed<L, F, U> {
    /// The lexer.
    pub fn lexer(&mut self) -> &mut L {
        &mut self.lexer
    }

    /// Copies the text of each token, so that the lexer may read a stream.
    pub fn owned(self) -> Owned<Self> {
        Owned(self)
    }

    #[cold]
    fn fail(&mut self, error: flatlex_lexing::Error) -> Error {
        self.end = self.end.max(error.span.end);
        let cause = match error.cause {
            flatlex_lexing::Cause::Read(failure) => Cause::Unreadable(Box::new(failure)),
            other => Cause::Rejected(other.to_string().into()),
        };
        Error::new(error.span, cause)
    }
}

impl<'i, K, T, L, F, U> Source for Lexed<L, F, U>
where
    T: ?Sized + 'i,
    &'i T: Default,
    L: Iterator<Item = Result<flatlex_lexing::Token<'i, K, T>, flatlex_lexing::Error>>,
    F: FnMut(K) -> u16,
{
    type User = U;
    type Value = &'i T;

    #[inline(always)]
    fn pull(&mut self, _: &mut U) -> Result<Token<&'i T>, Error> {
        match self.lexer.next() {
            Some(Ok(token)) => {
                self.end = token.span.end;
                Ok(Token { kind: (self.terminal)(token.kind), span: token.span, value: token.text })
            }
            Some(Err(error)) => Err(self.fail(error)),
            None => Ok(Token::eof(self.end)),
        }
    }
}

/// A lexer over any input as a [`Source`], from [`Lexed::owned`]. A token's value is a copy of its
/// text, with U+FFFD for bytes that are not UTF-8.
#[derive(Debug)]
pub struct Owned<S>(pub S);

impl<K: Copy, I: Input, S, F: FnMut(K) -> u16, U> Source
    for Owned<Lexed<Lexer<'_, K, I, S>, F, U>>
{
    type User = U;
    type Value = String;

    fn pull(&mut self, _: &mut U) -> Result<Token<String>, Error> {
        let Owned(lexed) = self;
        match lexed.lexer.next_token() {
            Some(Ok(token)) => {
                lexed.end = token.span.end;
                let value = String::from_utf8_lossy(token.text.as_ref()).into_owned();
                Ok(Token { kind: (lexed.terminal)(token.kind), span: token.span, value })
            }
            Some(Err(error)) => Err(lexed.fail(error)),
            None => Ok(Token::eof(lexed.end)),
        }
    }
}

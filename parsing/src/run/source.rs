//! Tokens, and where a level gets them.

use alloc::boxed::Box;
use core::marker::PhantomData;
use core::ops::Range;

use crate::Error;

/// The kind of the token that ends every input.
pub const EOF: u16 = 0;
/// The kind of the token that stands for an error of the level below.
pub const ERROR: u16 = 1;
/// The kind of a level's first terminal, and of its first goal. The others follow in order.
pub const FIRST_KIND: u16 = 2;

/// A terminal of one level, which is a goal of the level below.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Token<V> {
    /// Which terminal or goal it is.
    pub kind: u16,
    /// The bytes of the input that it covers.
    pub span: Range<usize>,
    /// Its synthesized attributes. For a tokenizer's token, its text.
    pub value: V,
}

impl<V: Default> Token<V> {
    /// The token that ends an input of `length` bytes.
    pub fn eof(length: usize) -> Self {
        Token { kind: EOF, span: length..length, value: V::default() }
    }
}

impl<V: AsRef<str>> Token<V> {
    /// The same token, with its text borrowed.
    pub fn as_text(&self) -> Token<&str> {
        Token { kind: self.kind, span: self.span.clone(), value: self.value.as_ref() }
    }
}

/// What a level reads: a source handler of your own, [`Tokens`], a [lexer](crate::Lexed), or the [level](crate::Parser)
/// below.
pub trait Source {
    /// The user's state, which is handed down through all levels.
    type User;
    /// The attributes of a token.
    type Value: Default;

    /// The next token. It is not called again after a token of kind [`EOF`].
    ///
    /// # Errors
    /// The error goal, which the level above sees as a token of kind [`ERROR`].
    fn pull(&mut self, user: &mut Self::User) -> Result<Token<Self::Value>, Error>;
}

impl<S: Source + ?Sized> Source for Box<S> {
    type User = S::User;
    type Value = S::Value;

    fn pull(&mut self, user: &mut S::User) -> Result<Token<S::Value>, Error> {
        (**self).pull(user)
    }
}

/// Any iterator of tokens as a [`Source`]. The end of the input is where the last token ends.
#[derive(Debug)]
pub struct Tokens<I, U = ()> {
    tokens: I,
    end: usize,
    user: PhantomData<fn(&mut U)>,
}

impl<I, U> Tokens<I, U> {
    /// Reads `tokens`, whose items are `Result<Token<V>, Error>`.
    pub fn new(tokens: I) -> Self {
        Tokens { tokens, end: 0, user: PhantomData }
    }
}

impl<V: Default, I: Iterator<Item = Result<Token<V>, Error>>, U> Source for Tokens<I, U> {
    type User = U;
    type Value = V;

    #[inline(always)]
    fn pull(&mut self, _: &mut U) -> Result<Token<V>, Error> {
        match self.tokens.next() {
            Some(Ok(Token { kind, span, value })) => {
                self.end = span.end;
                Ok(Token { kind, span, value })
            }
            Some(Err(error)) => {
                self.end = error.span().end;
                Err(error)
            }
            None => Ok(Token::eof(self.end)),
        }
    }
}

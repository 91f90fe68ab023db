//! Three of the things that "don't fit in", by Hans de Nivelle's slides on Maphoon, in one language.

use std::error::Error;

use flatlex::blocks::{Comment, Indentation, Layout};
use flatlex::{Acceptor, Grammar, Tokenizer};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Name,
    Type,
    Number,
    Define,
    Forall,
    Exists,
    Less,
    Greater,
    Shift,
    Sign,
    Open,
    Close,
    Newline,
    Indent,
    Dedent,
    Space,
    Comment,
}

const LAYOUT: Layout<Kind> = Layout::new(Kind::Newline, Kind::Indent, Kind::Dedent)
    .brackets(&[Kind::Open], &[Kind::Close])
    .line_comment("#")
    .block_comment(Comment::nested("#<", ">#"), Kind::Comment);

pub fn build() -> Result<Tokenizer<Kind, Indentation>, Box<dyn Error>> {
    let regex = Acceptor::regex;
    let tokenizer = Grammar::with_state()
        .indentation(LAYOUT)
        .skip(Kind::Space, regex(r"[ \t]+")?)
        .skip(Kind::Comment, regex(r"#[^\r\n]*")?)
        .token(Kind::Newline, regex(r"\r\n?|\n")?)
        .token(Kind::Name, regex("[a-z][A-Za-z0-9_]*")?)
        .keywords(
            Kind::Name,
            [(Kind::Define, "define"), (Kind::Forall, "forall"), (Kind::Exists, "exists")],
        )
        .token(Kind::Type, regex("[A-Z][A-Za-z0-9_]*")?)
        .token(Kind::Number, regex("[0-9]+")?)
        .token(Kind::Less, "<")
        .token(Kind::Greater, ">")
        .token(Kind::Shift, ">>")
        .token(Kind::Sign, regex("[-+*:,=&|!¬∧∨→]|->")?)
        .token(Kind::Open, "(")
        .token(Kind::Close, ")")
        .build()?;
    Ok(tokenizer)
}

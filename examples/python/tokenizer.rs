//! The tokens are regular. Only the layout of lines is not, and a block takes care of that.

use std::error::Error;
use std::fmt;

use flatlex::blocks::{Indentation, Layout};
use flatlex::{Acceptor, Found, Grammar, Tokenizer, Trigger};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Name,
    Number,
    String,
    Op,
    Open,
    Close,
    Newline,
    Nl,
    Comment,
    Indent,
    Dedent,
    EndMarker,
    Space,
    Unclosed,
}

const LAYOUT: Layout<Kind> = Layout::new(Kind::Newline, Kind::Indent, Kind::Dedent)
    .brackets(&[Kind::Open], &[Kind::Close])
    .soft_newline(Kind::Nl)
    .line_comment("#");

pub fn build() -> Result<Tokenizer<Kind, Indentation>, Box<dyn Error>> {
    let regex = Acceptor::regex;
    let digits = "[0-9](_?[0-9])*";
    let exponent = format!("[eE][-+]?{digits}");
    let float = format!(r"({digits}\.({digits})?|\.{digits})({exponent})?|{digits}{exponent}");
    let integer = "0(_?0)*|[1-9](_?[0-9])*|0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+";

    let prefix = "([uU]|[bBfF][rR]?|[rR][bBfF]?)?";
    let escape = r"\\(\r\n|(?s:.))";
    let short = |q| format!(r"{q}([^{q}\\\r\n]|{escape})*{q}");
    let long = |q| format!(r"{q}{{3}}({q}{{0,2}}([^{q}\\]|{escape}))*{q}{{3}}");
    let strings = [short('"'), short('\''), long('"'), long('\'')].join("|");

    let tokenizer = Grammar::with_state()
        .indentation(LAYOUT)
        .skip(Kind::Space, regex(r"[ \t\f]+|\\(\r\n?|\n)")?)
        .token(Kind::Newline, regex(r"\r\n?|\n")?)
        .token(Kind::Comment, regex(r"#[^\r\n]*")?)
        .token(Kind::Name, regex(r"[\p{XID_Start}_]\p{XID_Continue}*")?)
        .token(Kind::Number, regex(&format!("{integer}|({float})[jJ]?|{digits}[jJ]"))?)
        .token(Kind::String, regex(&format!("{prefix}({strings})"))?)
        .token(Kind::Op, regex(r"([-+*/%&|^@<>=:]|\*\*|//|<<|>>)=?|!=|->|\.\.\.|[~.,;]")?)
        .token(Kind::Open, regex(r"[(\[{]")?)
        .token(Kind::Close, regex(r"[)\]}]")?)
        // A whole string is longer than its opening quotes, so they win only if it has no end.
        .token(Kind::Unclosed, regex(&format!(r#"{prefix}("|'|"""|''')"#))?)
        .scan(Trigger::Kind(Kind::Unclosed), |scan| {
            Found::Error("this string is never closed".into(), scan.length())
        })
        .end(Kind::EndMarker)
        .build()?;
    Ok(tokenizer)
}

/// The names that Python's `tokenize` module uses.
impl fmt::Debug for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Kind::Name => "NAME",
            Kind::Number => "NUMBER",
            Kind::String => "STRING",
            Kind::Op | Kind::Open | Kind::Close => "OP",
            Kind::Newline => "NEWLINE",
            Kind::Nl => "NL",
            Kind::Comment => "COMMENT",
            Kind::Indent => "INDENT",
            Kind::Dedent => "DEDENT",
            Kind::EndMarker => "ENDMARKER",
            Kind::Space => "SPACE",
            Kind::Unclosed => "ERRORTOKEN",
        })
    }
}

//! Two tokens are not regular. For each, a rule matches the opening, and a function does the rest.

use std::error::Error;

use flatlex::blocks::Comment;
use flatlex::{Acceptor, Found, Grammar, Keywords, Rule, Scan, Tokenizer, Trigger};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Ident,
    Keyword,
    Lifetime,
    Integer,
    Float,
    Char,
    String,
    RawString,
    Punct,
    Space,
    LineComment,
    BlockComment,
}

const KEYWORDS: &str = "as async await break const continue crate dyn else enum extern false fn for \
    if impl in let loop match mod move mut pub ref return self Self static struct super trait true \
    type unsafe use where while";

const BLOCK_COMMENT: Comment = Comment::nested("/*", "*/");

pub fn build() -> Result<Tokenizer<Kind>, Box<dyn Error>> {
    let regex = Acceptor::regex;
    let name = r"(r#)?[\p{XID_Start}_]\p{XID_Continue}*";
    let suffix = "([A-Za-z_][A-Za-z0-9_]*)?";
    let digits = "[0-9][0-9_]*";
    let exponent = "[eE][-+]?[0-9_]+";
    let float = format!(r"{digits}(\.{digits}({exponent})?|{exponent}){suffix}");
    let character = r"b?'([^'\\\r\n]|\\[^\r\n][0-9A-Fa-f{}_]*)'";
    let punct = r"([-+*/%^!&|<>=]|<<|>>)=?|&&|\|\||\.\.[.=]?|::|->|=>|[@.,;:#$?~(){}\[\]]";

    let tokenizer = Grammar::new()
        .skip(Kind::Space, regex(r"\p{Pattern_White_Space}+")?)
        .skip(Kind::LineComment, regex(r"//[^\n]*")?)
        .skip(Kind::BlockComment, "/*")
        .scan(Trigger::Kind(Kind::BlockComment), |scan| {
            BLOCK_COMMENT.skip(scan, Kind::BlockComment)
        })
        .token(Kind::Ident, regex(name)?)
        .keywords(Kind::Ident, Keywords::new(KEYWORDS.split(' ').map(|word| (Kind::Keyword, word))))
        // In `'a'` the character is the longer match, and in `'a>` the lifetime is the only one.
        .token(Kind::Lifetime, regex(&format!("'{name}"))?)
        .token(Kind::Char, regex(&format!("{character}{suffix}"))?)
        .token(Kind::Float, regex(&float)?)
        // `1.` is a float, but not in `1..2` or `1.max(2)`.
        .rule(
            Rule::token(Kind::Float, regex(digits)? + '.').not_before(regex(r"[._\p{XID_Start}]")?),
        )
        .token(Kind::Integer, regex(&format!("{digits}{suffix}"))?)
        .token(Kind::String, regex(&format!(r#"[bc]?"([^"\\]|\\(?s:.))*"{suffix}"#))?)
        .token(Kind::RawString, regex(r#"[bc]?r#*""#)?)
        .scan(Trigger::Kind(Kind::RawString), raw_string)
        .token(Kind::Punct, regex(punct)?)
        .build()?;
    Ok(tokenizer)
}

/// After an opening such as `r##"`, reads up to a quote with as many `#`, and then any suffix.
fn raw_string(scan: &mut Scan<'_, '_, Kind>) -> Found<Kind> {
    let hashes = scan.text().iter().filter(|&&byte| byte == b'#').count();
    let mut length = scan.length();
    while let Some(byte) = scan.reader.get(length) {
        length += 1;
        if byte == b'"' && (length..length + hashes).all(|i| scan.reader.get(i) == Some(b'#')) {
            length += hashes;
            if scan.reader.get(length).is_some_and(|byte| !byte.is_ascii_digit()) {
                length =
                    scan.reader.advance_while(length, |c| c.is_ascii_alphanumeric() || c == '_');
            }
            return Found::Token(Kind::RawString, length);
        }
    }
    Found::Error("this raw string is never closed".into(), length)
}

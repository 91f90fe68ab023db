//! Rust on logos, with callbacks for nested comments, raw strings and `1.`.

use harness::Checksum;
use logos::{FilterResult, Lexer, Logos};

use crate::ERROR;

#[derive(Logos, Clone, Copy)]
#[logos(skip r"\p{Pattern_White_Space}+")]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
#[logos(subpattern name = r"(r#)?[\p{XID_Start}_]\p{XID_Continue}*")]
#[logos(subpattern suffix = r"[A-Za-z_][A-Za-z0-9_]*")]
#[logos(subpattern digits = r"[0-9][0-9_]*")]
#[logos(subpattern exponent = r"[eE][-+]?[0-9_]+")]
#[repr(u8)]
enum Token {
    #[regex("(?&name)")]
    Ident = 0,
    #[regex(
        "as|async|await|break|const|continue|crate|dyn|else|enum|extern|false|fn",
        priority = 9
    )]
    #[regex("for|if|impl|in|let|loop|match|mod|move|mut|pub|ref|return", priority = 9)]
    #[regex("self|Self|static|struct|super|trait|true|type|unsafe|use|where|while", priority = 9)]
    Keyword = 1,
    #[regex("'(?&name)")]
    Lifetime = 2,
    #[regex("(?&digits)(?&suffix)?", integer)]
    Integer = 3,
    #[regex(r"(?&digits)(\.(?&digits)(?&exponent)?|(?&exponent))(?&suffix)?", priority = 9)]
    Float = 4,
    #[regex(r"b?'([^'\\\r\n]|\\[^\r\n][0-9A-Fa-f{}_]*)'(?&suffix)?")]
    Char = 5,
    #[regex(r#"[bc]?"([^"\\]|\\(?s:.))*"(?&suffix)?"#)]
    String = 6,
    #[regex(r#"[bc]?r#*""#, raw_string)]
    RawString = 7,
    #[regex(r"([-+*/%^!&|<>=]|<<|>>)=?|&&|\|\||\.\.[.=]?|::|->|=>|[@.,;:#$?~(){}\[\]]")]
    Punct = 8,
    #[token("/*", block_comment)]
    BlockComment = 11,
}

/// Tokenizes a text.
pub fn run(text: &str) -> u64 {
    let mut sum = Checksum::default();
    let mut lexer = Token::lexer(text);
    while let Some(result) = lexer.next() {
        let span = lexer.span();
        sum.add(result.map_or(ERROR, |token| token as usize), span.start, span.end);
    }
    sum.0
}

/// Takes the dot of `1.` too, unless another dot or a name follows.
fn integer(lexer: &mut Lexer<Token>) -> Token {
    if let Some(rest) = lexer.remainder().strip_prefix('.')
        && !rest.starts_with(|c: char| c == '.' || c == '_' || c.is_alphabetic())
        && lexer.slice().bytes().all(|byte| byte.is_ascii_digit() || byte == b'_')
    {
        lexer.bump(1);
        return Token::Float;
    }
    Token::Integer
}

fn raw_string(lexer: &mut Lexer<Token>) -> bool {
    let hashes = lexer.slice().bytes().filter(|&byte| byte == b'#').count();
    let rest = lexer.remainder();
    let mut ends = rest.match_indices('"').map(|(quote, _)| quote + 1..quote + 1 + hashes);
    let closes = |bytes: &[u8]| bytes.iter().all(|&byte| byte == b'#');
    let Some(end) = ends.find(|end| rest.as_bytes().get(end.clone()).is_some_and(closes)) else {
        lexer.bump(rest.len());
        return false;
    };
    let mut after = &rest[end.end..];
    if !after.starts_with(|c: char| c.is_ascii_digit()) {
        after = after.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
    }
    lexer.bump(rest.len() - after.len());
    true
}

fn block_comment(lexer: &mut Lexer<Token>) -> FilterResult<(), ()> {
    let rest = lexer.remainder().as_bytes();
    let (mut depth, mut length) = (1, 0);
    while depth > 0 && length < rest.len() {
        (depth, length) = match rest[length..] {
            [b'*', b'/', ..] => (depth - 1, length + 2),
            [b'/', b'*', ..] => (depth + 1, length + 2),
            _ => (depth, length + 1),
        };
    }
    lexer.bump(length);
    if depth == 0 { FilterResult::Skip } else { FilterResult::Error(()) }
}

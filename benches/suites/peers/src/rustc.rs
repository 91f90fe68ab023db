//! rustc's hand-written lexer, mapped onto the kinds of rust.rules.

use harness::Checksum;
use ra_ap_rustc_lexer::{Cursor, FrontmatterAllowed, LiteralKind, TokenKind};

use crate::rust::Kind;

include!(concat!(env!("OUT_DIR"), "/rustc_stages.rs"));

/// Tokenizes Rust with the compiler's own lexer.
///
/// That lexer knows no keywords and gives punctuation a character at a time: the compiler finishes
/// both in its next stage. Here a `match` on the text finds keywords, and a `match` on the next
/// bytes joins operators. Spaces and all comments are dropped, and byte and C literals count as
/// the plain ones. The checksum is that of [`RUST`](crate::RUST) wherever its approximation holds.
pub fn rustc(text: &str) -> u64 {
    let mut sum = Checksum::default();
    let mut cursor = Cursor::new(text, FrontmatterAllowed::No);
    let mut end = 0;
    loop {
        let (token, start) = (cursor.advance_token(), end);
        end += token.len as usize;
        let kind = match token.kind {
            TokenKind::Eof => return sum.0,
            TokenKind::Whitespace
            | TokenKind::LineComment { .. }
            | TokenKind::BlockComment { .. } => continue,
            TokenKind::Ident | TokenKind::UnknownPrefix => {
                keyword(&text.as_bytes()[start..end]) as usize
            }
            TokenKind::RawIdent => Kind::RawIdent as usize,
            TokenKind::Lifetime { .. } => Kind::Lifetime as usize,
            TokenKind::Literal { kind, .. } => literal(kind) as usize,
            _ => match operator(&text.as_bytes()[start..]) {
                Some((kind, length)) => {
                    while end < start + length {
                        end += cursor.advance_token().len as usize;
                    }
                    kind as usize
                }
                None => 0,
            },
        };
        sum.add(kind, start, end);
    }
}

fn literal(kind: LiteralKind) -> Kind {
    use LiteralKind::*;
    match kind {
        Int { .. } => Kind::Integer,
        Float { .. } => Kind::Float,
        Char { .. } | Byte { .. } => Kind::Character,
        Str { .. } | ByteStr { .. } | CStr { .. } => Kind::String,
        RawStr { .. } | RawByteStr { .. } | RawCStr { .. } => Kind::RawString,
    }
}

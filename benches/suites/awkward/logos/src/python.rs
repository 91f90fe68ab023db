//! Python on logos, with the layout of lines in the loop around it.

use harness::Checksum;
use logos::Logos;

use crate::ERROR;

const NL: usize = 7;
const INDENT: usize = 9;
const DEDENT: usize = 10;
const END_MARKER: usize = 11;

#[derive(Logos, Clone, Copy)]
#[logos(skip r"[ \t\f]+|\\(\r\n?|\n)")]
#[logos(subpattern digits = r"[0-9](_?[0-9])*")]
#[logos(subpattern exponent = r"[eE][-+]?(?&digits)")]
#[logos(subpattern float = r"((?&digits)\.(?&digits)?|\.(?&digits))(?&exponent)?|(?&digits)(?&exponent)")]
#[logos(subpattern prefix = r"[uU]|[bBfF][rR]?|[rR][bBfF]?")]
#[logos(subpattern escape = r"\\(\r\n|(?s:.))")]
#[repr(u8)]
enum Token {
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name = 0,
    #[regex(r"0(_?0)*|[1-9](_?[0-9])*|0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+")]
    #[regex(r"(?&float)[jJ]?|(?&digits)[jJ]")]
    Number = 1,
    #[regex(r#"(?&prefix)?"([^"\\\r\n]|(?&escape))*""#)]
    #[regex(r"(?&prefix)?'([^'\\\r\n]|(?&escape))*'")]
    #[regex(r#"(?&prefix)?"""("{0,2}([^"\\]|(?&escape)))*""""#)]
    #[regex(r"(?&prefix)?'''('{0,2}([^'\\]|(?&escape)))*'''")]
    String = 2,
    #[regex(r"([-+*/%&|^@<>=:]|\*\*|//|<<|>>)=?|!=|->|\.\.\.|[~.,;]")]
    Op = 3,
    #[regex(r"[(\[{]")]
    Open = 4,
    #[regex(r"[)\]}]")]
    Close = 5,
    #[regex(r"\r\n?|\n")]
    Newline = 6,
    #[regex(r"#[^\r\n]*", allow_greedy = true)]
    Comment = 8,
    #[regex(r#"(?&prefix)?("|'|"""|''')"#)]
    Unclosed = ERROR as u8,
}

/// Tokenizes a text that ends with a line end.
pub fn run(text: &str) -> u64 {
    let mut sum = Checksum::default();
    let mut lexer = Token::lexer(text);
    let (mut levels, mut brackets) = (vec![0], 0_usize);
    let mut has_code = start_line(&mut lexer, &mut levels, &mut sum);
    while let Some(result) = lexer.next() {
        let span = lexer.span();
        match result {
            Ok(Token::Newline) => {
                let kind = if has_code && brackets == 0 { Token::Newline as usize } else { NL };
                sum.add(kind, span.start, span.end);
                if brackets == 0 {
                    has_code = start_line(&mut lexer, &mut levels, &mut sum);
                }
                continue;
            }
            Ok(Token::Open) => brackets += 1,
            Ok(Token::Close) => brackets = brackets.saturating_sub(1),
            _ => {}
        }
        sum.add(result.map_or(ERROR, |token| token as usize), span.start, span.end);
    }
    for _ in 1..levels.len() {
        sum.add(DEDENT, text.len(), text.len());
    }
    sum.add(END_MARKER, text.len(), text.len());
    sum.0
}

/// Passes a line's indentation, adds its indent or dedents, and says whether the line has code.
#[inline]
fn start_line(
    lexer: &mut logos::Lexer<Token>,
    levels: &mut Vec<usize>,
    sum: &mut Checksum,
) -> bool {
    let (start, rest) = (lexer.span().end, lexer.remainder().as_bytes());
    let (mut column, mut width) = (0, 0);
    loop {
        column = match rest.get(width) {
            Some(b' ') => column + 1,
            Some(b'\t') => (column / 8 + 1) * 8,
            Some(b'\x0C') => 0,
            None | Some(b'#' | b'\r' | b'\n') => return false,
            Some(_) => break,
        };
        width += 1;
    }
    lexer.bump(width);
    if column > levels[levels.len() - 1] {
        levels.push(column);
        sum.add(INDENT, start, start + width);
    }
    while column < levels[levels.len() - 1] {
        levels.pop();
        if column > levels[levels.len() - 1] {
            levels.push(column);
            sum.add(ERROR, start, start + width);
        } else {
            sum.add(DEDENT, start, start);
        }
    }
    true
}

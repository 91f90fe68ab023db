//! Just enough of a parser to know what each declaration declares. It expands no macros, and does
//! not enter the names of parameters, members and enumerators.

use flatlex::{Error, Lexer, Token, Tokenizer};

use super::tokenizer::{Kind, Scopes};

const TYPES: [Kind; 9] =
    ["Void", "Char", "Short", "Int", "Long", "Float", "Double", "Signed", "Unsigned"];
const TAGGED: [Kind; 3] = ["Struct", "Union", "Enum"];
const MODIFIERS: [Kind; 7] =
    ["Typedef", "Const", "Volatile", "Static", "Extern", "Auto", "Register"];

struct Parser<'a, 't> {
    lexer: Lexer<'a, Kind, &'t str, Scopes>,
    taken: Vec<Result<Token<'t, Kind>, Error>>,
}

/// The tokens as the parser took them.
pub fn parse<'t>(
    tokenizer: &Tokenizer<Kind, Scopes>,
    text: &'t str,
) -> Vec<Result<Token<'t, Kind>, Error>> {
    let mut parser = Parser { lexer: tokenizer.lex(text), taken: Vec::new() };
    while let Some(kind) = parser.peek() {
        match kind {
            "LeftBrace" => parser.lexer.state_mut().open(),
            "RightBrace" => parser.lexer.state_mut().close(),
            _ if [&TYPES[..], &TAGGED, &MODIFIERS, &["TypeName"]]
                .iter()
                .any(|s| s.contains(&kind)) =>
            {
                parser.declaration();
                continue;
            }
            _ => {}
        }
        parser.take();
    }
    parser.taken
}

impl<'t> Parser<'_, 't> {
    fn peek(&mut self) -> Option<Kind> {
        Some(self.lexer.peek(0)?.map_or("error", |token| token.kind))
    }

    fn take(&mut self) {
        let selects_member = matches!(self.peek(), Some("Dot" | "Arrow"));
        self.taken.extend(self.lexer.next());
        if selects_member {
            self.name();
        }
    }

    fn eat(&mut self, kinds: &[Kind]) -> bool {
        self.peek().is_some_and(|kind| kinds.contains(&kind)).then(|| self.take()).is_some()
    }

    /// Takes a name where it cannot be a type's, whatever the table says.
    fn name(&mut self) -> Option<&'t str> {
        self.peek().filter(|kind| ["Ident", "TypeName"].contains(kind))?;
        let token = self.lexer.next()?.ok()?;
        self.taken.push(Ok(Token { kind: "Ident", ..token.clone() }));
        Some(token.text)
    }

    fn declaration(&mut self) {
        let (mut is_typedef, mut has_type) = (false, false);
        loop {
            is_typedef |= self.peek() == Some("Typedef");
            if self.eat(&TAGGED) {
                has_type = true;
                self.name();
                if self.eat(&["LeftBrace"]) {
                    self.pass(1, &[]);
                }
            } else if self.eat(&TYPES) || (!has_type && self.eat(&["TypeName"])) {
                has_type = true;
            } else if !self.eat(&MODIFIERS) {
                break;
            }
        }
        loop {
            let mut depth = 0;
            while let Some(kind @ ("Star" | "Const" | "Volatile" | "LeftParen")) = self.peek() {
                depth += usize::from(kind == "LeftParen");
                self.take();
            }
            // Nothing after the name has been peeked at, so the very next token knows of it.
            if let Some(name) = self.name() {
                self.lexer.state_mut().declare(name, is_typedef);
            }
            self.pass(depth, &["LeftParen", "LeftBracket"]);
            if self.eat(&["Assign"]) {
                while !matches!(self.peek(), None | Some("Comma" | "Semicolon")) {
                    self.take_group();
                }
            }
            if !self.eat(&["Comma"]) {
                return;
            }
        }
    }

    /// Takes tokens until `depth` brackets are closed, then each group that starts with one of `more`.
    fn pass(&mut self, mut depth: usize, more: &[Kind]) {
        while let Some(kind) = self.peek().filter(|kind| depth > 0 || more.contains(kind)) {
            match kind {
                "LeftParen" | "LeftBracket" | "LeftBrace" => depth += 1,
                "RightParen" | "RightBracket" | "RightBrace" => depth -= 1,
                _ => {}
            }
            self.take();
        }
    }

    /// Takes one token, and if it is an opening bracket, all up to its closing one.
    fn take_group(&mut self) {
        match self.eat(&["LeftParen", "LeftBracket", "LeftBrace"]) {
            true => self.pass(1, &[]),
            false => self.take(),
        }
    }
}

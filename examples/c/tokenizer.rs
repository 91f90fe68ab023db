//! The rules of c.rules, and one function that asks the parser's table about each identifier.

use std::collections::HashMap;
use std::error::Error;
use std::sync::LazyLock;

use flatlex::{Acceptor, Diagnostic, Found, Rules, Tokenizer, Trigger};

/// A kind is its name in the rules file, or `TypeName` or `Directive`.
pub type Kind = &'static str;

static RULES: LazyLock<Result<Rules, Diagnostic>> =
    LazyLock::new(|| Rules::parse(include_str!("../c.rules")));

/// The declared names. The parser writes here, and the tokenizer reads.
#[derive(Default)]
pub struct Scopes {
    /// For each name and each of its declarations in scope, whether it is a `typedef`.
    names: HashMap<Vec<u8>, Vec<bool>>,
    /// The names that each open block has declared.
    blocks: Vec<Vec<Vec<u8>>>,
}

impl Scopes {
    pub fn open(&mut self) {
        self.blocks.push(Vec::new());
    }

    pub fn close(&mut self) {
        for name in self.blocks.pop().unwrap_or_default() {
            self.names.entry(name).or_default().pop();
        }
    }

    pub fn declare(&mut self, name: &str, is_type: bool) {
        self.names.entry(name.into()).or_default().push(is_type);
        if let Some(block) = self.blocks.last_mut() {
            block.push(name.into());
        }
    }

    fn is_type(&self, name: &[u8]) -> bool {
        self.names.get(name).and_then(|declarations| declarations.last()) == Some(&true)
    }
}

pub fn build() -> Result<Tokenizer<Kind, Scopes>, Box<dyn Error>> {
    let rules = RULES.as_ref().map_err(Diagnostic::clone)?;
    let directive = Acceptor::regex(r"#([^\\\r\n]|\\(\r\n|(?s:.)))+")?;
    let tokenizer = rules
        .grammar::<Kind, Scopes>(|name| {
            rules.names().find(|&kind| kind == name && kind != "error")
        })?
        .token("Directive", directive)
        .scan(Trigger::Kind("Ident"), |scan| match scan.state.is_type(scan.text()) {
            true => Found::Token("TypeName", scan.length()),
            false => Found::Nothing,
        })
        .build()?;
    Ok(tokenizer)
}

//! Runs the code generated from words.grammar, on text and on a stream.

mod words;

use flatlex::parsing::{Failure, Lexed, Source, Token, View};

struct Value(String);
struct Reader;

impl words::Actions for Reader {
    fn is_last(&mut self, view: &mut View<'_, Self, impl AsRef<str>>) -> bool {
        view.peek(self, 1).value.as_ref() == "."
    }

    fn r#type(
        &mut self,
        token: &Token<&str>,
        words: &mut Vec<Value>,
        _: &mut u8,
        _: &mut Option<Box<dyn Fn(u8) -> u8>>,
    ) -> Result<(), Failure> {
        words.push(Value(token.value.into()));
        Ok(())
    }
}

fn print(source: impl Source<User = Reader, Value: AsRef<str>>) {
    let mut parser = words::parser(source);
    while let Some(goal) = parser.next_goal(&mut Reader) {
        match goal {
            Ok(goal) => println!("{:?}", Vec::from_iter(goal.value.token.iter().map(|v| &v.0))),
            Err(error) => println!("{error}"),
        }
    }
}

fn main() {
    let text = "déjà self vu $ encore. a 1 b. c d.";
    print(words::source(text));
    print(Lexed::new(words::tokenizer().lex_read(text.as_bytes()), |kind| kind).owned());
}

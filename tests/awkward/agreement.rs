//! On random input, the engines agree while a random parser peeks, splits, rewinds and commands.

use fastrand::Rng;
use flatlex::blocks::{Comment, Indentation, Layout};
use flatlex::{Found, Grammar, Input, Keyword, Lexer, Rule, Tokenizer, Trigger};

use crate::ways::{ENGINES, Seen, agree, next, regex, seen};

type Kind = &'static str;
type Builder = Grammar<Kind, State>;

#[derive(Clone, Default)]
struct State {
    indentation: Indentation,
    /// Names of this length are types.
    type_length: usize,
}

impl AsMut<Indentation> for State {
    fn as_mut(&mut self) -> &mut Indentation {
        &mut self.indentation
    }
}

/// Each bit of `features` adds one kind of hand-written function.
fn tokenizer(features: u64) -> Tokenizer<Kind, State> {
    let layout = Layout::new("newline", "indent", "dedent").brackets(&["open"], &["close"]);
    let additions: [&dyn Fn(Builder) -> Builder; 5] = [
        &|g| {
            g.indentation(layout.line_comment("//").block_comment(Comment::new("/*", "*/"), "note"))
        },
        &|g| g.scan(Trigger::Chars("#"), |scan| Comment::nested("#<", ">#").skip(scan, "note")),
        &|g| {
            g.function(Trigger::Chars("1 "), |reader| reader.matches(1, "1").then_some(("pair", 2)))
        },
        &|g| {
            g.scan(Trigger::Kind("name"), |scan| match scan.length() == scan.state.type_length {
                true => Found::Token("type", scan.length()),
                false => Found::Nothing,
            })
        },
        &|g| {
            g.scan(Trigger::Kind("number"), |scan| match scan.text() {
                [b'1', b'2', ..] => Found::Token("digit", 1),
                [b'2', b'2', ..] => Found::Error("two twos".into(), 2),
                _ => Found::Nothing,
            })
        },
    ];
    let grammar = Grammar::with_state()
        .end("end")
        .mode("string")
        .token("text", regex(r#"[^"{ \n]+| "#))
        .rule(Rule::token("unquote", regex("[\"\n]")).pop())
        .rule(Rule::token("hole", "{").push("main"))
        .mode("main")
        .skip("space", regex(r"[ \t]+|//[^\r\n]*"))
        .token("newline", regex(r"\r\n?|\n"))
        .token("name", regex("[a-zé]+"))
        .keywords("name", [Keyword::new("if", "if"), Keyword::new("async", "async").group("new")])
        .token("number", regex(r"[0-9]+(\.[0-9]+)?"))
        .token("sign", regex(r"[.#<>/*{]|>>"))
        .token("open", "(")
        .token("close", ")")
        .rule(Rule::token("quote", "\"").push("string"))
        .rule(Rule::token("brace", "}").pop());
    let chosen = additions.iter().enumerate().filter(|(bit, _)| features >> bit & 1 == 1);
    chosen.fold(grammar, |grammar, (_, add)| add(grammar)).build().unwrap()
}

fn text(random: &mut Rng) -> String {
    let usual =
        "a|if|async|é| |  |\n|\n  |\r\n\t|\r|1|2|.|>>|(a)|(\n)|\"a {b} é\"|#<a>#|/*\n*/|// a\n";
    let (usual, rare) =
        (usual.split('|').collect::<Vec<_>>(), ["\"", "}", "(", "))", "#<", ">#>#", "€"]);
    let rarity = random.choice([20, 2000]).unwrap();
    let count = random.choice([30, 400, 400, 7000]).unwrap();
    let piece = |_| match random.usize(..rarity) {
        0 => rare[random.usize(..rare.len())],
        _ => usual[random.usize(..usual.len())],
    };
    (0..count).map(piece).collect()
}

/// Does one thing that a parser might do, and logs what it sees. Returns `false` at the end.
fn act<I: Input>(
    lexer: &mut Lexer<'_, Kind, I, State>,
    random: &mut Rng,
    log: &mut Vec<Seen>,
) -> bool {
    match random.usize(..200) {
        0..20 => log.extend(lexer.peek(random.usize(..4)).map(seen)),
        20..24 => drop(lexer.split(1, "head", "tail")),
        24..28 => lexer.state_mut().type_length = random.usize(..4),
        28..32 => drop(lexer.set_keyword_group("new", random.bool())),
        32 => drop(lexer.push_mode("string")),
        33 => drop(lexer.pop_mode()),
        _ => return next(lexer).map(|token| log.push(token)).is_some(),
    }
    true
}

#[test]
fn slices_and_streams_agree() {
    for seed in 0..32 {
        println!("seed {seed}");
        let text = text(&mut Rng::with_seed(seed));
        every_way!(tokenizer(seed), text, |lexer| {
            let (mut random, mut log) = (Rng::with_seed(seed), Vec::new());
            let mut lexer = if random.bool() { lexer.keep_skipped() } else { lexer };
            while act(&mut lexer, &mut random, &mut log) {}
            log
        });
    }
}

#[test]
fn the_engines_agree_under_rewinding() {
    for seed in 32..96 {
        let (tokenizer, text, mut first) = (tokenizer(seed), text(&mut Rng::with_seed(seed)), None);
        for engine in ENGINES {
            let (mut random, mut log) = (Rng::with_seed(seed), Vec::new());
            let mut lexer = tokenizer.lex(&text).engine(engine);
            let mut checkpoints = vec![lexer.checkpoint()];
            while act(&mut lexer, &mut random, &mut log) && log.len() < 12_000 {
                match random.usize(..3000) {
                    0..100 => checkpoints.push(lexer.checkpoint()),
                    100..130 => lexer.rewind(checkpoints.last().unwrap()),
                    130 => lexer.rewind(&checkpoints[random.usize(..checkpoints.len())]),
                    _ => {}
                }
            }
            agree(&mut first, log, &format!("{engine:?}, seed {seed}"));
        }
    }
}

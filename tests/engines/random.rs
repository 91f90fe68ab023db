//! Random rules and inputs, against the oracle.

use std::fmt::Write;

use fastrand::Rng;
use flatlex::{Acceptor, Grammar, Rules};

use crate::oracle::{self, Matcher, Spec};
use crate::runs::{assert_all, build};

const LETTERS: [char; 12] = ['a', 'b', 'c', 'K', ' ', '"', '\n', '\r', '\0', 'é', '語', '🦀'];

fn escape(c: char) -> String {
    format!("\\x{{{:X}}}", u32::from(c))
}

fn regex(rng: &mut Rng, depth: u32) -> String {
    let mut letter = || escape(LETTERS[rng.usize(..LETTERS.len())]);
    let (a, b) = (letter(), letter());
    match rng.u32(..if depth == 0 { 8 } else { 18 }) {
        0..3 => a,
        3 => format!("[{a}{b}]"),
        4 => format!("[^{a}{b}]"),
        5 => "[a-c]".into(),
        6 => format!("{a}{b}"),
        7 => {
            ["(?i:k)", "[é-語]", "\\x{FFFD}", "[\\x{80}-\\x{1F980}]", "\\p{Greek}", "\"[^\"\\n]*\""]
                [rng.usize(..6)]
            .into()
        }
        8..12 => regex(rng, depth - 1) + &regex(rng, depth - 1),
        12..14 => format!("(?:{}|{})", regex(rng, depth - 1), regex(rng, depth - 1)),
        _ => format!(
            "(?:{}){}",
            regex(rng, depth - 1),
            ["*", "+", "+", "?", "{2}", "{1,3}", "{2,}"][rng.usize(..7)]
        ),
    }
}

/// A rules file, and the same rules for the oracle, with each keyword as a rule of its own.
fn grammar(rng: &mut Rng) -> (String, Vec<Spec>) {
    let (modes, conditions) = (if rng.u32(..4) == 0 { 2 } else { 1 }, rng.bool());
    let (mut text, mut specs) = (String::new(), Vec::new());
    for mode in 0..modes {
        writeln!(text, "mode {} {{", ["main", "other"][mode]).unwrap();
        for number in 0..rng.usize(1..8) {
            let mut spec = Spec {
                name: format!("R{mode}{number}"),
                mode,
                skip: rng.u32(..4) == 0,
                ..Spec::default()
            };
            let mut matcher = loop {
                spec.regex = regex(rng, 3);
                let mut matcher = Matcher::new(&spec.regex);
                if matcher.lengths("", &mut 0).is_empty() {
                    break matcher;
                }
            };
            spec.line_start = conditions && rng.u32(..5) == 0;
            let (word, anchor) =
                (if spec.skip { "skip" } else { "token" }, if spec.line_start { "^" } else { "" });
            write!(text, "{word} {} = {anchor} /{}/", spec.name, spec.regex).unwrap();
            if conditions && rng.u32(..3) == 0 {
                let set: Vec<char> = (0..3).map(|_| LETTERS[rng.usize(..LETTERS.len())]).collect();
                let (class, end, negated) =
                    (String::from_iter(set.iter().copied().map(escape)), rng.bool(), rng.bool());
                let (not, or) = (if negated { "not" } else { "" }, if end { "or end" } else { "" });
                write!(text, " {not} before /[{class}]/ {or}").unwrap();
                spec.look = Some((set, end, negated));
            }
            if modes == 2 && rng.u32(..3) == 0 {
                spec.switch = Some(1 - mode);
                write!(text, " -> switch {}", ["other", "main"][mode]).unwrap();
            }
            let mut words: Vec<String> = (0..12)
                .map(|_| (0..rng.usize(1..4)).map(|_| LETTERS[rng.usize(..4)]).collect())
                .collect();
            words.retain(|word| matcher.lengths(word, &mut 0).contains(&word.len()));
            words.sort();
            words.dedup();
            write!(text, "\nkeywords {} {{", spec.name).unwrap();
            for word in words {
                let name = format!("{}{word}", spec.name);
                write!(text, " {name} = {word:?} {}", rng.u32(..1000)).unwrap();
                specs.push(Spec { name, regex: word, skip: false, switch: None, ..spec.clone() });
            }
            text += " }\n";
            specs.push(spec);
        }
        text += "}\n";
    }
    (text, specs)
}

/// Stretches that each favour a few letters, so that long tokens occur too.
fn input(rng: &mut Rng, length: usize) -> Vec<u8> {
    let strays = rng.u32(..3) == 0;
    let mut bytes = b"a".to_vec();
    while bytes.len() < length {
        let favoured: Vec<char> =
            (0..rng.usize(1..8)).map(|_| LETTERS[rng.usize(..LETTERS.len())]).collect();
        for _ in 0..[3, 10, 30, 200][rng.usize(..4)] {
            bytes.extend(favoured[rng.usize(..favoured.len())].to_string().bytes());
        }
        if strays && rng.u32(..4) == 0 {
            bytes.extend(
                [&b"\xE9"[..], b"\x80", b"\xF0\x9F", "\u{FFFD}λ".as_bytes()][rng.usize(..4)],
            );
        }
    }
    bytes
}

/// `FLATLEX_SEEDS=n` tries `n` times as many grammars.
fn compare(first_seed: u64, count: u64, length: usize) {
    let count = count * std::env::var("FLATLEX_SEEDS").map_or(1, |factor| factor.parse().unwrap());
    let mut compared = 0;
    for seed in first_seed..first_seed + count {
        let rng = &mut Rng::with_seed(seed);
        let (text, specs) = grammar(rng);
        let (rules, tokenizer) = build(&text);
        let length = rng.usize(length / 2..length);
        let input = input(rng, length);
        if let Some(expected) = oracle::tokens(&specs, &rules, &input) {
            assert_all(&tokenizer, &input, &expected, &format!("seed {seed}\n{text}"));
            compared += 1;
        }
    }
    assert!(compared * 2 > count, "the oracle gave up on most");
}

#[test]
fn short_inputs() {
    compare(0, 200, 700);
}

#[test]
fn inputs_that_cross_windows() {
    compare(1 << 32, 12, 70_000);
}

#[test]
fn grammars_past_the_narrow_table_and_the_one_byte_records() {
    let rng = &mut Rng::with_seed(3);
    // 400 rules need wide entries, and 1,500 have more states than the fused table has rows.
    for count in [400, 1500] {
        let words: Vec<String> = (0..count)
            .map(|_| (0..rng.usize(2..8)).map(|_| rng.char('a'..='h')).collect())
            .collect();
        let mut text = String::from("skip Space = \" \"\n");
        words
            .iter()
            .enumerate()
            .for_each(|(i, word)| writeln!(text, "token W{i} = \"{word}\"").unwrap());
        let (rules, tokenizer) = build(&(text + "token Name = /\\p{L}+/"));
        let (mut input, mut expected) = (String::new(), Vec::new());
        while input.len() < 20_000 {
            let word =
                words[rng.usize(..count)].clone() + ["", "", "", "x", "é", "あ𐐀"][rng.usize(..6)];
            let name =
                words.iter().position(|w| *w == word).map_or("Name".into(), |i| format!("W{i}"));
            expected.push((rules.kind(&name), input.len()..input.len() + word.len()));
            input = input + &word + " ";
        }
        assert_all(&tokenizer, input.as_bytes(), &expected, "many rules");
    }
}

#[test]
fn every_character_is_lowered_to_its_own_class() {
    let classes = [r"\p{XID_Start}", r"\p{XID_Continue}", r"\p{S}", r"(?s:.)"];
    let rules = classes.iter().enumerate();
    let grammar = rules
        .fold(Grammar::new(), |g, (kind, class)| g.token(kind, Acceptor::regex(class).unwrap()));
    let text: String =
        ('\0'..'\u{3400}').chain(('\u{3400}'..=char::MAX).step_by(29)).chain([char::MAX]).collect();
    let mut matchers = classes.map(Matcher::new);
    let tokenizer = grammar.build().unwrap();
    let mut lexer = tokenizer.lex(&text);
    for c in text.chars().map(String::from) {
        let kind = matchers.iter_mut().position(|matcher| !matcher.lengths(&c, &mut 0).is_empty());
        let token = lexer.next().unwrap().unwrap();
        assert_eq!((Some(token.kind), token.text), (kind, &*c));
    }
}

#[test]
fn rules_over_bytes_see_every_byte_as_itself() {
    let rules = Rules::parse("alphabet bytes\ntoken Mark = \"\\xEF\\xBB\\xBF\"\ntoken Run = /[\\x80-\\xBF]+/\ntoken Last = \"a\" before \"\\xFF\"\ntoken Any = /(?s:.)/").unwrap();
    let unit = b"\xEF\xBB\xBF\x80\x81a\xFFa\xC3";
    let kinds = [
        ("Mark", 0..3),
        ("Run", 3..5),
        ("Last", 5..6),
        ("Any", 6..7),
        ("Any", 7..8),
        ("Any", 8..9),
    ];
    let copy = |at: usize| {
        kinds.clone().map(|(name, span)| (rules.kind(name), at + span.start..at + span.end))
    };
    let expected: Vec<_> = (0..3000).flat_map(|i| copy(i * unit.len())).collect();
    assert_all(&rules.tokenizer().unwrap(), &unit.repeat(3000), &expected, "bytes");
}

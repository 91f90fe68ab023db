//! Random grammars, against their languages as sets of strings.

use std::collections::BTreeSet;

use fastrand::Rng;
use flatlex::parsing::{Cause, CompiledLevel, FIRST_KIND, Grammar, Level, Part, Token, Tokens};

const TERMINALS: [&str; 4] = ["a", "b", "c", "d"];
const RULES: [&str; 3] = ["X", "Y", "Z"];
/// The oracle knows the strings of up to this length.
const LONGEST: usize = 4;

enum Shape {
    Terminal(u8),
    Not(u8),
    Rule(usize),
    Action,
    Sequence(Box<Shape>, Box<Shape>),
    Choice(Box<Shape>, Box<Shape>),
    Repeat(Box<Shape>, usize, Option<usize>),
}

type Strings = BTreeSet<Vec<u8>>;

#[derive(Clone, Default, PartialEq)]
struct Language {
    whole: Strings,
    prefixes: Strings,
}

impl Language {
    fn of(whole: impl IntoIterator<Item = Vec<u8>>) -> Language {
        let whole: Strings = whole.into_iter().collect();
        Language { prefixes: whole.iter().cloned().chain([vec![]]).collect(), whole }
    }

    fn then(&self, next: &Language) -> Language {
        let join = |ends: &Strings| -> Strings {
            let pairs = self.whole.iter().flat_map(|a| ends.iter().map(move |b| (a, b)));
            pairs
                .filter(|(a, b)| a.len() + b.len() <= LONGEST)
                .map(|(a, b)| [&a[..], b].concat())
                .collect()
        };
        Language { whole: join(&next.whole), prefixes: &self.prefixes | &join(&next.prefixes) }
    }

    fn or(&self, other: &Language) -> Language {
        Language { whole: &self.whole | &other.whole, prefixes: &self.prefixes | &other.prefixes }
    }
}

impl Shape {
    fn random(random: &mut Rng, depth: usize) -> Shape {
        let variant = random.usize(if depth == 0 { 0..9 } else { 6..22 });
        let mut inner = || Box::new(Shape::random(random, depth - 1));
        match variant {
            0..=3 => Shape::Terminal(variant as u8),
            4 => Shape::Not(random.u8(0..4)),
            5 => Shape::Action,
            6 => Shape::Terminal(random.u8(0..4)),
            7 | 8 => Shape::Rule(random.usize(0..3)),
            9..=14 => Shape::Sequence(inner(), inner()),
            15..=17 => Shape::Choice(inner(), inner()),
            _ => {
                let (least, most) =
                    [(0, None), (1, None), (0, Some(1)), (1, Some(2))][variant - 18];
                Shape::Repeat(inner(), least, most)
            }
        }
    }

    fn part(&self) -> Part {
        match self {
            Shape::Terminal(t) => TERMINALS[usize::from(*t)].into(),
            Shape::Not(t) => !(Part::name(TERMINALS[usize::from(*t)]) | "error"),
            Shape::Rule(rule) => RULES[*rule].into(),
            Shape::Action => Part::action(0),
            Shape::Sequence(a, b) => a.part() + b.part(),
            Shape::Choice(a, b) => a.part() | b.part(),
            Shape::Repeat(a, least, Some(most)) => a.part().repeat(least..=most),
            Shape::Repeat(a, least, None) => a.part().repeat(least..),
        }
    }

    fn language(&self, rules: &[Language]) -> Language {
        match self {
            Shape::Terminal(t) => Language::of([vec![*t]]),
            Shape::Not(t) => Language::of((0..4).filter(|other| other != t).map(|t| vec![t])),
            Shape::Rule(rule) => rules[*rule].clone(),
            Shape::Action => Language::of([vec![]]),
            Shape::Sequence(a, b) => a.language(rules).then(&b.language(rules)),
            Shape::Choice(a, b) => a.language(rules).or(&b.language(rules)),
            Shape::Repeat(a, least, most) => {
                let (once, mut power) = (a.language(rules), Language::of([vec![]]));
                let mut all = if *least == 0 { power.clone() } else { Language::default() };
                for _ in 0..most.unwrap_or(LONGEST + 1) {
                    power = power.then(&once);
                    all = all.or(&power);
                }
                all
            }
        }
    }
}

/// Where the parse fails and what it expects there, if it does.
fn failure(level: &CompiledLevel, input: &[u8]) -> Option<(usize, Vec<String>)> {
    let tokens = input.iter().enumerate().map(|(at, &terminal)| {
        Ok(Token { kind: FIRST_KIND + u16::from(terminal), span: at..at + 1, value: () })
    });
    let mut parser = level.parser(Tokens::new(tokens), ());
    let error = parser.next_goal(&mut ()).expect("a goal or an error").err();
    assert!(parser.next_goal(&mut ()).is_none());
    let Cause::Syntax { expected, .. } = error.as_ref()?.cause() else { panic!("{error:?}") };
    Some((error.as_ref()?.span().start, expected.clone()))
}

fn expected_failure(language: &Language, input: &[u8]) -> Option<(usize, Vec<String>)> {
    if language.whole.contains(input) {
        return None;
    }
    let good =
        (0..=input.len()).rev().map(|n| &input[..n]).find(|p| language.prefixes.contains(*p))?;
    let fits = (0..4).filter(|&t| language.prefixes.contains(&[good, &[t]].concat()));
    let names = fits.map(|t| TERMINALS[usize::from(t)]);
    let end = language.whole.contains(good).then_some("the end of the input");
    Some((good.len(), names.chain(end).map(String::from).collect()))
}

#[test]
fn parsers_accept_their_language_and_fail_at_the_first_wrong_token_with_all_right_ones() {
    let mut inputs = vec![vec![]];
    for next in 0..21 {
        inputs.extend([0, 1, 2, 3].map(|t| [&inputs[next][..], &[t]].concat()));
    }
    assert!(inputs.iter().all(|input| input.len() < LONGEST));
    let (mut random, mut with_stack, mut without) = (Rng::with_seed(7), 0, 0);
    while with_stack < 25 {
        let shapes = RULES.map(|_| Shape::random(&mut random, 3));
        let level = Level::new("random").goal("All", Part::name("X") + "eof");
        let level = RULES
            .iter()
            .zip(&shapes)
            .fold(level, |level, (name, shape)| level.rule(name, shape.part()));
        let Ok(levels) = Grammar::new(TERMINALS).level(level).build() else { continue };
        let tables = levels[0].tables();
        assert_eq!(tables.transitions(), tables.slots.len());
        if !tables.uses_stack() && without == 60 {
            continue;
        }
        *(if tables.uses_stack() { &mut with_stack } else { &mut without }) += 1;
        let mut rules = vec![Language::default(); 3];
        loop {
            let next: Vec<_> = shapes.iter().map(|shape| shape.language(&rules)).collect();
            if std::mem::replace(&mut rules, next) == rules {
                break;
            }
        }
        for input in &inputs {
            assert_eq!(
                failure(&levels[0], input),
                expected_failure(&rules[0], input),
                "{input:?} in {levels:?}"
            );
        }
    }
    assert_eq!(without, 60);
}

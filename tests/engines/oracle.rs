//! The semantics, written the obvious way over regex-automata.

use flatlex::Rules;
use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};

use crate::runs::Item;

/// A rule of a random grammar.
#[derive(Clone, Default)]
pub struct Spec {
    pub name: String,
    pub regex: String,
    pub skip: bool,
    pub mode: usize,
    pub line_start: bool,
    /// The characters, whether the end is among them, and whether the test is negated.
    pub look: Option<(Vec<char>, bool, bool)>,
    pub switch: Option<usize>,
}

pub struct Matcher(DFA, Cache);

impl Matcher {
    pub fn new(regex: &str) -> Self {
        let dfa = DFA::builder()
            .configure(DFA::config().match_kind(MatchKind::All))
            .build(regex)
            .unwrap();
        let cache = dfa.create_cache();
        Matcher(dfa, cache)
    }

    /// The lengths of all matches at the start of `text`. Adds the bytes read to `steps`.
    pub fn lengths(&mut self, text: &str, steps: &mut usize) -> Vec<usize> {
        let Matcher(dfa, cache) = self;
        let mut state =
            dfa.start_state(cache, &start::Config::new().anchored(Anchored::Yes)).unwrap();
        let mut lengths = Vec::new();
        // A match shows one byte late.
        for (index, &byte) in text.as_bytes().iter().enumerate() {
            state = dfa.next_state(cache, state, byte).unwrap();
            *steps += 1;
            lengths.extend(state.is_match().then_some(index));
            if state.is_dead() {
                return lengths;
            }
        }
        lengths.extend(dfa.next_eoi_state(cache, state).unwrap().is_match().then_some(text.len()));
        lengths
    }
}

/// The tokens of `input`, or `None` if finding them this way is quadratic.
pub fn tokens(specs: &[Spec], rules: &Rules, input: &[u8]) -> Option<Vec<Item>> {
    // The lossy text, and for each of its offsets the one in the input.
    let (mut text, mut offsets, mut offset) = (String::new(), Vec::new(), 0);
    for chunk in input.utf8_chunks() {
        text += chunk.valid();
        offsets.extend(offset..offset + chunk.valid().len());
        offset += chunk.valid().len();
        if !chunk.invalid().is_empty() {
            text.push('\u{FFFD}');
            offsets.extend([offset; 3]);
            offset += chunk.invalid().len();
        }
    }
    offsets.push(offset);

    let mut matchers: Vec<_> = specs.iter().map(|spec| Matcher::new(&spec.regex)).collect();
    let (mut at, mut mode, mut steps, mut items) = (0, 0, 0, Vec::new());
    while at < text.len() {
        let (before, rest) = text.split_at(at);
        let line_start = at == 0
            || before.ends_with('\n')
            || (before.ends_with('\r') && !rest.starts_with('\n'));
        let mut best: (usize, Option<&Spec>) = (0, None);
        for (spec, matcher) in specs.iter().zip(&mut matchers) {
            if spec.mode != mode || (spec.line_start && !line_start) {
                continue;
            }
            for length in matcher.lengths(rest, &mut steps) {
                let next = rest[length..].chars().next();
                let holds = spec.look.as_ref().is_none_or(|(set, end, negated)| {
                    next.map_or(*end, |next| set.contains(&next)) != *negated
                });
                if holds && length > best.0 {
                    best = (length, Some(spec));
                }
            }
        }
        if steps > 100_000 + 20 * text.len() {
            return None;
        }
        let end = at + best.0.max(rest.chars().next()?.len_utf8());
        if !best.1.is_some_and(|spec| spec.skip) {
            items.push((
                rules.kind(best.1.map_or("error", |spec| &spec.name)),
                offsets[at]..offsets[end],
            ));
        }
        mode = best.1.and_then(|spec| spec.switch).unwrap_or(mode);
        at = end;
    }
    Some(items)
}

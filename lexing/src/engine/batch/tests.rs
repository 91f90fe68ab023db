//! Each vector kernel against the portable one. A lexer only ever gets the fastest, so no test
//! through the public interface reaches the others.

use super::*;
use crate::Rules;

const RULES: &str = r#"
skip Space = /[ \n]+/
skip Comment = /#[^\n]*/
token Word = /[A-Za-z_]+/
token Number = /[0-9]+(\.[0-9]+)?/
token String = /"[^"\n]*"/
token Sign = /[-+*<=>]=?/
keywords Word {
    If = "if"
    While = "while"
    Long = "a_keyword_of_many_letters"
}
"#;

/// Tells apart the bytes above ASCII, which the table of pairs does not in text.
const BYTES: &str = r"
alphabet bytes
token High = /[\x80-\xA9]+/
token Higher = /[\xAA-\xE8]/
";

/// Keywords and near misses, tokens that need a back-up, errors, and characters of every length.
const PIECES: &str = "if|iF|if_the_sky|while|whilst|a_keyword_of_many_letters| | |\n|# so\n|1|2.5|3.|\
                      \"a b\"|\"é語🦀\"|\"|+|<=|=|?|é|語|🦀";

/// Valid text of `length` bytes, from a random part of the pieces, so that some is ASCII alone and
/// some has a token at every byte.
fn text(rng: &mut fastrand::Rng, length: usize) -> String {
    let pieces: Vec<&str> = PIECES.split('|').collect();
    let first = rng.usize(..pieces.len());
    let pieces = if rng.bool() { &pieces[..=first] } else { &pieces[first..=first] };
    let mut text = String::new();
    while text.len() < length {
        let piece = pieces[rng.usize(..pieces.len())];
        text += if text.len() + piece.len() <= length { piece } else { "+" };
    }
    text
}

/// The last boundary, and the queue's outcomes and spans: its unused bits differ by kernel. The
/// batch is reused, so that stale memory would show.
fn tokens(
    batch: &mut Batch,
    kernel: Kernel,
    plan: &Plan<'_>,
    window: Window<'_>,
) -> (usize, Vec<(u16, core::ops::Range<usize>)>) {
    batch.fill_with(kernel, plan, window, 0);
    let queue = (0..=batch.count).map(|index| batch.token(index).unwrap());
    (batch.last, queue.map(|token| (token.outcome(), token.span(0))).collect())
}

#[test]
fn every_kernel_fills_the_same_queue() {
    let mut rng = fastrand::Rng::with_seed(1);
    let (mut expected, mut found) = (Batch::default(), Batch::default());
    for head in ["", "token Foreign = /[é語]+/", BYTES] {
        let rules = Rules::parse(&format!("{head}{RULES}")).unwrap();
        let tokenizer = rules.tokenizer().unwrap();
        let mode = &tokenizer.tables.modes[0];
        for has_pairs in [false, true] {
            if has_pairs {
                tokenizer.warm_up();
            }
            for length in (1..200).chain(760..780).chain(WINDOW - 3..WINDOW).chain([WINDOW; 20]) {
                let text = text(&mut rng, length);
                let (at_line_start, is_last) = (rng.bool(), tokenizer.is_text() && rng.bool());
                let window = Window { text: text.as_bytes(), at_line_start, is_last };
                let plan = Plan {
                    fused: &mode.fused,
                    stages: &mode.stages,
                    triggers: &mode.triggers,
                    skipped: if rng.bool() { 0 } else { mode.skipped as u16 },
                    engine: Engine::Portable,
                };
                let expected = tokens(&mut expected, Kernel::choose(plan.engine), &plan, window);
                for kernel in Kernel::vectors() {
                    let found = tokens(&mut found, kernel, &plan, window);
                    assert!(found == expected, "{kernel:?}, pairs: {has_pairs}, on {text:?}");
                }
            }
        }
    }
}

//! The time from a grammar to its tables, and their load.

use anyhow::Result;
use cpu_time::ThreadTime;
use flatlex::parsing::{Grammar, Level, Part};
use harness::{print_header, print_row};

/// A chain of rules, each of which chooses among some random ones of 200 terminals, with at least
/// 5,000 transitions in all. A rule takes the next of `widths`.
fn random(widths: &[usize]) -> Grammar {
    let mut random = fastrand::Rng::with_seed(1);
    let terminals: Vec<String> = (0..200).map(|n| format!("t{n}")).collect();
    let mut level = Level::new("random").goal("All", "x0");
    let (mut rules, mut transitions) = (0, 0);
    while transitions < 5000 {
        let width = widths[rules % widths.len()];
        let choices = random.choose_multiple(&terminals, width).into_iter().map(Part::name);
        let choice = choices.reduce(|all, next| all | next).expect("a rule has a choice");
        level = level.rule(&format!("x{rules}"), choice + Part::name(format!("x{}", rules + 1)));
        (rules, transitions) = (rules + 1, transitions + width);
    }
    Grammar::new(terminals).level(level.rule(&format!("x{rules}"), Part::epsilon()))
}

pub fn run() -> Result<()> {
    print_header(&["Transitions of a state", "transitions", "load, %", "ms"]);
    let shapes: [(&str, &[usize]); 5] = [
        ("1 to 12, mostly 1 or 2", &[1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 3, 4, 6, 12]),
        ("2 each", &[2]),
        ("5 each", &[5]),
        ("20 each", &[20]),
        ("200 each", &[200]),
    ];
    for (name, widths) in shapes {
        let (grammar, start) = (random(widths), ThreadTime::now());
        let levels = grammar.build()?;
        let (time, tables) = (start.elapsed(), levels[0].tables());
        let load = 100.0 * tables.transitions() as f64 / tables.slots.len() as f64;
        print_row(&[
            name.into(),
            tables.transitions().to_string(),
            format!("{load:.1}"),
            time.as_millis().to_string(),
        ]);
    }
    Ok(())
}

//! Levels built through the API.

use std::cell::Cell;

use flatlex::parsing::{
    Actions, Cause, CompiledLevel, Error, FIRST_KIND, Failure, Grammar, Level, Parser, Part,
    Source, Token, Tokens, View,
};

const LETTERS: [&str; 6] = ["a", "b", "c", "d", "e", "f"];

/// A terminal for each of the letters a to f. `?` is an error, and `!` a failed read.
fn letters<U>(text: &str) -> impl Source<User = U, Value = char> {
    Tokens::new(text.char_indices().map(|(at, value)| match value {
        '?' => Err(Error::new(at..at + 1, Cause::Rejected("a question".into()))),
        '!' => Err(Error::new(at..at, Cause::Unreadable("a bad disk".into()))),
        _ => Ok(Token { kind: FIRST_KIND + (value as u16 - 'a' as u16), span: at..at + 1, value }),
    }))
}

fn n(name: &str) -> Part {
    Part::name(name)
}

fn build(level: Level) -> CompiledLevel {
    Grammar::new(LETTERS).level(level).build().unwrap().remove(0)
}

fn drain<S: Source, A: Actions<S>>(
    level: &CompiledLevel,
    mut parser: Parser<'_, S, A>,
    text: &str,
    user: &mut S::User,
) -> Vec<String> {
    let describe = |goal: Result<Token<_>, Error>| match goal {
        Ok(goal) => {
            format!("{} {}", level.goals()[usize::from(goal.kind - FIRST_KIND)], &text[goal.span])
        }
        Err(error) => error.to_string(),
    };
    std::iter::from_fn(|| parser.next_goal(user)).map(describe).collect()
}

fn goals(level: &CompiledLevel, text: &str) -> Vec<String> {
    drain(level, level.parser(letters(text), ()), text, &mut ())
}

#[test]
fn a_goal_is_as_long_as_it_can_be_and_null_goals_are_dropped() {
    let level = build(
        Level::new("l").goal("One", "a").goal("More", n("a") + n("b").plus()).skip("Gap", "f"),
    );
    assert_eq!(goals(&level, "aabbfffab"), ["One a", "More abb", "More ab"]);
    assert_eq!(goals(&level, ""), [""; 0]);
}

#[test]
fn three_levels_pull_no_more_than_they_need() {
    let levels = Grammar::new(LETTERS)
        .level(Level::new("words").goal("Word", n("a").plus()).goal("Stop", "b").skip("Gap", "f"))
        .level(Level::new("lines").goal("Line", n("Word").star() + "Stop"))
        .level(Level::new("verses").goal("Couplet", n("Line").repeat(2..=2)))
        .build()
        .unwrap();
    let (mut all, pulled) = (letters::<()>("aafabfabbb"), Cell::new(0));
    let counted = Tokens::new(std::iter::from_fn(|| {
        pulled.set(pulled.get() + 1);
        Some(all.pull(&mut ()))
    }));
    let mut top = levels[2].parser(levels[1].parser(levels[0].parser(counted, ()), ()), ());
    assert_eq!((top.next_goal(&mut ()).unwrap().unwrap().span, pulled.get()), (0..8, 8));
    assert_eq!((top.next_goal(&mut ()).unwrap().unwrap().span, pulled.get()), (8..10, 10));
    assert!(top.next_goal(&mut ()).is_none());
    assert!(top.next_goal(&mut ()).is_none());
    assert_eq!(pulled.get(), 11);
}

#[test]
fn only_a_level_that_embeds_a_nonterminal_in_itself_has_a_stack() {
    let with =
        |rule: Part| build(Level::new("l").goal("G", n("x") + "c" + "x" + "d").rule("x", rule));
    assert!(!with(n("a").plus()).tables().uses_stack());
    let right_recursive = with(n("a") + n("x").optional());
    assert!(!right_recursive.tables().uses_stack());
    assert_eq!(goals(&right_recursive, "aacad"), ["G aacad"]);
    assert!(with(n("a") + n("x").optional() + "b").tables().uses_stack());
}

#[test]
fn the_default_is_the_commonest_transition_that_reads_nothing() {
    let level = build(
        Level::new("l")
            .goal("G", n("many") | n("few") | "f")
            .rule("many", n("a") | "b" | "c")
            .rule("few", n("d") | "e"),
    );
    let tables = level.tables();
    let mut own: Vec<u16> = tables
        .slots
        .iter()
        .filter(|slot| slot.state == 0)
        .map(|slot| slot.token - FIRST_KIND)
        .collect();
    own.sort();
    assert_eq!(own, [3, 4, 5]);
    // Entering `few`, reading, leaving it and ending the goal are one transition.
    assert_eq!(tables.states.len(), 2);
}

#[test]
fn sets_complements_and_bounded_repetition() {
    let level = build(
        Level::new("l")
            .set("early", n("a") | "b")
            .set("late", !(n("early") | "c"))
            .goal("G", n("early").repeat(2..4) + "late")
            .goal("Quoted", n("c") + Part::any() + Part::epsilon()),
    );
    assert_eq!(goals(&level, "abdbbbfccc?"), ["G abd", "G bbbf", "Quoted cc", "Quoted c?"]);
    assert_eq!(goals(&level, "aaaa")[0], "at byte 3: expected d, e or f, found a");
    assert_eq!(
        goals(&level, "c"),
        ["at byte 1: expected a, b, c, d, e or f, found the end of the input"]
    );
}

#[test]
fn explicit_states() {
    let edges = [(5, n("a"), 6), (6, n("a"), 5), (5, n("b"), 5), (6, n("b"), 6)];
    let level = build(Level::new("l").goal("Even", Part::states(5, edges, [5]) + "f"));
    assert_eq!(
        goals(&level, "babafabf"),
        ["Even babaf", "at byte 7: expected a or b, found f", "Even f"]
    );
}

#[test]
fn the_default_transition_takes_what_nothing_else_does() {
    let level = build(
        Level::new("l")
            .goal("Pair", n("a") + "b")
            .goal("Broken", n("a") + Part::otherwise() + (!n("f")).star() + "f"),
    );
    assert_eq!(goals(&level, "abacbfaf"), ["Pair ab", "Broken acbf", "Broken af"]);
}

#[test]
fn recovery_goes_by_the_error_goal_or_else_drops_a_token() {
    let plain = Level::new("l").goal("G", n("a") + "b" + "f");
    let recovering = build(plain.clone().error((!n("f")).star() + "f"));
    assert_eq!(
        goals(&recovering, "acc?cfabfa?bfac"),
        [
            "at byte 1: expected b, found c",
            "G abf",
            "at byte 10: a question",
            "at byte 14: expected b, found c"
        ]
    );
    assert_eq!(
        goals(&build(plain), "c?aabf"),
        [
            "at byte 0: expected a, found c",
            "at byte 1: a question",
            "at byte 3: expected b, found a",
            "G abf"
        ]
    );
}

#[test]
fn a_token_that_breaks_one_goal_and_starts_no_other_is_one_error() {
    assert_eq!(
        goals(&build(Level::new("l").goal("G", n("a") + "b")), "acca?ab"),
        [
            "at byte 1: expected b, found c",
            "at byte 2: expected a, found c",
            "at byte 4: a question",
            "G ab"
        ]
    );
}

#[test]
fn a_failed_read_is_reported_once_and_shortens_no_goal() {
    let levels = Grammar::new(LETTERS)
        .level(
            Level::new("words").goal("Word", n("a").plus()).skip("Gap", "f").error(n("c").star()),
        )
        .level(
            Level::new("pairs")
                .goal("Pair", n("Word") + n("Word").optional())
                .error(n("error").star()),
        )
        .build()
        .unwrap();
    let run = |text: &str| {
        drain(&levels[1], levels[1].parser(levels[0].parser(letters(text), ()), ()), text, &mut ())
    };
    let text = "aafaafccaafaaf";
    let whole = run(text);
    assert_eq!(whole.len(), 3);
    for cut in 0..=text.len() {
        let mut found = run(&format!("{}!aa", &text[..cut]));
        assert_eq!(found.pop(), Some(format!("at byte {cut}: a bad disk")));
        assert!(whole.starts_with(&found), "{found:?}");
    }
}

/// Condition 0 looks ahead, 1 at the stack, and 2 at the user's state, which action 0 changes.
struct Curious;

impl<S: Source<User = u32, Value = char>> Actions<S> for Curious {
    type Value = ();

    fn act(&mut self, _: u16, _: &Token<char>, _: &mut S, count: &mut u32) -> Result<(), Failure> {
        *count += 1;
        Ok(())
    }

    fn holds(&mut self, condition: u16, view: &mut View<'_, u32, char>, count: &mut u32) -> bool {
        match condition {
            0 => view.peek(count, 3).value == 'c',
            1 => view.stack().eq(["item", "inner", "l"]),
            _ => *count > 1,
        }
    }
}

fn curious(level: Level, text: &str) -> Vec<String> {
    let level = build(level);
    drain(&level, level.parser(letters(text), Curious), text, &mut 0)
}

#[test]
fn a_condition_can_look_ahead() {
    let level = Level::new("l")
        .goal("Near", Part::condition(0) + "a")
        .goal("Far", "a")
        .skip("Other", n("b") | "c");
    assert_eq!(curious(level, "aab?c"), ["Far a", "Near a", "at byte 3: a question"]);
}

#[test]
fn a_condition_can_look_at_the_stack() {
    let level = Level::new("l")
        .goal("G", n("item") | (n("e") + "inner"))
        .rule("inner", "item")
        .rule("item", (Part::condition(1) + "a" + "b") | "a");
    assert!(!build(level.clone()).tables().uses_stack());
    assert_eq!(curious(level.clone(), "aeab"), ["G a", "G eab"]);
    let nesting = level.goal("Nested", n("c") + n("Nested").optional() + "d");
    assert!(build(nesting.clone()).tables().uses_stack());
    assert_eq!(curious(nesting, "aeab"), ["G a", "G eab"]);
}

#[test]
fn a_condition_can_consult_the_users_state_and_can_refuse() {
    let level = Level::new("l")
        .goal("Late", Part::condition(2) + "a")
        .goal("Early", "a")
        .goal("Only", n("c") + Part::condition(2))
        .skip("Tick", n("b") + Part::action(0));
    assert_eq!(
        curious(level, "cababac"),
        ["at byte 0: found c, which is not allowed here", "Early a", "Early a", "Late a", "Only c"]
    );
}

#[test]
fn a_preferred_choice_wins_its_conflict() {
    let level = |choice: Part| {
        Level::new("l")
            .goal("G", "s")
            .rule("s", (n("a") + "s" + (choice + "e" + "s").optional()) | "b")
    };
    assert_eq!(goals(&build(level(Part::prefer())), "aabebeb"), ["G aabebeb"]);
    let error =
        Grammar::new(LETTERS).level(level(Part::epsilon())).build().unwrap_err().to_string();
    assert!(error.starts_with("conflict in `s` on e: read e, or leave `s`"), "{error}");
    assert!(error.contains("this input leads there: a a b • e"), "{error}");
}

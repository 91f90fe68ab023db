//! One rule of a grammar.

use std::fmt::Debug;
use std::ops::{Range, RangeInclusive};

use crate::automaton::{Acceptor, State};
use crate::tables::Action;

/// What a rule matches: an [`Acceptor`] over characters or bytes, or a literal such as `"->"`.
///
/// A grammar reads raw bytes if any of its patterns is over bytes.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// A byte is held as the character of the same number, so that one pipeline serves both.
    pub(crate) acceptor: Acceptor,
    pub(crate) is_text: bool,
}

impl From<Acceptor<u8>> for Pattern {
    fn from(bytes: Acceptor<u8>) -> Self {
        let widen = |old: &State<u8, ()>| {
            let mut state = State::fork(old.epsilon().iter().copied());
            old.borders()
                .iter()
                .for_each(|border| state.push_border(border.from.into(), border.target));
            state.push_border('\u{100}', None);
            state
        };
        // The bytes' acceptor has met its limits already.
        let mut limits = bytes.limits();
        limits.states = usize::MAX;
        let acceptor = Acceptor::epsilon().with_limits(limits);
        let acceptor = match bytes.check() {
            Ok(()) => acceptor.with_states(bytes.states().iter().map(widen).collect()),
            Err(error) => acceptor.overflowed(error),
        };
        Pattern { acceptor, is_text: false }
    }
}

impl<const N: usize> From<&[u8; N]> for Pattern {
    fn from(word: &[u8; N]) -> Self {
        Acceptor::from(word).into()
    }
}

macro_rules! text_patterns {
    ($($source:ty),*) => {$(
        impl From<$source> for Pattern {
            fn from(source: $source) -> Self {
                Pattern { acceptor: source.into(), is_text: true }
            }
        }
    )*};
}

text_patterns!(Acceptor<char>, &str, char, RangeInclusive<char>);

/// A condition on the character after a token.
#[derive(Clone, Debug)]
pub(crate) struct LookAhead {
    pub(crate) set: Pattern,
    pub(crate) negated: bool,
    /// Whether the end of the input counts as a member of the set.
    pub(crate) or_end: bool,
}

/// A rule with conditions or a change of mode. For a plain one, [`Grammar::token`] and
/// [`Grammar::skip`] are shorter.
///
/// ```
/// use flatlex_lexing::automaton::Acceptor;
/// use flatlex_lexing::{Grammar, Rule};
///
/// let digits = Acceptor::range('0'..='9').plus();
/// let tokenizer = Grammar::new()
///     .token("integer", digits.clone())
///     .rule(Rule::token("float", digits + '.').not_before('.'))
///     .token("range", "..")
///     .build()?;
/// let kinds: Vec<_> = tokenizer.lex("1..2.").map(|token| token.unwrap().kind).collect();
/// assert_eq!(kinds, ["integer", "range", "float"]);
/// # Ok::<(), flatlex_lexing::Diagnostic>(())
/// ```
///
/// [`Grammar::token`]: crate::Grammar::token
/// [`Grammar::skip`]: crate::Grammar::skip
#[derive(Clone, Debug)]
pub struct Rule<K> {
    /// `None` only for a skipped rule that the user gave no kind.
    pub(crate) kind: Option<K>,
    pub(crate) name: String,
    pub(crate) pattern: Pattern,
    pub(crate) skip: bool,
    pub(crate) at_line_start: bool,
    pub(crate) look_ahead: Option<LookAhead>,
    pub(crate) action: Action<String>,
    pub(crate) spans: Spans,
}

/// Where the parts of a rule or a keyword stand in its source, if it has one.
#[derive(Clone, Debug, Default)]
pub(crate) struct Spans {
    pub(crate) name: Option<Range<usize>>,
    pub(crate) pattern: Option<Range<usize>>,
    pub(crate) look_ahead: Option<Range<usize>>,
    pub(crate) action: Option<Range<usize>>,
}

impl Spans {
    pub(crate) fn all(span: Range<usize>) -> Self {
        let span = || Some(span.clone());
        Spans { name: span(), pattern: span(), look_ahead: span(), action: span() }
    }
}

/// How messages call a kind. A string's quotes would only be in the way.
pub(crate) fn name_of(kind: &impl Debug) -> String {
    let name = format!("{kind:?}");
    name.strip_prefix('"').and_then(|name| name.strip_suffix('"')).unwrap_or(&name).into()
}

impl<K: Debug> Rule<K> {
    /// A rule whose matches are tokens of `kind`.
    pub fn token(kind: K, pattern: impl Into<Pattern>) -> Self {
        Rule {
            name: name_of(&kind),
            kind: Some(kind),
            pattern: pattern.into(),
            skip: false,
            at_line_start: false,
            look_ahead: None,
            action: Action::Stay,
            spans: Spans::default(),
        }
    }

    /// A rule whose matches are skipped, unless the lexer [keeps](crate::Lexer::keep_skipped) them.
    pub fn skip(kind: K, pattern: impl Into<Pattern>) -> Self {
        Rule { skip: true, ..Rule::token(kind, pattern) }
    }
}

impl<K> Rule<K> {
    /// Matches only at the start of a line.
    #[must_use]
    pub fn line_start(self) -> Self {
        Rule { at_line_start: true, ..self }
    }

    /// Matches only before one of the characters of `set`, which is not part of the token. A rule
    /// has one set, so this replaces any earlier one.
    #[must_use]
    pub fn before(self, set: impl Into<Pattern>) -> Self {
        self.look(set.into(), false)
    }

    /// Matches only where no character of `set` follows: before any other, or at the end.
    #[must_use]
    pub fn not_before(self, set: impl Into<Pattern>) -> Self {
        self.look(set.into(), true)
    }

    /// Adds the end of the input to the set of [`before`](Self::before) or
    /// [`not_before`](Self::not_before). With neither, the rule matches only at the end.
    #[must_use]
    pub fn or_end(mut self) -> Self {
        let set = Acceptor::<char>::empty().into();
        self.look_ahead.get_or_insert(LookAhead { set, negated: false, or_end: true }).or_end =
            true;
        self
    }

    /// Enters a mode after the token, until it is popped.
    #[must_use]
    pub fn push(self, mode: &str) -> Self {
        Rule { action: Action::Push(mode.into()), ..self }
    }

    /// Replaces the current mode after the token.
    #[must_use]
    pub fn switch(self, mode: &str) -> Self {
        Rule { action: Action::Switch(mode.into()), ..self }
    }

    /// Returns to the mode of the last push after the token.
    #[must_use]
    pub fn pop(self) -> Self {
        Rule { action: Action::Pop, ..self }
    }

    /// Sets the rule's name and its place for messages. Not a stable interface.
    #[doc(hidden)]
    #[must_use]
    pub fn described(self, name: &str, span: Range<usize>) -> Self {
        Rule { name: name.into(), spans: Spans::all(span), ..self }
    }

    /// Replaces the set of the look-ahead. An earlier `or_end` still counts.
    fn look(self, set: Pattern, negated: bool) -> Self {
        let or_end = self.look_ahead.as_ref().is_some_and(|earlier| earlier.or_end);
        Rule { look_ahead: Some(LookAhead { set, negated, or_end }), ..self }
    }

    #[cfg(feature = "rules")]
    pub(crate) fn with_kind<L>(self, kind: Option<L>) -> Rule<L> {
        let Rule { name, pattern, skip, at_line_start, look_ahead, action, spans, .. } = self;
        Rule { kind, name, pattern, skip, at_line_start, look_ahead, action, spans }
    }
}

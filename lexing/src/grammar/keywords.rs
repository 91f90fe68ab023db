//! The keywords of a rule.

use std::ops::Range;

use flatlex_keywords::{Case, DEFAULT_FREQUENCY, KeywordSet, Method};

use super::rule::Spans;
use crate::Diagnostic;
use crate::tables::Action;

/// One spelling of a keyword. `(kind, "text")` and `(kind, "text", frequency)` convert to it.
#[derive(Clone, Debug)]
pub struct Keyword<K> {
    pub(crate) kind: K,
    pub(crate) text: Vec<u8>,
    pub(crate) frequency: u32,
    pub(crate) groups: Vec<String>,
    pub(crate) action: Action<String>,
    pub(crate) spans: Spans,
}

impl<K> Keyword<K> {
    /// A keyword of frequency 100.
    pub fn new(kind: K, text: impl AsRef<[u8]>) -> Self {
        let (text, frequency) = (text.as_ref().to_vec(), DEFAULT_FREQUENCY);
        Keyword {
            kind,
            text,
            frequency,
            groups: Vec::new(),
            action: Action::Stay,
            spans: Spans::default(),
        }
    }

    /// How often it occurs, in any unit. A frequent keyword gets fewer tests.
    #[must_use]
    pub fn frequency(self, frequency: u32) -> Self {
        Keyword { frequency, ..self }
    }

    /// Puts it in a group, which a lexer can [switch off](crate::Lexer::set_keyword_group).
    #[must_use]
    pub fn group(mut self, group: &str) -> Self {
        self.groups.push(group.into());
        self
    }

    /// Enters a mode after the keyword, until it is popped.
    #[must_use]
    pub fn push(self, mode: &str) -> Self {
        Keyword { action: Action::Push(mode.into()), ..self }
    }

    /// Replaces the current mode after the keyword.
    #[must_use]
    pub fn switch(self, mode: &str) -> Self {
        Keyword { action: Action::Switch(mode.into()), ..self }
    }

    /// Returns to the mode of the last push after the keyword.
    #[must_use]
    pub fn pop(self) -> Self {
        Keyword { action: Action::Pop, ..self }
    }

    /// Sets the keyword's place for messages. Not a stable interface.
    #[doc(hidden)]
    #[must_use]
    pub fn described(self, span: Range<usize>) -> Self {
        Keyword { spans: Spans::all(span), ..self }
    }

    /// The text as a literal, for messages.
    pub(crate) fn quoted(&self) -> String {
        match str::from_utf8(&self.text) {
            Ok(text) => format!("{text:?}"),
            Err(_) => format!("\"{}\"", self.text.escape_ascii()),
        }
    }

    #[cfg(feature = "rules")]
    pub(crate) fn with_kind<L>(self, kind: L) -> Keyword<L> {
        let Keyword { text, frequency, groups, action, spans, .. } = self;
        Keyword { kind, text, frequency, groups, action, spans }
    }
}

impl<K> From<(K, &str)> for Keyword<K> {
    fn from((kind, text): (K, &str)) -> Self {
        Keyword::new(kind, text)
    }
}

impl<K> From<(K, &str, u32)> for Keyword<K> {
    fn from((kind, text, frequency): (K, &str, u32)) -> Self {
        Keyword::new(kind, text).frequency(frequency)
    }
}

/// A list of keywords with its options. An array of [`Keyword`]s, or of what converts to them,
/// converts to it.
#[derive(Clone, Debug)]
pub struct Keywords<K> {
    pub(crate) words: Vec<Keyword<K>>,
    pub(crate) case: Case,
    pub(crate) method: Method,
}

impl<K> Keywords<K> {
    /// Keywords that an O-trie recognizes, in exactly this case.
    pub fn new(words: impl IntoIterator<Item = impl Into<Keyword<K>>>) -> Self {
        let words = words.into_iter().map(Into::into).collect();
        Keywords { words, case: Case::Exact, method: Method::default() }
    }

    /// Folds ASCII letters. The rule must match every such spelling.
    #[must_use]
    pub fn ignore_case(self) -> Self {
        Keywords { case: Case::Ignore, ..self }
    }

    /// Chooses another recognizer than the O-trie.
    #[must_use]
    pub fn method(self, method: Method) -> Self {
        Keywords { method, ..self }
    }

    /// The texts and frequencies, for a recognizer.
    pub(crate) fn set(&self) -> Result<KeywordSet, Diagnostic> {
        let words = self.words.iter().map(|w| flatlex_keywords::Keyword::new(&w.text, w.frequency));
        KeywordSet::new(words, self.case).map_err(|duplicate| {
            let (first, second) = (&self.words[duplicate.first], &self.words[duplicate.second]);
            Diagnostic::error(format!("the keyword {} is listed twice", second.quoted()))
                .at(second.spans.pattern.clone(), "listed again here")
                .also(first.spans.pattern.clone(), "first listed here")
                .help("remove one of them")
        })
    }
}

impl<K, W: Into<Keyword<K>>, const N: usize> From<[W; N]> for Keywords<K> {
    fn from(words: [W; N]) -> Self {
        Keywords::new(words)
    }
}

/// Keywords, and the kind whose text they are looked for in.
#[derive(Clone, Debug)]
pub(crate) struct KeywordBlock<K> {
    pub(crate) owner: K,
    pub(crate) owner_name: String,
    pub(crate) span: Option<Range<usize>>,
    pub(crate) keywords: Keywords<K>,
}

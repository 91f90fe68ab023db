//! The same parts with no `Tokenizer`: the loop is yours, and so is the order of the attempts.

use std::error::Error;
use std::ops::Range;

use flatlex::FileReader;
use flatlex::automaton::Classifier;
use flatlex::keywords::{Case, KeywordSet, OTrie, Recognizer};

use super::tokenizer::{KEYWORDS, Kind, patterns, try_text};

/// A kind and a span.
type Token = (Kind, Range<usize>);

/// The tokens, without the characters that nothing matches.
pub fn tokens(reader: &mut FileReader) -> Result<Vec<Token>, Box<dyn Error>> {
    let mut classifier = Classifier::new();
    for (kind, pattern) in patterns() {
        classifier.add(kind, pattern)?;
    }
    let classifier = classifier.minimize()?;
    let keywords =
        OTrie::new(&KeywordSet::from_words(KEYWORDS.map(|(_, word)| word), Case::Exact)?);

    let mut tokens = Vec::new();
    while let Some((_, one_character)) = reader.peek_char(0) {
        let found = try_text(reader).or_else(|| classifier.read_and_classify(reader));
        let (mut kind, length) = found.unwrap_or((Kind::Space, one_character));
        if kind == Kind::Name
            && let Some(index) = keywords.find(reader.view(length))
        {
            kind = KEYWORDS[index].0;
        }
        if kind != Kind::Space {
            tokens.push((kind, reader.offset()..reader.offset() + length));
        }
        reader.commit(length)?;
    }
    reader.check()?;
    Ok(tokens)
}

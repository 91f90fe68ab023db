//! A symbol table that knows its keywords, after Douglas Jones's lecture "Predefined Symbols and
//! Keywords".

mod pool;
mod rehash;

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

use crate::{KeywordSet, Recognizer};
use pool::Pool;
pub use pool::Symbol;
pub use rehash::Collisions;
use rehash::Rehash;

/// A string pool with small handles, in which keywords and predefined names are entered first.
///
/// A tokenizer interns each identifier, and then asks whether its handle is a keyword's, without a
/// second look at the text. If the set ignores case, so does the whole table, and a text keeps the
/// spelling with which it was first entered.
///
/// A handle means nothing to another table: it gives wrong answers or panics there.
///
/// ```
/// use flatlex_keywords::{Case, KeywordSet, SymbolTable};
///
/// let keywords = KeywordSet::from_words(["if", "then"], Case::Exact).unwrap();
/// let mut symbols = SymbolTable::with_predefined(&keywords, ["min", "max"]);
///
/// let (then, max, x) = (symbols.intern("then"), symbols.intern("max"), symbols.intern("x"));
/// assert_eq!(symbols.keyword(then), Some(1));
/// assert_eq!(symbols.predefined(max), Some(1));
/// assert_eq!((symbols.keyword(x), symbols.text(x)), (None, &b"x"[..]));
/// ```
#[derive(Clone, Debug)]
pub struct SymbolTable {
    pool: Pool,
    /// In the order of the set, which is also ascending.
    keywords: Vec<Symbol>,
    /// For each of the first symbols by number, its place in the list of predefined names.
    predefined: Vec<Option<usize>>,
    rehash: Rehash,
}

impl SymbolTable {
    /// A table that holds the keywords of `set`.
    pub fn new(set: &KeywordSet) -> SymbolTable {
        SymbolTable::with_predefined(set, [""; 0])
    }

    /// A table that holds the keywords of `set`, and then `names`: identifiers that the language
    /// gives a meaning but does not reserve.
    pub fn with_predefined(
        set: &KeywordSet,
        names: impl IntoIterator<Item = impl AsRef<[u8]>>,
    ) -> SymbolTable {
        let mut pool = Pool::new(set.case());
        let keywords: Vec<_> = set.keywords().iter().map(|it| pool.intern(&it.text)).collect();
        let mut predefined = Vec::new();
        for (place, name) in names.into_iter().enumerate() {
            let symbol = pool.intern(name.as_ref());
            predefined.resize(pool.len(), None);
            predefined[pool.number(symbol)].get_or_insert(place);
        }
        SymbolTable { pool, predefined, rehash: Rehash::new(&keywords), keywords }
    }

    /// The handle of `text`, which is entered if it is new.
    ///
    /// # Panics
    ///
    /// If the pool would pass 4 GiB. Each distinct text takes its length and 8 bytes.
    #[inline]
    pub fn intern(&mut self, text: impl AsRef<[u8]>) -> Symbol {
        self.pool.intern(text.as_ref())
    }

    /// The handle of `text`, if it has been entered.
    #[inline]
    pub fn get(&self, text: impl AsRef<[u8]>) -> Option<Symbol> {
        self.pool.get(text.as_ref())
    }

    /// The text of a symbol.
    #[inline]
    pub fn text(&self, symbol: Symbol) -> &[u8] {
        self.pool.text(symbol)
    }

    /// The text of a symbol as a string, with U+FFFD for bytes that are not UTF-8.
    pub fn text_lossy(&self, symbol: Symbol) -> Cow<'_, str> {
        String::from_utf8_lossy(self.text(symbol))
    }

    /// How many symbols were entered before this one: an index for tables of your own.
    #[inline]
    pub fn index(&self, symbol: Symbol) -> usize {
        self.pool.number(symbol)
    }

    /// The number of symbols, with the keywords and predefined names.
    pub fn len(&self) -> usize {
        self.pool.len()
    }

    /// Whether there are no symbols at all.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// All symbols, in order of entry.
    pub fn symbols(&self) -> impl Iterator<Item = Symbol> {
        self.pool.symbols()
    }

    /// The keyword that a symbol is, by one probe of the rehash table.
    #[inline]
    pub fn keyword(&self, symbol: Symbol) -> Option<usize> {
        self.rehash.keyword(symbol)
    }

    /// The same answer as [`keyword`](Self::keyword), by a linear search of the keywords' handles.
    pub fn keyword_by_linear_search(&self, symbol: Symbol) -> Option<usize> {
        self.keywords.iter().position(|&keyword| keyword == symbol)
    }

    /// The same answer as [`keyword`](Self::keyword), by a binary search of the keywords' handles.
    pub fn keyword_by_binary_search(&self, symbol: Symbol) -> Option<usize> {
        self.keywords.binary_search(&symbol).ok()
    }

    /// The text of the keyword with this index. Panics if the set has none.
    pub fn keyword_text(&self, keyword: usize) -> &[u8] {
        self.text(self.keywords[keyword])
    }

    /// The symbol's place in the list of predefined names, if it is one.
    pub fn predefined(&self, symbol: Symbol) -> Option<usize> {
        *self.predefined.get(self.index(symbol))?
    }

    /// The slots of the rehash table: the least number at which no two keywords collide.
    pub fn rehash_size(&self) -> usize {
        self.rehash.len()
    }

    /// The collisions at each size that was tried for the rehash table.
    pub fn collisions(&self) -> Collisions<'_> {
        let sizes = self.keywords.len().max(1)..=self.rehash_size();
        Collisions { keywords: &self.keywords, sizes }
    }
}

/// A table with no keywords, in which case matters.
impl Default for SymbolTable {
    fn default() -> SymbolTable {
        SymbolTable::new(&KeywordSet::default())
    }
}

impl Recognizer for SymbolTable {
    #[inline]
    fn find(&self, word: &[u8]) -> Option<usize> {
        self.keyword(self.get(word)?)
    }

    fn size(&self) -> usize {
        self.pool.size() + self.rehash.size() + size_of_val(&self.keywords[..])
    }

    fn tests(&self, word: &[u8]) -> usize {
        self.pool.probes(word) + usize::from(self.get(word).is_some())
    }
}

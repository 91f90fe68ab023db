//! Calling hand-written functions, and holding them to their contract.

use super::Lexer;
use super::advance::Recognized;
use crate::tables::{Action, Function, Mode};
use crate::{Cause, Found, Input, Scan};

/// How many answers of no length in a row are taken for a function that will never move on.
const MOST_IDLE: usize = 10_000;

impl<K: Copy, I: Input, S> Lexer<'_, K, I, S> {
    /// Tries the functions whose bits are set in `which`, in order, until one answers. Leaves the
    /// cursor after that answer, even if it is an error.
    #[inline]
    pub(super) fn try_functions(
        &mut self,
        mode: &Mode<K, S>,
        mut which: u64,
        matched: Option<(K, usize)>,
    ) -> Result<Option<Recognized<K>>, Cause> {
        let start = self.reader.offset();
        if self.progress.idle == (start, MOST_IDLE) {
            return Ok(None);
        }
        while which != 0 {
            let mut scan = Scan {
                reader: &mut self.reader,
                state: &mut self.state,
                matched,
                keeps_skipped: self.keeps_skipped,
                released: false,
                mode_names: &self.tables.mode_names,
                action: Action::Stay,
            };
            let found = match &mode.functions[which.trailing_zeros() as usize] {
                Function::Plain(function) => function(scan.reader).into(),
                Function::Full(function) => function(&mut scan),
            };
            let (action, released) = (scan.action, scan.released);
            if let (Found::Nothing, Action::Stay, false) = (&found, action, released) {
                self.reader.seek(start);
                which &= which - 1;
                continue;
            }
            let recognized = self.accept(start, found, action, released);
            if self.reader.offset() == start {
                let (offset, count) = self.progress.idle;
                self.progress.idle = (start, if offset == start { count + 1 } else { 1 });
                if self.progress.idle.1 == MOST_IDLE {
                    return Err(Cause::NoProgress);
                }
            }
            return recognized.map(Some);
        }
        Ok(None)
    }

    fn accept(
        &mut self,
        start: usize,
        found: Found<K>,
        action: Action<Option<u32>>,
        released: bool,
    ) -> Result<Recognized<K>, Cause> {
        let declines = matches!(found, Found::Nothing);
        let (kind, length) = match found {
            Found::Nothing | Found::Token(..) if released => {
                return Err(Cause::Misuse(
                    "a hand-written function discarded text, and did not skip it",
                ));
            }
            Found::Nothing => {
                self.reader.seek(start);
                (Ok(None), 0)
            }
            Found::Token(kind, length) => (Ok(Some(kind)), length),
            Found::Skip(kind, length) => (Ok(self.keeps_skipped.then_some(kind)), length),
            Found::Error(message, length) => (Err(Cause::Rejected(message)), length),
        };
        if !self.reader.has(length) {
            self.reader.seek(self.reader.offset() + self.reader.buffered().len());
            return Err(Cause::Misuse(
                "a hand-written function's token runs past the end of the input",
            ));
        }
        self.reader.seek(self.reader.offset() + length);
        if self.tables.is_text && self.reader.finish_char() {
            return Err(Cause::Misuse("a hand-written function's token ends inside a character"));
        }
        let unknown = || Cause::Misuse("a hand-written function names a mode that does not exist");
        let action = action.try_map(|mode| mode.ok_or_else(unknown))?;
        Ok(Recognized { kind: kind?, action, declines })
    }
}

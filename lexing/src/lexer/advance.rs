//! The semantics of one token, in order: hand-written functions, the classifier, the keyword stage,
//! the functions that the kind triggers, and the change of mode.

use core::ops::Range;

use super::{Lexeme, Lexer};
use crate::tables::{Action, Mode, NO_MATCH};
use crate::token::Slice;
use crate::{Cause, Error, Input};

/// A token that has been recognized, before it takes effect. The cursor is at its end.
pub(super) struct Recognized<K> {
    /// `None` if it is not to be handed out.
    pub(super) kind: Option<K>,
    pub(super) action: Action,
    /// A function found nothing, and only asks for the action.
    pub(super) declines: bool,
}

impl<K: Copy, I: Input, S> Lexer<'_, K, I, S> {
    /// The next token that is not skipped.
    #[inline(always)]
    pub(super) fn advance(&mut self) -> Option<Result<Lexeme<K>, Error>> {
        self.settle();
        while !self.progress.finished {
            #[cfg(feature = "alloc")]
            let known = match self.join_queue() {
                Ok(lexeme) => return Some(Ok(lexeme)),
                Err(known) => known,
            };
            #[cfg(not(feature = "alloc"))]
            let known = None;
            if let Some(result) = self.step(known).transpose() {
                #[cfg(feature = "alloc")]
                self.reopen_queue();
                return Some(result);
            }
        }
        None
    }

    /// Lexes one token, skipped or not. `known` is the classifier's answer, if the batch has it.
    #[inline(always)]
    fn step(&mut self, known: Option<(u32, usize)>) -> Result<Option<Lexeme<K>>, Error> {
        self.reader.begin_token();
        let first = self.reader.get(0);
        let start = self.reader.offset();
        let mode = self.mode();
        let recognized = match first {
            Some(first) => self.recognize(mode, first, known),
            None => match self.try_functions(mode, mode.triggers.end, None) {
                Ok(None) if self.reader.check().is_ok() => return self.finish(),
                other => other.map(|found| found.unwrap_or(Recognized::NOTHING)),
            },
        };
        if I::IS_STREAM
            && let Err(error) = self.reader.check()
        {
            self.progress.finished = true;
            return Err(self.error(Cause::Read(error), start..start));
        }
        let span = start..self.reader.offset();
        let kind = recognized.and_then(|Recognized { kind, action, .. }| {
            self.change_mode(action, &span)?;
            Ok(kind)
        });
        match kind {
            Ok(Some(_)) if !self.tables.is_text && self.splits_a_str(&span) => {
                let how = "this token of a grammar over bytes splits a character; use `lex_bytes`";
                Err(self.error(Cause::Misuse(how), span))
            }
            Ok(kind) => Ok(kind.map(|kind| (kind, span))),
            Err(cause) => Err(self.error(cause, span)),
        }
    }

    #[inline(always)]
    fn recognize(
        &mut self,
        mode: &Mode<K, S>,
        first: u8,
        known: Option<(u32, usize)>,
    ) -> Result<Recognized<K>, Cause> {
        let triggers = &mode.triggers;
        let mut before = triggers.first_byte.get(usize::from(first)).copied().unwrap_or(0);
        if triggers.line_start != 0 && self.reader.at_line_start() {
            before |= triggers.line_start;
        }
        if before != 0
            && let Some(found) = self.try_functions(mode, before, None)?
        {
            return Ok(found);
        }

        let (mut number, length) = known.unwrap_or_else(|| self.classify(mode));
        if mode.outcomes[number as usize].groups & self.progress.disabled != 0 {
            number = mode.outcomes[number as usize].owner;
        }
        let outcome = &mode.outcomes[number as usize];
        let mut action = outcome.action;
        if outcome.functions != 0 {
            let matched = outcome.kind.map(|kind| (kind, length));
            match self.try_functions(mode, outcome.functions, matched)? {
                Some(found) if found.declines => action = found.action,
                Some(found) => return Ok(found),
                None => {}
            }
        }
        self.reader.seek(self.reader.offset() + length);
        if number == NO_MATCH && outcome.kind.is_none() {
            return Err(Cause::NoMatch);
        }
        Ok(Recognized {
            kind: outcome.kind.filter(|_| !outcome.skip || self.keeps_skipped),
            action,
            declines: false,
        })
    }

    /// The scalar engine's outcome and length. Where nothing matches, the length is one character.
    #[inline]
    fn classify(&mut self, mode: &Mode<K, S>) -> (u32, usize) {
        let (number, is_text) = (self.progress.modes.current, self.tables.is_text);
        match self.scalar.classify(mode, number, is_text, &mut self.reader) {
            (_, 0) if is_text => {
                (NO_MATCH, self.reader.peek_char(0).map_or(1, |(_, length)| length))
            }
            (_, 0) => (NO_MATCH, 1),
            found => found,
        }
    }

    /// At the end of the input: a report for a mode that is still open, then the last token.
    fn finish(&mut self) -> Result<Option<Lexeme<K>>, Error> {
        self.close_modes()?;
        self.progress.finished = true;
        let end = self.reader.offset();
        Ok(self.tables.end.map(|kind| (kind, end..end)))
    }

    fn splits_a_str(&self, span: &Range<usize>) -> bool {
        I::Text::IS_STR && I::text(&self.reader, span.clone(), || &[]).as_ref().len() != span.len()
    }

    #[cold]
    pub(super) fn error<E>(&mut self, cause: Cause<E>, span: Range<usize>) -> Error<E> {
        Error { cause, position: self.place(span.start), span }
    }
}

impl<K> Recognized<K> {
    pub(super) const NOTHING: Self =
        Recognized { kind: None, action: Action::Stay, declines: true };
}

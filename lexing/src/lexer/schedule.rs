//! When to run the batch engine, and how to leave and rejoin its queue.
//!
//! Windows overlap by half at most, and a batch for a new mode waits until that mode has lasted. So
//! the batch engine's work is linear in the input, however much of it is thrown away.

use super::{Lexeme, Lexer};
use crate::engine::batch::{Batch, MARKED, Plan, WINDOW};
use crate::tables::REDO;
use crate::token::Slice;
use crate::{Engine, Input};

/// With fewer bytes at hand, the scalar engine is faster.
const SHORTEST: usize = 24;

/// A mode that has lasted this many bytes is worth a batch of its own.
const LASTING: usize = WINDOW / 4;

/// The longest pause after batches that were of little use.
const LONGEST_PAUSE: usize = 64 * WINDOW;

pub(super) struct Queue<'a, K> {
    pub(super) batch: Batch,
    /// The mode that the batch was made in, and its plain kinds.
    mode: u32,
    plain: &'a [Option<K>],
    /// Tokens before this index may be handed out with no other check. 0 while the queue is closed.
    open_until: usize,
    /// The head when the queue was opened.
    opened_at: usize,
    engine: Engine,
    /// No batch starts before this offset, unless for a lasting mode.
    next_batch: usize,
    /// The last window's length, and the scalar engine's step count when it was made.
    window: usize,
    steps_then: usize,
    pause: usize,
}

impl<K> Default for Queue<'_, K> {
    #[inline]
    fn default() -> Self {
        Queue {
            batch: Batch::default(),
            mode: 0,
            plain: &[],
            open_until: 0,
            opened_at: 0,
            engine: Engine::default(),
            next_batch: 0,
            window: 0,
            steps_then: 0,
            pause: 0,
        }
    }
}

impl<K: Copy> Queue<'_, K> {
    /// The token `distance` after the head, if the queue is open and the token is plain.
    #[inline(always)]
    pub(super) fn get(&self, distance: usize) -> Option<Lexeme<K>> {
        let index = self.batch.head + distance;
        if index >= self.open_until {
            return None;
        }
        let (outcome, span) = self.batch.token(index)?;
        Some(((*self.plain.get(usize::from(outcome))?)?, span))
    }

    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<Lexeme<K>> {
        let lexeme = self.get(0)?;
        self.batch.head += 1;
        Some(lexeme)
    }

    /// Pops as long as that succeeds.
    #[inline(always)]
    pub(super) fn fold<B>(&mut self, mut total: B, mut fold: impl FnMut(B, Lexeme<K>) -> B) -> B {
        let (plain, mut head) = (self.plain, self.batch.head);
        for (outcome, span) in self.batch.tokens(head..self.open_until) {
            let Some(&Some(kind)) = plain.get(usize::from(outcome)) else { break };
            total = fold(total, (kind, span));
            head += 1;
        }
        self.batch.head = head;
        total
    }

    #[inline]
    fn open(&mut self) {
        (self.open_until, self.opened_at) = (self.batch.count, self.batch.head);
    }
}

impl<K: Copy, I: Input, S> Lexer<'_, K, I, S> {
    /// Closes the queue, and moves the cursor past the tokens that it has handed out.
    #[inline]
    pub(super) fn settle(&mut self) {
        let queue = &mut self.queue;
        if core::mem::take(&mut queue.open_until) != 0
            && queue.batch.head > queue.opened_at
            && let Some((_, span)) = queue.batch.token(queue.batch.head - 1)
        {
            self.reader.seek(span.end);
        }
    }

    /// Throws the batch away, after a change of options.
    pub(super) fn restart(&mut self, engine: Option<Engine>) {
        self.settle();
        self.queue.batch.clear();
        self.queue.engine = engine.unwrap_or(self.queue.engine);
        self.queue.next_batch = 0;
    }

    /// Opens the queue if the cursor is at one of its boundaries, and says whether it did.
    #[inline]
    pub(super) fn reopen_queue(&mut self) -> bool {
        let queue = &mut self.queue;
        let joins = queue.mode == self.progress.modes.current
            && !self.progress.finished
            && queue.batch.join(self.reader.offset());
        if joins {
            queue.open();
        }
        joins
    }

    /// Takes the next token from a batch if it is plain. If not, leaves the queue closed and the
    /// cursor at the token's start, and gives its outcome and length where the batch knows them.
    #[inline]
    pub(super) fn join_queue(&mut self) -> Result<Lexeme<K>, Option<(u32, usize)>> {
        while self.reopen_queue()
            || (self.wants_batch() && self.make_batch() && self.reopen_queue())
        {
            if let Some(lexeme) = self.queue.pop() {
                return Ok(lexeme);
            }
            self.queue.open_until = 0;
            let batch = &self.queue.batch;
            if let Some((outcome, span)) =
                batch.token(batch.head).filter(|_| batch.head < batch.count)
            {
                self.reader.seek(span.start);
                let outcome = u32::from(outcome & !MARKED);
                return Err((outcome != REDO).then_some((outcome, span.len())));
            }
            self.reader.seek(batch.last);
        }
        Err(None)
    }

    #[inline]
    fn wants_batch(&self) -> bool {
        let (queue, modes, offset) = (&self.queue, &self.progress.modes, self.reader.offset());
        let lasting = offset.saturating_sub(modes.since) >= LASTING;
        let due = match offset >= queue.next_batch {
            true => modes.depth == 0 || lasting,
            false => lasting && queue.mode != modes.current,
        };
        // Spans of a `str` have to be checked one by one if the rules know no characters.
        due && queue.engine != Engine::Scalar && (self.tables.is_text || !I::Text::IS_STR)
    }

    /// Runs the batch engine on what is in the buffer, if that is worth it. Never reads.
    #[inline(never)]
    fn make_batch(&mut self) -> bool {
        let (mode, offset) = (self.mode(), self.reader.offset());
        let queue = &mut self.queue;
        let redone = self.scalar.steps - queue.steps_then;
        if core::mem::take(&mut queue.window) == WINDOW {
            let wasted = redone > WINDOW * 3 / 4;
            queue.pause = if wasted { (2 * queue.pause + WINDOW).min(LONGEST_PAUSE) } else { 0 };
            // One long token is no reason to pause.
            if queue.pause > WINDOW {
                queue.batch.clear();
                (queue.mode, queue.next_batch) =
                    (self.progress.modes.current, offset + queue.pause);
                return false;
            }
        }
        let length = self.reader.valid(0, WINDOW).min(WINDOW);
        if length < SHORTEST {
            return false;
        }
        let plan = Plan {
            fused: &mode.fused,
            stages: &mode.stages,
            triggers: &mode.triggers,
            skipped: if self.keeps_skipped { 0 } else { mode.skipped as u16 },
            engine: queue.engine,
        };
        let at_line_start = self.reader.at_line_start();
        queue.batch.fill(&plan, self.reader.view(length), offset, at_line_start);
        (queue.mode, queue.plain) = (self.progress.modes.current, &mode.plain);
        (queue.window, queue.steps_then) = (length, self.scalar.steps);
        let last = queue.batch.last;
        queue.next_batch = if last - offset >= length / 2 { last } else { offset + length };
        true
    }
}

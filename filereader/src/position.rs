//! Lines and columns, counted only when asked for.

use core::fmt;

use crate::utf8;

/// A line and a column, both from 1.
///
/// LF, CRLF and a lone CR each end a line. A column counts characters, and a tab is one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
}

impl Position {
    /// Line 1, column 1.
    pub const START: Position = Position { line: 1, column: 1 };
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// An offset whose position is known. It is never inside a character, nor after a CR whose
/// successor is unread, so counting can resume from it with no other state.
#[derive(Clone, Copy, Debug)]
struct Milestone {
    offset: usize,
    position: Position,
}

/// The distance between saved milestones, which bounds the cost of asking out of order.
const SPACING: usize = 4096;

impl Milestone {
    /// Moves as near to `offset` as the invariant allows. `window` starts at `base`.
    fn advance(&mut self, window: &[u8], base: usize, offset: usize) {
        let rest = &window[self.offset - base..];
        let mut length = utf8::char_start(rest, offset - self.offset);
        if length == rest.len() && rest.ends_with(b"\r") {
            length -= 1;
        }
        let ends_line =
            |&i: &usize| rest[i] == b'\n' || (rest[i] == b'\r' && rest.get(i + 1) != Some(&b'\n'));
        let passed = &rest[..length];
        let mut line_start = 0;
        if let Some(last) = memchr::memrchr2_iter(b'\n', b'\r', passed).find(ends_line) {
            self.position.line += memchr::memchr_iter(b'\n', passed).count()
                + memchr::memchr_iter(b'\r', passed).filter(ends_line).count();
            self.position.column = 1;
            line_start = last + 1;
        }
        self.position.column += utf8::count_chars(&passed[line_start..]);
        self.offset += length;
    }
}

/// Finds positions in a sliding window of the input, in time linear in the input.
#[derive(Clone, Debug)]
pub(crate) struct LineCounter {
    first: Milestone,
    last_asked: Milestone,
    #[cfg(feature = "alloc")]
    saved: alloc::vec::Vec<Milestone>,
}

impl LineCounter {
    /// A counter for text whose first character is at `offset`.
    #[inline]
    pub(crate) fn starting_at(offset: usize) -> Self {
        let first = Milestone { offset, position: Position::START };
        LineCounter {
            first,
            last_asked: first,
            #[cfg(feature = "alloc")]
            saved: alloc::vec::Vec::new(),
        }
    }

    pub(crate) fn position(&mut self, window: &[u8], base: usize, offset: usize) -> Position {
        let offset = offset.max(self.first.offset);
        let mut at = self.nearest(offset);
        while offset - at.offset > SPACING {
            at.advance(window, base, at.offset + SPACING);
            self.save(at);
        }
        at.advance(window, base, offset);
        self.save(at);
        self.last_asked = at;
        if at.offset < offset && window[at.offset - base] == b'\r' {
            return Position { line: at.position.line + 1, column: 1 };
        }
        at.position
    }

    /// Gives up the text before `offset`, and returns the offset from which it is still needed.
    #[cfg(feature = "std")]
    pub(crate) fn forget(&mut self, window: &[u8], base: usize, offset: usize) -> usize {
        let offset = offset.max(self.first.offset);
        self.first = self.nearest(offset);
        self.first.advance(window, base, offset);
        if self.last_asked.offset < self.first.offset {
            self.last_asked = self.first;
        }
        self.saved.retain(|milestone| milestone.offset > offset);
        self.first.offset
    }

    /// The last milestone at or before `offset`.
    fn nearest(&self, offset: usize) -> Milestone {
        let near = if self.last_asked.offset <= offset { self.last_asked } else { self.first };
        #[cfg(feature = "alloc")]
        if offset - near.offset > SPACING {
            let before = &self.saved[..self.saved.partition_point(|m| m.offset <= offset)];
            return *before.last().filter(|m| m.offset > near.offset).unwrap_or(&near);
        }
        near
    }

    fn save(&mut self, _milestone: Milestone) {
        #[cfg(feature = "alloc")]
        if _milestone.offset > self.saved.last().unwrap_or(&self.first).offset + SPACING / 2 {
            self.saved.push(_milestone);
        }
    }
}

//! The driver: one level, running its tables over a source.

use alloc::vec::Vec;
use core::fmt;

use flatlex_lexing::Limits;

use super::expected::{Arrival, refused};
use super::input::Input;
use super::tables::{FAIL, NO_OPS, NONE, ONLY_SHIFT, Op, RETURN, Tables};
use crate::{Actions, Cause, EOF, ERROR, Error, Source, Token, View};

/// One level at work. It is the [`Source`] of the level above.
///
/// It pulls a token only when it cannot go on without one, so a goal that ends with a line end is
/// yielded before the next line is typed.
pub struct Parser<'t, S: Source, A = ()> {
    tables: Tables<'t>,
    input: Input<S>,
    actions: A,
    stack: Vec<u16>,
    arrival: Arrival,
    depth_limit: usize,
    /// Whether the current goal has read a token.
    advanced: bool,
    /// Where the input ended, once only the end-of-file goal remains.
    ended: Option<usize>,
}

impl<'t, S: Source, A: Actions<S>> Parser<'t, S, A> {
    /// A level that reads `source`.
    pub fn new(tables: Tables<'t>, source: S, actions: A) -> Self {
        Parser {
            tables,
            input: Input::new(source),
            actions,
            stack: Vec::new(),
            arrival: Arrival::default(),
            depth_limit: Limits::DEFAULT.parse_depth,
            advanced: false,
            ended: None,
        }
    }

    /// Sets how many nonterminals may be open at once. The default is 10,000.
    #[must_use]
    pub fn with_depth_limit(self, depth_limit: usize) -> Self {
        Parser { depth_limit, ..self }
    }

    /// The level's actions, which hold the attributes that it inherits.
    pub fn actions(&mut self) -> &mut A {
        &mut self.actions
    }

    /// The source, or the level below.
    pub fn source(&mut self) -> &mut S {
        &mut self.input.source
    }

    /// The next goal, or `None` at the end of the input.
    ///
    /// # Errors
    /// The error goal. The level has recovered, and can be asked again.
    pub fn next_goal(&mut self, user: &mut S::User) -> Option<Result<Token<A::Value>, Error>> {
        Some(self.pull(user)).filter(|goal| !matches!(goal, Ok(Token { kind: EOF, .. })))
    }

    /// Runs from `state` to a goal.
    fn run(&mut self, mut state: u16, user: &mut S::User) -> Result<u16, Error> {
        let tables = self.tables;
        self.stack.clear();
        let mut fresh = true;
        loop {
            if core::mem::take(&mut fresh) {
                (self.arrival.state, self.arrival.intact) = (state, self.stack.len());
                self.arrival.popped.clear();
            }
            let entry = tables.states[usize::from(state)];
            let mut step = entry.default;
            if entry.index != NONE {
                let kind = self.input.next(user).kind;
                if kind == EOF
                    && let Some(error) = self.failed_read()
                {
                    return Err(error);
                }
                step = tables.step(state, kind);
            }
            if step.ops == ONLY_SHIFT {
                self.shift();
                fresh = true;
            } else if step.ops != NO_OPS {
                let mut place = usize::from(step.ops);
                loop {
                    match tables.ops[place] {
                        Op::Done => break,
                        Op::Shift => {
                            self.shift();
                            fresh = true;
                        }
                        Op::Push(_) if self.stack.len() >= self.depth_limit => {
                            return Err(self.too_deep(user));
                        }
                        Op::Push(state) => self.stack.push(state),
                        Op::Act(action) => self.act(action, user)?,
                        Op::If(condition, target) if self.holds(condition, target, user)? => {
                            step.next = target;
                            break;
                        }
                        Op::If(..) => {}
                        Op::Accept(goal) => return Ok(goal),
                    }
                    place += 1;
                }
            }
            state = step.next;
            if state >= FAIL {
                let Some(caller) = self.stack.pop_if(|_| state == RETURN) else {
                    return Err(self.unexpected(user, fresh));
                };
                if !fresh && self.stack.len() < self.arrival.intact {
                    self.arrival.intact = self.stack.len();
                    self.arrival.popped.push(caller);
                }
                state = caller;
            }
        }
    }

    #[inline(always)]
    fn shift(&mut self) {
        self.input.shift();
        self.actions.read(self.input.last());
        self.advanced = true;
    }

    #[inline]
    fn act(&mut self, action: u16, user: &mut S::User) -> Result<(), Error> {
        let (token, below) = self.input.last_and_source();
        let done = self.actions.act(action, token, below, user);
        done.map_err(|failure| Error::new(token.span.clone(), Cause::Rejected(failure)))
    }

    #[inline(never)]
    fn holds(&mut self, condition: u16, state: u16, user: &mut S::User) -> Result<bool, Error> {
        let Parser { input: window, tables, stack, .. } = self;
        let holds = self.actions.holds(condition, &mut View { window, tables, stack, state }, user);
        self.failed_read().map_or(Ok(holds), Err)
    }

    #[cold]
    fn failed_read(&mut self) -> Option<Error> {
        self.input.fatal.take().inspect(|error| self.ended = Some(error.span().end))
    }

    #[cold]
    fn too_deep(&mut self, user: &mut S::User) -> Error {
        let span = self.input.next(user).span.clone();
        Error::new(span, Cause::TooDeep { limit: self.depth_limit })
    }

    /// The error for a failed step. If that step read a token, a condition refused it.
    #[cold]
    fn unexpected(&mut self, user: &mut S::User, has_read: bool) -> Error {
        if has_read {
            let last = self.input.last();
            return Error::new(last.span.clone(), refused(&self.tables, last.kind));
        }
        let next = self.input.next(user);
        let (kind, span) = (next.kind, next.span.clone());
        let from_below = match kind {
            EOF => self.failed_read(),
            ERROR => self.input.take_error(),
            _ => None,
        };
        from_below.unwrap_or_else(|| {
            Error::new(span, self.arrival.syntax_error(&self.tables, &self.stack, kind))
        })
    }

    /// Runs the error goal. Every error costs a token or ends the parse, so errors are finite.
    #[cold]
    fn recover(&mut self, error: Error, user: &mut S::User) -> Error {
        self.actions.finish();
        if self.tables.stops_at_error || error.is_fatal() {
            self.ended = Some(error.span().end);
            return error;
        }
        // An error in the recovery only ends it, unless that would hide a failed read.
        if let Some(Err(second)) = self.tables.recovery.map(|start| self.run(start, user))
            && second.is_fatal()
        {
            (self.ended, self.input.fatal) = (None, Some(second));
        } else if !self.advanced {
            self.input.next(user);
            self.input.shift();
        }
        self.actions.finish();
        self.ended = self.ended.or(self.input.reached_end());
        error
    }
}

impl<S: Source, A: Actions<S>> Source for Parser<'_, S, A> {
    type User = S::User;
    type Value = A::Value;

    fn pull(&mut self, user: &mut S::User) -> Result<Token<A::Value>, Error> {
        loop {
            if let Some(end) = self.ended {
                return Ok(Token::eof(end));
            }
            let first = self.input.next(user);
            let start = first.span.start;
            if first.kind == EOF {
                self.ended = Some(start);
                if let Some(error) = self.failed_read() {
                    return Err(error);
                } else if !self.tables.reads_end {
                    continue;
                }
            }
            self.advanced = false;
            let kind = self.run(0, user).map_err(|error| self.recover(error, user))?;
            let (value, last) = (self.actions.finish(), self.input.last());
            if last.kind == EOF {
                self.ended = Some(last.span.end);
            }
            if kind != EOF {
                return Ok(Token { kind, span: start..last.span.end, value });
            }
        }
    }
}

impl<S: Source, A> fmt::Debug for Parser<'_, S, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let level = self.tables.nonterminals.lines().next();
        f.debug_struct("Parser").field("level", &level).finish_non_exhaustive()
    }
}

//! The code that runs on a level's transitions.

use super::input::Input;
use super::tables::Tables;
use crate::{Failure, Source, Token};

/// The actions and conditions of one level, by number, and the home of its attributes.
///
/// `flatlex gen` writes this for a grammar file. `()` does nothing, and finds every condition
/// false.
#[allow(unused_variables)]
pub trait Actions<S: Source> {
    /// The attributes that a goal takes to the level above.
    type Value: Default;

    /// Runs an action. `token` is the last one read. `below` is the level below, which has made no
    /// token after that one unless a decision needed it.
    ///
    /// # Errors
    /// A failure becomes the error goal, and recovery goes on as after a syntax error.
    fn act(
        &mut self,
        action: u16,
        token: &Token<S::Value>,
        below: &mut S,
        user: &mut S::User,
    ) -> Result<(), Failure> {
        Ok(())
    }

    /// Whether a condition holds, so that its choice is taken.
    fn holds(
        &mut self,
        condition: u16,
        view: &mut View<'_, S::User, S::Value>,
        user: &mut S::User,
    ) -> bool {
        false
    }

    /// Sees each token that is read.
    fn read(&mut self, token: &Token<S::Value>) {}

    /// Ends an attempt at a goal, whether it succeeded or not, and gives its attributes.
    fn finish(&mut self) -> Self::Value {
        Self::Value::default()
    }
}

impl<S: Source> Actions<S> for () {
    type Value = ();
}

/// [`Input`], without the type of its source.
pub(crate) trait Window<U, V> {
    fn last(&self) -> &Token<V>;
    fn peek(&mut self, user: &mut U, distance: usize) -> &Token<V>;
}

impl<S: Source> Window<S::User, S::Value> for Input<S> {
    fn last(&self) -> &Token<S::Value> {
        self.last()
    }

    fn peek(&mut self, user: &mut S::User, distance: usize) -> &Token<S::Value> {
        self.peek(user, distance)
    }
}

/// What a condition may look at: the tokens around the decision, and the stack.
pub struct View<'a, U, V> {
    pub(crate) window: &'a mut dyn Window<U, V>,
    pub(crate) tables: &'a Tables<'a>,
    pub(crate) stack: &'a [u16],
    pub(crate) state: u16,
}

impl<'a, U, V> View<'a, U, V> {
    /// The last token read.
    pub fn last(&self) -> &Token<V> {
        self.window.last()
    }

    /// The token `distance` after the next one, which is 0. Past the end, it is the end of input.
    /// The levels below run as far as needed, so they take the user's state.
    pub fn peek(&mut self, user: &mut U, distance: usize) -> &Token<V> {
        self.window.peek(user, distance)
    }

    /// The names of the open nonterminals, from the innermost. The last is the level's own name.
    pub fn stack(&self) -> impl Iterator<Item = &'a str> + use<'a, U, V> {
        let tables = self.tables;
        let states = [self.state].into_iter().chain(self.stack.iter().rev().copied());
        let lines = states.filter_map(move |state| {
            tables.nonterminals.lines().nth(usize::from(*tables.owners.get(usize::from(state))?))
        });
        lines.flat_map(|line| line.split('\t'))
    }
}

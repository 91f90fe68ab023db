//! Stacked LL(1) levels.

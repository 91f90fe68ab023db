//! Keyword recognizers.

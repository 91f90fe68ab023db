//! The derive macro of flatlex.

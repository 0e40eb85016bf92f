//! Nets as files and pictures.

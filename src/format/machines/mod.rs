//! Automata as files and pictures.

//! Finds the class of the tag ahead in a grammar's alphabet.
//!
//! A long document repeats a few names, so the answers are cached by spelling. That skips both the
//! prefix and the hash table. A short one would not repay the cache, and gets none.

use std::ptr;

use super::Reader;
use super::state::Cached;
use crate::grammar::{Grammar, Symbol};
use crate::scan::plain;

const SLOTS: usize = 256;
const SHORT_TEXT: usize = 8 << 10;

impl Reader<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn symbol(&mut self, grammar: &'static Grammar) -> Symbol {
        match self.ahead.symbol {
            Some((known, symbol)) if ptr::eq(known, grammar) => symbol,
            _ => self.cached_symbol(grammar),
        }
    }

    fn cached_symbol(&mut self, grammar: &'static Grammar) -> Symbol {
        let name = self.ahead.tag.name.as_bytes();
        let slot = slot(name, grammar);
        let symbol = match self.symbols.get(slot) {
            Some(Some(cached))
                if ptr::eq(cached.grammar, grammar)
                    && cached.generation == self.scanner.namespaces().generation()
                    && plain::same(cached.name, name) =>
            {
                cached.symbol
            }
            _ => self.look_up_symbol(grammar, slot),
        };
        self.ahead.symbol = Some((grammar, symbol));
        symbol
    }

    #[inline(never)]
    fn look_up_symbol(&mut self, grammar: &'static Grammar, slot: usize) -> Symbol {
        let symbol = grammar.alphabet().symbol(self.name_ahead());
        if self.text.len() > SHORT_TEXT {
            let name = self.ahead.tag.name.as_bytes();
            let generation = self.scanner.namespaces().generation();
            self.symbols.resize(SLOTS, None);
            self.symbols[slot] = Some(Cached { name, grammar, generation, symbol });
        }
        symbol
    }
}

/// Names that collide only miss the cache, so a few bytes will do.
#[cfg_attr(not(debug_assertions), inline(always))]
fn slot(name: &[u8], grammar: &Grammar) -> usize {
    let byte = |index: usize| name.get(index).copied().unwrap_or(0);
    let length = name.len();
    let sample = [byte(0), byte(length / 2), byte(length.wrapping_sub(1)), length as u8];
    let hash = u32::from_le_bytes(sample).wrapping_mul(0x9E37_79B1) >> 24;
    (hash as usize ^ ptr::from_ref(grammar).addr() >> 4) % SLOTS
}

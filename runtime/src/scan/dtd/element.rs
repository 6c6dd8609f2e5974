//! Element declarations, which are checked and dropped: the type decides what is valid.

use crate::scan::cursor::Cursor;
use crate::scan::fault::Result;

impl Cursor<'_> {
    /// `[45] elementdecl` and `[46] contentspec`
    pub(super) fn element_decl(&mut self) -> Result<()> {
        self.space()?;
        self.qname("the name of an element")?;
        self.space()?;
        if self.eat("EMPTY") || self.eat("ANY") {
            return Ok(());
        }
        if !self.eat("(") {
            return Err(self.expected("`EMPTY`, `ANY` or `(`"));
        }
        self.skip_space();
        if self.eat("#PCDATA") { self.mixed() } else { self.children() }
    }

    /// `[51] Mixed`, after `#PCDATA`.
    fn mixed(&mut self) -> Result<()> {
        self.skip_space();
        if self.eat(")*") || self.eat(")") {
            return Ok(());
        }
        while self.eat("|") {
            self.skip_space();
            self.qname("the name of an element")?;
            self.skip_space();
        }
        self.expect(")*", "to end mixed content")
    }

    /// `[47] children`, after the first `(`.
    fn children(&mut self) -> Result<()> {
        // The separator of each open group, once it is known.
        let mut groups = vec![None];
        loop {
            self.skip_space();
            if self.eat("(") {
                groups.push(None);
                continue;
            }
            self.qname("the name of an element or `(`")?;
            self.skip_occurrence();
            while self.eat(")") {
                groups.pop();
                self.skip_occurrence();
                if groups.is_empty() {
                    return Ok(());
                }
            }
            let Some(separator @ (b',' | b'|')) = self.peek() else {
                return Err(self.expected("`,`, `|` or `)`"));
            };
            if groups.last_mut().is_some_and(|known| *known.get_or_insert(separator) != separator) {
                return Err(self.fault("`,` and `|` need parentheses between them"));
            }
            self.at += 1;
        }
    }

    /// The end of `[48] cp`, and the space after it.
    fn skip_occurrence(&mut self) {
        if let Some(b'?' | b'*' | b'+') = self.peek() {
            self.at += 1;
        }
        self.skip_space();
    }
}

//! Line numbers beyond the format's 16 bits.
//!
//! A class from such a long source numbers only the pages of lines that it uses, and lists them
//! in a string constant. `Trace.java` translates back.

use rustc_hash::FxHashMap;

const LINES_PER_PAGE: u32 = 8;

/// Half of those that 16 bits can number, which leaves the other half for one more method.
const PAGES_WHEN_FULL: usize = 4096;

#[derive(Default)]
pub struct Pages {
    slots: FxHashMap<u32, u16>,
    /// Two characters for each slot: the page's high and low 15 bits. Slots count from 1, because
    /// HotSpot takes line 0 for no line.
    pub listing: String,
}

impl Pages {
    pub const FIELD: &str = "$pages";

    /// The number that stands for this line in the class file.
    pub fn number(&mut self, line: u32) -> u16 {
        let (page, next_slot) = (line / LINES_PER_PAGE, self.slots.len() as u16 + 1);
        let slot = *self.slots.entry(page).or_insert_with(|| {
            self.listing.extend([page >> 15, page & 0x7fff].into_iter().filter_map(char::from_u32));
            next_slot
        });
        slot * LINES_PER_PAGE as u16 + (line % LINES_PER_PAGE) as u16
    }

    /// The line that a number stands for, by a class's listing.
    pub fn line(listing: &str, number: u16) -> Option<u32> {
        let number = u32::from(number);
        let slot = (number / LINES_PER_PAGE).checked_sub(1)?;
        let mut halves = listing.chars().skip(2 * slot as usize).map(u32::from);
        let page = halves.next()? << 15 | halves.next()?;
        Some(page.checked_mul(LINES_PER_PAGE)? + number % LINES_PER_PAGE)
    }

    pub fn is_full(&self) -> bool {
        self.slots.len() >= PAGES_WHEN_FULL
    }
}

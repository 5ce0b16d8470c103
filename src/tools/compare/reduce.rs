//! Test-case reduction: makes a program smaller for as long as it still shows a fault.
//!
//! It works on tokens and brackets, so it knows no language. Most of its [edits](super::edits)
//! break the program, but jc sees that in microseconds, and only the rest are tried on the other
//! implementation.
//!
//! ```text
//! var int a = 3;  var int b = a * 2;  return b - a - 1;     ⇒     return 0 - 0 - 1;
//! ```

use super::edits::{PASSES, Rewrite, Tokens};

/// Takes how many texts there are and a way to make each, and gives the first that shows the fault.
pub type Search<'s, Stop> =
    dyn FnMut(usize, &(dyn Fn(usize) -> String + Sync)) -> Result<Option<usize>, Stop> + 's;

/// Goes on until no edit is left that keeps the fault, or until the search stops.
pub fn reduce<'t, Stop>(mut tokens: Vec<&'t str>, search: &mut Search<Stop>) -> Result<(), Stop> {
    // Cheap passes that remove much come first, and each success starts from them again.
    let mut pass = 0;
    while pass < PASSES.len() {
        let (mut position, mut has_changed) = (0, false);
        loop {
            let rewrites: Vec<Rewrite<'t>> = PASSES[pass](&Tokens::new(&tokens));
            let rest = rewrites.get(position..).unwrap_or_default();
            let Some(found) =
                search(rest.len(), &|number| rest[number].applied_to(&tokens).join(" "))?
            else {
                break;
            };
            tokens = rest[found].applied_to(&tokens);
            // What failed before this edit will most likely fail after it.
            position += found;
            has_changed = true;
        }
        pass = if has_changed && pass > 0 { 0 } else { pass + 1 };
    }
    Ok(())
}

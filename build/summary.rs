//! Words what `jc grammar` prints about a grammar without conflicts.

use super::automaton::Automaton;
use super::precedence::{self, Associativity, Table};

pub fn render(file: &str, automaton: &Automaton) -> String {
    let mut text = format!("{file}\n  states:    {}\n  conflicts: none\n", automaton.states.len());
    for table in precedence::tables(&automaton.grammar) {
        text += &render_table(&table);
    }
    text
}

fn render_table(table: &Table) -> String {
    let mut rows = vec![["tier".to_owned(), "operators".to_owned(), "associativity".to_owned()]];
    rows.extend(table.rows.iter().map(|row| {
        [row.tier.to_owned(), row.operators.join(" "), describe(row.associativity).to_owned()]
    }));
    let [tier_width, operators_width] =
        [0, 1].map(|column| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0));
    let mut text = format!("\n  precedence in {}, loosest to tightest:\n", table.root);
    for [tier, operators, associativity] in rows {
        text += &format!("    {tier:tier_width$}  {operators:operators_width$}  {associativity}\n");
    }
    text
}

fn describe(associativity: Associativity) -> &'static str {
    match associativity {
        Associativity::Left => "left",
        Associativity::Right => "right",
        Associativity::None => "none",
        Associativity::Prefix => "prefix",
        Associativity::Postfix => "postfix",
        Associativity::List => "n-ary list",
    }
}

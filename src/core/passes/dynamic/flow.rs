//! A graph of where dynamic values can go, solved in nearly linear time.
//!
//! Kinds of value follow the edges. Which functions a call can reach is found more coarsely, as in
//! Steensgaard's analysis: the two ends of an edge join one group, and all the calls and functions
//! of a group that have one arity share their arguments and their result.
//! The groups are kept by union-find.
//!
//! ```text
//! f = inc; f = dec; f(1)    ⇒    one group {f, inc, dec}, whose argument is an integer
//! ```

use crate::core::ir::Type;
use crate::core::table::{Table, define_id};

define_id!(Node);

/// A set of kinds of value.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Kinds(u8);

impl Kinds {
    pub const NONE: Self = Self(0);
    pub const INTEGER: Self = Self(1);
    pub const FLOAT: Self = Self(2);
    pub const BOOLEAN: Self = Self(4);
    pub const OTHER: Self = Self(8);
    pub const ALL: Self = Self(15);

    pub fn of(ty: Type) -> Self {
        match ty {
            Type::Long => Self::INTEGER,
            Type::Double => Self::FLOAT,
            Type::Bool => Self::BOOLEAN,
            _ => Self::OTHER,
        }
    }

    /// The narrowest type that holds them.
    pub fn ty(self) -> Type {
        match self {
            Self::INTEGER => Type::Long,
            Self::FLOAT => Type::Double,
            Self::BOOLEAN => Type::Bool,
            _ => Type::Dyn,
        }
    }

    /// What arithmetic on these operands yields when it does not fail.
    fn arithmetic(self, other: Self) -> Self {
        let numbers = Self::INTEGER.0 | Self::FLOAT.0;
        let both_numbers = self.0 & numbers != 0 && other.0 & numbers != 0;
        let float = if both_numbers { (self.0 | other.0) & Self::FLOAT.0 } else { 0 };
        Self(self.0 & other.0 & Self::INTEGER.0 | float)
    }
}

#[derive(Clone, Copy)]
enum Edge {
    Copy { to: Node },
    Arithmetic { other: Node, to: Node },
}

struct Vertex {
    kinds: Kinds,
    edges: Vec<Edge>,
    /// Leads to its group's representative. `None` where no call or field access can follow.
    parent: Option<Node>,
    /// A representative's: for each arity, the result and then the arguments.
    signatures: Vec<Vec<Node>>,
}

#[derive(Default)]
pub struct Graph(Table<Node, Vertex>);

impl Graph {
    /// A place that may hold functions and objects.
    pub fn node(&mut self, kinds: Kinds) -> Node {
        let node = self.ungrouped(kinds);
        self.0[node].parent = Some(node);
        node
    }

    /// A place that is kept out of the groups, so as not to join them for nothing.
    pub fn ungrouped(&mut self, kinds: Kinds) -> Node {
        self.0.push(Vertex { kinds, edges: Vec::new(), parent: None, signatures: Vec::new() })
    }

    pub fn flow(&mut self, from: Node, to: Node) {
        let mut pending = vec![(from, to)];
        while let Some((from, to)) = pending.pop() {
            self.0[from].edges.push(Edge::Copy { to });
            let (Some(one), Some(other)) = (self.shorten_path(from), self.shorten_path(to)) else {
                continue;
            };
            if one == other {
                continue;
            }
            let (kept, merged) = (one.min(other), one.max(other));
            self.0[merged].parent = Some(kept);
            for ports in std::mem::take(&mut self.0[merged].signatures) {
                match self.0[kept].signatures.iter().find(|known| known.len() == ports.len()) {
                    Some(known) => {
                        pending.extend(known.iter().zip(ports).flat_map(|(&a, b)| [(a, b), (b, a)]))
                    }
                    None => self.0[kept].signatures.push(ports),
                }
            }
        }
    }

    pub fn arithmetic(&mut self, left: Node, right: Node) -> Node {
        let to = self.ungrouped(Kinds::NONE);
        self.0[left].edges.push(Edge::Arithmetic { other: right, to });
        self.0[right].edges.push(Edge::Arithmetic { other: left, to });
        to
    }

    /// Where the result, and then the arguments, of a call of this place's functions go.
    pub fn signature(&mut self, callee: Node, arguments: usize) -> Vec<Node> {
        let group = self.shorten_path(callee).unwrap_or(callee);
        if let Some(ports) =
            self.0[group].signatures.iter().find(|ports| ports.len() == arguments + 1)
        {
            return ports.clone();
        }
        let ports: Vec<Node> = (0..=arguments).map(|_| self.node(Kinds::NONE)).collect();
        self.0[group].signatures.push(ports.clone());
        ports
    }

    /// Spreads the kinds along the edges. A node's can grow only four times.
    pub fn solve(&mut self) {
        let mut changed: Vec<Node> = self.0.ids().collect();
        while let Some(node) = changed.pop() {
            self.shorten_path(node);
            for index in 0..self.0[node].edges.len() {
                let (to, arriving) = match self.0[node].edges[index] {
                    Edge::Copy { to } => (to, self.kinds(node)),
                    Edge::Arithmetic { other, to } => {
                        (to, self.kinds(node).arithmetic(self.kinds(other)))
                    }
                };
                if arriving.0 & !self.kinds(to).0 != 0 {
                    self.0[to].kinds.0 |= arriving.0;
                    changed.push(to);
                }
            }
        }
    }

    pub fn kinds(&self, node: Node) -> Kinds {
        self.0[node].kinds
    }

    /// The node that stands for all those that may hold the same objects.
    pub fn group(&self, mut node: Node) -> Node {
        while let Some(parent) = self.0[node].parent.filter(|&parent| parent != node) {
            node = parent;
        }
        node
    }

    /// Gives the group, and points every node on the way straight at it.
    fn shorten_path(&mut self, mut node: Node) -> Option<Node> {
        let group = self.group(node);
        while node != group {
            node = self.0[node].parent.replace(group)?;
        }
        self.0[group].parent
    }
}

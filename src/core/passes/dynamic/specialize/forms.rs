//! The forms that a dynamic value can take on the JVM, and the conversions between them.
//!
//! A place that holds both integers and floats is *tagged*: it is two places, a `Double` for the
//! number and an `Int` for its kind. A tagged expression yields the first half, and leaves the
//! second where `@lastTag` finds it. `Tagged.java` has the details.
//!
//! ```text
//! var x = 1;           let x = 1.0; let x.tag = 0
//! x = x * y;      ⇒    set x(@multiplyTagged(x, x.tag, y, y.tag)); set x.tag(@lastTag())
//! return x;            return(@join(x, x.tag))
//! ```

use crate::core::ir::{Comparison, Expr, Op, Type, UnboxedOp};
use crate::core::passes::dynamic::flow::Values;

/// The kinds in a tag, as `Tagged.java` has them.
pub const INTEGER_TAG: i32 = 0;
pub const FLOAT_TAG: i32 = 1;
pub const BOOLEAN_TAG: i32 = 2;
pub const VOID_TAG: i32 = 3;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Form {
    Integer,
    Float,
    Boolean,
    Tagged,
    /// A `Dyn`. An expression that is no dynamic value at all, such as a statement, has this form too.
    Boxed,
}

impl Form {
    /// The cheapest form that holds all the values.
    pub fn of(values: Values) -> Self {
        match values {
            Values::INTEGER => Self::Integer,
            Values::FLOAT => Self::Float,
            Values::BOOLEAN => Self::Boolean,
            _ if values.is_within(Values::SCALARS) && values.meets(Values::NUMBERS) => Self::Tagged,
            _ => Self::Boxed,
        }
    }

    /// The types of the variables, operands or slots that one value takes.
    pub fn parts(self) -> &'static [Type] {
        match self {
            Self::Integer => &[Type::Long],
            Self::Float => &[Type::Double],
            Self::Boolean => &[Type::Bool],
            Self::Tagged => &[Type::Double, Type::Int],
            Self::Boxed => &[Type::Dyn],
        }
    }

    /// The type of an expression in this form.
    pub fn ty(self) -> Type {
        self.parts()[0]
    }
}

/// A rewritten expression. It stays in the form that it came in, until its user asks for another.
#[derive(Clone)]
pub struct Typed {
    pub expr: Expr,
    pub form: Form,
    pub values: Values,
}

impl Typed {
    /// Whoever passes it on as an operand fills in its values.
    pub fn new(expr: Expr, form: Form) -> Self {
        Self { expr, form, values: Values::NONE }
    }

    /// For an expression that is not tagged, whose type therefore shows its form.
    pub fn plain(expr: Expr) -> Self {
        let form = Form::of(Values::of_type(expr.ty));
        Self::new(expr, form)
    }

    /// Puts a value together from its parts. `part` makes the nth.
    pub fn from_parts(form: Form, part: impl Fn(usize) -> Expr) -> Self {
        Self::new(if form == Form::Tagged { join(part(0), part(1)) } else { part(0) }, form)
    }

    /// The same value, once the steps have run.
    pub fn after(self, steps: Vec<Expr>) -> Self {
        Self { expr: Expr::sequence(steps, self.expr), ..self }
    }

    /// Converts to a form that the analysis has shown to fit.
    pub fn into_form(self, wanted: Form) -> Expr {
        // An operand of type `Void` never finishes, and so fits as it is.
        if self.form == wanted || self.expr.ty == Type::Void {
            return self.expr;
        }
        if self.form == Form::Tagged {
            return untag(self.expr, wanted);
        }
        if wanted == Form::Tagged {
            return tag(self.expr, self.form);
        }
        self.expr.convert(Type::Dyn).convert(wanted.ty())
    }

    pub fn boxed(self) -> Expr {
        self.into_form(Form::Boxed)
    }

    /// Any number, as the operand of an operation on floats.
    pub fn into_float(self) -> Expr {
        match self.values {
            Values::INTEGER => self.into_form(Form::Integer).convert(Type::Double),
            Values::FLOAT => self.into_form(Form::Float),
            _ => untag(self.into_form(Form::Tagged), Form::Float),
        }
    }

    /// Converts, and adds the parts to a list. They must be evaluated one straight after the other.
    pub fn push_parts(self, wanted: Form, parts: &mut Vec<Expr>) {
        let expr = self.into_form(wanted);
        if wanted == Form::Tagged { parts.extend(halves(expr)) } else { parts.push(expr) }
    }

    pub fn into_parts(self, wanted: Form) -> Vec<Expr> {
        let mut parts = Vec::with_capacity(wanted.parts().len());
        self.push_parts(wanted, &mut parts);
        parts
    }
}

fn join(value: Expr, tag: Expr) -> Expr {
    Expr::unboxed(UnboxedOp::Join, [value, tag])
}

/// Halves that were just joined need not go by way of `@lastTag`.
fn halves(mut tagged: Expr) -> [Expr; 2] {
    if tagged.op == Op::Unboxed(UnboxedOp::Join) {
        return [tagged.args[0].take().or_at(tagged.line), tagged.args[1].take()];
    }
    [tagged, Expr::unboxed(UnboxedOp::LastTag, [])]
}

fn tag(expr: Expr, form: Form) -> Expr {
    if let Op::Long(integer) = expr.op
        && let Ok(small) = i32::try_from(integer)
    {
        return join(Expr::double(small.into()), Expr::int(INTEGER_TAG));
    }
    match form {
        Form::Integer => Expr::unboxed(UnboxedOp::TagInteger, [expr]),
        Form::Float => join(expr, Expr::int(FLOAT_TAG)),
        Form::Boolean => Expr::unboxed(UnboxedOp::TagBoolean, [expr]),
        Form::Boxed => Expr::unboxed(UnboxedOp::TagBoxed, [expr]),
        Form::Tagged => expr,
    }
}

fn untag(tagged: Expr, wanted: Form) -> Expr {
    let [value, tag] = halves(tagged);
    match wanted {
        Form::Integer => Expr::unboxed(UnboxedOp::UntagInteger, [value, tag]),
        Form::Float => value,
        Form::Boolean => Expr::compare(Comparison::NotEqual, value, Expr::double(0.0)),
        Form::Boxed => Expr::unboxed(UnboxedOp::BoxTagged, [value, tag]),
        Form::Tagged => join(value, tag),
    }
}

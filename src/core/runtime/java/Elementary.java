package jc;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * Four functions, rounded correctly. Libraries, Java's too, each err a little in their own way;
 * the nearest double is the one result that both engines can agree on.
 */
final class Elementary {
    /** Enough for the hardest doubles, which come within 10^-19 of a multiple of a right angle. */
    private static final MathContext FINE = new MathContext(70);

    /** Also covers the 309 digits before the point of the largest angle. */
    private static final MathContext FINEST = new MathContext(400);

    /** The last of these is below 10^-70 for any angle up to pi. */
    private static final int TAYLOR_TERMS = 40;

    private static final BigDecimal LOG_OF_TWO = logNearOne(BigDecimal.valueOf(2));

    /** Two pi, by Machin's formula. */
    private static final BigDecimal TURN =
            arcTangentOfInverse(5).multiply(BigDecimal.valueOf(32))
                    .subtract(arcTangentOfInverse(239).multiply(BigDecimal.valueOf(8)));

    private Elementary() {}

    static double log(double x) {
        if (x <= 0 || !Double.isFinite(x)) {
            return StrictMath.log(x);
        }
        int twos = (int) Math.round(StrictMath.log(x) / StrictMath.log(2));
        BigDecimal rest = logNearOne(new BigDecimal(Math.scalb(x, -twos)));
        return nearest(rest.add(LOG_OF_TWO.multiply(BigDecimal.valueOf(twos))));
    }

    static double sin(double x) {
        return isSpecial(x) ? StrictMath.sin(x) : nearest(taylor(x, 1));
    }

    static double cos(double x) {
        return isSpecial(x) ? StrictMath.cos(x) : nearest(taylor(x, 0));
    }

    static double tan(double x) {
        return isSpecial(x) ? StrictMath.tan(x) : nearest(taylor(x, 1).divide(taylor(x, 0), FINE));
    }

    private static boolean isSpecial(double x) {
        return x == 0 || !Double.isFinite(x);
    }

    /** The series of the cosine starts at the power 0, and that of the sine at 1. */
    private static BigDecimal taylor(double x, int firstPower) {
        BigDecimal exact = new BigDecimal(x);
        BigDecimal turns = exact.divide(TURN, 0, RoundingMode.HALF_EVEN);
        BigDecimal angle = exact.subtract(turns.multiply(TURN), FINE);
        BigDecimal factor = angle.multiply(angle, FINE).negate();
        BigDecimal term = angle.pow(firstPower);
        BigDecimal sum = term;
        for (int power = firstPower + 2; power < 2 * TAYLOR_TERMS; power += 2) {
            term = term.multiply(factor).divide(BigDecimal.valueOf(power * (power - 1)), FINE);
            sum = sum.add(term, FINE);
        }
        return sum;
    }

    private static BigDecimal logNearOne(BigDecimal x) {
        BigDecimal ratio = x.subtract(BigDecimal.ONE).divide(x.add(BigDecimal.ONE), FINE);
        BigDecimal half = oddPowers(ratio, ratio.multiply(ratio, FINE), FINE);
        return half.add(half);
    }

    private static BigDecimal arcTangentOfInverse(int number) {
        BigDecimal x = BigDecimal.ONE.divide(BigDecimal.valueOf(number), FINEST);
        return oddPowers(x, x.multiply(x, FINEST).negate(), FINEST);
    }

    /** x + x f / 3 + x f^2 / 5 + ..., until a term changes nothing. */
    private static BigDecimal oddPowers(BigDecimal x, BigDecimal factor, MathContext precision) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int odd = 1; ; odd += 2) {
            BigDecimal next = sum.add(x.divide(BigDecimal.valueOf(odd), precision), precision);
            if (next.compareTo(sum) == 0) {
                return sum;
            }
            sum = next;
            x = x.multiply(factor, precision);
        }
    }

    private static double nearest(BigDecimal value) {
        return Double.parseDouble(value.toString());
    }
}

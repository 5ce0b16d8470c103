package jc;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Writes a double as Java does from version 19 on. Earlier versions choose other digits. */
final class Doubles {
    /** Any two decimals of this many digits read as different normal doubles. */
    private static final int SAFE_DIGITS = 15;

    private Doubles() {}

    static String numberToString(double value) {
        boolean whole = value == (long) value && Math.abs(value) < 1e15;
        return whole ? Long.toString((long) value) : doubleToString(value);
    }

    static String doubleToString(double value) {
        if (value == 0 || Double.isNaN(value) || Double.isInfinite(value)) {
            return Double.toString(value);
        }
        StringBuilder text = new StringBuilder(value < 0 ? "-" : "");
        double size = Math.abs(value);
        return (size >= 1e-3 && size < 1e7 ? plain(size, text) : scientific(size, text)).toString();
    }

    /** Writes digits until the rest is less than half the gap to the next double. */
    private static StringBuilder plain(double value, StringBuilder text) {
        // The value is exactly scaled / 2^shift, and half the gap is 1 / 2^shift.
        int shift = 53 - Math.getExponent(value);
        long scaled = (long) Math.scalb(value, shift);
        text.append(scaled >> shift).append('.');
        long rest = scaled & ((1L << shift) - 1);
        for (long margin = 5; ; margin *= 5) {
            // Times five over a halved denominator is times ten, and stays within 63 bits.
            long one = 1L << --shift;
            long digit = rest * 5 >> shift;
            rest = rest * 5 & (one - 1);
            boolean downFits = rest < margin;
            boolean upFits = one - rest < margin;
            boolean upIsNearer = rest > one - rest || rest == one - rest && digit % 2 == 1;
            text.append((char) ('0' + digit + (upFits && (!downFits || upIsNearer) ? 1 : 0)));
            if (downFits || upFits) {
                return text;
            }
        }
    }

    private static StringBuilder scientific(double value, StringBuilder text) {
        BigDecimal decimal = shortest(value).stripTrailingZeros();
        String digits = decimal.unscaledValue().toString();
        text.append(digits.charAt(0)).append('.');
        text.append(digits.length() > 1 ? digits.substring(1) : "0");
        return text.append('E').append(digits.length() - 1 - decimal.scale());
    }

    private static BigDecimal shortest(double value) {
        BigDecimal exact = new BigDecimal(value);
        for (int digits = value < Double.MIN_NORMAL ? 2 : SAFE_DIGITS; ; digits++) {
            // Above a power of two the gap is wider, so the farther neighbour may be the one that fits.
            for (RoundingMode mode : new RoundingMode[] {RoundingMode.HALF_EVEN, RoundingMode.UP}) {
                BigDecimal rounded = exact.round(new MathContext(digits, mode));
                if (Double.parseDouble(rounded.toString()) == value) {
                    return rounded;
                }
            }
        }
    }
}

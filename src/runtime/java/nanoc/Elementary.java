package nanoc;

/** Routines of the Pascal library's unit `core`, under their Pascal names. Math keeps each within its domain. */
public final class Elementary {
    static native double SineOf(double angle);

    static native double CosineOf(double angle);

    static native double TangentOf(double angle);

    /** Of the point (x, y). Zeros count as positive, except that the result has the sign of y. */
    static native double AngleOf(double y, double x);

    static native double AngleWithSine(double x);

    static native double AngleWithCosine(double x);

    static native double HypotenuseOf(double x, double y);

    static native double ExponentialOfSum(double x, double restOfX);

    // For these, x and the base are finite and above zero.

    static native double LogarithmOf(double x);

    static native double LogarithmInBase(double base, double x);

    static native double PowerOf(double base, double exponent);

    static native double CubeRootOf(double x);
}

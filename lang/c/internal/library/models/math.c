/* The functions of <math.h> whose results IEEE 754 fixes. The others differ from one
   library to the next, and have no model. The float versions lose nothing by going
   through double. */
#include <errno.h>
#include <soundcheck/streams.h>

typedef unsigned long long math_word;
typedef union { double real; math_word bits; } math_view;

#define SIGN (1ULL << 63)
#define HIDDEN_BIT (1ULL << 52)
#define WHOLE 0x1p52 /* from here on, every double is a whole number */
#define INFINITE (1.0 / 0.0)
#define NOT_A_NUMBER math_real(0x7ffULL << 52 | HIDDEN_BIT >> 1)

static math_word math_bits(double x) { math_view view = {.real = x}; return view.bits; }
static double math_real(math_word bits) { math_view view = {.bits = bits}; return view.real; }
static double math_size(double x) { return math_real(math_bits(x) & ~SIGN); }
static double math_signed(double x, double sign) { return math_real(math_bits(x) & ~SIGN | math_bits(sign) & SIGN); }

static double math_outside_domain(void) {
    if (USES_ERRNO) errno = EDOM;
    return NOT_A_NUMBER;
}

static int math_class(double x, double least_normal) {
    x = math_size(x);
    return x != x ? 0 : x == INFINITE ? 1 : x == 0 ? 2 : x < least_normal ? 3 : 4;
}

static double math_nearest(double x) {
    double size = math_size(x);
    return size < WHOLE ? math_signed(size + WHOLE - WHOLE, x) : x;
}

static double math_floor(double x) {
    double near = math_nearest(x);
    return near > x ? near - 1 : near;
}

static double math_ceiling(double x) { return math_signed(math_floor(-x), x); }
static double math_truncate(double x) { return math_signed(math_floor(math_size(x)), x); }

static double math_round(double x) {
    double size = math_size(x), whole = math_floor(size);
    return math_signed(size - whole >= 0.5 ? whole + 1 : whole, x);
}

/* Long division, in which every subtraction is exact. */
static double math_remainder(double x, double y) {
    double rest = math_size(x), divisor = math_size(y), multiple = divisor;
    if (x != x || y != y) return NOT_A_NUMBER;
    if (rest == INFINITE || divisor == 0) return math_outside_domain();
    if (rest < divisor) return x;
    while (multiple * 2 <= rest) multiple *= 2;
    for (;; multiple /= 2) {
        if (rest >= multiple) rest -= multiple;
        if (multiple == divisor) return math_signed(rest, x);
    }
}

/* Finds 54 bits of the root, one at a time. A root is never halfway between two
   doubles, so the last bit decides the rounding. */
static double math_root(double x) {
    if (x < 0) return math_outside_domain();
    if (!(x > 0 && x < INFINITE)) return x;
    double scale = 1;
    if (x < 0x1p-1022) x *= 0x1p54, scale = 0x1p-27;
    math_word exponent = math_bits(x) >> 52, digits = math_bits(x) % HIDDEN_BIT + HIDDEN_BIT, root = 0, rest = 0;
    digits <<= exponent % 2 == 0 ? 11 : 10;
    for (int i = 0; i < 54; i++, digits <<= 2) {
        rest = rest << 2 | digits >> 62;
        root <<= 1;
        if (rest > 2 * root) rest -= 2 * root + 1, root++;
    }
    return scale * math_real(((exponent + 1023) / 2 - 1 << 52) + (root + 1) / 2);
}

double fabs(double x) { return math_size(x); }
double floor(double x) { return math_floor(x); }
double ceil(double x) { return math_ceiling(x); }
double trunc(double x) { return math_truncate(x); }
double round(double x) { return math_round(x); }
double rint(double x) { return math_nearest(x); }
double nearbyint(double x) { return math_nearest(x); }
double sqrt(double x) { return math_root(x); }
long lround(double x) { return math_round(x); }
long lrint(double x) { return math_nearest(x); }
double copysign(double x, double y) { return math_signed(x, y); }
double fmod(double x, double y) { return math_remainder(x, y); }
double fmin(double x, double y) { return y < x || x != x ? y : x; }
double fmax(double x, double y) { return y > x || x != x ? y : x; }
double __builtin_fabs(double x) { return math_size(x); }
double __builtin_sqrt(double x) { return math_root(x); }
double __builtin_inf(void) { return INFINITE; }
double __builtin_huge_val(void) { return INFINITE; }
double __builtin_nan() { return NOT_A_NUMBER; }

float fabsf(float x) { return math_size(x); }
float floorf(float x) { return math_floor(x); }
float ceilf(float x) { return math_ceiling(x); }
float truncf(float x) { return math_truncate(x); }
float roundf(float x) { return math_round(x); }
float rintf(float x) { return math_nearest(x); }
float nearbyintf(float x) { return math_nearest(x); }
float sqrtf(float x) { return math_root(x); }
long lroundf(float x) { return math_round(x); }
long lrintf(float x) { return math_nearest(x); }
float copysignf(float x, float y) { return math_signed(x, y); }
float fmodf(float x, float y) { return math_remainder(x, y); }
float fminf(float x, float y) { return y < x || x != x ? y : x; }
float fmaxf(float x, float y) { return y > x || x != x ? y : x; }
float __builtin_fabsf(float x) { return math_size(x); }
float __builtin_sqrtf(float x) { return math_root(x); }
float __builtin_inff(void) { return INFINITE; }
float __builtin_huge_valf(void) { return INFINITE; }
float __builtin_nanf() { return NOT_A_NUMBER; }

double modf(double x, double *whole) {
    double part = *whole = math_truncate(x);
    return math_signed(part == x ? 0 : x - part, x);
}

float modff(float x, float *whole) {
    float part = *whole = math_truncate(x);
    return math_signed(part == x ? 0 : x - part, x);
}

int __fpclassify(double x) { return math_class(x, 0x1p-1022); }
int __fpclassifyf(float x) { return math_class(x, 0x1p-126); }
int isnan(double x) { return x != x; }
int __isnan(double x) { return x != x; }
int __isnanf(double x) { return x != x; }
int __builtin_isnan(double x) { return x != x; }
int isinf(double x) { return (x == INFINITE) - (x == -INFINITE); }
int __isinf(double x) { return (x == INFINITE) - (x == -INFINITE); }
int __isinff(double x) { return (x == INFINITE) - (x == -INFINITE); }
int __builtin_isinf(double x) { return (x == INFINITE) - (x == -INFINITE); }
int __builtin_isinf_sign(double x) { return (x == INFINITE) - (x == -INFINITE); }
int __finite(double x) { return math_size(x) < INFINITE; }
int __finitef(double x) { return math_size(x) < INFINITE; }
int __builtin_isfinite(double x) { return math_size(x) < INFINITE; }
int __signbit(double x) { return math_bits(x) >> 63; }
int __signbitf(double x) { return math_bits(x) >> 63; }
int __builtin_signbit(double x) { return math_bits(x) >> 63; }

int fegetround(void) { return 0; }

int fesetround(int direction) {
    if (direction != 0) __sc_cut("numbers are rounded only to the nearest");
    return 0;
}

/* The baseline for roots: Arb's arb_calc_isolate_roots, then bisection and Newton steps to 20 digits.

     apt-get install libflint-arb-dev && cc -O2 arb_roots.c -o arb_roots -lflint-arb -lflint -lgmp -lm

   arb_roots NAME prints the roots of that problem in order, and exits with 1 unless it has them all.
   arb_roots --list prints each problem's name, expression and interval, separated by tabs. */
#include <stdio.h>
#include <string.h>
#include "arb_calc.h"
#include "arb_poly.h"
#include "arb_hypgeom.h"

static const struct { const char *name, *expr; double lo, hi; int roots; } problems[] = {
    {"sin-square", "sin(x^2)", 1, 100, 3183}, /* from 1, since Arb cannot isolate the double root at 0 */
    {"sin-recip", "sin(1/x)", 1.0 / 8192, 1, 2607},
    {"sin-exp", "sin(x + exp(x))", 0, 8, 951},
    {"cos-line", "cos(x) - x/1000", -1001, 1001, 637},
    {"two-pow", "2^x - x^2", -10, 11, 3},
    {"x-to-x", "x^x - x^6 - 1", 0.125, 10, 1},
    {"erf-log", "erf(x) - log(1 + x^2) - 1/10", -5, 6, 2},
    {"cheb-exp", " - exp(x)/3", -1, 1, 30}, /* after Chebyshev's T30, in powers of x */
};
enum { COUNT = sizeof problems / sizeof *problems, CHEBYSHEV = 7, DIGITS = 20 };
static arb_poly_t cheb;

static void add_rational(arb_poly_t f, slong p, slong q, slong prec) {
    arb_poly_t c;
    arb_poly_init(c);
    arb_poly_set_si(c, p);
    arb_div_si(c->coeffs, c->coeffs, q, prec);
    arb_poly_add(f, f, c, prec);
    arb_poly_clear(c);
}

/* The first n Taylor coefficients at the ball. */
static int taylor(arb_ptr out, const arb_t at, void *which, slong n, slong prec) {
    arb_poly_t x, f, g;
    arb_t c;
    arb_poly_init(x), arb_poly_init(f), arb_poly_init(g), arb_init(c);
    arb_poly_set_coeff_arb(x, 0, at);
    arb_poly_set_coeff_si(x, 1, 1);
    switch (*(int *)which) {
    case 0:
        arb_poly_mullow(g, x, x, n, prec), arb_poly_sin_series(f, g, n, prec);
        break;
    case 1:
        arb_poly_inv_series(g, x, n, prec), arb_poly_sin_series(f, g, n, prec);
        break;
    case 2:
        arb_poly_exp_series(g, x, n, prec), arb_poly_add(g, g, x, prec), arb_poly_sin_series(f, g, n, prec);
        break;
    case 3:
        arb_set_si(c, 1000), arb_poly_scalar_div(g, x, c, prec);
        arb_poly_cos_series(f, x, n, prec), arb_poly_sub(f, f, g, prec);
        break;
    case 4:
        arb_const_log2(c, prec), arb_poly_scalar_mul(g, x, c, prec), arb_poly_exp_series(f, g, n, prec);
        arb_poly_mullow(g, x, x, n, prec), arb_poly_sub(f, f, g, prec);
        break;
    case 5:
        arb_poly_pow_series(f, x, x, n, prec), arb_poly_pow_ui_trunc_binexp(g, x, 6, n, prec);
        arb_poly_sub(f, f, g, prec), add_rational(f, -1, 1, prec);
        break;
    case 6:
        arb_poly_mullow(g, x, x, n, prec), arb_poly_log1p_series(g, g, n, prec);
        arb_hypgeom_erf_series(f, x, n, prec), arb_poly_sub(f, f, g, prec), add_rational(f, -1, 10, prec);
        break;
    case CHEBYSHEV: /* A Taylor shift to the midpoint first: plain Horner on a wide ball is hopeless here. */
        arb_get_mid_arb(c, at), arb_poly_taylor_shift(f, cheb, c, prec), arb_sub(c, at, c, prec);
        for (slong i = 0; i < n; i++) {
            arb_poly_evaluate(out + i, f, c, prec), arb_poly_set_coeff_arb(g, i, out + i);
            arb_poly_derivative(f, f, prec);
            for (slong j = 0; j < f->length; j++) arb_div_si(f->coeffs + j, f->coeffs + j, i + 1, prec);
        }
        arb_set_si(c, 3), arb_poly_exp_series(f, x, n, prec), arb_poly_scalar_div(f, f, c, prec);
        arb_poly_sub(f, g, f, prec);
        break;
    }
    for (slong i = 0; i < n; i++) arb_poly_get_coeff_arb(out + i, f, i);
    arb_poly_clear(x), arb_poly_clear(f), arb_poly_clear(g), arb_clear(c);
    return 0;
}

int main(int argc, char **argv) {
    int k = 0, *flags;
    fmpz_poly_t t;
    fmpz_poly_init(t), fmpz_poly_chebyshev_t(t, 30), arb_poly_init(cheb), arb_poly_set_fmpz_poly(cheb, t, 128);
    if (argc == 2 && !strcmp(argv[1], "--list")) {
        for (; k < COUNT; k++)
            printf("%s\t%s%s\t[%.17g, %.17g]\n", problems[k].name, k == CHEBYSHEV ? fmpz_poly_get_str_pretty(t, "x") : "",
                   problems[k].expr, problems[k].lo, problems[k].hi);
        return 0;
    }
    while (argc == 2 && k < COUNT && strcmp(argv[1], problems[k].name)) k++;
    if (argc != 2 || k == COUNT) {
        fprintf(stderr, "usage: arb_roots --list | NAME\n");
        return 2;
    }
    slong goal = DIGITS * 3.33 + 2, low = k == CHEBYSHEV ? 128 : 64, found = 0, open = 0;
    arf_interval_t all, box;
    arf_interval_ptr boxes;
    arb_t region, guess, root;
    arf_t factor;
    arf_interval_init(all), arf_interval_init(box), arb_init(region), arb_init(guess), arb_init(root), arf_init(factor);
    arf_set_d(&all->a, problems[k].lo), arf_set_d(&all->b, problems[k].hi);
    slong n = arb_calc_isolate_roots(&boxes, &flags, taylor, &k, all, 50, 10000000, 10000000, low);
    for (slong i = 0; i < n; i++) {
        int done = 0;
        arf_interval_set(box, boxes + i);
        for (int attempt = 0; flags[i] == 1 && !done && attempt < 5; attempt++) {
            arb_calc_refine_root_bisect(box, taylor, &k, box, 5, low), arf_interval_get_arb(region, box, low);
            arb_calc_refine_root_bisect(box, taylor, &k, box, 5, low), arf_interval_get_arb(guess, box, low);
            arb_calc_newton_conv_factor(factor, taylor, &k, region, low);
            done = arb_calc_refine_root_newton(root, taylor, &k, guess, region, factor, low - 44, goal + 10) == ARB_CALC_SUCCESS &&
                   arb_rel_accuracy_bits(root) >= goal;
        }
        if (done) found++; else open++;
        if (done) arb_printn(root, DIGITS, ARB_STR_NO_RADIUS), putchar('\n');
    }
    return open || found != problems[k].roots;
}

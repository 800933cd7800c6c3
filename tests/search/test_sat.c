/* The satisfiability solver, against trying every assignment and on formulas of known answer. */
#include "config.h"

#include "solve/search/sat/sat.h"
#include "support/test.h"
#include "upbs/base/rng.h"

enum { WIDTH = 3, MOST_CLAUSES = 1200 };

typedef struct {
    int variables;
    int count;
    Literal clauses[MOST_CLAUSES][WIDTH];
} Cnf;

static SatAnswer solve(Sat *sat) {
    int64_t visits = 0;
    SatAnswer answer = SAT_UNDECIDED;
    while (answer == SAT_UNDECIDED) {
        answer = sat_solve(sat, &visits);
    }
    return answer;
}

/* A yes must come with values that satisfy every clause. */
static bool is_satisfiable(const Cnf *cnf) {
    Sat *sat = sat_new();
    for (int i = 0; i < cnf->variables; i++) {
        sat_variable(sat);
    }
    for (int i = 0; i < cnf->count; i++) {
        sat_add(sat, cnf->clauses[i], WIDTH);
    }
    const bool satisfiable = solve(sat) == SAT_SATISFIABLE;
    for (int i = 0; satisfiable && i < cnf->count; i++) {
        const Literal *clause = cnf->clauses[i];
        assert_true(sat_is_true(sat, clause[0]) || sat_is_true(sat, clause[1]) ||
                    sat_is_true(sat, clause[2]));
    }
    sat_free(sat);
    return satisfiable;
}

static void draw_clause(Rng *rng, int variables, Literal *clause) {
    for (int i = 0; i < WIDTH; i++) {
        clause[i] = 2 + rng_below(rng, 2 * variables);
    }
}

/* Bit n of the word for a variable is its value in assignment n. */
static bool some_assignment_satisfies(const Cnf *cnf) {
    static const uint64_t low[] = {0xaaaaaaaaaaaaaaaa, 0xcccccccccccccccc, 0xf0f0f0f0f0f0f0f0,
                                   0xff00ff00ff00ff00, 0xffff0000ffff0000, 0xffffffff00000000};
    uint64_t left = 0;
    for (int high = 0; left == 0 && high < 1 << (cnf->variables - 6); high++) {
        left = UINT64_MAX;
        for (int i = 0; left != 0 && i < cnf->count; i++) {
            uint64_t satisfied = 0;
            for (int k = 0; k < WIDTH; k++) {
                const int variable = cnf->clauses[i][k] / 2 - 1;
                const uint64_t word =
                    variable < 6 ? low[variable] : -(uint64_t)(high >> (variable - 6) & 1);
                satisfied |= cnf->clauses[i][k] % 2 ? ~word : word;
            }
            left &= satisfied;
        }
    }
    return left != 0;
}

TEST(it_agrees_with_trying_every_assignment) {
    enum { CASES = 10000 };
    static Cnf cnf;
    Rng rng = rng_stream(12, 0);
    int satisfiable = 0;
    for (int i = 0; i < CASES; i++) {
        cnf.variables = 6 + i % 9;
        cnf.count = 3 * cnf.variables + rng_below(&rng, 3 * cnf.variables);
        for (int c = 0; c < cnf.count; c++) {
            draw_clause(&rng, cnf.variables, cnf.clauses[c]);
        }
        const bool expected = some_assignment_satisfies(&cnf);
        assert_int_equal(is_satisfiable(&cnf), expected);
        satisfiable += expected;
    }
    assert_in_range(satisfiable, CASES / 4, CASES * 3 / 4);
}

/* These take enough conflicts for restarts and for clauses to be cleared out. Each clause has one
 * or two literals that a hidden assignment makes true, so no majority gives that away. */
TEST(it_never_refutes_a_formula_with_a_hidden_solution) {
    static Cnf cnf = {.variables = 220};
    Rng rng = rng_stream(13, 0);
    for (int i = 0; i < 12; i++) {
        const uint64_t hidden = rng_next(&rng);
        for (cnf.count = 0; cnf.count < 1000;) {
            Literal *clause = cnf.clauses[cnf.count];
            draw_clause(&rng, cnf.variables, clause);
            int satisfied = 0;
            for (int k = 0; k < WIDTH; k++) {
                satisfied += (int)(hidden >> clause[k] / 2 % 64 & 1) == clause[k] % 2;
            }
            cnf.count += satisfied == 1 || satisfied == 2;
        }
        assert_true(is_satisfiable(&cnf));
    }
}

static SatAnswer seat_pigeons(int pigeons, int holes) {
    Sat *sat = sat_new();
    Literal seats[8][8];
    for (int pigeon = 0; pigeon < pigeons; pigeon++) {
        for (int hole = 0; hole < holes; hole++) {
            seats[pigeon][hole] = sat_variable(sat);
            for (int other = 0; other < pigeon; other++) {
                SAT_CLAUSE(sat, literal_not(seats[pigeon][hole]), literal_not(seats[other][hole]));
            }
        }
        sat_add(sat, seats[pigeon], holes);
    }
    const SatAnswer answer = solve(sat);
    sat_free(sat);
    return answer;
}

TEST(eight_pigeons_need_eight_holes) {
    assert_int_equal(seat_pigeons(8, 8), SAT_SATISFIABLE);
    assert_int_equal(seat_pigeons(8, 7), SAT_UNSATISFIABLE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_agrees_with_trying_every_assignment),
        cmocka_unit_test(it_never_refutes_a_formula_with_a_hidden_solution),
        cmocka_unit_test(eight_pigeons_need_eight_holes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

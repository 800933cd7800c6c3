#include "config.h"

#include "bench/bench.h"

void bench_lp(void) {
}

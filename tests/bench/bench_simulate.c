#include "config.h"

#include "bench/bench.h"

void bench_simulate(void) {
}

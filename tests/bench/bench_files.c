#include "config.h"

#include "bench/bench.h"

void bench_files(void) {
}

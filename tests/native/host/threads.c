/* Four workspaces on four threads, which also race to make the first call, give the bits of a serial run. */
#include "mixed.h"

#include <pthread.h>

enum {
    THREADS = 4,
    ROUNDS = 8
};

typedef struct job {
    unsigned first_seed;
    uint64_t digests[ROUNDS];
} job;

static pthread_barrier_t start_line;

static void fly(job *work) {
    const fleet vehicles = open_fleet();
    for (unsigned round = 0; round < ROUNDS; round++) {
        work->digests[round] = fly_round(vehicles, work->first_seed + round);
    }
}

static void *race(void *work) {
    pthread_barrier_wait(&start_line);
    fly(work);
    return NULL;
}

int main(void) {
    job jobs[THREADS];
    pthread_t threads[THREADS];
    EXPECT(pthread_barrier_init(&start_line, NULL, THREADS) == 0);
    for (unsigned i = 0; i < THREADS; i++) {
        jobs[i].first_seed = i * ROUNDS;
        EXPECT(pthread_create(&threads[i], NULL, race, &jobs[i]) == 0);
    }
    for (unsigned i = 0; i < THREADS; i++) {
        EXPECT(pthread_join(threads[i], NULL) == 0);
    }
    for (unsigned i = 0; i < THREADS; i++) {
        job serial = {.first_seed = jobs[i].first_seed};
        fly(&serial);
        EXPECT(memcmp(serial.digests, jobs[i].digests, sizeof serial.digests) == 0);
    }
    EXPECT(jobs[0].digests[1] != jobs[1].digests[1]);
    return 0;
}

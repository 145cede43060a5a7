/* The agent's command line. */
#ifndef HIL_OPTIONS_H
#define HIL_OPTIONS_H

#include <stdbool.h>

typedef struct options {
    const char *address;
    int port;           /**< Zero takes any free one. */
    const char *serial; /**< A device, or null for UDP. */
    int baud;
    int priority; /**< For SCHED_FIFO. Zero leaves the scheduler alone. */
    int cpu;      /**< Negative leaves the affinity alone. */
    bool lock_memory;
    bool follow_stdin;
} options;

/** Exits with status 2 on bad input, and with 0 after --help. */
options options_parse(int argc, char **argv);

#endif

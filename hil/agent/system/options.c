#include "system/options.h"

#include <getopt.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>

static const char usage[] = "Usage: seco-agent [OPTION]...\n"
                            "Flies libseco for one run of the hardware-in-the-loop harness.\n\n"
                            "  --bind ADDRESS   listen for UDP on this numeric address (127.0.0.1)\n"
                            "  --port NUMBER    and this port (any free one)\n"
                            "  --serial DEVICE  use a serial port instead; /dev/ptmx makes a pseudo-terminal\n"
                            "  --baud RATE      at this speed (921600)\n"
                            "  --fifo PRIORITY  run under SCHED_FIFO, from 1 to 99\n"
                            "  --cpu NUMBER     run on this CPU only\n"
                            "  --lock-memory    call mlockall\n"
                            "  --follow-stdin   exit when standard input closes\n";

static int whole_number(const char *option, int least, int most) {
    char *end;
    long value = strtol(optarg, &end, 10);
    if (end == optarg || *end != '\0' || value < least || value > most) {
        fprintf(stderr, "seco-agent: %s must be a whole number from %d to %d\n", option, least, most);
        exit(2);
    }
    return (int)value;
}

options options_parse(int argc, char **argv) {
    static const struct option known[] = {
        {"bind", required_argument, NULL, 'a'},   {"port", required_argument, NULL, 'p'},
        {"serial", required_argument, NULL, 's'}, {"baud", required_argument, NULL, 'b'},
        {"fifo", required_argument, NULL, 'f'},   {"cpu", required_argument, NULL, 'c'},
        {"lock-memory", no_argument, NULL, 'l'},  {"follow-stdin", no_argument, NULL, 'i'},
        {"help", no_argument, NULL, 'h'},         {0}};
    options parsed = {.address = "127.0.0.1", .baud = 921600, .cpu = -1};
    for (int letter; (letter = getopt_long(argc, argv, "h", known, NULL)) != -1;) {
        switch (letter) {
        case 'a':
            parsed.address = optarg;
            break;
        case 'p':
            parsed.port = whole_number("--port", 0, 65535);
            break;
        case 's':
            parsed.serial = optarg;
            break;
        case 'b':
            parsed.baud = whole_number("--baud", 1, 4000000);
            break;
        case 'f':
            parsed.priority = whole_number("--fifo", 1, 99);
            break;
        case 'c':
            parsed.cpu = whole_number("--cpu", 0, CPU_SETSIZE - 1);
            break;
        case 'l':
            parsed.lock_memory = true;
            break;
        case 'i':
            parsed.follow_stdin = true;
            break;
        default:
            fputs(usage, letter == 'h' ? stdout : stderr);
            exit(letter == 'h' ? 0 : 2);
        }
    }
    if (optind < argc) {
        fprintf(stderr, "seco-agent: unexpected argument '%s'\n", argv[optind]);
        exit(2);
    }
    return parsed;
}

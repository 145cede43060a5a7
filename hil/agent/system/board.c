#include "system/board.h"

#include <fcntl.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/utsname.h>
#include <unistd.h>

#ifdef __aarch64__
#define ARCHITECTURE "aarch64"
#else
#define ARCHITECTURE "x86_64"
#endif

typedef struct line {
    char text[100];
} line;

/* The rest of the line that starts with `key`, or empty text. An empty key gives the file's first line. */
static line find_line(const char *path, const char *key) {
    char contents[4096] = "";
    int file = open(path, O_RDONLY);
    if (file >= 0) {
        if (read(file, contents, sizeof contents - 1) < 0)
            contents[0] = '\0';
        close(file);
    }
    line found = {""};
    const char *at = strstr(contents, key);
    if (at != NULL) {
        at += strlen(key);
        at += strspn(at, "\t :");
        snprintf(found.text, sizeof found.text, "%.*s", (int)strcspn(at, "\n"), at);
    }
    return found;
}

static void describe(wire_writer *status, const char *key, line value) {
    if (value.text[0] != '\0')
        wire_write_text(status, "%s=%s\n", key, value.text);
}

/* ARM64 kernels give the core's numbers in place of a name. */
static line cpu_name(void) {
    line name = find_line("/proc/cpuinfo", "model name"), part = find_line("/proc/cpuinfo", "CPU part");
    if (part.text[0] != '\0')
        snprintf(name.text, sizeof name.text, "implementer %.8s, part %.8s",
                 find_line("/proc/cpuinfo", "CPU implementer").text, part.text);
    return name;
}

/* A user-mode emulator fakes uname, but the kernel's own files still show the real machine. */
static bool is_emulated(void) {
    line kernel = find_line("/proc/sys/kernel/arch", "");
    if (kernel.text[0] != '\0')
        return strcmp(kernel.text, ARCHITECTURE) != 0;
    bool on_x86 = find_line("/proc/cpuinfo", "vendor_id").text[0] != '\0';
    return on_x86 != (strcmp(ARCHITECTURE, "x86_64") == 0);
}

void board_describe(wire_writer *status) {
    struct utsname system;
    uname(&system);
    wire_write_text(status, "architecture=" ARCHITECTURE "\nemulated=%d\n", is_emulated());
    wire_write_text(status, "kernel=%s %s %s\n", system.sysname, system.release, system.version);
    describe(status, "cpu", cpu_name());
    describe(status, "model", find_line("/proc/device-tree/model", ""));

    char governor[80];
    snprintf(governor, sizeof governor, "/sys/devices/system/cpu/cpu%d/cpufreq/scaling_governor", sched_getcpu());
    describe(status, "governor", find_line(governor, ""));
    describe(status, "temperature_millicelsius", find_line("/sys/class/thermal/thermal_zone0/temp", ""));

    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    wire_write_text(status, "minor_faults=%ld\nmajor_faults=%ld\n", usage.ru_minflt, usage.ru_majflt);
}

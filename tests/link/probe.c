/* Calls libprobe, in one program with libseco. Built without OWN_HOOK, it fails one check and expects to be aborted. */
#include "../native/support/expect.h"

#include <setjmp.h>
#include <signal.h>
#include <unistd.h>

int32_t probe_check(int32_t kind, int32_t number);
int32_t probe_texts(void);
int32_t probe_digits(int, double, int, double, int, double, int, double, int, double, int, double, int, double,
                     double *, double);

#ifdef OWN_HOOK
static jmp_buf recovery;

void probe_fatal(const char *reason) {
    EXPECT(strstr(reason, "bounds check") != NULL);
    longjmp(recovery, 1);
}

static void fails(int32_t kind) {
    if (setjmp(recovery) == 0) {
        probe_check(kind, 9);
        FAIL("check %d did not fail", kind);
    }
}
#else
static void succeed(int number) {
    (void)number;
    _exit(0);
}

static void fails(int32_t kind) {
    signal(SIGABRT, succeed);
    probe_check(kind, 9);
    FAIL("check %d did not fail", kind);
}
#endif

int main(void) {
    double doubles;
    EXPECT_EQUAL(probe_digits(1, 9, 2, 8, 3, 7, 4, 6, 5, 5, 6, 4, 7, 3, &doubles, 2), 1234567);
    EXPECT(doubles == 98765432);
    EXPECT_EQUAL(probe_texts(), 355);

    seco_starship_problem problem = SIZED(seco_starship_problem);
    EXPECT_OK(seco_starship_defaults(&problem));
    EXPECT(problem.vehicle.dry_mass == 85000);

    for (int32_t kind = 0; kind < 6; kind++) {
        EXPECT_EQUAL(probe_check(kind, 1), 1);
        fails(kind);
    }
    return 0;
}

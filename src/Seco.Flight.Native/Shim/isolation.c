/*
 * Keeps the embedded runtime from changing its host. The linker's --wrap sends the runtime's calls of these functions
 * here; the host's own calls are unaffected.
 *
 * The runtime wants signal handlers to turn faults into exceptions and to stop threads for a collection, and a thread
 * to run finalizers after one. Guidance neither throws nor allocates, so none of them would ever have work.
 */
#define _DEFAULT_SOURCE
#include <pthread.h>
#include <signal.h>
#include <stddef.h>

int __real_sigaction(int number, const struct sigaction *action, struct sigaction *previous);
int __real_pthread_sigmask(int how, const sigset_t *set, sigset_t *previous);

/* Would take over SIGSEGV, SIGFPE and SIGRTMIN. Queries still work. */
int __wrap_sigaction(int number, const struct sigaction *action, struct sigaction *previous) {
    (void)action;
    return __real_sigaction(number, NULL, previous);
}

/* Would ignore SIGPIPE for the whole process. */
void (*__wrap_signal(int number, void (*handler)(int)))(int) {
    (void)number;
    (void)handler;
    return SIG_DFL;
}

/* Would unblock SIGRTMIN on each calling thread, taking it from a host that waits for it with sigwait. */
int __wrap_pthread_sigmask(int how, const sigset_t *set, sigset_t *previous) {
    (void)set;
    return __real_pthread_sigmask(how, NULL, previous);
}

/* The finalizer thread would inherit real-time priority, receive the host's signals and hold a large stack. */
int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *), void *argument) {
    (void)attributes;
    (void)run;
    (void)argument;
    *thread = pthread_self();
    return 0;
}

/* DOTNET_ variables meant for other programs could resize the heap, or stop the runtime from starting. */
char *__wrap_getenv(const char *name) {
    (void)name;
    return NULL;
}

#include "guarded.h"
#include "expect.h"

#include <sys/mman.h>
#include <unistd.h>

static size_t page_bytes(void) {
    return (size_t)sysconf(_SC_PAGESIZE);
}

static size_t whole_pages(size_t bytes) {
    return (bytes + page_bytes() - 1) / page_bytes() * page_bytes();
}

void *guarded_allocate(size_t bytes) {
    const size_t usable = whole_pages(bytes);
    char *block = mmap(NULL, usable + 2 * page_bytes(), PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    EXPECT(block != MAP_FAILED);
    char *first = block + page_bytes();
    EXPECT(mprotect(first, usable, PROT_READ | PROT_WRITE) == 0);
    memset(first, POISON, usable);
    return first + usable - bytes;
}

void guarded_free(void *memory, size_t bytes) {
    const size_t usable = whole_pages(bytes);
    unsigned char *first = (unsigned char *)memory + bytes - usable;
    for (const unsigned char *slack = first; slack != memory; slack++) {
        EXPECT_EQUAL(*slack, POISON);
    }
    EXPECT(munmap(first - page_bytes(), usable + 2 * page_bytes()) == 0);
}

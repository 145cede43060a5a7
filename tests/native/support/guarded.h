/* Memory in which a stray access is caught. */
#ifndef GUARDED_H
#define GUARDED_H

#include <stddef.h>

/* The bytes that guarded memory starts with. As doubles they are NaN, so reading one before writing it shows. */
#define POISON 0xFF

/* Poisoned memory that ends exactly at an inaccessible page, with another such page before its first page. */
void *guarded_allocate(size_t bytes);

/* Fails the test if anything was written between the leading guard page and the memory. */
void guarded_free(void *memory, size_t bytes);

#endif

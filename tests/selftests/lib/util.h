/* SPDX-License-Identifier: GPL-2.0-only */
/* Files, time and random numbers. What a test cannot go on without is fatal. */

#ifndef SELFTESTS_UTIL_H
#define SELFTESTS_UTIL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define SECONDS(n)	((n) * 1000L)
#define MINUTES(n)	SECONDS((n) * 60)
#define HOURS(n)	MINUTES((n) * 60)

/* A TAP comment, on standard error. */
void note(const char *format, ...);
/* A TAP comment with errno, and an exit that fails the test. */
__attribute__((__noreturn__)) void die(const char *format, ...);

void *must_calloc(size_t count, size_t size);

/* The whole file with a NUL after it, for the caller to free. @size may be NULL. */
char *file_read(const char *path, size_t *size);
/* Returns 0 or a negative errno. */
int file_write(const char *path, const char *text);
/* Runs a shell command and returns its exit status. */
int shell(const char *format, ...);

int64_t now_ns(void);
long now_ms(void);
void sleep_ms(long ms);

/* The same sequence on every C library. @state may start at any value. */
uint32_t random_next(uint64_t *state);
int random_below(uint64_t *state, int limit);

#endif

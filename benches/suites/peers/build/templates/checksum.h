#include <stddef.h>
#include <stdint.h>

/* The harness's Checksum::add. */
static inline uint64_t add(uint64_t sum, uint64_t kind, uint64_t start, uint64_t end) {
    return (sum << 7 | sum >> 57) + (kind ^ start << 8 ^ end << 36);
}

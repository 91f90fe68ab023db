/* The timed loop, in one unit with the recognizer so that the compiler may inline it.
   The build script defines NAME, and FIND(word, length) as the keyword's index or -1. */
#include <stddef.h>
#include <stdint.h>

void NAME(const char *text, const uint16_t *starts, const uint16_t *ends, uint32_t *found, size_t count)
{
    for (size_t i = 0; i < count; i++)
        found[i] = (uint32_t) FIND(text + starts[i], ends[i] - starts[i]);
}

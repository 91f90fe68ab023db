#include "checksum.h"

#define TOKEN(kind) sum = add(sum, kind, start - text, YYCURSOR - text)

/* The text ends at a NUL. */
uint64_t re2c_@NAME@(const unsigned char *text) {
    const unsigned char *YYCURSOR = text, *YYMARKER = text;
    uint64_t sum = 0;
    for (;;) {
        const unsigned char *start = YYCURSOR;
        /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:yyfill:enable = 0;

@RULES@
        [\x00] { return sum; }
        * {
            while ((*YYCURSOR & 0xc0) == 0x80) YYCURSOR++;
            TOKEN(0);
            continue;
        }
        */
    }
}

%option prefix="@NAME@_" 8bit batch never-interactive nodefault noinput nounput noyywrap

%{
#include "checksum.h"

#define YY_DECL static uint64_t scan(const char *text)
#define TOKEN(kind) sum = add(sum, kind, yytext - text, yytext - text + yyleng)
%}

%%
    uint64_t sum = 0;

@RULES@
[\x00-\xbf]|[\xc0-\xff][\x80-\xbf]* { TOKEN(0); }
<<EOF>> { return sum; }
%%

/* Scans in place, with no copy. The size counts the two NULs at the end. */
uint64_t flex_@NAME@(char *text, size_t size) {
    YY_BUFFER_STATE buffer = yy_scan_buffer(text, size);
    uint64_t sum = scan(text);
    yy_delete_buffer(buffer);
    return sum;
}

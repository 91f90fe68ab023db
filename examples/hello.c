#include <stdio.h>

/* Prints the squares of 1 to 3. */
static int square(int n) { return n * n; }

int main(void) {
    for (int i = 1; i <= 3; i++) // one line each
        printf("%d\t%.1e\n", i, square(i) * 1.0e+0);
    return '\0';
}

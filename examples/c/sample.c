#include <stddef.h>

typedef struct node { int size; } node, *list;
typedef int size; size total;
typedef void (*visit)(list);

void count(list items, visit each) {
    size * p;              /* declares p */
    {
        int size = 2;
        size * total;      /* multiplies */
    }
    total = (size) items->size;
}

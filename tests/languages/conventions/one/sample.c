#include <stdlib.h>
#include <assert.h>

enum side {
    PORT = 0,
    STARBOARD = 1,
};

int total(int a, int b) {
    int sizes[] = {10, 2,};
    int all[] = {1, MORE};
    REPORT((int[]){1, 2});
    return clamp(a + b, sizes[0], all[0]);
}

#include <vector>
#include <array>

enum class Side {
    Port = 0,
    Starboard = 1,
};

int total(int a, int b) {
    std::vector<int> sizes{10, 2,};
    return clamp(a + b, sizes[0], {1, 2});
}

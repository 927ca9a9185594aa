#include "whole.hpp"

#include <array>

namespace ddgsat::graphs {

std::vector<Mask> ddg_classes(const std::vector<Mask>& rows, int k, int lambda1, int lambda2,
                              int n) {
    const int v = int(rows.size());
    std::array<Mask, 64> mates{};
    for (int x = 0; x < v; ++x) {
        if (rows[x] & (bit(x) | ~below(v)) || std::popcount(rows[x]) != k) return {};
        mates[x] = bit(x);
        for (int y = 0; y < x; ++y) {
            const int common = std::popcount(rows[x] & rows[y]);
            if ((rows[x] >> y ^ rows[y] >> x) & 1) return {};
            if (common == lambda2) continue;
            if (common != lambda1) return {};
            mates[x] |= bit(y);
            mates[y] |= bit(x);
        }
    }
    std::vector<Mask> classes;
    for (int x = 0; x < v; ++x) {
        if (std::popcount(mates[x]) != n) return {};
        for (Mask rest = mates[x]; rest; rest &= rest - 1)
            if (mates[std::countr_zero(rest)] != mates[x]) return {};
        if (std::countr_zero(mates[x]) == x) classes.push_back(mates[x]);
    }
    return classes;
}

std::vector<Mask> relabelled(const std::vector<Mask>& rows, const std::vector<int>& order) {
    std::vector<Mask> result(order.size());
    for (std::size_t i = 0; i < order.size(); ++i)
        for (std::size_t j = 0; j < order.size(); ++j)
            result[i] |= (rows.at(order[i]) >> order[j] & 1) << j;
    return result;
}

}  // namespace ddgsat::graphs

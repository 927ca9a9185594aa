// The candidates for every open row of a quotient matrix, by meeting in the middle (Lemma 15).

#pragma once

#include <bit>
#include <utility>

#include "quotients.hpp"

namespace replay {

using Hash = std::uint64_t;

// Any function would be sound. This one is the last stage of the generator SplitMix64.
inline Hash mixed(Hash h) {
    h = (h + 1) * 0x9e3779b97f4a7c15;
    h = (h ^ h >> 30) * 0xbf58476d1ce4e5b9;
    h = (h ^ h >> 27) * 0x94d049bb133111eb;
    return h ^ h >> 31;
}

constexpr std::size_t most_halves = 1 << 21, most_candidates = 1 << 19;

class Halves : protected Quotients {
   public:
    using Quotients::Quotients;

   protected:
    std::vector<int> columns;  // the open indices, with twins side by side

    // For the first of each set of twins: the rows that meet its equations, and fall along twins.
    // Its own entry falls with those of its twins, and need not suit the diagonal.
    std::vector<Row> falling[most_classes];

    void list_falling() {
        for (int y = 0; y < p.m; ++y)
            if (!is_known(y)) columns.push_back(y);
        std::ranges::stable_sort(columns, [&](int x, int y) { return precedes(x, y); });
        for (int y = 0; y < p.m; ++y) {
            weights[y] = mixed(p.m);
            for (int j = 0; j < size; ++j) weights[y] += mixed(j) * rows[j][y];
        }
        const int total = int(columns.size()), middle = balance();
        Half left{0, middle, {}, {}}, right{middle, total, {}, {}};
        for (Half* half : {&left, &right}) write(*half, half->from, p.k, norm, 0);

        // A table of the left halves by their hash, in chains that end at −1. Each chain also has a
        // word with one bit for each of its halves, which spares most lookups the chain.
        const std::size_t slots = std::bit_ceil(left.hashes.size());
        std::vector<int> head(slots, -1), next;
        std::vector<std::uint32_t> marks(slots);
        const auto slot = [&](Hash hash) { return hash >> 32 & (slots - 1); };
        const auto mark = [](Hash hash) { return std::uint32_t{1} << (hash >> 27 & 31); };
        for (const Hash hash : left.hashes) {
            next.push_back(std::exchange(head[slot(hash)], next.size()));
            marks[slot(hash)] |= mark(hash);
        }

        std::size_t found = 0;
        for (int i = 0; i < total; ++i) {
            if (follows_twin(i)) continue;
            Row row{};
            Hash wanted = mixed(p.m) * p.k + mixed(p.m + 1) * norm;
            for (int j = 0; j < size; ++j) {
                row[index[j]] = rows[j][columns[i]];
                wanted += mixed(j) * (p.lambda2 * p.n) - term(index[j], row[index[j]]);
            }
            step.spend(right.hashes.size());
            for (std::size_t b = 0; b < right.hashes.size(); ++b) {
                const Hash rest = wanted - right.hashes[b];
                if (!(marks[slot(rest)] & mark(rest))) continue;
                for (int a = head[slot(rest)]; a >= 0; a = next[a]) {
                    if (left.hashes[a] != rest) continue;
                    step.spend(1);
                    read(left, a, row), read(right, b, row);
                    if (follows_twin(middle) && row[columns[middle]] > row[columns[middle - 1]])
                        continue;
                    if (!meets_equations(row, size)) continue;
                    require(++found <= most_candidates, "a row has too many candidates");
                    falling[columns[i]].push_back(row);
                }
            }
        }
    }

   private:
    // Every way to fill the `columns` from one place to another: its values, and its hash.
    struct Half {
        int from, to;
        Bytes values;
        std::vector<Hash> hashes;
    };

    Hash weights[most_classes];
    unsigned char values[most_classes];

    // What one entry adds to the combination of a row's equations.
    Hash term(int y, int value) const { return value * (weights[y] + value * mixed(p.m + 1)); }

    bool follows_twin(int i) const { return i && !precedes(columns[i - 1], columns[i]); }

    // A place with about as many ways to fill the columns before it as the rest. Any is sound.
    int balance() const {
        std::vector<int> logarithms{0};  // of the ways, in quarters of a bit
        for (int i = 0, run = 0; i < int(columns.size()); ++i) {
            run = follows_twin(i) ? run + 1 : 1;
            const Hash factor = 64 * (p.n + run) / run, square = factor * factor;
            logarithms.push_back(logarithms.back() + std::bit_width(square * square >> 24));
        }
        int middle = 0;
        while (middle + 1 < int(columns.size()) && 2 * logarithms[middle] < logarithms.back())
            ++middle;
        return middle;
    }

    // The entries of the row that are not in the half so far owe this sum and sum of squares.
    void write(Half& half, int i, int sum, int squares, Hash hash) {
        step.spend(1);
        if (!can_fill(p.m - (i - half.from), sum, squares)) return;
        if (i == half.to) {
            require(half.hashes.size() < most_halves, "a row has too many halves");
            half.values.insert(half.values.end(), values + half.from, values + i);
            return half.hashes.push_back(hash);
        }
        const int top = i > half.from && follows_twin(i) ? values[i - 1] : p.n;
        for (int value = 0; value <= top; ++value) {
            values[i] = value;
            write(half, i + 1, sum - value, squares - value * value,
                  hash + term(columns[i], value));
        }
    }

    void read(const Half& half, std::size_t number, Row& row) const {
        for (int i = half.from; i < half.to; ++i)
            row[columns[i]] = half.values[number * (half.to - half.from) + i - half.from];
    }
};

}  // namespace replay
